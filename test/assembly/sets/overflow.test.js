// Sets, where a product, a stride or a buffer is closest to overflowing.

import { expect, test } from 'vitest';
import { primesUpTo } from '../../../src/index.js';
import { g } from '../../../src/reference/index.js';
import { Host, METHODS, NO_TABLE, ok, TABLE, U64 } from '../../support/abi.js';
import { brute, carried, LARGEST_PRIME, M61, sums, TOP } from '../../support/expected.js';
import known from '../../support/known-values.json';

const host = new Host();
const { each, strided, convolution, squaring } = METHODS;
const ALWAYS_SIEVE = 2 ** 32 - 1;
/** Three times this prime is 2^64 + 53. */
const THIRD = 6_148_914_691_236_517_223n;

test('a prime whose triple wraps to a small number', () => {
  for (const tuning of [
    { period: TABLE },
    { method: strided },
    { method: strided, ringLimit: 8 },
  ]) {
    for (const primes of [[THIRD], [5n, THIRD]]) {
      const from = 2n * THIRD - 20n;
      expect(host.use(primes, tuning).range(from, 200)).toEqual(
        sums(from, 200).map((N) => g(N, primes)),
      );
    }
  }
});

test.each([2n ** 31n - 1n, 2n ** 31n + 11n, 2n ** 32n + 15n, 2n ** 33n - 9n, M61, LARGEST_PRIME])(
  'slices around the multiples of %s are what a look at each h gives',
  (q) => {
    const primes = [...primesUpTo(700).slice(2).map(BigInt), q];
    const N = TOP - 2n;
    // The multiples of q that are ≡ 1 (mod 6), on either side of the pair.
    const multiples = sums(1n, 60)
      .map((j) => j * q)
      .filter((x) => x < N);
    const places = [...multiples, ...multiples.map((x) => N - x)].filter(
      (h) => h % 6n === 1n && h > 2000n && h < N - 2000n,
    );
    for (const h of [...places, 2n ** 63n + 5n]) {
      const first = h / 6n - 100n;
      const parts = Array.from({ length: 300 }, (_, i) => 6n * (first + BigInt(i)) + 1n);
      for (const [list, sieveMembers] of [
        [primes, ALWAYS_SIEVE],
        [[q], ALWAYS_SIEVE],
        [[5n, q], 1],
      ]) {
        const count = parts.filter((x) =>
          list.every((p) => x % p !== 0n && (N - x) % p !== 0n),
        ).length;
        ok(host.use(list, { sieveMembers }).abi.startSlice(N, first, first + 300n));
        expect(host.read(U64, 1, [1])).toEqual([BigInt(count)]);
      }
    }
  },
);

test('the deepest recursion', () => {
  const [N, primes, count] = known.primeSets.at(-1);
  expect(host.use(primes, { method: each, sieveMembers: 1 }).range(N, 1)).toEqual([BigInt(count)]);
});

test('the largest wheel', () => {
  const primes = primesUpTo(50);
  const tuning = { method: each, sieveMembers: ALWAYS_SIEVE };
  expect(new Host().use(primes, tuning).range(60_000_002, 1)).toEqual(brute(60_000_002, 1, primes));
});

test.each([convolution, squaring])(
  'windows that end on each side of a full transform, method %i',
  (method) => {
    const primes = [5, 7, 11];
    host.use(primes, { method, period: NO_TABLE, transformLog: 5 });
    for (const from of [2, 16, 96, 98, 100, 102, 194, 196]) {
      for (let length = 1; length < 110; length++)
        expect(host.range(from, length)).toEqual(brute(from, length, primes));
    }
  },
);

test('a second flush of more totals than one unit of work holds', () => {
  const [from, length] = [5_000_000, 210_000];
  const tuning = { method: convolution, period: NO_TABLE, transformLog: 18, flushTerms: 1 };
  const values = host.use([5, 7], tuning).range(from, length, { sizes: [50_000] });
  for (let i = 0; i < length; i += 101)
    expect(values[i]).toBe(carried(BigInt(from + 2 * i), [5, 7]));
});

test('every estimate is a number, at any size', () => {
  for (const primes of [[], [5, 7], primesUpTo(71), primesUpTo(20_000), [M61, LARGEST_PRIME]]) {
    host.use(primes);
    for (let to = TOP; to >= 2n; to = (to / 14n) * 2n) {
      for (const from of [2n, to, to > 200n ? to - 200n : to]) {
        ok(host.abi.startRange(from, to, U64, 64));
        expect(host.abi.estimate()).toBeLessThan(Infinity);
      }
    }
  }
});
