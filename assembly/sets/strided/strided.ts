// A range for up to 18 primes of any size, by strided sums. O(2^k) to O(3^k) time per value.
//
// Let U_d mark the numbers dx with x coprime to 6, so that F = Σ μ(d) U_d over the divisors of P.
// The ordered count is G = F ∗ F, and g = ⌈G/2⌉. With F_s from the divisors up to a limit and F_l
// from the rest,
//
//   G = F_s ∗ W + F_l ∗ F_l,   W = F_s + 2 F_l
//
// Here ∗ is convolution, P is the product of the k primes, and g is the count of pairs. rings.ts gives
// the first part, and walk.ts the second, one pair of large divisors at a time. Both work modulo 2^32.
// That fixes G, since it lies within 4 · 3^k of the main term, which is the density of pairs times N.
//
// A *strided sum* adds every d-th term of a sequence. A *ring* is a circular buffer of its last totals.
//
// The sums are taken a block at a time, and each block goes through the last three stages below.

import { placeOfMultiple } from '../../arithmetic/modular';
import { countPrimesUpTo, oddPrime, prime } from '../../arithmetic/prime-set';
import { widthOf, writeAs } from '../../runtime/elements';
import { allocate, read, write } from '../../runtime/memory';
import { Plan } from '../../runtime/method';
import { tryEnterUnit, tryFinishUnits } from '../../runtime/units';
import { spend, stepIsOver } from '../../runtime/work';
import { PAIR_NS, StridedPlan } from './cost';
import { allocateDivisors, allPrimes, divisor, listDivisors, nextSubset, sign } from './divisors';
import { allocateRings, clearRings, sieveW, trySeedRings, turnRings } from './rings';
import { addTerm, allocateWalk, clearWalkSpace, spreadTerms, tryAimWalk } from './walk';

enum Stage {
  /** Listing the divisors and clearing the memory. */
  Preparing,
  /** Filling the rings with their values just below the first sum. */
  Seeding,
  /** Adding the rings' part to the block's totals. */
  Turning,
  /** Adding the part of the pairs of large divisors. */
  Walking,
  /** Making counts of the totals, and writing them out. */
  Emitting,
}

/** The time to list a divisor, and to see whether one has a multiple in a block. */
const LISTING_NS = 10.0;
const AIMING_NS = 5.0;
/** The time to clear one total, and to make a count of it. */
const CLEARING_NS = 0.2;
const EMITTING_NS = 5.6;

/** Counts are written out in batches of this size. */
const BATCH: u32 = 4096;
/** The main term of each sum of a batch. Counted in this unit, it stays below 2^52. */
const MAIN_TERMS = memory.data(BATCH * 8, 8);
const MAIN_TERM_UNIT = 4096.0;
const TWO_TO_THE_52 = 4503599627370496.0;

let stage = Stage.Preparing;
let type: i32 = 0;
/** Divisors up to this have rings. */
let limit: u64 = 0;
/** The most sums that a block has. */
let longest: u32 = 0;
/** The block's first sum, how many it has, and how many of them have been written out. */
let N: u64 = 0;
let count: u32 = 0;
let emitted: u32 = 0;
/** The last sum of the whole range. */
let last: u64 = 0;
/** G modulo 2^32, for each sum of the block. */
let totals: usize = 0;

/** The walk has reached the pair (c · d, c · e), with d and e coprime. Each is a mask, with bit i for prime i. */
let cBits: u32 = 0;
let dBits: u32 = 0;
let eBits: u32 = 0;
/** Whether this c has terms that are yet to be spread into `totals`. */
let hasTerms = false;

export function startStrided(chosen: Plan, elementType: i32): void {
  const plan = changetype<StridedPlan>(chosen);
  stage = Stage.Preparing;
  type = elementType;
  limit = u64(plan.ringLimit);
  longest = plan.blockSums;
  N = plan.from;
  last = plan.to;
  cBits = 0;
  dBits = 0;
  eBits = 0;
  hasTerms = false;
  allocateDivisors(countPrimesUpTo(last));
  allocateRings(plan.ringLimit, longest);
  // The walk also fills the rings at the start. A ring holds three sums for each unit of its divisor.
  const longestSeeding = u32(min(3 * limit, N >> 1));
  allocateWalk(max(longest, longestSeeding));
  totals = allocate(4 * u64(longest));
}

