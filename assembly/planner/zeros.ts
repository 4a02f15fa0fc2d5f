// Picks the cover for a search for zeros, and opens its job.

import { isGoldbach } from '../arithmetic/prime-set';
import { U64 } from '../constants/abi';
import { BY_LARGE_PARTS, FORCED_COVER } from '../constants/knobs';
import { HARDEST } from '../constants/search';
import { openJob } from '../runtime/job';
import { knob } from '../runtime/tuning';
import { slowDownWithoutSimd } from '../runtime/work';
import { firstSumForLargeParts, planLargeParts, TABLE_END } from '../sets/zeros/large-parts';
import { nextZeros, startZeros } from '../sets/zeros/search';
import { planSmallParts } from '../sets/zeros/small-parts';

/** Past this, merely to list the primes for Goldbach's sieve takes longer than to find large parts. */
const LAST_SIEVED: u64 = 1 << 36;
/** How many times longer each cover takes without SIMD. */
const LARGE_PARTS_SLOWDOWN = 2.0;
const SMALL_PARTS_SLOWDOWN = 1.3;

function wantsHardest(goals: i32): bool {
  return (goals & HARDEST) != 0;
}

function maySieve(to: u64, goals: i32): bool {
  return wantsHardest(goals) || !isGoldbach || to <= LAST_SIEVED;
}

/** The sum up to whose root Goldbach's primes must be listed. */
export function sievedUpTo(to: u64, goals: i32): u64 {
  if (!isGoldbach || wantsHardest(goals)) return to;
  return maySieve(to, goals) ? max(to, TABLE_END) : TABLE_END;
}

function prefersLargeParts(from: u64, to: u64, goals: i32, bytes: f64): bool {
  if (wantsHardest(goals)) return false;
  if (!maySieve(to, goals)) return true;
  if (knob(FORCED_COVER) != 0) return knob(FORCED_COVER) == BY_LARGE_PARTS;
  if (from < firstSumForLargeParts()) return false;
  const byLargeParts = planLargeParts(from, to, bytes);
  const bySmallParts = planSmallParts(from, to);
  return byLargeParts < bySmallParts;
}

export function openZeros(from: u64, to: u64, goals: i32, bytes: f64): void {
  const hasLargeParts = prefersLargeParts(from, to, goals, bytes);
  // The two covers share one wheel, so the chosen one must be the last to be planned.
  const cost = hasLargeParts ? planLargeParts(from, to, bytes) : planSmallParts(from, to);
  startZeros(from, to, goals, hasLargeParts, cost);
  openJob(u64.MAX_VALUE, U64, cost, nextZeros, false);
  slowDownWithoutSimd(hasLargeParts ? LARGE_PARTS_SLOWDOWN : SMALL_PARTS_SLOWDOWN);
}
