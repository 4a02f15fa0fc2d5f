// The search for sets whose smallest parts leave whole classes of sums open.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { primesUpTo } from '../../../src/index.js';
import { Host, ok, U64 } from '../../support/abi.js';
import { allowedUpTo } from '../../support/expected.js';
import { findingsOf, HARDEST, plainly, searchOn, ZEROS } from '../../support/search.js';

const host = new Host();

function inClass(limit, modulus, isAvoided) {
  return primesUpTo(limit).filter((q) => q > 3 && isAvoided(q % modulus));
}

const SETS = [
  inClass(700, 3, (r) => r === 2),
  inClass(6000, 3, (r) => r === 2),
  inClass(4000, 4, (r) => r === 3),
  inClass(3000, 11, (r) => r !== 1),
  inClass(9000, 5, (r) => r !== 1),
];

test('the zeros and the hardest sum are those of a plain search, near 2 and far from it', () => {
  const allowedBy = SETS.map((primes) => allowedUpTo(3e6, primes));
  const cases = fc.record({
    set: fc.nat(SETS.length - 1),
    first: fc.oneof(fc.integer({ min: 1, max: 9000 }), fc.integer({ min: 1, max: 1_400_000 })),
    length: fc.integer({ min: 1, max: 600 }),
    tuning: fc.record({
      fixedParts: fc.constantFrom(0, 1, 40, 300),
      segmentBits: fc.constantFrom(0, 64),
      stepCost: fc.constantFrom(0, 1),
      cover: fc.constant(1),
    }),
  });
  fc.assert(
    fc.property(cases, ({ set, first, length, tuning }) => {
      const [from, to] = [2 * first, 2 * (first + length - 1)];
      const expected = plainly((x) => allowedBy[set][Number(x)], from, to);
      expect(searchOn(host, SETS[set], from, to, tuning, 7)).toEqual(expected);
      expect(searchOn(host, SETS[set], from, to, tuning, 7, ZEROS).zeros).toEqual(expected.zeros);
    }),
    { seed: 38, numRuns: 60 },
  );
});

test('the hardest sum of many columns is the first with the greatest least part', () => {
  const primes = SETS[0];
  const allowed = allowedUpTo(8e5, primes);
  const expected = plainly((x) => allowed[Number(x)], 7e5, 7.5e5);
  expect(searchOn(host, primes, 7e5, 7.5e5)).toEqual(expected);
});

test('sums that the host has marked as zeros are passed over, and no others', () => {
  const primes = SETS[2];
  const allowed = allowedUpTo(6000, primes);
  const { zeros, hardest } = plainly((x) => allowed[Number(x)], 1000, 6000);
  const { abi, base } = host.use(primes);
  ok(abi._startZeros(1000n, 6000n, HARDEST, 64));
  const marks = host.bytes(4096, 4096).fill(0);
  const unmarked = zeros.filter((_, i) => i % 50 === 0);
  for (const N of zeros.filter((zero) => !unmarked.includes(zero))) {
    const index = Number(N - 1000n) / 2;
    marks[index >> 3] |= 1 << (index & 7);
  }
  expect(abi._skipZeros(0)).toBeLessThan(0);
  ok(abi._skipZeros(base + 4096));
  const given = [];
  for (let count; (count = abi.next(base, 64)) >= 0;) given.push(...host.view(U64, count));
  expect(given.sort((x, y) => Number(x - y))).toEqual(unmarked);
  expect(findingsOf(abi).hardest).toEqual(hardest);
});
