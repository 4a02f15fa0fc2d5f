import { expect, test } from 'vitest';
import { request } from '../../src/api/index.js';
import { runSync, complete, lastPossibleZero, primeSet, watchOf } from '../../src/engine/index.js';
import { gRange, primesUpTo, zeros } from '../../src/index.js';
import { brute, leastParts } from '../support/expected.js';
import { expectSameText } from '../support/same-text.js';

const zerosAmong = (counts) => Array.from(counts).flatMap((count, i) => (count ? [] : 2 + 2 * i));

test('a window can have odd bounds, and gives the type of its bounds', () => {
  const primes = primesUpTo(100);
  const all = zerosAmong(brute(2, 2000, primes));
  expect(zeros(primes, { to: 4000 })).toEqual(all);
  expect(zeros(primes, { from: 51, to: 151 })).toEqual(all.filter((N) => N > 51 && N < 151));
  expect(zeros(primes, { from: 0n, to: 9n })).toEqual([4n, 6n, 8n]);
  expect(zeros(primes, { from: 195n })).toEqual([196n]);
  expect(zeros(primes, { to: 1 })).toEqual([]);
  expect(zeros(primes, { from: 1e15 })).toEqual([]);
  expect(zeros([5, 7], { to: 10n ** 30n })).toEqual([4n, 6n, 8n, 10n, 16n]);
});

test.each([100, 200])('the list for the primes to %i is complete', (limit) => {
  expect(zeros(primesUpTo(limit))).toEqual(zerosAmong(brute(2, 2000, primesUpTo(limit))));
});

test('covering agrees with counting where a third of the sums are zeros', () => {
  const primes = primesUpTo(100_000);
  const counted = zerosAmong(gRange(2, 500_000, primes));
  expect(counted.length).toBeGreaterThan(80_000);
  expect(zeros(primes, { to: 500_000 }).join()).toBe(counted.join());
});

test('the bound at which shards are cut stays where it is', () => {
  // Exact fractions give 1,550,329.2, 92,176,108.4 and 1,008,502,528.2. The margin adds the rest.
  const bounds = [100, 200, 300].map((x) => lastPossibleZero(complete(primeSet(primesUpTo(x)))));
  expect(bounds).toEqual([1_550_330, 92_176_110, 1_008_502_554]);
});

test("Goldbach's conjecture holds in windows up to 2^64", () => {
  expect(zeros('goldbach', { to: 1e9 })).toEqual([2]);
  for (const to of [4n * 10n ** 18n, 2n ** 64n - 1n])
    expect(zeros('goldbach', { from: to - 10n ** 9n, to })).toEqual([]);
  expect(() => zeros('goldbach', { from: 2n ** 64n - 4n, to: 2n ** 64n })).toThrow('below 2^64');
});

test.each([
  [41, 3e5],
  [31, 1e6],
  [61, 1e6],
])('covering agrees with counting for the few numbers that %i..%i allows', (low, high) => {
  const primes = primesUpTo(high).filter((q) => q >= low);
  expect(zeros(primes, { to: high }).join()).toBe(zerosAmong(gRange(2, high, primes)).join());
});

test('a piece whose runs missed a sum is refused', () => {
  const [{ take }] = complete(request.search('goldbach', { to: 100 })).orders;
  const piece = { from: 2n, end: 102n, sums: BigUint64Array.of(2n), hardest: { N: 0n, h: 0n } };
  expect(() => take({ ...piece, covered: 49n })).toThrow('missed some sums');
});

test.each([
  ['3 modulo 4', (q) => q % 4 === 3],
  ['2 modulo 3', (q) => q % 3 === 2],
  // Many multiples of 4 have one pair, whose smaller part is beyond the fixed parts.
  ['3 modulo 4, but for 35,023', (q) => q % 4 === 3 && q !== 35_023, 8000],
])(
  'the primes that are %s leave much open, and the search counts it',
  (_, isAvoided, maxSteps = 200) => {
    const primes = primesUpTo(1e5).filter((q) => q > 3 && isAvoided(q));
    const least = leastParts(primes, 1e5);
    const { N, h } = least.reduce((x, y) => (y.h > x.h ? y : x));
    const expected = least.filter((sum) => sum.h === 0).map((sum) => sum.N);
    for (const wantsHardest of [false, true]) {
      // The plain searches alone would take over ten thousand steps.
      let steps = 0;
      const signal = {
        get aborted() {
          return ++steps > maxSteps;
        },
        reason: new Error('stalled'),
      };
      const plan = complete(request.search(primes, { to: 1e5 }, { wantsHardest }));
      const { sums, hardest } = runSync(plan, watchOf({ signal }));
      expectSameText(sums.join(), expected.join());
      if (wantsHardest) expect(hardest).toEqual({ N: BigInt(N), h: BigInt(h) });
    }
  },
);

test('covering goes on after the blocks that are counted', () => {
  const primes = primesUpTo(4e5).filter((q) => q > 3 && q % 4 === 3);
  const counted = zerosAmong(gRange(2, 3e6, primes));
  expectSameText(zeros(primes, { to: 1e8, maxMegabytes: 2 }).join(), counted.join());
});

test('of two sums that are equally hard, the smaller counts, whichever is found first', () => {
  const plan = complete(request.search('goldbach', { to: 100 }));
  const piece = (from, end, N) => ({
    from,
    end,
    covered: (end - from) / 2n,
    sums: new BigUint64Array(0),
    hardest: { N, h: 7n },
  });
  plan.orders[0].take(piece(2n, 10n, 54n));
  plan.orders[0].take(piece(10n, 102n, 30n));
  expect(plan.finish().hardest).toEqual({ N: 30n, h: 7n });
});
