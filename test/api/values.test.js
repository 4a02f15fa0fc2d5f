import { describe, expect, test } from 'vitest';
import { g, gMany, gRange, oracle, primesUpTo, verify } from '../../src/index.js';
import { g as reference } from '../../src/reference/index.js';
import { big, brute, carried, M61, sums, theorem } from '../support/expected.js';
import known from '../support/known-values.json';

test.each([5, 7, 11, 13, 17, 19, 23])("the paper's validation: 50,000 cases for p = %i", (p) => {
  const expected = sums(2, 50_000).map((N) => Number(theorem(N, p)));
  const list = sums(2, 50_000).map(Number);
  expect(gRange(2, 1e5, p).join()).toBe(expected.join());
  expect(gMany(list, p).join()).toBe(expected.join());
  expect(list.map((N) => g(N, p)).join()).toBe(expected.join());
  expect(verify(2, 1e5, p)).toEqual({ checked: 50_000, mismatches: [] });
  expect(verify(2, 2000, p, { oracle: 'gcd' })).toEqual({ checked: 1000, mismatches: [] });
  expect(oracle(1e5, p)).toBe(expected.at(-1));
});

test('the known values', () => {
  for (const [text, given, value] of [...known.singlePrime, ...known.primeSets]) {
    const [N, primes] = [BigInt(text), Array.isArray(given) ? given : BigInt(given)];
    expect(g(N, primes)).toBe(BigInt(value));
    if (N < 2n ** 53n) expect(g(Number(N), primes)).toBe(Number(value));
    if (N < 2n ** 64n) {
      expect(gRange(N, N, primes)[0]).toEqual(BigInt(value));
      expect(gMany([N], primes)[0]).toEqual(BigInt(value));
    }
  }
});

test('one huge N', () => {
  expect(g(1e15 + 2, primesUpTo(71))).toBe(21_619_620_151_315);
  expect(g(1e15 + 2, primesUpTo(100))).toBe(19_148_520_551_596);
});

test('above 2^64, up to 10,000 digits', () => {
  for (const from of [2n ** 64n - 4n, 10n ** 30n, 10n ** 10_000n - 40n]) {
    for (const primes of [[], [7], [5, 7, 11]]) {
      for (const N of sums(from, 20)) expect(g(N, primes)).toBe(carried(N, primes));
    }
  }
  for (const N of sums(12n * M61 - 6n, 8)) expect(g(N, M61)).toBe(theorem(N, M61));
});

test('above 2^64, many large primes are estimated by their pairs and triples', () => {
  const primes = primesUpTo(15e6).slice(-200);
  expect(() => g(2n ** 64n, primes, { maxSeconds: 0.05 })).toThrow('estimated');
  expect(g(2n ** 64n, primes.slice(-12))).toBe(reference(2n ** 64n, primes.slice(-12)));
});

test('order, repeats, 2 and 3, and the kind of list do not matter', () => {
  for (const primes of [
    [7, 5, 7],
    [2, 3, 5, 7],
    [5n, 7],
    Uint8Array.of(7, 5),
    BigUint64Array.of(5n, 7n),
  ]) {
    expect(g(98, primes)).toBe(4);
    expect(oracle(98n, primes)).toBe(4n);
  }
});

test('a list that changes between calls is read again', () => {
  const primes = [5, 7];
  expect(g(1000, primes)).toBe(Number(brute(1000, 1, [5, 7])[0]));
  primes[1] = 11;
  expect(g(1000, primes)).toBe(Number(brute(1000, 1, [5, 11])[0]));
});

test('a million primes', () => {
  const primes = primesUpTo(15_485_866);
  expect(primes).toHaveLength(1_000_000);
  expect(big(gRange(3e7, 3e7 + 2, primes))).toEqual(brute(3e7, 2, primes));
});

describe('published values', () => {
  test('A005867: g(2M) = φ(M) for a primorial M', () => {
    for (let j = 2; j <= 12; j++) {
      const primes = primesUpTo(40).slice(0, j);
      expect(
        g(
          primes.reduce((x, q) => x * BigInt(q), 2n),
          primes,
        ),
      ).toBe(BigInt(known.oeis.A005867[j]));
    }
  });
});
