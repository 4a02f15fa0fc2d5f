// The cover by large parts. Its right answer is mostly an empty list, so these tests make it give more.

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { primesUpTo, zeros as zerosOf } from '../../../src/index.js';
import { compiled, Host } from '../../support/abi.js';
import { allowedUpTo, TOP } from '../../support/expected.js';
import { leftOpen, OPEN_SUMS, searchOn, ZEROS } from '../../support/search.js';
import { expectSameText } from '../../support/same-text.js';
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
  const lengths = fc.constantFrom(1, 100, THOROUGH ? 2000 : 200);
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

const FAR_SETS = [
  ['goldbach', 'goldbach', 210],
  ['the wheel of 210', span(5, 5000), 210],
  ['the wheel of 42', span(7, 3000), 42],
  ['the wheel of 30', [5, ...span(11, 3000)], 30],
  ['the wheel of 6', span(11, 3000), 6],
  ['a table that starts late', [...span(5, 1500), 1_000_003, 2 ** 31 - 1], 210],
  ['a late table on the wheel of 6', [...span(11, 1500), 500_009], 6],
];
/** Each search crosses one of these, but for the last, which ends there. */
const HEIGHTS = [2n ** 32n, 2n ** 63n, TOP];

describe.each(FAR_SETS)('for %s', (_, primes, modulus) => {
  test.each([
    [HEIGHTS[0], 9, 36],
    [HEIGHTS[1], THOROUGH ? 64 : 5, THOROUGH ? 36 : 20],
    [HEIGHTS[2], 1, 2],
  ])(
    'near %s, windows of %i runs and %i teams leave open just the sums that they should',
    (height, windowRuns, fixedParts) => {
      // A window and a half.
      const width = BigInt(1536 * windowRuns * modulus);
      const from = height === TOP ? TOP - width : height - width / 2n - 1234n;
      // A part serves more of the residues of a small wheel.
      const tuning = {
        cover: 2,
        fixedParts: modulus === 6 ? Math.ceil(fixedParts / 2) : fixedParts,
        windowRuns,
      };
      const open = leftOpen(primes, from, from + width, tuning);
      const { zeros, covered } = searchOn(
        host,
        primes,
        from,
        from + width,
        tuning,
        4096,
        OPEN_SUMS,
      );
      expect(open).not.toEqual([]);
      expectSameText(zeros.join(), open.join());
      expect(covered).toEqual(width / 2n + 1n);
    },
  );
});

test.runIf(THOROUGH)('so do windows of the greatest size, with the whole table', () => {
  const [from, to] = [4n * 10n ** 18n, 4n * 10n ** 18n + 450_000_000n];
  const tuning = { fixedParts: 60, windowRuns: 2048 };
  const { zeros } = searchOn(host, 'goldbach', from, to, tuning, 4096, OPEN_SUMS);
  expect(zeros).not.toEqual([]);
  expect(zeros).toEqual(leftOpen('goldbach', from, to, tuning));
});

test('true zeros far out are found with the usual sizes', () => {
  // The set has the primes up to √N, and the larger part of each Goldbach pair of these sums. Those
  // parts are past 2^24, so the table starts early and the large parts can serve.
  const planted = [2 ** 25 + 2, 2 ** 25 + 600_002, 2 ** 25 + 1_400_000];
  const [from, to] = [2 ** 25 - 100_000, 2 ** 25 + 1_500_000];
  const small = span(5, 6000);
  const allowed = allowedUpTo(to, small);
  const larger = new Set();
  for (const N of planted)
    for (let h = 1; 2 * h <= N; h += 2) if (allowed[h] && allowed[N - h]) larger.add(N - h);
  for (const k of larger) allowed[k] = 0;
  const expected = [];
  for (let N = from; N <= to; N += 2) {
    let h = allowed[N - 1] ? 1 : 6001;
    while (2 * h <= N && !(allowed[h] && allowed[N - h])) h += 2;
    if (2 * h > N) expected.push(N);
  }
  expect(expected).toEqual(planted);
  const primes = [...small, ...Uint32Array.from(larger).sort()];
  expect(zerosOf(primes, { from, to })).toEqual(planted);
  const open = searchOn(
    new Host(compiled, 1 << 22),
    primes,
    from,
    to,
    { cover: 2 },
    4096,
    OPEN_SUMS,
  );
  expect(open.zeros).toEqual(expect.arrayContaining(planted.map(BigInt)));
});

test('the plain search finds a pair for every sum that is left open, up to 2^64', () => {
  const result = searchOn(host, 'goldbach', TOP - 20_000n, TOP, { fixedParts: 3 }, 4096, ZEROS);
  expect(result).toMatchObject({ zeros: [], covered: 10_001n });
});
