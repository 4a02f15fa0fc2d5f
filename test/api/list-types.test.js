// Lists that must be converted for the kernel, which are read in the narrowest type that holds them.

import { describe, expect, test } from 'vitest';
import { gMany } from '../../src/index.js';
import { theorem } from '../support/expected.js';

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
