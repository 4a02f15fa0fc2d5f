// The command with the programs that people use around it.

import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { atLeastOne } from '../support/cases.js';
import { COMMAND, lines, output, ROOT, scratch, succeed } from '../support/command.js';
import { sums, theorem, TOP } from '../support/expected.js';
import { blocks, needsOtherPrograms, replay } from '../support/pages.js';
import { app } from './support.js';

const cwd = scratch();

test('NumPy reads the npy and raw output', () => {
  for (const line of [
    '2 2000 -p 7 -o one.npy',
    '2^64-4 2^64-2 -p 5 -p 7 -o two.npy',
    '2 2000 -p 7 -o one.raw',
  ])
    output(`range ${line}`, { cwd });
  const script = `import numpy as np
one, two = np.load('one.npy'), np.load('two.npy')
print(one.dtype, one.shape, (np.fromfile('one.raw', '<u8') == one).all(), *one, two.shape, *two.ravel())`;
  const [one, two] = [
    sums(2, 1000).map((N) => theorem(N, 7)),
    sums(TOP - 2n, 2).flatMap((N) => [theorem(N, 5), theorem(N, 7)]),
  ];
  expect(succeed(process.env.PYTHON ?? 'python3', ['-c', script], { cwd })).toBe(
    `uint64 (1000,) True ${one.join(' ')} (2, 2) ${two.join(' ')}\n`,
  );
});

test('the documented recipe resumes a shard that was killed, and keeps jobs apart', () => {
  const [, recipe] = /```sh\n(job=[^]*?)```/.exec(
    readFileSync(join(ROOT, 'docs/recipes.md'), 'utf8'),
  );
  // Stands in for the command on the PATH: it logs each shard, and kills shard 3 the first time.
  const wrapper = `#!/bin/sh
echo "$*" >> calls
case "$*" in *3/8*) [ -e killed ] || { touch killed; "${app}/node_modules/.bin/coprime-pairs" "$@" & kill -9 $!; wait $!; exit; } ;; esac
exec "${app}/node_modules/.bin/coprime-pairs" "$@"`;
  writeFileSync(join(cwd, 'coprime-pairs'), wrapper, { mode: 0o755 });
  const env = { ...process.env, PATH: `${cwd}:${process.env.PATH}`, PARALLEL_HOME: cwd };
  const shell = (line) => spawnSync('bash', ['-c', line], { cwd, env }).status;
  const isWhole = (p) =>
    readFileSync(join(cwd, 'all.csv'), 'utf8') ===
    lines(['N,g', ...sums(2, 500_000).map((N) => `${N},${theorem(N, p)}`)]);
  expect(shell(recipe)).toBe(1);
  expect(existsSync(join(cwd, 'all.csv')), 'whether all.csv exists').toBe(false);
  expect(shell(recipe)).toBe(0);
  expect(readFileSync(join(cwd, 'calls'), 'utf8').trim().split('\n')).toHaveLength(9);
  expect(isWhole(7), 'whether the file for 7 is whole').toBe(true);
  expect(shell(recipe.replace('-p 7', '-p 11'))).toBe(0);
  expect(isWhole(11), 'whether the file for 11 is whole').toBe(true);
});

const FEEDING = blocks('console').filter(([, text]) => needsOtherPrograms(text));

test.each(atLeastOne(FEEDING, 'commands that feed other programs'))(
  'the commands in %s that feed other programs',
  (_, transcript) => replay(transcript, cwd),
);

const onTerminal = (line) => ['-qec', `${line.replace('ours', `node ${COMMAND}`)}`, '/dev/null'];

test('a terminal gets progress and time left, however little is done', () => {
  expect(succeed('script', onTerminal('ours count 1e11 -p ..316227 --threads 1'))).toMatch(
    /%, about [\d.]+ \w+ left[^]*\[K\d+\r\n$/,
  );
  const endless = onTerminal('timeout --foreground 3 ours range 2 1e18 -p 7 > /dev/null; true');
  expect(succeed('script', endless)).toMatch(/[1-9].*%, about \d+ years left/);
});

test('columns on a terminal line up', () => {
  expect(succeed('script', onTerminal('ours range 98 100 -p 7'))).toBe(
    '  N    g\r\n 98    7\r\n100    6\r\n',
  );
});

test('typed input is answered line by line, whatever is mistyped', async () => {
  const child = spawn('script', onTerminal('ours count -p 7'));
  let screen = '';
  child.stdout.on('data', (data) => (screen += data));
  for (const [typed, answer] of [
    ['1O0', /line 1: "1O0" is not/],
    ['100', / 100 +6\r/],
    ['101', /line 3: N must be even/],
    ['2 98', / 2 +1\r\n +98 +7\r/],
  ]) {
    child.stdin.write(`${typed}\n`);
    await expect.poll(() => screen, { timeout: 20_000 }).toMatch(answer);
  }
  child.stdin.end('\x04');
  expect(await once(child, 'close')).toEqual([2, null]);
});
