// The cover by large parts. Its right answer is mostly an empty list, so these tests make it give more.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { primesUpTo } from '../../../src/index.js';
import { Host } from '../../support/abi.js';
import { allowedUpTo, TOP } from '../../support/expected.js';
import { leftOpen, OPEN_SUMS, searchOn, ZEROS } from '../../support/search.js';
import { THOROUGH } from '../../support/thorough.js';

const host = new Host();
const span = (low, high) => primesUpTo(high).filter((q) => q >= low);
const SETS = [
  'goldbach',
  span(5, 400),
  span(5, 9000),
  span(11, 3e4),
  span(41, 3e4),
  [5, ...span(11, 2e4)],
  span(7, 2e4),
];

test('forced, with tiny tables and windows, it finds the zeros of brute force', () => {
  const knob = (...values) => fc.constantFrom(0, ...values);
  const tuning = fc.record({
    cover: fc.constant(2),
    fixedParts: knob(1, 7, 40),
    windowRuns: knob(1, 2, 3),
    segmentBits: knob(64, 1001),
    stepCost: knob(1e4),
  });
  let found = 0;
  const first = fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 15_000 }));
  const allowed = SETS.map((primes) => allowedUpTo(50_000, primes));
  const parts = allowed.map((flags) => [...flags.keys()].filter((h) => flags[h]));
  function property(set, start, length, knobs, room) {
    const [from, to] = [2 * start, 2 * (start + length - 1)];
    const zeros = [];
    for (let N = from; N <= to; N += 2)
      if (!parts[set].some((h) => allowed[set][N - h])) zeros.push(BigInt(N));
    found += zeros.length;
    const result = searchOn(host, SETS[set], from, to, knobs, room, ZEROS);
    expect(result).toMatchObject({ zeros, covered: BigInt(length) });
  }
  const lengths = fc.constantFrom(1, 100, 1000, 2000);
  const cases = fc.property(
    fc.nat(SETS.length - 1),
    first,
    lengths,
    tuning,
    fc.constantFrom(1, 4096),
    property,
  );
  fc.assert(cases, { seed: 25, numRuns: THOROUGH ? 30 : 6 });
  expect(found).toBeGreaterThan(100);
});

test.each([10n ** 10n, 4n * 10n ** 18n, TOP - 500_000n])(
  'from %s, a few large parts leave open exactly the sums that they should',
  (from) => {
    const isSmallPrime = allowedUpTo(300_000, 'goldbach');
    for (const fixedParts of [3, 24]) {
      const open = leftOpen(from, from + 500_000n, fixedParts, isSmallPrime);
      const tuning = { cover: 2, fixedParts, windowRuns: 1 };
      const { zeros } = searchOn(host, 'goldbach', from, from + 500_000n, tuning, 4096, OPEN_SUMS);
      expect([open.length > 100, zeros.join() === open.join()]).toEqual([true, true]);
    }
  },
);

test('the plain search finds a pair for every sum that is left open, up to 2^64', () => {
  const result = searchOn(host, 'goldbach', TOP - 20_000n, TOP, { fixedParts: 3 }, 4096, ZEROS);
  expect(result).toMatchObject({ zeros: [], covered: 10_001n });
});
