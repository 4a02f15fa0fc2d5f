// One value, and the jobs for a range and a list, with how any job is read.

import { isAvoidable } from '../arithmetic/primality';
import { BAD_ARGUMENT, BAD_POINTER, BAD_PRIME, BAD_SUM, NO_JOB, OK } from '../constants/abi';
import { closedForm } from '../one-prime/closed-form';
import { openList } from '../planner/list';
import { openRange } from '../planner/planner';
import { isElementType, naturalOf, widthOf } from '../runtime/elements';
import { jobProgress, jobType, nextOfJob, valuesLeft } from '../runtime/job';
import { hostOwns, tryCommit, workspaceBytes } from '../runtime/memory';
import { largestInList } from '../runtime/sums';
import { estimated, slowdown } from '../runtime/work';
import { admit, isSum, MEGABYTE } from './checks';

/** The workspace of `startList`, which takes no such argument. */
const LIST_MEGABYTES: u32 = 64;

export function count(N: u64, p: u64): i64 {
  if (!isSum(N)) return BAD_SUM;
  return inline.always(isAvoidable(p)) ? i64(inline.always(closedForm(N, p))) : BAD_PRIME;
}

export function countF64(N: f64, p: f64): f64 {
  return f64(inline.always(count(naturalOf(N), naturalOf(p))));
}

export function startRange(from: u64, to: u64, type: i32, megabytes: u32): i32 {
  if (megabytes == 0) return BAD_ARGUMENT;
  const status = admit(from, to, type);
  if (status != OK) return status;
  openRange(from, to, type, f64(megabytes) * MEGABYTE);
  return OK;
}

export function largestOfList(sums: usize, length: u32, sumType: i32): u64 {
  if (!isElementType(sumType) || !hostOwns(sums, u64(length), widthOf(sumType))) return 0;
  return largestInList(sums, length, sumType);
}

export function startListPart(
  sums: usize,
  length: u32,
  sumType: i32,
  type: i32,
  whole: f64,
  megabytes: u32,
): i32 {
  if (length == 0 || !isElementType(sumType) || !(whole >= f64(length)) || megabytes == 0)
    return BAD_ARGUMENT;
  if (!hostOwns(sums, u64(length), widthOf(sumType))) return BAD_POINTER;
  const largest = largestInList(sums, length, sumType);
  const status = admit(largest, largest, type);
  if (status == OK)
    openList(sums, length, sumType, largest, type, whole / f64(length), f64(megabytes) * MEGABYTE);
  return status;
}

export function startList(sums: usize, length: u32, sumType: i32, type: i32): i32 {
  return startListPart(sums, length, sumType, type, f64(length), LIST_MEGABYTES);
}

/** For the library: grows the memory for the open job now. False if the host has no more. */
export function _commit(): bool {
  return tryCommit();
}

export function estimate(): f64 {
  return valuesLeft == 0 ? 0 : (estimated * slowdown) / 1e9;
}

export function workspace(): f64 {
  return valuesLeft == 0 ? 0 : f64(workspaceBytes()) / MEGABYTE;
}

export function next(out: usize, capacity: u32): i32 {
  if (valuesLeft == 0) return NO_JOB;
  if (capacity == 0) return BAD_ARGUMENT;
  if (!hostOwns(out, u64(capacity), widthOf(jobType))) return BAD_POINTER;
  return nextOfJob(out, capacity);
}

export function progress(): f64 {
  return jobProgress();
}