/** The pairs of large divisors with the common factor c, until the step is over. True once done. */
function tryWalkPairs(c: u64, blockLast: u64): bool {
  const rest = allPrimes & ~cBits;
  const small = limit / c;
  const reach = blockLast / c;
  do {
    const d = divisor(dBits);
    // Each unordered pair is met once: e takes only primes below d's largest, and the term counts twice.
    const lowerPrimes = u32(0x7fffffff) >> clz(dBits | 1);
    const among = d > small && d < reach ? rest & ~dBits & lowerPrimes : 0;
    do {
      const e = divisor(eBits);
      if (min(d, e) > small && d < reach && e <= reach - d) {
        // Only d = e = 1 is its own mirror image.
        const weight = sign(dBits | eBits) << i32(dBits != 0);
        addTerm(max(d, e), min(d, e), weight);
        hasTerms = true;
      }
      spend(PAIR_NS);
      eBits = nextSubset(eBits, among);
      if (eBits == 0) dBits = nextSubset(dBits, rest);
      if (stepIsOver()) return (dBits | eBits) == 0;
    } while (eBits != 0);
  } while (dBits != 0);
  return true;
}

function tryWalkLargeDivisors(): bool {
  const blockLast = N + 2 * u64(count - 1);
  for (; cBits <= allPrimes; cBits++) {
    const c = divisor(cBits);
    spend(AIMING_NS);
    // 0 stands for a divisor that is past the window.
    if (c == 0) continue;
    if (!tryAimWalk(c, N, blockLast)) continue;
    if (!tryWalkPairs(c, blockLast)) return false;
    if (hasTerms) spreadTerms(totals, N, c);
    hasTerms = false;
  }
  cBits = 0;
  return true;
}

/**
 * Fills MAIN_TERMS. Each starts as if neither 3 nor any prime of P divided its sum, and is multiplied by
 * (q − 1)/(q − 2) for each q that does.
 */
function findMainTerms(first: u64, length: u32): void {
  let least = f64(first) / (6 * MAIN_TERM_UNIT);
  const primes = i32(popcnt(allPrimes));
  for (let i = 0; i < primes; i++) least *= 1 - 2 / f64(prime(i));
  for (let i: u32 = 0; i < length; i++) write<f64>(MAIN_TERMS, i, least);
  for (let j = -1; j < primes; j++) {
    const q = oddPrime(j);
    const gain = f64(q - 1) / f64(q - 2);
    const stride = u32(min(q, u64(length)));
    for (let i = placeOfMultiple(first, q, length); i < length; i += stride)
      write<f64>(MAIN_TERMS, i, read<f64>(MAIN_TERMS, i) * gain);
  }
}

/**
 * Writes the block's next counts. G is the number nearest to the main term that agrees with the total
 * modulo 2^32. Rounding, and using the batch's first sum for all, put the main term out by under 2^17.
 */
function emit(out: usize, length: u32): void {
  const first = N + 2 * u64(emitted);
  const totalsAt = totals + 4 * emitted;
  const kind = type;
  // Here G is at most N/3, and so below 2^32.
  if (last < u64(3) << 32) {
    for (let i: u32 = 0; i < length; i++)
      inline.always(writeAs(kind, out, i, (u64(read<u32>(totalsAt, i)) + 1) >> 1));
    return;
  }
  findMainTerms(first, length);
  for (let i: u32 = 0; i < length; i++) {
    // Adding 2^52 leaves a smaller natural number in the low bits of the double. The shift drops the
    // exponent, and multiplies by the unit.
    const main = reinterpret<i64>(read<f64>(MAIN_TERMS, i) + TWO_TO_THE_52) << 12;
    const ordered = main + i64(read<i32>(totalsAt, i) - i32(main));
    inline.always(writeAs(kind, out, i, u64(ordered + 1) >> 1));
  }
}

export function nextStrided(out: usize, room: i32): i32 {
  if (stage == Stage.Preparing) {
    if (tryEnterUnit(f64(allPrimes) * LISTING_NS)) listDivisors(last);
    clearWalkSpace();
    clearRings();
    if (!tryFinishUnits()) return 0;
    stage = Stage.Seeding;
  }
  if (stage == Stage.Seeding) {
    if (!trySeedRings(N)) return 0;
    stage = Stage.Turning;
  }
  if (stage == Stage.Turning) {
    count = u32(min(u64(longest), ((last - N) >> 1) + 1));
    emitted = 0;
    if (tryEnterUnit(f64(count) * CLEARING_NS)) memory.fill(totals, 0, 4 * count);
    sieveW(N, count);
    turnRings(totals, count);
    if (!tryFinishUnits()) return 0;
    stage = Stage.Walking;
  }
  if (stage == Stage.Walking) {
    if (!tryWalkLargeDivisors()) return 0;
    stage = Stage.Emitting;
  }
  const length = min(u32(room), count - emitted);
  for (let done: u32 = 0; done < length; done += BATCH) {
    emit(out + done * widthOf(type), min(BATCH, length - done));
    emitted += min(BATCH, length - done);
  }
  spend(f64(length) * EMITTING_NS);
  if (emitted == count) {
    N += 2 * u64(count);
    stage = Stage.Turning;
  }
  return length;
}
