// Picks the method for a range from estimated costs, and opens its job.

import { nextRamp, rampCost, startRamp } from '../one-prime/ramp';
import { convolutionCost, nextConvolution, startConvolution } from '../sets/convolution';
import { eachCost, nextEach, startEach } from '../sets/each';
import { nextPeriod, periodBytes, seedsNeeded, startPeriod } from '../sets/period';
import { prime, primeCount } from '../sets/primes';
import { nextWalk, startWalk, walkCost } from '../sets/walk';
import { U32, widthOf } from './elements';
import { openJob } from './job';
import { addMethod, Method, methodAt, methodCount } from './method';
import { FORCED_METHOD, FORCED_PERIOD, knob } from './tuning';

// The table of methods. The last column says whether threads can share one job.

// O(1) a value, for one prime.
addMethod(rampCost, startRamp, nextRamp, false);
// The same cost for each value, so it wins the shortest windows.
addMethod(eachCost, startEach, nextEach, true);
// Shares the divisions among the values, but cannot prune its 3^k terms.
addMethod(walkCost, startWalk, nextWalk, false);
// As much as a few dozen sieves up to N, whatever k and the length.
addMethod(convolutionCost, startConvolution, nextConvolution, true);

/** Building the period table, for each seed. */
const TABLE_COST = 12.0;
/** The ramp's drops and spikes, over p values. The table has none, but must stay in cache to win. */
const INTERRUPTION_COST = 3.5;
/** p times the element's width, for rows of at most 8 kB. */
const LARGEST_TABLED_BYTES: u64 = 680;

let chosen: Method = methodAt(1);

/** Sets `chosen` to the cheapest way to compute every value, and returns its cost. */
function choose(from: u64, to: u64, bytes: f64): f64 {
  const forced = i32(knob(FORCED_METHOD));
  if (forced > 0 && forced <= methodCount) {
    chosen = methodAt(forced);
    const cost = chosen.cost(from, to, bytes, Infinity);
    if (cost < Infinity) return cost;
  }
  let best = Infinity;
  for (let number = 1; number <= methodCount && best > 0; number++) {
    const cost = methodAt(number).cost(from, to, bytes, best);
    if (cost >= best) continue;
    best = cost;
    chosen = methodAt(number);
  }
  return best;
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

/** Opens the job for a range, in about `bytes` of workspace. */
export function openRange(from: u64, to: u64, type: i32, bytes: f64): void {
  const length = ((to - from) >> 1) + 1;
  const seeds = seedsNeeded();
  const spare = bytes - periodBytes(seeds, type);
  if (seeds != 0 && spare > 0 && tablePays(from, to, type, seeds, spare)) {
    const cost = choose(2, 2 * u64(seeds), spare);
    startPeriod(from, seeds, type, chosen.next);
    chosen.start(2, 2 * u64(seeds), U32, spare);
    openJob(length, type, cost + f64(seeds) * TABLE_COST, nextPeriod, false);
  } else {
    const cost = choose(from, to, bytes);
    chosen.start(from, to, type, bytes);
    openJob(length, type, cost, chosen.next, chosen.canShare);
  }
}
