// The search by covering, against a plain search for each sum's least part.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { primesUpTo } from '../../../src/index.js';
import { Host, U64 } from '../../support/abi.js';
import { allowedUpTo, TOP } from '../../support/expected.js';
import { plainly, searchOn } from '../../support/search.js';

const host = new Host();
const search = (...args) => searchOn(host, ...args);

test('any window of any set, with every threshold at its extremes', () => {
  const knob = (...values) => fc.constantFrom(0, ...values);
  const cases = fc.record({
    primes: fc.oneof(
      fc.constantFrom('goldbach', primesUpTo(100), primesUpTo(400), primesUpTo(400).slice(3)),
      fc.subarray(primesUpTo(60).slice(2)),
    ),
    first: fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 400_000 })),
    length: fc.integer({ min: 1, max: 3000 }),
    tuning: fc.record({
      fixedParts: knob(1, 7, 40),
      segmentBits: knob(64, 1001),
      patternPrime: knob(1),
      stepCost: knob(1),
    }),
    room: fc.constantFrom(1, 7, 4096),
  });
  fc.assert(
    fc.property(cases, ({ primes, first, length, tuning, room }) => {
      const [from, to] = [2 * first, 2 * (first + length - 1)];
      const allowed = allowedUpTo(to, primes);
      expect(search(primes, from, to, tuning, room)).toEqual(
        plainly((x) => allowed[Number(x)], from, to),
      );
    }),
    { seed: 19, numRuns: 120 },
  );
});

test('up to the last sum below 2^64', () => {
  const primes = primesUpTo(60).map(BigInt);
  const isAllowed = (x) => primes.every((q) => x % q !== 0n);
  expect(search(primes, TOP - 3000n, TOP)).toEqual(plainly(isAllowed, TOP - 3000n, TOP));
});

// OEIS A025018 and A025019. The last row is from a separate program in C.
test.each([
  [2, 1e7, 3_807_404n, 751n],
  [2, 1e8, 60_119_912n, 1093n],
  [2, 2e9, 1_847_133_842n, 1861n],
  [1e12, 1e12 + 1e9, 1_000_436_923_718n, 2239n],
])("Goldbach's hardest sum from %i to %i is the record", (from, to, N, h) => {
  expect(search('goldbach', from, to)).toMatchObject({
    zeros: from > 2 ? [] : [2n],
    hardest: [N, h],
  });
});

test('a hardest sum is found where the small parts give out', () => {
  expect(search('goldbach', 4, 1e7, { fixedParts: 60 }).hardest).toEqual([3_807_404n, 751n]);
});

test.each([1, 0])("the plain search lists Goldbach's pairs, with steps of %i ns", (stepCost) => {
  const { abi, base } = host.use('goldbach', { stepCost });
  const isPrime = allowedUpTo(1000, 'goldbach');
  const parts = [];
  abi._startPlainPairs(1000n, 1n);
  for (let count; (count = abi.next(base, 3)) >= 0;) parts.push(...host.view(U64, count));
  expect(parts).toEqual(
    primesUpTo(500)
      .filter((h) => isPrime[1000 - h])
      .map(BigInt),
  );
});
