// The strided sums where their 32-bit lanes, rings and fractions are closest to failing.

import { expect, test } from 'vitest';
import { primesUpTo } from '../../../src/index.js';
import { g } from '../../../src/reference/index.js';
import { Host, METHODS, NO_TABLE, ok, U64 } from '../../support/abi.js';
import { brute, carried, sums, TOP } from '../../support/expected.js';

const host = new Host();
const use = (primes, tuning) =>
  host.use(primes, { method: METHODS.strided, period: NO_TABLE, ...tuning });

test.each([1, 2, 12, 78, 386])(
  'with rings below %i, every value obeys the period law',
  (ringLimit) => {
    const primes = [5, 7, 11];
    // G passes 2^32 and 2^33 near the two in the middle, and the main term is first needed at 3 · 2^32.
    for (const from of [2n, 3n * 2n ** 32n - 2500n, 20_670_000_000n, 2n ** 53n, TOP - 5998n]) {
      expect(
        use(primes, { ringLimit, blockSums: 1000 }).range(from, 3000, { sizes: [999] }),
      ).toEqual(sums(from, 3000).map((N) => carried(N, primes)));
    }
  },
);

test('without primes, G passes 2^32 soonest', () => {
  for (const from of [3n * 2n ** 32n - 40n, 3n * 2n ** 32n - 20n, 6n * 2n ** 32n - 20n])
    expect(use([]).range(from, 20)).toEqual(sums(from, 20).map((N) => carried(N, [])));
});

test.each([1_000_003n, 2n ** 24n - 3n, 2n ** 25n - 39n, 2n ** 25n + 35n])(
  'a fraction of %s does not drift, however long its run',
  (e) => {
    for (const d of [2n ** 26n - 5n, 2n ** 32n + 15n]) {
      // Between multiples of d · e the count changes only where dx + ey meets the window.
      for (const centre of [
        d * 7n + e * 11n,
        d * (6n * (e / 12n) + 1n) + e * 5n,
        d * 5n + e * (6n * (d / 7n) + 1n),
      ]) {
        const values = use([e, d], { ringLimit: 1 }).range(centre - 400_000n, 300_000);
        const slow = use([e, d], { ringLimit: 1, laneModulus: 1 }).range(
          centre - 400_000n,
          300_000,
        );
        expect(slow.length).toEqual(values.length);
        expect(slow.findIndex((value, i) => value !== values[i])).toEqual(-1);
        for (const i of [0, 199_997, 200_000, 200_003, 299_999])
          expect(values[i]).toBe(g(centre - 400_000n + 2n * BigInt(i), [e, d]));
      }
    }
  },
);

test.each([
  [23, 10n ** 12n, 200_000],
  [29, TOP - 99_998n, 50_000],
  [31, 3n * 200_560_490_130n - 20_000n, 20_000],
])('the primes to %i agree with the reference, as the planner runs them', (limit, from, length) => {
  const primes = primesUpTo(limit);
  const values = use(primes).range(from, length, { sizes: [30_000] });
  for (const i of [0, 1, 2, length / 2, length - 3, length - 1])
    expect(values[i]).toBe(g(from + 2n * BigInt(i), primes));
});

test('18 primes are the most, and are right', () => {
  const primes = primesUpTo(71);
  expect(use(primes, { ringLimit: 100 }).range(2, 1500)).toEqual(brute(2, 1500, primes));
  const estimateFor = (limit) => {
    ok(use(primesUpTo(limit)).abi.startRange(10n ** 6n, 10n ** 6n, U64, 64));
    return host.abi.estimate();
  };
  expect(estimateFor(71)).toBeGreaterThan(0.1);
  expect(estimateFor(73)).toBeLessThan(0.1);
});
