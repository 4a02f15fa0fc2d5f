import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { primesUpTo } from '../../../src/index.js';
import { delta, m } from '../../../src/reference/index.js';
import { lines, output, scratch } from '../../support/command.js';
import { brute, sums, theorem, TOP } from '../../support/expected.js';
import { expectSameText } from '../../support/same-text.js';

const folder = scratch();
const BYTES = { encoding: 'buffer' };

test('the main job', () => {
  const expected = lines(['N,g', ...sums(2, 500_000).map((N) => `${N},${theorem(N, 7)}`)]);
  expectSameText(output('range 2 1e6 -p 7'), expected);
});

test.each([
  ['1 7', 'N,g\n2,1\n4,0\n6,1\n'],
  ['4', 'N,g\n2,1\n4,0\n'],
  ['3 3', 'N,g\n'],
  ['0 1', 'N,g\n'],
  ['4 6 --format tsv', 'N\tg\n4\t0\n6\t1\n'],
  ['98 100 --format bfile', `49 ${brute(98, 1, 7)}\n50 6\n`],
  ['2 6 --detail', 'N,g,n,delta3,m,delta_p\n2,1,1,1,0,0\n4,0,2,2,-1,6\n6,1,3,0,0,0\n'],
  ['100 100 --detail --format jsonl', '{"N":100,"g":6,"n":50,"delta3":2,"m":15,"delta_p":1}\n'],
  ['6 6 -p 5,7 -p 11', 'N,g(p=7),"g(p={5,7})",g(p=11)\n6,1,0,1\n'],
  ['2^64-3 2^64-1', `N,g\n${TOP},1317624576693539401\n`],
])('range -p 7 %s', (args, expected) => {
  expect(output(`range -p 7 ${args}`)).toBe(expected);
});

test.each([2n, 2n ** 33n - 40_000n, 6n * 2n ** 32n - 40_000n, TOP - 79_998n])(
  '--detail from %s',
  (from) => {
    const primes = [7n, 2n ** 32n + 15n];
    const rows = sums(from, 40_000).map((N) => {
      const n = N / 2n;
      return [
        N,
        ...primes.map((p) => theorem(N, p)),
        n,
        n % 3n,
        m(n),
        ...primes.map((p) => delta(p, m(n))),
      ];
    });
    const text = output(`range ${from} ${rows.at(-1)[0]} -p ${primes.join(' -p ')} --detail`);
    expectSameText(text.slice(text.indexOf('\n') + 1), lines(rows));
  },
);

test('a reader of JSON loses no digits', () => {
  const rows = output('range 2^53-4 2^53+2 -p 7 --format jsonl')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(rows.map(({ N, g }) => [BigInt(N), BigInt(g)])).toEqual(
    sums(2n ** 53n - 4n, 4).map((N) => [N, theorem(N, 7)]),
  );
  expect(rows.map(({ N }) => typeof N)).toEqual(['number', 'number', 'string', 'string']);
});

test('raw and npy hold little-endian u64, row by row', () => {
  const expected = BigUint64Array.from(
    sums(2, 40_000).flatMap((N) => [theorem(N, 5), theorem(N, 7)]),
  );
  const raw = output('range 2 8e4 -p 5 -p 7 --format raw', BYTES);
  expectSameText(raw.toString('hex'), Buffer.from(expected.buffer).toString('hex'));
  const npy = output('range 2 8e4 -p 5 -p 7 --format npy', BYTES);
  expectSameText(npy.subarray(128).toString('hex'), raw.toString('hex'));
  expect(npy.toString('latin1', 0, 128)).toContain('(40000, 2)');
});

test.each([
  ['a.CSV', 'csv'],
  ['a.tsv', 'tsv'],
  ['a.jsonl', 'jsonl'],
  ['a.npy', 'npy'],
  ['a.raw', 'raw'],
  ['a.bfile', 'bfile'],
  ['b045917.txt', 'bfile'],
])('-o %s is %s', (name, format) => {
  output(`range 2 20 -p 7 -o ${name}`, { cwd: folder });
  expect(readFileSync(join(folder, name))).toEqual(
    output(`range 2 20 -p 7 --format ${format}`, BYTES),
  );
});

test.each([
  ['csv', 1001],
  ['npy', 1001],
  ['jsonl', 4],
])('the %s shards concatenate', (format, to) => {
  const line = `range 1 ${to} -p 7 --format ${format}`;
  expect(Buffer.concat([1, 2, 3].map((i) => output(`${line} --shard ${i}/3`, BYTES)))).toEqual(
    output(line, BYTES),
  );
});

test('a costly series on threads lines up with a cheap one', () => {
  const primes = primesUpTo(1000);
  const rows = output('range 1e8 100080000 -p 7 -p ..1000 --threads 2').trim().split('\n').slice(1);
  expect(rows).toHaveLength(40_001);
  for (const i of [0, 32_768, 40_000]) {
    const N = 1e8 + 2 * i;
    expect(rows[i]).toBe(`${N},${theorem(BigInt(N), 7)},${brute(N, 1, primes)}`);
  }
});
