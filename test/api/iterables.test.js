// Arguments that are iterables, and bounds of two types.

import { describe, expect, test } from 'vitest';
import * as blocking from '../../src/index.js';
import * as parallel from '../../src/parallel/index.js';
import { big, brute } from '../support/expected.js';
import { THOROUGH } from '../support/thorough.js';

function* once(items) {
  yield* items;
}

function* endless(item) {
  for (;;) yield item;
}

const FORMS = [
  ['a Set', (items) => new Set(items)],
  ['a generator', once],
  ['any object with an iterator', (items) => ({ [Symbol.iterator]: () => once(items) })],
];

async function allChunks(chunks) {
  const all = [];
  for await (const chunk of chunks) all.push(chunk);
  return all;
}

describe.each([
  ['blocking', blocking],
  ['parallel', parallel],
])('%s', (_, { g, gChunks, gMany, gRange, summary, verify, zeros }) => {
  const expected = brute(100, 3, [5, 7]);

  test.each(FORMS)('primes can be %s', async (_, form) => {
    expect(await g(100n, form([7, 5]))).toBe(expected[0]);
    expect(await g(100n, form([7, 5]), { onProgress() {} })).toBe(expected[0]);
    expect(big(await gRange(100, 104, form([5n, 7n])))).toEqual(expected);
    expect(big(await gMany([100, 102, 104], form([2, 3, 5, 7])))).toEqual(expected);
    expect(big((await allChunks(gChunks(100, 104, form([7, 3, 2, 5]))))[0].values)).toEqual(
      expected,
    );
    expect(await zeros(form([5, 7]))).toEqual([4, 6, 8, 10, 16]);
    expect(await g(100n, form([]))).toBe(brute(100, 1, [])[0]);
  });

  test.each(FORMS)('sums can be %s', async (_, form) => {
    const sums = Array.from({ length: 1000 }, (_, i) => 2 + 2 * i);
    const counts = brute(2, 1000, 7);
    expect(await gMany(form(sums), 7)).toEqual(Uint32Array.from(counts, Number));
    expect(await gMany(form(big(sums)), 7)).toEqual(BigUint64Array.from(counts));
    expect(await gMany(form([]), 7)).toEqual(new Uint32Array(0));
  });

  test.each([
    [[100, 101], RangeError, 'sums[1] must be even'],
    [[100, '100'], TypeError, 'sums[1] must be a number'],
    [['100'], TypeError, 'sums[0] must be a number'],
    [[100, 100n], TypeError, 'a bigint at index 1'],
    [[100n, 2n ** 64n + 100n], RangeError, 'sums[1] must be below 2^64'],
    [[100n, -100n], RangeError, 'sums[1] must be even and at least 2'],
  ])('an iterable with a bad sum is refused: %#', async (sums, Fault, message) => {
    const call = async () => gMany(once(sums), 7);
    await expect(call).rejects.toThrow(Fault);
    await expect(call).rejects.toThrow(message);
  });

  test.each(['', '57', Object(''), {}, null])('%j is no list', async (given) => {
    await expect(async () => g(100, given)).rejects.toThrow(TypeError);
    await expect(async () => gMany(given, 7)).rejects.toThrow(TypeError);
  });

  test('endless primes are refused', async () => {
    await expect(async () => g(100, endless(5))).rejects.toMatchObject({ code: 'ERR_SIZE_LIMIT' });
  });

  test.each([
    [100, 104n],
    [100n, 104],
  ])('the bounds %o and %o give bigints', async (from, to) => {
    const values = BigUint64Array.from(expected);
    for (const options of [undefined, { onProgress() {} }]) {
      expect(await gRange(from, to, [5, 7], options)).toEqual(values);
      expect(await allChunks(gChunks(from, to, [5, 7], options))).toEqual([{ from: 100n, values }]);
    }
    expect((await summary(from, to, [5, 7])).greatest).toEqual({ N: 102n, value: expected[1] });
    expect(await verify(from, to, [5, 7])).toEqual({ checked: 3, mismatches: [] });
    const none = brute(100, 3, blocking.primesUpTo(100)).map((count) => count === 0n);
    const found = [100n, 102n, 104n].filter((_, i) => none[i]);
    expect(found).not.toEqual([]);
    expect(await zeros(blocking.primesUpTo(100), { from, to })).toEqual(found);
    await expect(async () => gRange(to, from, 7)).rejects.toThrow('from must not be above to');
  });
});

test('an iterable can be changed as soon as a parallel call returns', async () => {
  const primes = new Set([5, 13, 97]);
  const sums = new Set([100, 102]);
  const values = parallel.gMany(sums, primes);
  primes.clear();
  sums.clear();
  expect(big(await values)).toEqual(brute(100, 2, [5, 13, 97]));
});

test.runIf(THOROUGH && process.env.KERNEL_BUILD === 'simd')('endless sums are refused', () => {
  const sums = { [Symbol.iterator]: () => ({ next: () => ({ value: 100 }) }) };
  expect(() => blocking.gMany(sums, 7)).toThrow(
    expect.objectContaining({ code: 'ERR_SIZE_LIMIT' }),
  );
});
