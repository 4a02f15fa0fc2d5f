// The one job that is open: how much of it is left, and which method supplies its values.

import { closedFormList } from '../one-prime/list';
import { nextRamp } from '../one-prime/ramp';
import { nextBitsetOracle } from '../oracles/bitset';
import { nextGcdOracle } from '../oracles/gcd';
import { nextConvolution } from '../sets/convolution';
import { nextEach } from '../sets/each';
import { nextPeriod, seedPeriod } from '../sets/period';
import { prime } from '../sets/primes';
import { nextWalk } from '../sets/walk';
import { widthOf } from './elements';
import { commit, freeWorkspace } from './memory';
import {
  BITSET_ORACLE,
  CLOSED_FORM_LIST,
  CONVOLUTION,
  EACH,
  method,
  RAMP,
  tabled,
  WALK,
} from './planner';
import { NO_MEMORY } from './status';
import { beginStep, fractionSpent, openAccounts, shareWork } from './work';

export let jobType: i32 = 0;
/** 0 when no job is open. */
export let valuesLeft: u64 = 0;
export let begun = false;
/** Whether this is a part that has nothing to do, and yields zeros. */
let idle = false;
let length: u64 = 0;
let list: usize = 0;
let listType: i32 = 0;

export function closeJob(): void {
  valuesLeft = 0;
  freeWorkspace();
}

export function openJob(values: u64, type: i32, cost: f64): void {
  jobType = type;
  length = values;
  valuesLeft = values;
  begun = false;
  idle = false;
  openAccounts(cost);
}

/** Two methods can be shared. With any other, the first part does it all. */
export function shareJob(part: u32, parts: u32): void {
  if (!tabled && (method == EACH || method == CONVOLUTION)) shareWork(part, parts);
  else idle = part != 0;
}

export function setList(sums: usize, sumType: i32): void {
  list = sums;
  listType = sumType;
}

function nextOfMethod(out: usize, count: i32): i32 {
  if (method == RAMP) return nextRamp(out, count);
  if (method == EACH) return nextEach(out, count);
  if (method == WALK) return nextWalk(out, count);
  if (method == CONVOLUTION) return nextConvolution(out, count);
  if (method == CLOSED_FORM_LIST) {
    closedFormList(list, listType, out, jobType, count, prime(0));
    list += usize(count) * widthOf(listType);
    return count;
  }
  return method == BITSET_ORACLE ? nextBitsetOracle(out, count) : nextGcdOracle(out, count);
}

export function nextOfJob(out: usize, capacity: u32): i32 {
  // Memory grows only now, so that a job can be started just to read its estimate.
  if (!begun && !commit()) return NO_MEMORY;
  begun = true;
  beginStep();
  let count = i32(min(u64(capacity), valuesLeft));
  if (idle) memory.fill(out, 0, usize(count) * widthOf(jobType));
  else if (!tabled) count = nextOfMethod(out, count);
  else count = seedPeriod(nextOfMethod) ? nextPeriod(out, count) : 0;
  valuesLeft -= u64(count);
  return count;
}

/** Estimated work can run over, so it never counts as more than 99%. */
export function jobProgress(): f64 {
  if (valuesLeft == 0) return 1;
  const written = f64(length - valuesLeft) / f64(length);
  return min(tabled || method == RAMP ? written : fractionSpent(), 0.99);
}
