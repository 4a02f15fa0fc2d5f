import { expect, test } from 'vitest';
import { g, gMany, primesUpTo } from '../../src/index.js';
import { g as reference } from '../../src/reference/index.js';
import { big, brute, carried, sums, TOP } from '../support/expected.js';

test.each([[[]], [[7]], [[5, 7]], [[11, 13]]])(
  'every N of two periods comes down rightly, for %j',
  (primes) => {
    const length = 12 * primes.reduce((x, y) => x * y, 1);
    // With an option there is no short cut.
    expect(sums(2, length).map((N) => g(N, primes, {}))).toEqual(brute(2, length, primes));
  },
);

test('a multiple of a primorial is immediate: g(2M) = φ(M)', () => {
  const primes = primesUpTo(100);
  const [M, phi] = [0n, 1n].map((less) => primes.reduce((x, q) => x * (BigInt(q) - less), 1n));
  const step = primes.slice(1).reduce((x, q) => x * BigInt(q - 2), 1n);
  const counts = [2n * M, M, 2n * M + 2n, 2n * M - 2n].map((N) =>
    g(N, primes, { maxSeconds: 0.01 }),
  );
  expect(counts).toEqual([phi, phi / 2n, step + 1n, step]);
});

test('repeated calls, which come to use a table, stay right', () => {
  for (const primes of [[5, 7], [7], [], [5, 11, 13]]) {
    for (const N of [...sums(2, 500), ...sums(2n ** 53n - 600n, 299)]) {
      expect(BigInt(g(Number(N), primes))).toEqual(carried(N, primes));
      expect(g(TOP - N, primes)).toEqual(carried(TOP - N, primes));
    }
    expect(() => g(7, primes)).toThrow('must be even');
  }
});

test('a list is picked from ranges where it is dense, and counted elsewhere', () => {
  const primes = primesUpTo(23);
  const near = Array.from({ length: 3000 }, (_, i) => 2 + 2 * ((i * 7919) % 2500));
  const far = Array.from({ length: 30_000 }, (_, i) => 1e12 + 2 * ((i * 7919) % 40_000));
  const list = [1e15, ...far.slice(0, 100), ...near, 4e9, ...far.slice(100)];
  const expected = brute(2, 2500, primes);
  for (const values of [
    gMany(list, primes),
    gMany(big(list), primes, { out: new Float64Array(4e4) }),
  ]) {
    expect(big(values.subarray(101, 3101))).toEqual(near.map((N) => expected[N / 2 - 1]));
    for (const i of [0, 1, 100, 3101, 3102, 20_000, list.length - 1])
      expect(BigInt(values[i])).toBe(reference(BigInt(list[i]), primes));
  }
});

test('a list is picked in passes where memory is short, even into itself', () => {
  const [primes, options] = [primesUpTo(100), { maxMegabytes: 1 }];
  const list = Array.from({ length: 100_000 }, (_, i) => 2 + 2 * ((i * 7919) % 99_991));
  const own = Uint32Array.from(list);
  for (const values of [
    gMany(list, primes, options),
    gMany(big(list), primes, options),
    gMany(own, primes, { ...options, out: own }),
  ]) {
    for (let i = 0; i < list.length; i += 2477)
      expect(BigInt(values[i])).toBe(brute(list[i], 1, primes)[0]);
  }
});
