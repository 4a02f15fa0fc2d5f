// The command with the programs that people use around it.

import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { COMMAND, lines, output, ROOT, scratch, succeed } from '../support/command.js';
import { sums, theorem, TOP } from '../support/expected.js';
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

test('the documented GNU parallel recipe resumes a shard that was killed', () => {
  const [, start, gather] = /```sh\n(parallel --joblog[^]*?)\n(cat .*)\n```/.exec(
    readFileSync(join(ROOT, 'docs/command.md'), 'utf8'),
  );
  // Stands in for the command on the PATH: it logs each shard, and kills shard 3 the first time.
  const wrapper = `#!/bin/sh
echo "$*" >> calls
case "$*" in *3/8*) [ -e killed ] || { touch killed; "${app}/node_modules/.bin/coprime-pairs" "$@" & kill -9 $!; wait $!; exit; } ;; esac
exec "${app}/node_modules/.bin/coprime-pairs" "$@"`;
  writeFileSync(join(cwd, 'coprime-pairs'), wrapper, { mode: 0o755 });
  const env = { ...process.env, PATH: `${cwd}:${process.env.PATH}`, PARALLEL_HOME: cwd };
  const shell = (line) => spawnSync('bash', ['-c', line], { cwd, env }).status;
  expect([shell(start), shell(start), shell(gather)]).toEqual([1, 0, 0]);
  expect(readFileSync(join(cwd, 'calls'), 'utf8').trim().split('\n')).toHaveLength(9);
  expect(
    readFileSync(join(cwd, 'all.csv'), 'utf8') ===
      lines(['N,g', ...sums(2, 500_000).map((N) => `${N},${theorem(N, 7)}`)]),
  ).toBe(true);
});

test('a terminal gets progress and time left, and a tab-separated table', () => {
  const onTerminal = (line) => succeed('script', ['-qec', `node ${COMMAND} ${line}`, '/dev/null']);
  expect(onTerminal('count 1e11 -p ..316227 --threads 1')).toMatch(
    /%, about [\d.]+ \w+ left[^]*\[K\d+\r\n$/,
  );
  expect(onTerminal('range 2 4 -p 7')).toBe('N\tg\r\n2\t1\r\n4\t0\r\n');
});
