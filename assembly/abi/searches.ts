// The jobs that go through the parts of a sum: slices, the oracles, pairs and zeros.

import { isGoldbach } from '../arithmetic/prime-set';
import { BAD_ARGUMENT, BAD_POINTER, BAD_SUM, OK, U64 } from '../constants/abi';
import { HARDEST, OPEN_SUMS } from '../constants/search';
import { nextBitsetOracle, startBitsetOracle } from '../oracles/bitset';
import { nextGcdOracle, startGcdOracle } from '../oracles/gcd';
import { openLongSlice } from '../planner/long-slice';
import { openZeros, sievedUpTo } from '../planner/zeros';
import { closeJob, openJob } from '../runtime/job';
import { hostOwns, read } from '../runtime/memory';
import { nextEach, sliceCost, startEachInWindow } from '../sets/each';
import { goldbachSieveFor, nextPairs, startPairsFrom } from '../sets/pairs';
import { beginPlainSearch, nextPlainPairs } from '../sets/plain-search';
import { FINDINGS } from '../sets/zeros/findings';
import { trySetKnownZeros } from '../sets/zeros/known-zeros';
import { firstSumForLargeParts } from '../sets/zeros/large-parts-plan';
import { sumsInSearch } from '../sets/zeros/search';
import { admit, isSum, MEGABYTE } from './checks';

/** The time to find all the pairs of a sum by the plain search, divided by the sum. */
const PLAIN_PAIRS_NS = 10.0;

export function startSlice(N: u64, first: u64, end: u64): i32 {
  if (first > end) return BAD_ARGUMENT;
  const status = admit(N, N, U64);
  if (status != OK) return status;
  startEachInWindow(N, N, U64, first, end);
  openJob(1, U64, sliceCost(N, first, end, true), nextEach, true);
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
  if (status != OK) return status;
  return openLongSlice(numbers, digits);
}

export function startOracle(from: u64, to: u64, type: i32, literal: i32): i32 {
  if (u32(literal) > 1) return BAD_ARGUMENT;
  const status = admit(from, to, type);
  if (status != OK) return status;
  const cost = literal ? startGcdOracle(from, to, type) : startBitsetOracle(from, to, type);
  openJob(((to - from) >> 1) + 1, type, cost, literal ? nextGcdOracle : nextBitsetOracle, false);
  return OK;
}

export function startPairs(words: usize, count: u32, from: u64): i32 {
  if (count == 0 || from >> 63 != 0) return BAD_ARGUMENT;
  if (!hostOwns(words, u64(count), 4)) return BAD_POINTER;
  let N = u64(load<u32>(words)) | (count > 1 ? u64(load<u32>(words, 4)) << 32 : 0);
  let isLong = false;
  for (let i: u32 = 2; i < count; i++) if (read<u32>(words, i) != 0) isLong = true;
  // No job lives to reach the middle of a longer sum, so the largest u64 of its parity stands for it.
  if (isLong) N |= u64.MAX_VALUE - 1;
  const sieved = isGoldbach && !isLong && isSum(N) ? goldbachSieveFor(N) : N;
  const status = admit(sieved, sieved, U64);
  if (status != OK) return status;
  const cost = startPairsFrom(words, count, N, from);
  openJob(u64.MAX_VALUE, U64, cost, nextPairs, false);
  return OK;
}

/** For the library: Goldbach's pairs of a sum by the plain search, which gives the first ones sooner. */
export function _startPlainPairs(N: u64, from: u64): i32 {
  if (!isGoldbach || !isSum(N)) return BAD_ARGUMENT;
  closeJob();
  beginPlainSearch(N, from);
  openJob(u64.MAX_VALUE, U64, PLAIN_PAIRS_NS * f64(N), nextPlainPairs, false);
  return OK;
}

/** For the library. `constants/search.ts` has the goals and the findings. */
export function _startZeros(from: u64, to: u64, goals: i32, megabytes: u32): i32 {
  if (u32(goals) > u32(HARDEST + OPEN_SUMS) || megabytes == 0) return BAD_ARGUMENT;
  if (!isSum(from) || !isSum(to) || from > to) return BAD_SUM;
  const status = admit(2, sievedUpTo(to, goals), U64);
  if (status == OK) openZeros(from, to, goals, f64(megabytes) * MEGABYTE);
  return status;
}

/** For the library, after `_startZeros`: a bit for each sum, set for the zeros that it need not give. */
export function _skipZeros(bits: usize): i32 {
  return trySetKnownZeros(bits, sumsInSearch()) ? OK : BAD_POINTER;
}

export function _findings(): usize {
  return FINDINGS;
}

/** A search that begins below this cannot take the quicker cover, so the library cuts it here. */
export function _firstSumForLargeParts(): u64 {
  return firstSumForLargeParts();
}
