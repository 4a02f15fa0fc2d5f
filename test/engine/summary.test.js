import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hardyLittlewood } from '../../src/engine/mathematics/hardy-littlewood.js';
import { primesUpTo, summary } from '../../src/index.js';
import { g } from '../../src/reference/index.js';
import { brute, carried, M61, sums, theorem, TOP } from '../support/expected.js';

/** From the values, with residuals as exact fractions of the period. */
function expected(from, values, primes) {
  const list = sums(from, values.length);
  const odd = primes === 'goldbach' ? [] : [3n, ...primes.filter((q) => q > 3).map(BigInt)];
  const period = odd.reduce((x, q) => x * q, 4n);
  const residuals = list.map((N, i) =>
    primes === 'goldbach'
      ? Number(values[i]) - hardyLittlewood(Number(N)).estimate
      : values[i] * period - odd.reduce((x, q) => x * (q - (N % q ? 2n : 1n)), N),
  );
  const first = (among, sign, shown) => {
    const i = among.reduce(
      (best, x, j) => ((sign < 0 ? x < among[best] : x > among[best]) ? j : best),
      0,
    );
    return { N: list[i], value: shown(among[i]) };
  };
  const asNumber = (x) => (typeof x === 'number' ? x : Number((x << 200n) / period) / 2 ** 200);
  return {
    count: BigInt(values.length),
    sum: values.reduce((x, y) => x + y),
    least: first(values, -1, BigInt),
    greatest: first(values, 1, BigInt),
    leastResidual: first(residuals, -1, asNumber),
    greatestResidual: first(residuals, 1, asNumber),
  };
}

function check(from, values, primes) {
  const start = BigInt(from);
  expect(summary(start, start + BigInt(2 * values.length - 2), primes)).toEqual(
    expected(from, values, primes),
  );
}

test('numbers give numbers, but for the sum', () => {
  expect(summary(2, 10, 7)).toMatchObject({
    count: 5,
    sum: 3n,
    least: { N: 4, value: 0 },
    greatest: { N: 2, value: 1 },
  });
});

test('any window near 2, shorter or longer than its period', () => {
  const sets = fc.constantFrom(
    [],
    [5],
    [7],
    [5, 7],
    [11, 13],
    primesUpTo(23),
    primesUpTo(300),
    'goldbach',
  );
  const property = fc.property(
    sets,
    fc.integer({ min: 1, max: 900 }),
    fc.integer({ min: 1, max: 2000 }),
    (primes, n, length) => check(2 * n, brute(2 * n, length, primes), primes),
  );
  fc.assert(property, { numRuns: 60 });
});

test('several blocks, for many primes and for Goldbach', () => {
  for (const primes of [primesUpTo(100), 'goldbach']) check(2, brute(2, 40_000, primes), primes);
});

test.each([1009n, 2n ** 31n - 1n, 10n ** 12n + 39n, M61])(
  'residuals that drift too slowly for doubles, p = %s',
  (p) => {
    for (const from of [2n, 6n * p - 50_000n > 0n ? 6n * p - 50_000n : 100n, TOP - 139_998n])
      check(
        from,
        sums(from, 70_000).map((N) => theorem(N, p)),
        [p],
      );
  },
);

test('near 2^64, with more primes than have lines', () => {
  for (const [primes, length] of [
    [[5, 7, 11], 5000],
    [[5n, 1_000_003n, M61], 500],
  ])
    check(
      TOP - 20_000n,
      sums(TOP - 20_000n, length).map((N) => (length > 500 ? carried : g)(N, primes)),
      primes,
    );
  const primes = [5, 7, ...primesUpTo(3e5).slice(-11)];
  const from = BigInt(primes.at(-1)) * 6n * 10n ** 13n - 6n;
  check(
    from,
    sums(from, 7).map((N) => g(N, primes)),
    primes,
  );
});

test('a short period makes any range immediate', () => {
  const { count, sum, greatest } = summary(2n, 10n ** 18n, 7, { maxSeconds: 0.01 });
  // Each class of the period adds up as an arithmetic series.
  const series = sums(2, 42).map((N) => {
    const laps = (10n ** 18n - N) / 84n;
    return ((carried(N, 7) + carried(N + 84n * laps, 7)) * (laps + 1n)) / 2n;
  });
  expect(count).toEqual(5n * 10n ** 17n);
  expect(sum).toEqual(series.reduce((x, y) => x + y));
  expect(greatest.value).toEqual(carried(greatest.N, 7));
});

test('many huge primes, of which a few divide a sum in the window', () => {
  const huge = [59n, 83n, 95n, 179n, 189n, 257n, 279n, 323n, 353n].map((d) => 2n ** 64n - d);
  for (const primes of [
    huge,
    [5n, 7n, 11n, 13n, 10_007n, 20_011n, 30_011n, 40_009n, 50_021n, ...huge],
  ])
    check(2, brute(2, 35_000, primes), primes);
});
