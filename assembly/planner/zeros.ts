// Picks the cover for a search for zeros, and opens its job.

import { isGoldbach } from '../arithmetic/prime-set';
import { U64 } from '../constants/abi';
import { BY_LARGE_PARTS, FORCED_COVER } from '../constants/knobs';
import { HARDEST } from '../constants/search';
import { openJob } from '../runtime/job';
import { knob } from '../runtime/tuning';
import { slowDownWithoutSimd } from '../runtime/work';
import {
  firstSumForLargeParts,
  LargePartsPlan,
  planLargeParts,
  TABLE_END,
} from '../sets/zeros/large-parts-plan';
import { nextZeros, startByLargeParts, startBySmallParts } from '../sets/zeros/search';
import { planSmallParts, SmallPartsPlan } from '../sets/zeros/small-parts-plan';

/** Past this, merely to list the primes for Goldbach's sieve takes longer than to find large parts. */
const MAX_SIEVED_SUM: u64 = 1 << 36;
/** How many times longer each cover takes without SIMD. */
const LARGE_PARTS_SLOWDOWN = 2.0;
const SMALL_PARTS_SLOWDOWN = 1.3;

const byLargeParts = changetype<LargePartsPlan>(memory.data(offsetof<LargePartsPlan>(), 8));
const bySmallParts = changetype<SmallPartsPlan>(memory.data(offsetof<SmallPartsPlan>(), 8));

function wantsHardest(goals: i32): bool {
  return (goals & HARDEST) != 0;
}

function maySieve(to: u64, goals: i32): bool {
  return wantsHardest(goals) || !isGoldbach || to <= MAX_SIEVED_SUM;
}

/** The sum up to whose root Goldbach's primes must be listed. */
export function sievedUpTo(to: u64, goals: i32): u64 {
  if (!isGoldbach || wantsHardest(goals)) return to;
  return maySieve(to, goals) ? max(to, TABLE_END) : TABLE_END;
}

function mayTakeLargeParts(from: u64, to: u64, goals: i32): bool {
  if (wantsHardest(goals)) return false;
  if (!maySieve(to, goals)) return true;
  if (knob(FORCED_COVER) != 0) return knob(FORCED_COVER) == BY_LARGE_PARTS;
  return from >= firstSumForLargeParts();
}

function mayTakeSmallParts(to: u64, goals: i32): bool {
  return wantsHardest(goals) || (maySieve(to, goals) && knob(FORCED_COVER) != BY_LARGE_PARTS);
}

/** Fills the plan of each cover. One that cannot serve costs Infinity. */
export function planZeros(from: u64, to: u64, goals: i32, bytes: f64): void {
  byLargeParts.cost = Infinity;
  bySmallParts.cost = Infinity;
  if (mayTakeLargeParts(from, to, goals)) planLargeParts(byLargeParts, from, to, bytes);
  if (mayTakeSmallParts(to, goals)) planSmallParts(bySmallParts, from, to);
}

export function openZeros(from: u64, to: u64, goals: i32, bytes: f64): void {
  planZeros(from, to, goals, bytes);
  const hasLargeParts = byLargeParts.cost < bySmallParts.cost;
  if (hasLargeParts) startByLargeParts(byLargeParts, from, to, goals);
  else startBySmallParts(bySmallParts, from, to, goals);
  openJob(u64.MAX_VALUE, U64, min(byLargeParts.cost, bySmallParts.cost), nextZeros, false);
  slowDownWithoutSimd(hasLargeParts ? LARGE_PARTS_SLOWDOWN : SMALL_PARTS_SLOWDOWN);
}
