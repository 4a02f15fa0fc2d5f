import { expect, test } from 'vitest';
import { allocate, gMany, gRange, primesUpTo } from '../../src/index.js';
import { big, brute, carried, sums } from '../support/expected.js';

test.each([Uint32Array, Float64Array, BigUint64Array])(
  '$name starts as zeros, and a part is filled alone',
  (Type) => {
    const array = allocate(Type, 20_000);
    expect(array.constructor).toEqual(Type);
    expect(array.length).toBe(20_000);
    expect(array.find(Boolean), 'a value that is not 0').toBeUndefined();
    const out = array.subarray(3, 19_000);
    for (const primes of [7, 1009, [5, 7]]) {
      expect(gRange(1e9, 1e9 + 2 * 18_996, primes, { out })).toBe(out);
      for (let i = 18_996; i >= 0; i -= 1583)
        expect(BigInt(out[i])).toBe(carried(BigInt(1e9 + 2 * i), primes));
      expect(
        [...array.subarray(0, 3), ...array.subarray(19_000)].find(Boolean),
        'a value that is not 0',
      ).toBeUndefined();
    }
  },
);

test('it is never detached, whatever is called later', () => {
  const out = allocate(Uint32Array, 3e6);
  const { buffer } = out;
  for (const primes of [primesUpTo(17), primesUpTo(19), primesUpTo(300), primesUpTo(2e5), 7]) {
    gRange(2, 6e6, primes, { out });
    expect(out.buffer === buffer, 'whether it is the same buffer').toBe(true);
    expect(out.length).toBe(3e6);
    expect(BigInt(out.at(-1))).toEqual(brute(6e6, 1, primes)[0]);
  }
  expect(gMany([100], 7, { out })[0]).toBe(6);
});

test('a callback can fill another part of the same array', () => {
  const array = allocate(Uint32Array, 6e6);
  const [out, other] = [array.subarray(0, 5e6), array.subarray(5e6)];
  gRange(2, 1e7, 7, { out, onProgress: () => gRange(2, 2e6, 5, { out: other }) });
  expect(big([out.at(-1), other.at(-1)])).toEqual([carried(10n ** 7n, 7), carried(2_000_000n, 5)]);
});

test('a narrow one is refused untouched, and a short one works too', () => {
  const out = allocate(Uint32Array, 1e5);
  expect(() => gRange(1e15, 1e15 + 1e5, 7, { out })).toThrow('too narrow');
  expect(out.find(Boolean), 'a value that is not 0').toBeUndefined();
  expect(big(gRange(2, 10, 7, { out: allocate(Float64Array, 5) }))).toEqual(
    sums(2, 5).map((N) => carried(N, 7)),
  );
});
