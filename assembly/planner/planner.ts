// Picks the method for a range from estimated costs, and opens its job.
//
// The shares of a job each plan for themselves, so a plan depends on the job and the tuning
// alone. Both builds use the same costs, and seeds that were kept spare work but sway no choice.

import { isGoldbach, prime, primeCount } from '../arithmetic/prime-set';
import { U32 } from '../constants/abi';
import { FORCED_METHOD, FORCED_PERIOD, WITH_TABLE, WITHOUT_TABLE } from '../constants/knobs';
import { nextRamp, planRamp, startRamp } from '../one-prime/ramp';
import { widthOf } from '../runtime/elements';
import { openJob } from '../runtime/job';
import { Plan, PLAN_BYTES } from '../runtime/method';
import { knob } from '../runtime/tuning';
import { slowDownWithoutSimd } from '../runtime/work';
import { nextConvolution, planConvolution, startConvolution } from '../sets/convolution/blocks';
import { nextSquaring, planSquaring, startSquaring } from '../sets/convolution/squaring';
import { nextEach, planEach, startEach } from '../sets/each';
import { nextCorrected, startCorrecting } from '../sets/goldbach/corrections';
import { COLUMN_NS, columnsFor, nextRows, startRows } from '../sets/period/rows';
import { areKept, SEED_NS, SEEDED_VALUE_NS, seedsNeeded, startSeeds } from '../sets/period/seeds';
import { nextSievedWindow, planSievedWindow, startSievedWindow } from '../sets/sieved-window';
import { planStrided } from '../sets/strided/cost';
import { nextStrided, startStrided } from '../sets/strided/strided';
import { addMethod, MAX_METHODS, methodAt, methodCount } from './table';

// The table of methods. The last columns say whether threads can share one job, and how many times
// longer it takes without SIMD.

// O(1) per value, for one prime.
addMethod(planRamp, startRamp, nextRamp, false, 1);
if (!ONE_PRIME) {
  // The same cost for each value, so it wins the shortest windows.
  addMethod(planEach, startEach, nextEach, true, 1);
  // The same cost however far the window is, but it doubles or triples with each prime.
  addMethod(planStrided, startStrided, nextStrided, false, 2);
  // As much as a few dozen sieves up to N, whatever k and the length.
  addMethod(planConvolution, startConvolution, nextConvolution, true, 2.5);
  // Transforms each block once, so it wins the long windows if its memory is there.
  addMethod(planSquaring, startSquaring, nextSquaring, false, 2);
  // Two sieves up to N and a little for each value, so it wins up to a few thousand of them.
  addMethod(planSievedWindow, startSievedWindow, nextSievedWindow, true, 1.5);
}

/** The time that the ramp loses in every p values, at its drops and spikes. Tabled rows lose none. */
const INTERRUPTION_NS = 6.0;
/** For each value, this much of that loss is hidden, since the processor is waiting for memory anyway. */
const HIDDEN_NS = 0.025;
/** Rows win only while they stay in cache. This bound on p times the element's width keeps them to 10 kB. */
const MAX_TABLED_BYTES: u64 = 850;
/** The rows and seeds may take this fraction of the workspace. Making the seeds needs the rest. */
const TABLE_FRACTION = 0.9;

/** Room for a plan of each method: for the range itself, and for the period law's seeds. */
const RANGE_PLANS = memory.data(MAX_METHODS * PLAN_BYTES, 8);
const SEED_PLANS = memory.data(MAX_METHODS * PLAN_BYTES, 8);

function planBy(method: i32, plans: usize, from: u64, to: u64, bytes: f64, toBeat: f64): Plan {
  const plan = changetype<Plan>(plans + usize((method - 1) * PLAN_BYTES));
  plan.from = from;
  plan.to = to;
  plan.bytes = bytes;
  plan.method = method;
  plan.cost = Infinity;
  methodAt(method).plan(plan, toBeat);
  return plan;
}

