// Meeting in the middle works in rounded fractions, so these look for the near ties.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { digitsOf } from '../../../src/engine/arguments/arrays.js';
import { g, primesUpTo } from '../../../src/index.js';
import { g as reference } from '../../../src/reference/index.js';
import { Host, ok, U32, U64 } from '../../support/abi.js';
import { LARGEST_PRIME, M61, TOP } from '../../support/expected.js';
import { THOROUGH } from '../../support/thorough.js';

const [LEGENDRE, MEETING] = [1, 2];
const SMALL = primesUpTo(60).slice(2).map(BigInt);
const LARGE = [65_521n, 65_537n, 2n ** 32n - 5n, 2n ** 32n + 15n, M61, LARGEST_PRIME];
const host = new Host();

const productOf = (primes) => primes.reduce((x, y) => x * y, 1n);
const tunings = fc.record({
  fractionBits: fc.constantFrom(0, 8, 12, 20),
  stepCost: fc.constantFrom(0, 1),
});

/** Near a multiple of the product of some of the primes, where classes of every modulus nearly tie. */
function sumsFor(primes, largest) {
  const near = fc
    .tuple(
      fc.oneof(fc.constant(primes), fc.subarray(primes)),
      fc.bigInt(1n, 13n),
      fc.constantFrom(-5n, -1n, 0n, 1n, 5n),
    )
    .map(([some, t, step]) => t * productOf(some) + step)
    .map((N) => (N % 2n === 0n ? N : 2n * N));
  const anySize = fc.tuple(fc.bigInt(0n, largest), fc.bigInt(0n, 63n)).map(([x, by]) => x >> by);
  return fc.oneof(near, anySize).map((N) => (((N > 0n ? N : 0n) % largest) & ~1n) + 2n);
}

/** The parts low + 6z for z below `length`, added up from `parts` shares. */
function slice(primes, tuning, N, low, length, parts = 1) {
  const { abi, base } = host.use(primes, tuning);
  const numbers = digitsOf(N, low, length);
  let total = 0n;
  for (let part = 0; part < parts; part++) {
    host.view(U32, numbers.length, 65_536).set(numbers);
    const words = ok(abi._startLongSlice(base + 65_536, numbers.length / 3));
    ok(abi.share(part, parts));
    const value = host.read(U64, words).reduceRight((high, word) => (high << 64n) | word);
    total += BigInt.asIntN(64 * words, value);
  }
  return total;
}

function whole(primes, tuning, N, parts) {
  const length = N % 6n === 0n ? N / 6n : (N / 6n + (N % 6n === 2n ? 2n : 1n)) / 2n;
  return slice(primes, tuning, N, N % 6n === 4n ? 5n : 1n, length, parts);
}

test("below 2^64 it agrees with Legendre's recursion, on any slice", () => {
  const cases = fc
    .subarray([...SMALL.slice(0, 11), ...LARGE])
    .chain((primes) => fc.tuple(fc.constant(primes), sumsFor(primes, TOP), tunings));
  const cut = fc.option(fc.tuple(fc.bigInt(0n, 60n), fc.bigInt(0n, 60n)));
  fc.assert(
    fc.property(cases, cut, ([primes, N, tuning], shifts) => {
      const first = shifts ? (N / 12n) >> shifts[0] : 0n;
      const end = first + (N >> (shifts?.[1] ?? 0n)) / 2n;
      const [ours, theirs] = [MEETING, LEGENDRE].map((counter) => {
        ok(host.use(primes, { ...tuning, counter }).abi.startSlice(N, first, end));
        return host.read(U64, 1, [1]);
      });
      expect(ours).toEqual(theirs);
    }),
    { seed: 19, numRuns: 400 },
  );
});

test('at any size it agrees with the reference', () => {
  const cases = fc
    .subarray([...SMALL.slice(0, 6), ...LARGE], { maxLength: 7 })
    .chain((primes) => fc.tuple(fc.constant(primes), sumsFor(primes, 10n ** 90n), tunings));
  fc.assert(
    fc.property(cases, ([primes, N, tuning]) => {
      expect(whole(primes, tuning, N)).toBe(reference(N, primes));
    }),
    { seed: 19, numRuns: 300 },
  );
});

test('a short slice of a huge sum is a plain search, with more primes than are tabled', () => {
  const [primes, N] = [primesUpTo(600).slice(30).map(BigInt), 10n ** 300n + 2n];
  const low = 6n * 10n ** 200n + 1n;
  const parts = Array.from({ length: 500 }, (_, z) => low + 6n * BigInt(z));
  const { length } = parts.filter((h) => primes.every((q) => h % q !== 0n && (N - h) % q !== 0n));
  expect([1, 3].map((n) => slice(primes, {}, N, low, 500n, n))).toEqual([
    BigInt(length),
    BigInt(length),
  ]);
});

test.each([[[101n]], [[5n, 101n]]])('a carry runs through whole digits, for %s', (primes) => {
  const period = productOf(primes);
  for (const N of [6n * period * 2n ** 140n + 2n * period, 10n ** 60n + 4n]) {
    const parts = Array.from({ length: Number(period) }, (_, z) => 1n + 6n * BigInt(z));
    const isPair = parts.map((h) => primes.every((q) => h % q !== 0n && (N - h) % q !== 0n));
    const pairsAmong = (length) => BigInt(isPair.slice(0, Number(length)).filter(Boolean).length);
    for (const bits of [31n, 32n, 63n, 64n, 96n]) {
      const laps = 2n ** bits - 1n;
      expect(slice(primes, { counter: MEETING }, N, 1n, laps * period + period - 1n)).toBe(
        laps * pairsAmong(period) + pairsAmong(period - 1n),
      );
    }
  }
});

// It takes 23 primes, of which 7 divides N, to fill more than half of the table, and so a minute.
test.runIf(THOROUGH && process.env.KERNEL_BUILD === 'simd')(
  'two slices add up to a period, with a large table of ranks',
  () => {
    const primes = primesUpTo(97).slice(2).map(BigInt);
    const [N, period] = [14n * 3n ** 90n, productOf(primes)];
    const cut = (period * 381_966n) / 1_000_003n;
    const [before, after] = [
      slice(primes, { counter: MEETING }, N, 1n, cut),
      slice(primes, { counter: MEETING }, N, 1n + 6n * cut, period - cut),
    ];
    expect(before + after).toBe(productOf(primes.map((q) => q - (N % q === 0n ? 1n : 2n))));
  },
  600_000,
);

// Release 5555394 gave these by Legendre's recursion on bigints.
test.each([
  [59, 26_591_236_859_467_124_011n],
  [61, 1_568_882_974_708_560_293_294n],
])('7P − 1 for the primes to %i, where every modulus has a near tie', (limit, expected) => {
  const primes = primesUpTo(limit).slice(2).map(BigInt);
  const N = 7n * productOf(primes) - 1n;
  expect(whole(primes, {}, N)).toEqual(expected);
  expect(whole(primes, { fractionBits: 16 }, N, 3)).toEqual(expected);
});

test('the library takes it where it wins', () => {
  expect(g(10n ** 18n + 2n, primesUpTo(71))).toBe(23_060_928_161_149_300n);
  expect(g(10n ** 30n + 2n, primesUpTo(71))).toBe(22_146_927_959_640_914_256_758_275_719n);
});
