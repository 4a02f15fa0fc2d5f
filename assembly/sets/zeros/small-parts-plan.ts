// The sizes and the cost of a search by small parts, which small-parts.ts describes.

import { countPrimesUpTo, isGoldbach, prime, primesFor } from '../../arithmetic/prime-set';
import { FIXED_PARTS } from '../../constants/knobs';
import { knobOr } from '../../runtime/tuning';
import { aimCost, segmentBits } from '../sieve/sieve';
import { RUN, RUN_BYTES } from './cover';
import { classesFor, modulusFor, turnsCost } from './wheel';

/** Nanoseconds to cover a sum, with the copying. */
export const SMALL_COVER_NS = 0.15;
/** The time to place the fixed parts, for each unit of the wheel's modulus. */
const PLACING_NS = 1000.0;
/** The time for a sum where few numbers are allowed, and how many fixed parts add a nanosecond to it. */
const SPARSE_SUM_NS = 10.0;
const PARTS_PER_NS = 600.0;
/** For each unit of N: the time for a run that has a zero, and to count every sum up to N instead. */
const ZERO_RUN_NS = 0.1;
const COUNTING_NS = 12.0;

/** The bounds on the number of fixed parts, and how it grows with the root of the number of primes. */
const MIN_PARTS: u32 = 1024;
const MAX_PARTS: u32 = 1 << 15;
const PARTS_PER_ROOT = 48.0;

@unmanaged
export class SmallPartsPlan {
  /** Estimated nanoseconds. */
  cost!: f64;
  primes!: i32;
  lastTurn!: u64;
  /** The length of the list of fixed parts, at most. */
  maxParts!: i32;
  /** The parts below this are sieved. */
  reach!: u32;
  /** In bytes: the margin for any part, and the most that a segment has with that. */
  depth!: u32;
  capacity!: u32;
}

/** In bytes: how far below a sum the partner of this part lies. */
export function marginFor(part: u32, modulus: u32): u32 {
  return ((part / modulus + 1) / 128 + 1) * 16;
}

/** Short enough for the first-level cache, unless the margin would then be most of the copying. */
export function chunkFor(marginBytes: u32, classes: i32): u32 {
  return (max(4096 / u32(classes), marginBytes) / RUN_BYTES + 1) * RUN_BYTES;
}

/**
 * Below 2^48 no Goldbach sum needs 750 fixed parts. A large set can allow so few numbers that a sum
 * needs about √N fixed parts, and then there are hardly more to be had.
 */
function defaultParts(primes: i32): u32 {
  if (isGoldbach) return MIN_PARTS;
  const forSparseSets = u32(PARTS_PER_ROOT * sqrt(f64(primes)));
  return min(max(forSparseSets, MIN_PARTS), MAX_PARTS);
}

/** The n-th prime is below this. */
function primeBound(n: u32): u32 {
  return n * ((3 * (32 - clz(n))) / 4 + 3);
}

/**
 * A bound below which `count` primes are allowed, and half as many of each residue modulo 3 or 4. It
 * lies that far past the set's largest prime, or past twice as many primes as the set has.
 */
function reachFor(count: u32, primes: i32): u32 {
  if (isGoldbach || primes == 0) return primeBound(count);
  const pastLargest = prime(primes - 1) + u64(2 * primeBound(count));
  const byNumber = primeBound(count + 2 * u32(primes));
  return prime(primes - 1) < u64(byNumber) ? min(u32(pastLargest), byNumber) : byNumber;
}

/** Up to twice the largest prime, a sum can go through every part, or have to be counted. */
function sparseCost(plan: SmallPartsPlan, from: u64, to: u64): f64 {
  const primes = plan.primes;
  if (isGoldbach || primes == 0) return 0;
  const end = min(to, 2 * min(prime(primes - 1), u64(plan.reach)));
  if (end < from) return 0;
  const sums = f64((end - from) >> 1);
  const listed = sums * (SPARSE_SUM_NS + f64(plan.maxParts) / PARTS_PER_NS);
  // Only a set that has about half of all primes can leave a whole residue class without pairs.
  const mayHaveManyZeros = u64(primeBound(2 * u32(countPrimesUpTo(end / 2)))) > end / 2;
  const runs = sums / f64(RUN) + min(sums, f64(modulusFor(primes) / 2));
  return mayHaveManyZeros ? listed + f64(end) * min(runs * ZERO_RUN_NS, COUNTING_NS) : listed;
}

export function planSmallParts(plan: SmallPartsPlan, from: u64, to: u64): void {
  const primes = primesFor(to);
  const modulus = modulusFor(primes);
  const parts = defaultParts(primes);
  plan.primes = primes;
  plan.lastTurn = to / u64(modulus);
  plan.maxParts = i32(knobOr(FIXED_PARTS, parts, parts));
  plan.reach = u32(min(u64(reachFor(plan.maxParts, primes)), to / 2 + 1));
  plan.depth = marginFor(plan.reach, modulus);
  const turns = f64(plan.lastTurn - from / u64(modulus) + 8);
  const segmentBytes = u32(min(f64(segmentBits() - 8), turns) / 8);
  plan.capacity = plan.depth + max(segmentBytes, chunkFor(plan.depth, classesFor(primes)));
  const setUp =
    aimCost(primes) + turnsCost(16 * f64(plan.depth), primes) + PLACING_NS * f64(modulus);
  const covering = f64((to - from) >> 1) * SMALL_COVER_NS;
  plan.cost = setUp + sparseCost(plan, from, to) + turnsCost(turns, primes) + covering;
}
