// Picks the method for a range from estimated costs, and starts it.

import { startRamp } from '../one-prime/ramp';
import { convolutionCost, startConvolution } from '../sets/convolution';
import { startEachInWindow, valueCost } from '../sets/each';
import { periodBytes, seedsNeeded, startPeriod } from '../sets/period';
import { prime, primeCount } from '../sets/primes';
import { startWalk, walkCost } from '../sets/walk';
import { U32, widthOf } from './elements';
import { FORCED_METHOD, FORCED_PERIOD, knob } from './tuning';

export const RAMP: i32 = 1;
export const EACH: i32 = 2;
export const WALK: i32 = 3;
export const CONVOLUTION: i32 = 4;
export const CLOSED_FORM_LIST: i32 = 5;
export const BITSET_ORACLE: i32 = 6;
export const GCD_ORACLE: i32 = 7;

/** Building the period table, for each seed. */
const TABLE_COST = 12.0;
/** The ramp's drops and spikes, over p values. The table has none, but must stay in cache to win. */
const INTERRUPTION_COST = 3.5;
/** p times the element's width, for rows of at most 8 kB. */
const LARGEST_TABLED_BYTES: u64 = 680;

export let method: i32 = 0;
/** Whether `method` only seeds a period table, which then supplies the values. */
export let tabled: bool = false;

function consider(candidate: i32, cost: f64, best: f64): f64 {
  const forced = i32(knob(FORCED_METHOD));
  if (cost == Infinity || method == forced || (cost >= best && candidate != forced)) return best;
  method = candidate;
  return cost;
}

/** Sets `method` to the cheapest way to compute every value, and returns its cost. */
function choose(from: u64, to: u64, bytes: f64): f64 {
  method = RAMP;
  if (primeCount == 1 && knob(FORCED_METHOD) <= u32(RAMP)) return 0;
  const length = f64(((to - from) >> 1) + 1);
  // One by one costs the same for each value, so it wins the shortest windows. Sums come in
  // threes, and the one that 3 divides has twice the candidates.
  method = EACH;
  const middle = from + (((to - from) >> 2) << 1);
  let best =
    from == to
      ? valueCost(to)
      : (length * (valueCost(middle) + valueCost(middle - 2) + valueCost(to))) / 3;
  // The walk shares the divisions among the values, but cannot prune its 3^k terms.
  best = consider(WALK, walkCost(length), best);
  // A convolution costs about as much as a few dozen sieves up to N, whatever k and the length.
  if (best > 2000 || knob(FORCED_METHOD) != 0)
    best = consider(CONVOLUTION, convolutionCost(from, to, bytes), best);
  return best;
}

function start(from: u64, to: u64, type: i32, bytes: f64): f64 {
  const cost = choose(from, to, bytes);
  if (method == RAMP) startRamp(from, prime(0), type);
  else if (method == EACH) startEachInWindow(from, to, type, 0, u64.MAX_VALUE);
  else if (method == WALK) startWalk(from, type);
  else startConvolution(from, to, type, bytes);
  return cost;
}

/** The table wins once it saves more than its seeds and its building cost. */
function tablePays(from: u64, to: u64, type: i32, seeds: i32, bytes: f64): bool {
  if (knob(FORCED_PERIOD) != 0) return knob(FORCED_PERIOD) == 2;
  const building = f64(seeds) * TABLE_COST;
  if (primeCount == 1) {
    const saving = (f64((to - from) >> 1) * INTERRUPTION_COST) / f64(prime(0));
    return prime(0) * u64(widthOf(type)) <= LARGEST_TABLED_BYTES && saving > 500 + building;
  }
  return building + choose(2, 2 * u64(seeds), bytes) < choose(from, to, bytes);
}

/** Starts a range in about `bytes` of workspace. Returns its estimated cost beyond the writing. */
export function planRange(from: u64, to: u64, type: i32, bytes: f64): f64 {
  const seeds = seedsNeeded();
  const spare = bytes - periodBytes(seeds, type);
  tabled = seeds != 0 && spare > 0 && tablePays(from, to, type, seeds, spare);
  if (!tabled) return start(from, to, type, bytes);
  startPeriod(from, seeds, type);
  return f64(seeds) * TABLE_COST + start(2, 2 * u64(seeds), U32, spare);
}

/** For the jobs that leave no choice. */
export function planFixed(only: i32): void {
  method = only;
  tabled = false;
}
