// The ABI, as docs/embedding.md describes it. Every argument is checked here, before anything is
// written, and nothing below checks again.

import { isAvoidable } from './arithmetic/primality';
import {
  forgetPrimes,
  isGoldbach,
  loadPrimes,
  MAX_PRIMES,
  primeCount,
  sumLimit,
  takePrimeSpace,
} from './arithmetic/prime-set';
import { closedForm } from './one-prime/closed-form';
import { nextBitsetOracle, startBitsetOracle } from './oracles/bitset';
import { nextGcdOracle, startGcdOracle } from './oracles/gcd';
import { FIELD, putColumns, putRows, roomForRows } from './output/digits';
import { openLongSlice } from './planner/long-slice';
import { openList, openRange } from './planner/planner';
import { openZeros, sievedUpTo } from './planner/zeros';
import { isElementType, naturalOf, U64, widthOf } from './runtime/elements';
import {
  begun,
  closeJob,
  isShareable,
  jobProgress,
  jobType,
  nextOfJob,
  openJob,
  shareJob,
  valuesLeft,
} from './runtime/job';
import {
  commit,
  freeKept,
  freeSet,
  hostOwns,
  keepAsSet,
  read,
  resizeHostRegion,
  workspaceBytes,
} from './runtime/memory';
import {
  BAD_ARGUMENT,
  BAD_POINTER,
  BAD_PRIME,
  BAD_SUM,
  NO_JOB,
  NO_MEMORY,
  OK,
  TOO_NARROW,
} from './runtime/status';
import { largestInList } from './runtime/sums';
import { knob, KNOBS, PRIMES_ARE_PROVED, setKnob } from './runtime/tuning';
import { deal, estimated, slowdown } from './runtime/work';
import { nextEach, sliceCost, startEachInWindow } from './sets/each';
import { aimGoldbach, LARGEST_GOLDBACH, takeGoldbachSpace } from './sets/goldbach/primes';
import { aimCosts, forgetCosts, takeCostSpace } from './sets/legendre/cost';
import { goldbachSieveFor, nextPairs, startPairsFrom } from './sets/pairs';
import { forgetSeeds } from './sets/period/seeds';
import { chooseSievePrimes } from './sets/sieve';
import { beginPlainSearch, nextPlainPairs } from './sets/plain-search';
import { firstSumForLargeParts } from './sets/zeros/large-parts';
import { FINDINGS, OPEN_SUMS } from './sets/zeros/search';

export * from './output/survey-exports';

const MEGABYTE = 1048576.0;

export function abiVersion(): i32 {
  return 1;
}

export function usesSimd(): bool {
  return ASC_FEATURE_SIMD;
}

function isSum(N: u64): bool {
  return N != 0 && (N & 1) == 0;
}

export function count(N: u64, p: u64): i64 {
  if (!isSum(N)) return BAD_SUM;
  return inline.always(isAvoidable(p)) ? i64(inline.always(closedForm(N, p))) : BAD_PRIME;
}

export function countF64(N: f64, p: f64): f64 {
  return f64(inline.always(count(naturalOf(N), naturalOf(p))));
}

export function reserve(bytes: u32): usize {
  const start = resizeHostRegion(bytes);
  if (start != 0) {
    closeJob();
    forgetPrimes();
  }
  return start;
}

export function setPrimes(primes: usize, length: u32): i32 {
  if (length > MAX_PRIMES) return BAD_ARGUMENT;
  if (!hostOwns(primes, u64(length), 8)) return BAD_POINTER;
  for (let i = 0; i < i32(length) && knob(PRIMES_ARE_PROVED) == 0; i++) {
    const p = read<u64>(primes, i);
    if (!isAvoidable(p) || (i > 0 && p <= read<u64>(primes, i - 1))) return BAD_PRIME;
  }
  return changeSet(primes, length, false);
}

export function setGoldbach(): i32 {
  return changeSet(0, 0, true);
}

function changeSet(primes: usize, length: u32, goldbach: bool): i32 {
  closeJob();
  forgetPrimes();
  freeSet();
  if (goldbach) takeGoldbachSpace();
  else takePrimeSpace(length);
  takeCostSpace(goldbach ? MAX_PRIMES : length);
  if (!commit()) return NO_MEMORY;
  keepAsSet();
  loadPrimes(primes, length, goldbach);
  resetPlanning();
  return OK;
}

function resetPlanning(): void {
  freeKept();
  forgetSeeds();
  chooseSievePrimes();
  forgetCosts();
}

export function largestSum(type: i32): u64 {
  if (primeCount < 0 || !isElementType(type)) return 0;
  return isGoldbach ? min(sumLimit(type), LARGEST_GOLDBACH) : sumLimit(type);
}

/** Checks a job's bounds and type. If they are good, the job before it is closed. */
function admit(from: u64, to: u64, type: i32): i32 {
  if (primeCount < 0) return BAD_PRIME;
  if (!isElementType(type)) return BAD_ARGUMENT;
  if (!isSum(from) || !isSum(to) || from > to) return BAD_SUM;
  if (to > largestSum(type)) return TOO_NARROW;
  if (isGoldbach) {
    const before = primeCount;
    aimGoldbach(to);
    if (primeCount != before) resetPlanning();
  }
  closeJob();
  return OK;
}

export function startRange(from: u64, to: u64, type: i32, megabytes: u32): i32 {
  const status = megabytes == 0 ? BAD_ARGUMENT : admit(from, to, type);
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
  return startListPart(sums, length, sumType, type, f64(length), 64);
}

