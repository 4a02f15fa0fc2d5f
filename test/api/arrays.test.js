import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { gMany, gRange, primesUpTo } from '../../src/index.js';
import { big, brute, carried, sums, theorem, TOP } from '../support/expected.js';

const expected = (from, length, p) => sums(from, length).map((N) => theorem(N, p));

/** The least N with g(N, 7) ≥ limit, which is among the multiples of 42 that the period law gives. */
function firstReaching(limit) {
  let N = ((limit - 10n) / 12n) * 84n;
  while (carried(N, 7) < limit) N += 2n;
  return N;
}

describe('element types', () => {
  test('follow the type of N', () => {
    expect(gRange(2, 10, 7)).toEqual(Uint32Array.of(1, 0, 1, 0, 1));
    expect(gRange(2n, 10n, 7)).toEqual(BigUint64Array.of(1n, 0n, 1n, 0n, 1n));
    expect(gMany([100, 2], 7n)).toEqual(Uint32Array.of(6, 1));
    expect(gMany(BigInt64Array.of(100n), 7)).toEqual(BigUint64Array.of(6n));
    expect(gMany([], 7)).toEqual(new Uint32Array(0));
    expect(gMany(new BigUint64Array(0), [5, 7])).toEqual(new BigUint64Array(0));
  });

  test('widen at exactly the first value that passes 2^32 − 1', () => {
    const N = Number(firstReaching(2n ** 32n));
    for (const [to, Type] of [
      [N - 2, Uint32Array],
      [N, Float64Array],
    ]) {
      const from = to - 2 * 9999;
      for (const values of [gRange(from, to, 7), gMany(sums(from, 10_000).map(Number), 7)]) {
        expect(values).toBeInstanceOf(Type);
        expect(big(values)).toEqual(expected(from, 10_000, 7));
      }
    }
  });

  test.each([
    [Uint32Array, 2n ** 32n],
    [Float64Array, 2n ** 53n],
  ])('out is refused at exactly the first value it cannot hold, untouched', (Type, limit) => {
    const N = firstReaching(limit);
    const from = N - 2n * 5000n;
    const out = new Type(5001).fill(9);
    expect(() => gRange(from, N, 7, { out })).toThrow(/out is too narrow.*index 5000/);
    expect(() => gMany(sums(from, 5001), 7, { out })).toThrow(RangeError);
    expect(
      out.findIndex((x) => x !== 9),
      'the first place that was written',
    ).toBe(-1);
    expect(big(gRange(from, N - 2n, 7, { out }))).toEqual(expected(from, 5000, 7));
  });

  test('stay narrow for a large set whose values are small', () => {
    const values = gRange(1e11, 1e11, primesUpTo(43));
    expect(values).toBeInstanceOf(Uint32Array);
    expect(big(values)).toEqual(big(gRange(10n ** 11n, 10n ** 11n, primesUpTo(43))));
  });
});

describe('out', () => {
  test.each([Uint32Array, Float64Array, BigUint64Array])(
    'is filled and returned, whatever the type of N',
    (Type) => {
      const out = new Type(9000);
      expect(gRange(2, 18_000, 7, { out })).toBe(out);
      expect(big(out)).toEqual(expected(2, 9000, 7));
      expect(big(gRange(100n, 102n, 7, { out }))).toEqual(expected(100, 2, 7));
      expect(big(out.subarray(2))).toEqual(expected(6, 8998, 7));
    },
  );

  test('can be from another realm, or on shared memory', () => {
    for (const out of [
      runInNewContext('new Float64Array(50)'),
      new Uint32Array(new SharedArrayBuffer(208), 8),
    ]) {
      expect(big(gRange(2, 100, 7, { out }))).toEqual(brute(2, 50, 7));
      expect(
        big(gMany(runInNewContext('Uint32Array.of(100)'), runInNewContext('[7]'), { out })),
      ).toEqual([6n]);
    }
  });

  test('can be the sums themselves, or overlap them', () => {
    for (const shift of [0, 3000]) {
      const memory = new Uint32Array(12_000);
      memory.set(sums(2, 9000).map(Number));
      const list = memory.subarray(0, 9000);
      expect(big(gMany(list, 7, { out: shift ? memory.subarray(shift) : list }))).toEqual(
        expected(2, 9000, 7),
      );
    }
  });
});

test('a result stays as it is, whatever is called later', () => {
  const values = gRange(2, 2000, 7);
  gRange(2, 2e6, primesUpTo(1000));
  gRange(2, 2000, 5);
  expect(big(values)).toEqual(brute(2, 1000, 7));
});

test('any window agrees with the reference', () => {
  const start = fc.oneof(fc.bigInt(1n, 10n ** 10n), fc.bigInt(1n, TOP / 2n - 6000n));
  const property = fc.property(
    start,
    fc.integer({ min: 1, max: 6000 }),
    fc.constantFrom(...primesUpTo(400).slice(2)),
    (n, length, p) => {
      expect(gRange(2n * n, 2n * (n + BigInt(length - 1)), p).join()).toBe(
        expected(2n * n, length, p).join(),
      );
    },
  );
  fc.assert(property, { numRuns: 60 });
});

test.each([[[5, 7]], [[13, 101, 1009]], [primesUpTo(300)]])(
  'sets agree with brute force in ranges and lists',
  (primes) => {
    const wanted = brute(2, 5000, primes);
    expect(big(gRange(2, 10_000, primes))).toEqual(wanted);
    expect(big(gMany(Int32Array.from(sums(2, 5000).reverse(), Number), primes))).toEqual(
      wanted.toReversed(),
    );
  },
);
