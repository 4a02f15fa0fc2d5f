// Where the zeros of a set must end. With the j smallest primes in A and the rest in B,
//
//   g(N) > (N/12) · ∏_A (1 − 2/q) · (1 − Σ_B 2/q) − 3^j · (1 + 2|B|)
//
// Shards of a complete search are cut at this bound, so it must not change between releases.

import type { PrimeSet } from '../arguments/prime-set.js';

/** This relative margin is more than all the rounding in a million terms. */
const MARGIN = 1e-9;

/** An even N past which no zero lies, or Infinity. */
export function lastPossibleZero({ primes, isGoldbach }: PrimeSet): number {
  if (isGoldbach) return Infinity;
  // This is 1 − Σ 2/q over B, which at first has every prime.
  let spared = 1 - MARGIN;
  for (const q of primes) spared -= 2 / Number(q);
  let best = Infinity;
  // This is 12 · 3^j over the product for A.
  let scale = 12;
  for (let j = 0; j <= primes.length && scale < best; j++) {
    if (spared > 0) best = Math.min(best, (scale * (1 + 2 * (primes.length - j))) / spared);
    spared += 2 / Number(primes[j]);
    scale *= 3 / (1 - 2 / Number(primes[j]));
  }
  return 2 * Math.ceil((best / 2) * (1 + MARGIN));
}
