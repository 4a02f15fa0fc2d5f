// Loops of `g`, which come to be served from a table.

import { expect, test, vi } from 'vitest';
import { g, primesUpTo } from '../../src/index.js';
import { Kernel } from '../../src/kernel/kernel.js';
import { brute, carried } from '../support/expected.js';

const LENGTH = 9000;

/** How many steps the kernel takes during some work. */
function stepsOf(work) {
  const next = vi.spyOn(Kernel.prototype, 'next');
  work();
  const steps = next.mock.calls.length;
  next.mockRestore();
  return steps;
}

test.each([['goldbach'], [primesUpTo(100)], [primesUpTo(20_000)], [[5, 7, 11, 17]], [[1_000_003]]])(
  'a loop gives the values of brute force, and few of its calls reach the kernel: set %#',
  (primes) => {
    const values = [];
    const steps = stepsOf(() => {
      for (let N = 2; N <= 2 * LENGTH; N += 2) values.push(BigInt(g(N, primes)));
    });
    expect(values).toEqual(brute(2, LENGTH, primes));
    expect(steps).toBeLessThan(LENGTH / 10);
    expect(g(10_000n, primes)).toEqual(values[4999]);
    expect(g(2 * LENGTH + 40_000, primes)).toEqual(
      Number(brute(2 * LENGTH + 40_000, 1, primes)[0]),
    );
  },
);

test('two periods serve every N', () => {
  const primes = [5, 11, 19];
  for (let i = 0; i < 200; i++) g(1e15, primes);
  const sums = [2, 12_540, 12_542, 25_082, 2 ** 53 - 2, 10n ** 19n + 2n];
  let values;
  expect(stepsOf(() => (values = sums.map((N) => BigInt(g(N, primes)))))).toBe(0);
  expect(values).toEqual(sums.map((N) => carried(BigInt(N), primes)));
});

test('a few calls make no table, nor do many beyond its bound', () => {
  const range = vi.spyOn(Kernel.prototype, 'startRange');
  const primes = primesUpTo(200);
  for (let N = 2; N <= 40; N += 2) g(N, primes);
  for (let i = 0; i < 12_000; i++) g(2 ** 21 + 2, [1_000_033]);
  expect(range.mock.calls.filter(([from, to]) => to - from > 100n)).toEqual([]);
  range.mockRestore();
});

test('a call with a limit, a signal or progress does not depend on the table', () => {
  const primes = primesUpTo(300);
  for (let i = 0; i < 200; i++) g(1000, primes);
  expect(stepsOf(() => g(1000, primes))).toBe(0);
  for (const options of [{ maxSeconds: 1 }, { signal: { aborted: false } }, { onProgress() {} }])
    expect(stepsOf(() => g(1000, primes, options))).toBeGreaterThan(0);
});

test('a loop that cycles through many sets keeps all their tables', () => {
  const sets = Array.from({ length: 40 }, (_, i) => primesUpTo(400).slice(3, 20 + i));
  for (let lap = 0; lap < 60; lap++) for (const set of sets) g(4000, set);
  let values;
  expect(stepsOf(() => (values = sets.map((set) => g(4000n, set))))).toBe(0);
  expect(values).toEqual(sets.map((set) => brute(4000, 1, set)[0]));
});

test.each([
  ['maxMegabytes', [5, 7, 11, 13, 17], { maxMegabytes: 2 }],
  ['maxSeconds', [5, 7, 11, 13, 17], { maxSeconds: 0.001 }],
])("no table is built that would pass a call's %s", (_, primes, options) => {
  const N = 10n ** 12n;
  const block = vi.spyOn(Kernel.prototype, 'block');
  for (let i = 0; i < 5500; i++) g(N, primes, options);
  expect(block.mock.calls.filter(([, length]) => length > 1)).toEqual([]);
  block.mockRestore();
  expect(g(N, primes, options)).toBe(carried(N, primes));
});