/** The cheapest way to compute every value. It lies in `plans`. */
function cheapestPlan(plans: usize, from: u64, to: u64, bytes: f64): Plan {
  const forced = i32(knob(FORCED_METHOD));
  if (forced > 0 && forced <= methodCount) {
    const plan = planBy(forced, plans, from, to, bytes, Infinity);
    if (plan.cost < Infinity) return plan;
  }
  let best = planBy(1, plans, from, to, bytes, Infinity);
  for (let method = 2; method <= methodCount && best.cost > 0; method++) {
    const plan = planBy(method, plans, from, to, bytes, best.cost);
    if (plan.cost < best.cost) best = plan;
  }
  return best;
}

export function seedsFit(seeds: i32, bytes: f64): bool {
  return seeds != 0 && 8 * f64(seeds) < bytes && knob(FORCED_PERIOD) != WITHOUT_TABLE;
}

/** The seeds must fit. */
export function planSeeds(seeds: i32, bytes: f64): Plan {
  return cheapestPlan(SEED_PLANS, 2, 2 * u64(seeds), bytes - 8 * f64(seeds));
}

export function openSeeds(plan: Plan): void {
  const method = methodAt(plan.method);
  startSeeds(i32(plan.to >> 1), method.next);
  method.start(plan, U32);
}

/** What the period law must beat. For one prime, only the ramp's interruptions count. */
function directCost(direct: Plan, type: i32): f64 {
  if (knob(FORCED_PERIOD) == WITH_TABLE) return Infinity;
  if (primeCount != 1) return direct.cost;
  if (prime(0) > MAX_TABLED_BYTES / u64(widthOf(type))) return 0;
  return f64((direct.to - direct.from) >> 1) * (INTERRUPTION_NS / f64(prime(0)) - HIDDEN_NS);
}

/** Opens the job by the period law, if that is cheaper than the direct plan. */
function tryOpenByPeriod(direct: Plan, length: u64, type: i32): bool {
  const seeds = seedsNeeded();
  if (seeds == 0) return false;
  const columns = f64(columnsFor(seeds, type));
  const rowBytes = 2 * columns * f64(widthOf(type));
  const singly = f64(length) * SEEDED_VALUE_NS;
  const doRowsFit = rowBytes + 8 * f64(seeds) < TABLE_FRACTION * direct.bytes;
  const hasRows = doRowsFit && columns * COLUMN_NS < singly;
  const spare = hasRows ? direct.bytes - rowBytes : direct.bytes;
  const writing = hasRows ? columns * COLUMN_NS : singly;
  const minCost = writing + f64(seeds) * SEED_NS;
  const toBeat = directCost(direct, type);
  // This spares a short job the planning of the seeds.
  if (minCost >= toBeat || !seedsFit(seeds, spare)) return false;
  const seeding = planSeeds(seeds, spare);
  const cost = minCost + seeding.cost;
  if (cost >= toBeat) return false;
  if (!areKept) openSeeds(seeding);
  startRows(direct.from, length, type, hasRows);
  openJob(length, type, cost, nextRows, false);
  return true;
}

export function planRange(from: u64, to: u64, bytes: f64): Plan {
  return cheapestPlan(RANGE_PLANS, from, to, bytes);
}

/** Opens the job for a range, in about `bytes` of workspace. */
export function openRange(from: u64, to: u64, type: i32, bytes: f64): void {
  const length = ((to - from) >> 1) + 1;
  const plan = planRange(from, to, bytes);
  if (tryOpenByPeriod(plan, length, type)) return;
  const method = methodAt(plan.method);
  method.start(plan, type);
  let next = method.next;
  // Legendre's recursion corrects its own counts.
  if (!ONE_PRIME && isGoldbach && next != nextEach) {
    startCorrecting(from, type, next);
    next = nextCorrected;
  }
  openJob(length, type, plan.cost, next, method.canShare);
  slowDownWithoutSimd(method.slowdown);
}
