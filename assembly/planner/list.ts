// Picks the method for a list, and opens its job: look-ups in the period's seeds, or each sum by itself.

import { isGoldbach, primeCount } from '../arithmetic/prime-set';
import { FORCED_PERIOD, WITH_TABLE } from '../constants/knobs';
import { candidates } from '../one-prime/closed-form';
import { closedFormCost, nextClosedFormList, startClosedFormList } from '../one-prime/list';
import { readAs } from '../runtime/elements';
import { openJob } from '../runtime/job';
import { read, write } from '../runtime/memory';
import { knob } from '../runtime/tuning';
import { nextEach, startEachInList, valueCost } from '../sets/each';
import { sizeOf, SIZES } from '../sets/legendre/cost';
import { lookUpCost, nextLookUps, startLookUps } from '../sets/period/look-up';
import { areKept, SEED_NS, seedsNeeded } from '../sets/period/seeds';
import { openSeeds, planSeeds, seedsFit } from './planner';

/** What each prime of a set adds to the time for a seed. */
const SEED_PRIME_NS = 4.0;

/** Costs are remembered by the number of candidates, to a quarter of an octave. */
const COSTS = memory.data(8 * SIZES, 8);

/** Sums of about one size share the first one's estimate, since planning a long list cannot pause. */
function likeCost(N: u64): f64 {
  const size = sizeOf(f32(candidates(N) + 1));
  if (read<f64>(COSTS, size) == 0) write<f64>(COSTS, size, valueCost(N));
  return read<f64>(COSTS, size);
}

/** The cost of counting each sum by itself. It stops at `toBeat`, so that planning stays cheap. */
function eachInListCost(sums: usize, length: i32, sumType: i32, largest: u64, toBeat: f64): f64 {
  if (length == 1) return valueCost(largest, true);
  memory.fill(COSTS, 0, 8 * SIZES);
  let cost = 0.0;
  for (let i = 0; i < length && cost <= toBeat; i++) cost += likeCost(readAs(sumType, sums, i));
  return cost;
}

/** The host will ask for about `batches` lists like this one, and they share the cost of a table. */
export function openList(
  sums: usize,
  length: i32,
  sumType: i32,
  largest: u64,
  type: i32,
  batches: f64,
  bytes: f64,
): void {
  const seeds = seedsNeeded();
  const isOnePrime = primeCount == 1 && !isGoldbach;
  // A rough cost serves, since planning the seeds for each block would add a fifth to its time.
  const seeding = f64(seeds) * (SEED_NS + (isOnePrime ? 0 : SEED_PRIME_NS * f64(primeCount)));
  const tableCost = seedsFit(seeds, bytes) ? seeding : Infinity;
  const byTable = tableCost / batches + f64(length) * lookUpCost(seeds, sumType);
  const singly =
    ONE_PRIME || isOnePrime
      ? f64(length) * closedFormCost(sumType)
      : eachInListCost(sums, length, sumType, largest, byTable);
  const toBeat = knob(FORCED_PERIOD) == WITH_TABLE ? Infinity : singly;
  if (byTable < toBeat) {
    if (!areKept) openSeeds(planSeeds(seeds, bytes));
    startLookUps(sums, sumType, type);
    // For one prime, the work counts as the writing of its values.
    openJob(u64(length), type, isOnePrime ? 0 : byTable, nextLookUps, false);
  } else if (ONE_PRIME || isOnePrime) {
    startClosedFormList(sums, sumType, type);
    openJob(u64(length), type, 0, nextClosedFormList, false);
  } else {
    startEachInList(sums, length, sumType, largest, type);
    openJob(u64(length), type, singly, nextEach, true);
  }
}
