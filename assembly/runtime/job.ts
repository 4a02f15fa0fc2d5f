// The one job that is open: how much of it is left, and what supplies its values.

import { NO_MEMORY } from '../constants/abi';
import { widthOf } from './elements';
import { freeWorkspace, tryCommit } from './memory';
import { Next } from './method';
import { shareWork } from './shares';
import { resetUnits } from './units';
import { beginStep, estimated, fractionSpent, resetWork } from './work';

/** About what it costs to write a value, which no estimate includes. */
const WRITING_NS = 0.3;

export let jobType: i32 = 0;
/** 0 when no job is open. */
export let valuesLeft: u64 = 0;
export let begun: bool = false;
export let isShareable: bool = false;
let length: u64 = 0;
let source!: Next;
/** The fraction of the results that have been given, and that of the work when the first came. */
let delivered: f64 = 0;
let lead: f64 = 0;

function zeros(out: usize, count: i32): i32 {
  memory.fill(out, 0, usize(count) * widthOf(jobType));
  return count;
}

/** Whether this instance's share of the job is empty. */
let idle = false;

export function closeJob(): void {
  valuesLeft = 0;
  freeWorkspace();
}

export function openJob(values: u64, type: i32, cost: f64, next: Next, canShare: bool): void {
  jobType = type;
  length = values;
  valuesLeft = values;
  source = next;
  isShareable = canShare;
  begun = false;
  idle = false;
  delivered = 0;
  resetWork(cost);
  resetUnits();
  shareWork(0, 1);
}

/** For a job whose length is known only at its end: these are its last values. */
export function endJobAfter(count: i32): void {
  valuesLeft = u64(count);
}

/** Where the work cannot be divided, the first share is all of it. */
export function shareJob(index: u32, count: u32): void {
  if (isShareable) shareWork(index, count);
  else idle = index != 0;
}

export function nextOfJob(out: usize, capacity: u32): i32 {
  // Memory grows only now, so that a job can be started just to read its estimate.
  if (!begun) begun = tryCommit();
  if (!begun) return NO_MEMORY;
  beginStep();
  const room = i32(min(u64(capacity), valuesLeft));
  const count = idle ? zeros(out, room) : source(out, room);
  valuesLeft -= u64(count);
  if (length != u64.MAX_VALUE) noteDelivered(f64(length - valuesLeft) / f64(length));
  return count;
}

/**
 * Work can overrun its estimate, so by itself it only approaches nine tenths. The curve is the
 * hyperbola that leaves the straight line at eight tenths without a bend.
 */
function boundedWork(): f64 {
  const spent = fractionSpent();
  return spent < 0.8 ? spent : 0.9 - 0.01 / (spent - 0.7);
}

/** For a job whose length is not known: the fraction of its results that it has given. */
export function noteDelivered(fraction: f64): void {
  if (delivered == 0) lead = boundedWork();
  delivered = fraction;
}

/** The work counts only as far as results confirm it: it may run ahead of them no further than at first. */
function workProgress(): f64 {
  if (delivered == 0) return boundedWork();
  const confirmed = min(fractionSpent(), delivered);
  return max(min(boundedWork(), lead + delivered), confirmed);
}

/** How much of the job is done, with work and writing each weighted by its cost. */
export function jobProgress(): f64 {
  if (valuesLeft == 0) return 1;
  const work = workProgress();
  if (length == u64.MAX_VALUE) return work;
  const written = f64(length - valuesLeft) * WRITING_NS;
  return (work * estimated + written) / (estimated + f64(length) * WRITING_NS);
}
