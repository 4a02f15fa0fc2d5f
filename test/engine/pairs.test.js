import { expect, test } from 'vitest';
import { g, pairs, primesUpTo, zeros } from '../../src/index.js';
import { allowedUpTo, brute, M61 } from '../support/expected.js';

function expected(N, primes) {
  const allowed = allowedUpTo(N, primes);
  return Array.from({ length: N / 2 }, (_, i) => i + 1).filter((h) => allowed[h] && allowed[N - h]);
}

test.each([[[]], [[5, 7]], [primesUpTo(1000)], ['goldbach']])(
  'the pairs are those of a plain search %#',
  (primes) => {
    for (const N of [
      ...Array.from({ length: 80 }, (_, i) => 2 + 2 * i),
      5_000_000,
      5_000_002,
      5_000_004,
    ]) {
      const found = [...pairs(N, primes)];
      expect(found.map(([h]) => h).join() === expected(N, primes).join(), `N = ${N}`).toBe(true);
      expect(found.every(([h, k]) => h + k === N)).toBe(true);
    }
  },
);

test('N of any size, with primes of any size', () => {
  const primes = [...primesUpTo(500).map(BigInt), M61];
  for (const N of [2n ** 64n - 2n, 2n ** 64n, 10n ** 100n + 2n, M61 * (2n ** 70n + 1n) + 503n]) {
    const found = pairs(N, primes);
    for (let h = 1n; h < 3000n; h++)
      if (primes.every((q) => h % q !== 0n && (N - h) % q !== 0n))
        expect(found.next().value).toEqual([h, N - h]);
  }
});

test('many iterators take turns on few instances', () => {
  const sets = Array.from({ length: 12 }, (_, i) => (i % 2 ? 'goldbach' : [5]));
  const iterators = sets.map((primes) => pairs(3e6, primes));
  const found = sets.map(() => []);
  for (let i = 0; i < 20_000; i++)
    iterators.forEach((iterator, j) => found[j].push(iterator.next().value[0]));
  g(1e6, primesUpTo(100));
  sets.forEach((primes, j) =>
    expect(found[j].join() === expected(3e6, primes).slice(0, 20_000).join()).toBe(true),
  );
});

test('zeros up to a bound', () => {
  const primes = primesUpTo(100);
  const all = brute(2, 2000, primes).flatMap((count, i) => (count === 0n ? [2 + 2 * i] : []));
  expect([
    zeros(primes, { to: 4000 }),
    zeros(primes, { to: 9n }),
    zeros(primes, { to: 1 }),
  ]).toEqual([all, [4n, 6n, 8n], []]);
  expect(zeros([5, 7], { to: 10n ** 30n })).toEqual([4n, 6n, 8n, 10n, 16n]);
});
