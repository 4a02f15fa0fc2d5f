// Picks the method for a range from estimated costs, and opens its job.
//
// The shares of a job each plan for themselves, so a plan depends on the job and the tuning
// alone. Both builds use the same costs, and seeds that were kept spare work but sway no choice.

import { isGoldbach, prime, primeCount } from '../arithmetic/prime-set';
import { U32 } from '../constants/abi';
import { FORCED_METHOD, FORCED_PERIOD, WITH_TABLE, WITHOUT_TABLE } from '../constants/knobs';
import { nextRamp, rampCost, startRamp } from '../one-prime/ramp';
import { widthOf } from '../runtime/elements';
import { openJob } from '../runtime/job';
import { knob } from '../runtime/tuning';
import { slowDownWithoutSimd } from '../runtime/work';
import { convolutionCost, nextConvolution, startConvolution } from '../sets/convolution/blocks';
import { nextSquaring, squaringCost, startSquaring } from '../sets/convolution/squaring';
import { eachCost, nextEach, startEach } from '../sets/each';
import { nextMended, startMending } from '../sets/goldbach/mending';
import { aimCosts } from '../sets/legendre/cost';
import { COLUMN_NS, columnsFor, nextRows, startRows } from '../sets/period/rows';
import { areKept, SEED_NS, SEEDED_VALUE_NS, seedsNeeded, startSeeds } from '../sets/period/seeds';
import { nextSievedWindow, sievedWindowCost, startSievedWindow } from '../sets/sieved-window';
import { planStrided } from '../sets/strided/cost';
import { nextStrided, startStrided } from '../sets/strided/strided';
import { addMethod, Method, methodAt, methodCount } from './table';

// The table of methods. The last columns say whether threads can share one job, and how many times
// longer it takes without SIMD.

// O(1) a value, for one prime.
addMethod(rampCost, startRamp, nextRamp, false, 1);
if (!ONE_PRIME) {
  // The same cost for each value, so it wins the shortest windows.
  addMethod(eachCost, startEach, nextEach, true, 1);
  // The same cost however far the window is, but it doubles or triples with each prime.
  addMethod(planStrided, startStrided, nextStrided, false, 2);
  // As much as a few dozen sieves up to N, whatever k and the length.
  addMethod(convolutionCost, startConvolution, nextConvolution, true, 2.5);
  // Transforms each block once, so it wins the long windows if its memory is there.
  addMethod(squaringCost, startSquaring, nextSquaring, false, 2);
  // Two sieves up to N and a little for each value, so it wins up to a few thousand of them.
  addMethod(sievedWindowCost, startSievedWindow, nextSievedWindow, true, 1.5);
}

/** The time that the ramp loses in every p values, at its drops and spikes. Tabled rows lose none. */
const INTERRUPTION_NS = 6.0;
/** For each value, so much of that loss is hidden, since the processor is waiting for memory anyway. */
const HIDDEN_NS = 0.025;
/** Rows win only while they stay in cache. This bound on p times the element's width keeps them to 10 kB. */
const LARGEST_TABLED_BYTES: u64 = 850;
/** The rows and seeds may take this fraction of the workspace. Making the seeds needs the rest. */
const TABLE_FRACTION = 0.9;

let chosen: Method = methodAt(1);

/** Sets `chosen` to the cheapest way to compute every value, and returns its cost. */
function chooseMethod(from: u64, to: u64, bytes: f64): f64 {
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

export function seedsFit(seeds: i32, bytes: f64): bool {
  return seeds != 0 && 8 * f64(seeds) < bytes && knob(FORCED_PERIOD) != WITHOUT_TABLE;
}

/** Sets `chosen` to the cheapest way to compute the period law's seeds, and returns their cost. */
function chooseSeedMethod(seeds: i32, bytes: f64): f64 {
  if (!seedsFit(seeds, bytes)) return Infinity;
  return chooseMethod(2, 2 * u64(seeds), bytes - 8 * f64(seeds)) + f64(seeds) * SEED_NS;
}

export function openSeeds(seeds: i32, bytes: f64): void {
  if (areKept) return;
  chooseSeedMethod(seeds, bytes);
  startSeeds(seeds, chosen.next);
  chosen.start(2, 2 * u64(seeds), U32, bytes - 8 * f64(seeds));
}

/** What a range costs without the period law. For one prime, only the ramp's interruptions count. */
function directCost(from: u64, to: u64, type: i32, bytes: f64): f64 {
  if (knob(FORCED_PERIOD) == WITH_TABLE) return Infinity;
  if (primeCount != 1) return chooseMethod(from, to, bytes);
  if (prime(0) > LARGEST_TABLED_BYTES / u64(widthOf(type))) return 0;
  return f64((to - from) >> 1) * (INTERRUPTION_NS / f64(prime(0)) - HIDDEN_NS);
}

/** Opens the job for a range, in about `bytes` of workspace. */
export function openRange(from: u64, to: u64, type: i32, bytes: f64): void {
  const length = ((to - from) >> 1) + 1;
  const seeds = seedsNeeded();
  if (!ONE_PRIME) aimCosts(from == to ? from : 0);
  if (seeds != 0) {
    const columns = f64(columnsFor(seeds, type));
    const rowBytes = 2 * columns * f64(widthOf(type));
    const singly = f64(length) * SEEDED_VALUE_NS;
    const doRowsFit = rowBytes + 8 * f64(seeds) < TABLE_FRACTION * bytes;
    const hasRows = doRowsFit && columns * COLUMN_NS < singly;
    const spare = hasRows ? bytes - rowBytes : bytes;
    const writing = hasRows ? columns * COLUMN_NS : singly;
    const direct = directCost(from, to, type, bytes);
    // The first test spares a short job the planning of the seeds.
    if (writing + f64(seeds) * SEED_NS < direct) {
      const cost = writing + chooseSeedMethod(seeds, spare);
      if (cost < direct) {
        openSeeds(seeds, spare);
        startRows(from, length, type, hasRows);
        openJob(length, type, cost, nextRows, false);
        return;
      }
    }
  }
  const cost = chooseMethod(from, to, bytes);
  chosen.start(from, to, type, bytes);
  let next = chosen.next;
  // Legendre's recursion mends its own counts.
  if (!ONE_PRIME && isGoldbach && next != nextEach) {
    startMending(from, type, next);
    next = nextMended;
  }
  openJob(length, type, cost, next, chosen.canShare);
  slowDownWithoutSimd(chosen.slowdown);
}
