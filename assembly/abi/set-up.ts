// The host's memory, the primes and the tuning.

import { isAvoidable } from '../arithmetic/primality';
import {
  allocatePrimes,
  clearPrimes,
  loadPrimes,
  MAX_PRIMES,
  primeCount,
} from '../arithmetic/prime-set';
import { ABI_VERSION, BAD_ARGUMENT, BAD_POINTER, BAD_PRIME, NO_MEMORY, OK } from '../constants/abi';
import { KNOBS, PRIMES_ARE_PROVED } from '../constants/knobs';
import { closeJob } from '../runtime/job';
import { freeSet, hostOwns, keepAsSet, read, resizeHostRegion, tryCommit } from '../runtime/memory';
import { knob, setKnob } from '../runtime/tuning';
import { spentInAll } from '../runtime/work';
import { allocateGoldbach } from '../sets/goldbach/primes';
import { allocateCosts } from '../sets/legendre/cost';
import { resetPlanning } from './checks';

export function abiVersion(): i32 {
  return ABI_VERSION;
}

export function usesSimd(): bool {
  return ASC_FEATURE_SIMD;
}

export function reserve(bytes: u32): usize {
  const start = resizeHostRegion(bytes);
  if (start != 0) {
    closeJob();
    clearPrimes();
  }
  return start;
}

function areRisingPrimes(primes: usize, length: i32): bool {
  for (let i = 0; i < length; i++) {
    const p = read<u64>(primes, i);
    if (!isAvoidable(p)) return false;
    if (i > 0 && p <= read<u64>(primes, i - 1)) return false;
  }
  return true;
}

export function setPrimes(primes: usize, length: u32): i32 {
  if (ONE_PRIME ? length != 1 : length > MAX_PRIMES) return BAD_ARGUMENT;
  if (!hostOwns(primes, u64(length), 8)) return BAD_POINTER;
  if (knob(PRIMES_ARE_PROVED) == 0 && !areRisingPrimes(primes, length)) return BAD_PRIME;
  return changeSet(primes, length, false);
}

export function setGoldbach(): i32 {
  return changeSet(0, 0, true);
}

function changeSet(primes: usize, length: u32, goldbach: bool): i32 {
  closeJob();
  clearPrimes();
  freeSet();
  if (!ONE_PRIME && goldbach) allocateGoldbach();
  else allocatePrimes(length);
  if (!ONE_PRIME) allocateCosts(goldbach ? MAX_PRIMES : length);
  if (!tryCommit()) return NO_MEMORY;
  keepAsSet();
  loadPrimes(primes, length, goldbach);
  resetPlanning();
  return OK;
}

export function tune(which: i32, value: u32): void {
  if (u32(which) >= u32(KNOBS)) return;
  setKnob(which, value);
  closeJob();
  if (primeCount >= 0) resetPlanning();
}

/** For tests: the seconds of work that all this instance's jobs have counted, in the unit of `estimate`. */
export function _spent(): f64 {
  return spentInAll() / 1e9;
}
