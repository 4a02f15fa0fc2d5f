import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { parseRun } from '../../../src/speed/run.js';
import { tableOf } from '../../../src/speed/table.js';
import { WORKLOADS } from '../../../src/speed/workloads.js';
import { ROOT, run, scratch } from '../../support/command.js';

const cwd = scratch();
/** The command's clock runs a hundred times too fast, so that its turns are short. */
const node = ['--require', join(ROOT, 'test/support/fast-clock.cjs')];
const bench = (line, options) => run(`bench ${line}`, { cwd, node, ...options });

const SAVED = {
  format: 'coprime-pairs bench',
  version: 1,
  workloadsVersion: 1,
  package: '1.3.0',
  engine: 'Firefox 140.0',
  system: 'Linux',
  processor: 'a processor',
  date: '2026-12-25T00:00:00.000Z',
  results: [
    { workload: 'ramp', variant: 'simd', values: 1e6, seconds: 100, rounds: [90, 100, 110] },
  ],
};

test.each(WORKLOADS)('$name gives its expected result, again and again', (workload) => {
  for (const prepare of [workload.prepare, ...Object.values(workload.baselines ?? {})]) {
    const { run, expected } = prepare();
    expect(run()).toBe(expected);
    expect(run()).toBe(expected);
  }
});

describe('a saved run', () => {
  let ran;
  beforeAll(() => {
    ran = bench('ramp one-prime --json -o run.json');
  });

  test('has the documented fields, and its table is printed', () => {
    const saved = JSON.parse(readFileSync(join(cwd, 'run.json'), 'utf8'));
    expect(Object.keys(saved)).toEqual(Object.keys(SAVED));
    expect(saved.engine).toBe(`Node ${process.versions.node}`);
    expect(saved.results.map(({ workload, variant }) => `${workload} ${variant}`)).toEqual([
      ...['simd', 'scalar', 'javascript', 'fill'].map((variant) => `one-prime ${variant}`),
      'ramp simd',
      'ramp scalar',
    ]);
    for (const { rounds, seconds } of saved.results) expect(rounds).toContain(seconds);
    expect(ran.stdout).toMatch(/^one-prime +SIMD +[\d.]+ [µm]?s +[\d.]+ [kMG] +±\d+% +[\d.]+×$/m);
    expect(ran.stderr).toContain('100%, done');
  });

  test.each(['utf8', 'utf16le'])('is compared, from %s with a byte-order mark', (encoding) => {
    writeFileSync(join(cwd, 'slow.json'), `\ufeff${JSON.stringify(SAVED)}\r\n`, encoding);
    const { stdout } = bench('ramp --compare slow.json');
    expect(stdout).toContain('Firefox 140.0');
    expect(stdout).toMatch(/^ramp +SIMD .* faster\nramp +scalar .* not in that run\n$/m);
  });
});

test.each([
  [[95, 100, 105], '1× +within the noise'],
  [[60, 70, 89], '0.7× +within the noise'],
  [[60, 70, 80], '0.7× +faster'],
  [[120, 200, 300], '2× +slower'],
])('rounds of %j are judged against 90 to 110', (rounds, verdict) => {
  const results = [{ ...SAVED.results[0], seconds: rounds[1], rounds }];
  expect(tableOf({ ...SAVED, results }, SAVED)).toMatch(new RegExp(` ${verdict}\n$`));
});

test('the table has fitting units, and the gain over the scalar kernel', () => {
  const row = (variant, seconds) => ({ ...SAVED.results[0], variant, seconds, rounds: [seconds] });
  const table = tableOf({ ...SAVED, results: [row('simd', 0.00099996), row('scalar', 0.0025)] });
  expect(table.split('\n').slice(-3)).toEqual([
    'ramp      SIMD     1.00 ms    1.00 G     ±0%      2.50×',
    'ramp      scalar   2.50 ms     400 M     ±0%',
    '',
  ]);
});

test.each([
  ['', 'not JSON'],
  [JSON.stringify(SAVED).slice(0, -9), 'cut short'],
  ['null', 'no run'],
  ['[1]', 'no run'],
  [{ version: 2 }, 'format has version 2'],
  [{ workloadsVersion: 2 }, 'version 2 of the workloads'],
  [{ engine: 5 }, '"engine"'],
  [{ results: [] }, 'no results'],
  [{ results: [null] }, 'result number 1'],
  [{ results: [{ ...SAVED.results[0], rounds: [0] }] }, 'result number 1'],
  [{ results: [{ ...SAVED.results[0], seconds: '1' }] }, 'result number 1'],
])('%j is no run to compare with', (change, reason) => {
  const text = typeof change === 'string' ? change : JSON.stringify({ ...SAVED, ...change });
  expect(() => parseRun(text, 1)).toThrow(reason);
});

test.each([
  ['--compare missing.json', /cannot compare with missing.json: no such file/],
  ['--compare .', /it is a directory/],
  [`--compare ${process.execPath}`, /over 1 MB/],
  ['rump', /no workload "rump"; they are one-prime, closed-form, ramp,/],
  ['--json run.json', /--json -o run.json/],
  ['-o no/run.json', /its folder does not exist/],
])('bench %s is refused before it runs', (line, message) => {
  const [flag, ...rest] = line.split(' ');
  const words = ['bench', flag, rest.join(' ')].filter(Boolean);
  expect(run(words, { cwd })).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

test('a wrong result ends the run', () => {
  const wrong = ['--require', join(ROOT, 'test/support/wrong-kernel.cjs')];
  expect(
    bench('ramp', { node: [...node, ...wrong], env: { ...process.env, WRONG_PLACE: '0' } }),
  ).toMatchObject({
    status: 3,
    stdout: '',
    stderr: expect.stringMatching(/ramp \(simd\) gave \d+ in place of \d+/),
  });
});
