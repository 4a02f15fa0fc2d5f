// Lists that must be converted for the kernel, which are read in the narrowest type that holds them.

import { describe, expect, test } from 'vitest';
import { gMany } from '../../src/index.js';
import { g } from '../../src/reference/index.js';
import { sums, theorem } from '../support/expected.js';

/** Past the third block, and past the lists that take the short cut. */
const LATE = 100_000;
const listWith = (last) => [...Array(LATE).fill(100), last, 100];

describe.each([
  ['with a copy', {}],
  ['with no room for a copy', { maxMegabytes: 1 }],
])('%s', (_, options) => {
  test.each([2 ** 31, 2 ** 32 - 2, 2 ** 32, 2 ** 32 + 100, 2 ** 53 - 2])(
    'a late %i is kept whole',
    (N) => {
      const values = gMany(listWith(N), 7, options);
      expect(new Set(values.subarray(0, LATE))).toEqual(new Set([6]));
      expect(values[LATE]).toBe(Number(theorem(BigInt(N), 7)));
    },
  );

  test.each([
    [RangeError, [100.5, -100, 0, -0, NaN, 101, 2 ** 53]],
    [TypeError, ['100', 100n, null, undefined]],
  ])('a late item that is no sum is refused with a %O', (Fault, items) => {
    for (const item of items) {
      const call = () => gMany(listWith(item), 7, options);
      expect(call, String(item)).toThrow(Fault);
      expect(call, String(item)).toThrow(String(LATE));
    }
  });

  test.each([Int8Array, Int16Array, Int32Array, Float32Array, BigInt64Array])(
    'a negative item of a %O does not wrap',
    (Type) => {
      const typed = (list) => Type.from(list, Type === BigInt64Array ? BigInt : Number);
      expect(Number(gMany(typed(listWith(32)), 7, options)[LATE])).toBe(2);
      expect(() => gMany(typed(listWith(-2)), 7, options)).toThrow(`sums[${LATE}]`);
    },
  );
});

test('a dense list of bigints is picked from a range that crosses 2^32, among far sums', () => {
  const primes = [5, 7, 11, 13, 17, 19, 23, 29];
  const dense = sums(2n ** 32n - 4000n, 4000);
  const list = [...dense, ...dense.slice(0, 3).map((N) => N + 2n ** 40n)];
  const values = gMany(list, primes);
  for (const i of [0, 1999, 2000, 2001, 3999, 4000, 4002])
    expect(values[i], `g(${list[i]})`).toBe(g(list[i], primes));
});