export function startSlice(N: u64, first: u64, end: u64): i32 {
  const status = first > end ? BAD_ARGUMENT : admit(N, N, U64);
  if (status != OK) return status;
  aimCosts(N);
  startEachInWindow(N, N, U64, first, end);
  openJob(1, U64, sliceCost(N, first, end), nextEach, true);
  return OK;
}

/**
 * For the library: a slice of any size. N, the first part and the number of parts each have `digits`
 * u32, and must not change. Returns how many u64 the count has, which must be taken in one call.
 */
export function _startLongSlice(numbers: usize, digits: u32): i32 {
  if (digits == 0 || isGoldbach) return BAD_ARGUMENT;
  if (!hostOwns(numbers, 3 * u64(digits), 4)) return BAD_POINTER;
  const status = admit(2, 2, U64);
  return status != OK ? status : openLongSlice(numbers, digits);
}

export function startOracle(from: u64, to: u64, type: i32, literal: i32): i32 {
  const status = u32(literal) > 1 ? BAD_ARGUMENT : admit(from, to, type);
  if (status != OK) return status;
  const cost = literal ? startGcdOracle(from, to, type) : startBitsetOracle(from, to, type);
  openJob(((to - from) >> 1) + 1, type, cost, literal ? nextGcdOracle : nextBitsetOracle, false);
  return OK;
}

export function startPairs(words: usize, count: u32, from: u64): i32 {
  if (count == 0 || from >> 63) return BAD_ARGUMENT;
  if (!hostOwns(words, u64(count), 4)) return BAD_POINTER;
  let N = u64(load<u32>(words)) | (count > 1 ? u64(load<u32>(words, 4)) << 32 : 0);
  let isLong = false;
  for (let i: u32 = 2; i < count; i++) if (read<u32>(words, i) != 0) isLong = true;
  // No job lives to reach the middle of a longer sum.
  if (isLong) N |= u64.MAX_VALUE - 1;
  const sieved = isGoldbach && !isLong && isSum(N) ? goldbachSieveFor(N) : N;
  const status = admit(sieved, sieved, U64);
  if (status == OK)
    openJob(u64.MAX_VALUE, U64, startPairsFrom(words, count, N, from), nextPairs, false);
  return status;
}

/** For the library: Goldbach's pairs of a sum by the plain search, which gives the first ones sooner. */
export function _startPlainPairs(N: u64, from: u64): i32 {
  if (!isGoldbach || !isSum(N)) return BAD_ARGUMENT;
  closeJob();
  beginPlainSearch(N, from);
  openJob(u64.MAX_VALUE, U64, 10 * f64(N), nextPlainPairs, false);
  return OK;
}

/** For the library. `sets/zeros/search.ts` has the goals, and says what the values and findings are. */
export function _startZeros(from: u64, to: u64, goal: i32, megabytes: u32): i32 {
  if (u32(goal) > u32(OPEN_SUMS) || megabytes == 0) return BAD_ARGUMENT;
  if (!isSum(from) || !isSum(to) || from > to) return BAD_SUM;
  const status = admit(2, sievedUpTo(to, goal), U64);
  if (status == OK) openZeros(from, to, goal, f64(megabytes) * MEGABYTE);
  return status;
}

export function _findings(): usize {
  return FINDINGS;
}

/** A search that begins below this cannot take the quicker cover, so the library cuts it here. */
export function _firstSumForLargeParts(): u64 {
  return firstSumForLargeParts();
}

export function canShare(): bool {
  return valuesLeft != 0 && isShareable;
}

export function share(part: u32, parts: u32): i32 {
  if (valuesLeft == 0) return NO_JOB;
  if (part >= parts || begun || jobType != U64) return BAD_ARGUMENT;
  shareJob(part, parts);
  return OK;
}

/** For the library, which checks that the parts of a job have dealt out the same work. */
export function _deal(): u64 {
  return deal + u64(isShareable);
}

/** For the library: grows the memory for the open job now. False if the host has no more. */
export function _commit(): bool {
  return commit();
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

function checkRows(
  out: usize,
  capacity: u32,
  rows: u32,
  fields: usize,
  fieldCount: u32,
  hasCounter: bool,
): i32 {
  if (fieldCount <= u32(hasCounter) || i32(capacity) < 0) return BAD_ARGUMENT;
  if (!hostOwns(out, u64(capacity), 1) || !hostOwns(fields, u64(fieldCount) * (FIELD / 4), 4))
    return BAD_POINTER;
  // Output that ran over the fields could turn them into any pointer.
  if (out < fields + fieldCount * FIELD && fields < out + capacity) return BAD_POINTER;
  const room = roomForRows(fields, fieldCount, rows, hasCounter);
  return room < 0 ? BAD_POINTER : room > f64(capacity) ? BAD_ARGUMENT : OK;
}

export function formatRows(
  out: usize,
  capacity: u32,
  first: u64,
  step: u32,
  rows: u32,
  fields: usize,
  fieldCount: u32,
): i32 {
  if (rows > 0 && u64(rows - 1) * u64(step) > u64.MAX_VALUE - first) return BAD_ARGUMENT;
  const status = checkRows(out, capacity, rows, fields, fieldCount, true);
  return status != OK ? status : i32(putRows(out, first, step, rows, fields, fieldCount) - out);
}

export function formatColumns(
  out: usize,
  capacity: u32,
  rows: u32,
  fields: usize,
  fieldCount: u32,
): i32 {
  const status = checkRows(out, capacity, rows, fields, fieldCount, false);
  return status != OK ? status : i32(putColumns(out, rows, fields, fieldCount) - out);
}

export function tune(which: i32, value: u32): void {
  if (u32(which) >= u32(KNOBS)) return;
  setKnob(which, value);
  closeJob();
  if (primeCount >= 0) resetPlanning();
}
