// What the exports check of a job's arguments, before anything is written.

import { isGoldbach, primeCount, sumLimit } from '../arithmetic/prime-set';
import { BAD_ARGUMENT, BAD_PRIME, BAD_SUM, OK, TOO_NARROW } from '../constants/abi';
import { isElementType } from '../runtime/elements';
import { closeJob } from '../runtime/job';
import { freeKept } from '../runtime/memory';
import { aimGoldbach, MAX_GOLDBACH_SUM } from '../sets/goldbach/primes';
import { clearCosts } from '../sets/legendre/cost';
import { invalidateSeeds } from '../sets/period/seeds';
import { chooseSievePrimes } from '../sets/sieve/sieve';

export const MEGABYTE = 1048576.0;

export function isSum(N: u64): bool {
  return N != 0 && (N & 1) == 0;
}

export function resetPlanning(): void {
  freeKept();
  invalidateSeeds();
  if (ONE_PRIME) return;
  chooseSievePrimes();
  clearCosts();
}

export function largestSum(type: i32): u64 {
  if (primeCount < 0 || !isElementType(type)) return 0;
  return isGoldbach ? min(sumLimit(type), MAX_GOLDBACH_SUM) : sumLimit(type);
}

/** Checks a job's bounds and type. If they are good, the job before it is closed. */
export function admit(from: u64, to: u64, type: i32): i32 {
  if (primeCount < 0) return BAD_PRIME;
  if (!isElementType(type)) return BAD_ARGUMENT;
  if (!isSum(from) || !isSum(to) || from > to) return BAD_SUM;
  if (to > largestSum(type)) return TOO_NARROW;
  if (!ONE_PRIME && isGoldbach) {
    const before = primeCount;
    aimGoldbach(to);
    if (primeCount != before) resetPlanning();
  }
  closeJob();
  return OK;
}
