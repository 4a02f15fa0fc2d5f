import { expect, test } from 'vitest';
import { block, complete, primeSet, watchOf } from '../../src/engine/index.js';
import { primesUpTo } from '../../src/index.js';
import { planPoints } from '../../src/plot/points.js';
import { thin } from '../../src/plot/thin.js';
import { gcd } from '../../src/reference/remainder.js';
import { brute, carried, TOP } from '../support/expected.js';

const plotPoints = (set, ...args) => block(complete(planPoints(complete(set), ...args)), watchOf());
const distinct = (sums, key) => new Set(Array.from(sums, key)).size;

test.each([1e5, 8000 * 84, 8000 * 420, 1e18].map(BigInt))(
  'thinning up to %s keeps every class, within its budget',
  (to) => {
    for (const primes of [[5n], [7n], [11n], [5n, 7n]]) {
      const period = primes.reduce((x, y) => x * y, 12n);
      const sums = thin(BigUint64Array.from(primes), 2n, to, 8000);
      expect([distinct(sums, (N) => N % period), sums.length <= 8000, sums.at(-1) <= to]).toEqual([
        Number(period / 2n),
        true,
        true,
      ]);
    }
  },
);

test.each([[[1_000_003n]], [[13n, 10_007n, 1_000_003n]], [[5n, 7n, 11n, 13n, 17n, 19n, 23n, 29n]]])(
  'thinning keeps the rarest slope',
  (primes) => {
    const modulus = primes.reduce((x, y) => x * y, 3n);
    expect(distinct(thin(BigUint64Array.from(primes), 2n, TOP, 8000), (N) => gcd(N, modulus))).toBe(
      2 ** (primes.length + 1),
    );
  },
);

test('far points are exact, and so is their distance from the main term', () => {
  const { sums, values, heights, families } = plotPoints(
    primeSet(7),
    10n ** 18n,
    2n * 10n ** 18n,
    100,
    true,
    watchOf(),
  );
  for (const [i, N] of sums.entries()) {
    const step = (N % 3n ? 1n : 2n) * (N % 7n ? 5n : 6n);
    expect([values[i], families[i]]).toEqual([carried(N, 7), gcd(N, 21n)]);
    expect(heights[i]).toBeCloseTo(Number(84n * values[i] - step * N) / 84, 6);
  }
});

test('points picked from a whole window are exact', () => {
  const primes = primesUpTo(300);
  const modulus = primes.slice(1).reduce((x, q) => x * BigInt(q), 1n);
  const { sums, values, families } = plotPoints(
    primeSet(primes),
    2n,
    200_000n,
    20_000,
    false,
    watchOf(),
  );
  for (let i = 0; i < sums.length; i += 97) {
    expect([values[i], families[i]]).toEqual([
      brute(Number(sums[i]), 1, primes)[0],
      gcd(sums[i], modulus),
    ]);
  }
});
