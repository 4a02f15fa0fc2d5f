import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { devNull } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { primesUpTo } from '../../src/index.js';
import { IS_WINDOWS, lines, run, scratch, start } from '../support/command.js';
import { brute } from '../support/expected.js';
import known from '../support/known-values.json';

const cwd = scratch();
const LINE = /^coprime-pairs: \d[\d.e-]*%, about [\d.]+ \w+ left(; complete up to \d+)?\n$/;

test.each([
  'count 2e13 -p goldbach --max-seconds inf',
  `range 1e13 -p 7 --format raw -o ${devNull}`,
  'zeros -p goldbach --to 1e12',
  `pairs 1e13 -p goldbach -o ${devNull}`,
])('%s --progress soon writes a plain line', async (line) => {
  const child = start(`${line} --progress`);
  const [text] = await once(child.stderr, 'data');
  child.kill();
  expect(String(text)).toMatch(LINE);
});

test('a log ends by saying so', () => {
  expect(run('count 100 -p 7 --progress')).toMatchObject({
    stdout: '6\n',
    stderr: 'coprime-pairs: 100%, done\n',
  });
});

const withSignals = test.skipIf(IS_WINDOWS);

withSignals('a job with no terminal outlives a hang-up', async () => {
  const child = start('count 100 1e10 2e10 -p goldbach --threads 1 --progress -o g.txt', { cwd });
  await once(child.stderr, 'data');
  child.kill('SIGHUP');
  expect(await child.ended).toEqual([0, null]);
  expect(readFileSync(join(cwd, 'g.txt'), 'utf8')).toContain(`6\n${known.oeis.A065577[9]}\n`);
});

/** Stops a search once it has said how far it is. */
async function stopped(line) {
  const child = start(`${line} --progress`, { cwd });
  const text = { stdout: '', stderr: '' };
  for (const name in text) child[name].on('data', (data) => (text[name] += data));
  await expect.poll(() => text.stderr, { timeout: 60_000, interval: 5 }).toMatch(/complete up to/);
  child.kill('SIGINT');
  expect(await child.ended).toEqual([null, 'SIGINT']);
  const [, last, zeros = '', rest] =
    /stopped.* complete up to (\d+)[^:;]*(?:: ([\d ]+))?; go on with (--from \d+ --to \d+)/.exec(
      text.stderr,
    );
  return { ...text, last: BigInt(last), zeros, rest };
}

withSignals.each(['1', '2'])(
  'a stopped search and its resumption make the whole list, on %s',
  async (threads) => {
    // The zeros of the primes to 600 are all small, so those of a long search are those of brute force.
    const all = brute(2, 2000, primesUpTo(600)).flatMap((count, i) => (count ? [] : 2 + 2 * i));
    const line = `zeros -p ..600 --threads ${threads}`;
    const { stdout, stderr, last, rest } = await stopped(`${line} --to 6e10`);
    expect(stderr).toContain('the hardest sum searched');
    expect(rest).toBe(`--from ${last + 2n} --to 60000000000`);
    expect(stdout + run(`${line} --no-hardest ${rest}`).stdout).toBe(lines(all));
  },
);

withSignals(
  'a stopped search leaves its file alone, and tells the zeros that it found',
  async () => {
    writeFileSync(join(cwd, 'z.txt'), 'old\n');
    const { zeros, last } = await stopped('zeros -p goldbach --to 1e12 --no-hardest -o z.txt');
    expect(zeros).toBe('2');
    expect(last).toBeGreaterThan(2n);
    expect(readFileSync(join(cwd, 'z.txt'), 'utf8')).toBe('old\n');
  },
);

withSignals('of many zeros it tells as many as fit, and goes on from the next', async () => {
  const all = brute(2, 2000, primesUpTo(4000)).flatMap((count, i) => (count ? [] : 2 + 2 * i));
  const { zeros, rest } = await stopped('zeros -p ..4000 --to 1e11 -o many.txt');
  expect(zeros).toEqual(all.slice(0, 1000).join(' '));
  expect(rest).toEqual(`--from ${all[1000]} --to 100000000000`);
});
