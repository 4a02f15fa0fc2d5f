// The search falls back on counting only where the cover is slow, so this calls that way directly.

import { expect, test } from 'vitest';
import { complete, primeSet, withContext } from '../../src/engine/index.js';
import { byCounting } from '../../src/engine/jobs/zeros/counting.js';
import { primesUpTo } from '../../src/index.js';
import { leastParts } from '../support/expected.js';

const PRIMES = primesUpTo(1e4).filter((q) => q > 3 && q % 4 === 3);

test.each([
  [2, 10_000, true],
  [2, 10_000, false],
  [4000, 6110, true],
])('from %i to %i, with the hardest sum: %s', (from, to, wantsHardest) => {
  const least = leastParts(PRIMES, to).filter(({ N }) => N >= from);
  const task = { from: BigInt(from), to: BigInt(to), wantsHardest };
  const [piece] = withContext(complete(primeSet(PRIMES)), 64, (context) =>
    [...byCounting(context, task)].filter((step) => typeof step === 'object'),
  );
  const zeros = least.filter(({ h }) => h === 0).map(({ N }) => N);
  expect(zeros.at(-1)).toBeGreaterThan(to - 30);
  expect(Array.from(piece.sums, Number)).toEqual(zeros);
  const { N, h } = wantsHardest ? least.reduce((x, y) => (y.h > x.h ? y : x)) : { N: 0, h: 0 };
  expect(piece.hardest).toEqual({ N: BigInt(N), h: BigInt(h) });
});
