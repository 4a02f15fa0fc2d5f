// A range for up to 18 primes of any size, by strided sums. O(2^k) to O(3^k) time a value.
//
// Let U_d mark the numbers dx with x coprime to 6, so that F = Σ μ(d) U_d over the divisors of P.
// The ordered count is G = F ∗ F, and g = ⌈G/2⌉. With F_s from the divisors up to a limit and F_l
// from the rest,
//
//   G = F_s ∗ W + F_l ∗ F_l,   W = F_s + 2 F_l
//
// Rings give the first part and the walk the second, both modulo 2^32. That fixes G, since it lies
// within 4 · 3^k of the main term c(N) · N / 6P.

import { countPrimesUpTo, prime } from '../../arithmetic/prime-set';
import { widthOf, writeAs } from '../../runtime/elements';
import { read, take, write } from '../../runtime/memory';
import { isDue, isThrough, spend, stepIsOver } from '../../runtime/work';
import { blockSums, DIVISOR_NS, PAIR_NS, ringLimit, stridedCost, VALUE_NS } from './cost';
import { allPrimes, divisor, listDivisors, nextSubset, sign, takeDivisorSpace } from './divisors';
import { clearRings, seedRings, sieveW, takeRingSpace, turnRings } from './rings';
import { addTerm, aimWalk, clearWalkSpace, spreadTerms, takeWalkSpace } from './walk';

enum Stage {
  Preparing,
  Seeding,
  Turning,
  Walking,
  Giving,
}

const PIECE: u32 = 4096;
/** For a piece of the sums, in units of 2^12. */
const MAIN_TERMS = memory.data(PIECE * 8, 8);

let stage = Stage.Preparing;
let type: i32 = 0;
let limit: u64 = 0;
let longest: u32 = 0;
/** The block's first sum, how many it has, and how many of them have been given out. */
let N: u64 = 0;
let count: u32 = 0;
let given: u32 = 0;
let last: u64 = 0;
let totals: usize = 0;

/** The walk has reached the pair (c · d, c · e), given by their primes. */
let cBits: u32 = 0;
let dBits: u32 = 0;
let eBits: u32 = 0;
let hasTerms = false;

export function startStrided(from: u64, to: u64, elementType: i32, bytes: f64): void {
  stridedCost(from, to, bytes, Infinity);
  stage = Stage.Preparing;
  type = elementType;
  limit = u64(ringLimit);
  longest = blockSums;
  N = from;
  last = to;
  cBits = dBits = eBits = 0;
  hasTerms = false;
  takeDivisorSpace(countPrimesUpTo(to));
  takeRingSpace(ringLimit, longest);
  takeWalkSpace(max(longest, u32(min(3 * limit, from >> 1))));
  totals = take(4 * u64(longest));
}

/** The pairs of large divisors with the common factor c, until the step is over. True once done. */
function walkPairs(c: u64, blockLast: u64): bool {
  const rest = allPrimes & ~cBits;
  const small = limit / c;
  const reach = blockLast / c;
  do {
    const d = divisor(dBits);
    // Only the subsets below d's are tried, and the mirror image of each pair counts with it.
    const among = d > small && d < reach ? rest & ~dBits & (u32(0x7fffffff) >> clz(dBits | 1)) : 0;
    do {
      const e = divisor(eBits);
      if (min(d, e) > small && d < reach && e <= reach - d) {
        addTerm(max(d, e), min(d, e), sign(dBits | eBits) << i32(dBits != 0));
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

function walkLargeDivisors(): bool {
  const blockLast = N + 2 * u64(count - 1);
  for (; cBits <= allPrimes; cBits++) {
    const c = divisor(cBits);
    spend(DIVISOR_NS * 0.2);
    if (c == 0 || !aimWalk(c, N, blockLast)) continue;
    if (!walkPairs(c, blockLast)) return false;
    if (hasTerms) spreadTerms(totals, N, c);
    hasTerms = false;
  }
  cBits = 0;
  return true;
}

function findMainTerms(first: u64, length: u32): void {
  let least = f64(first) / (6 * 4096);
  const primes = i32(popcnt(allPrimes));
  for (let i = 0; i < primes; i++) least *= 1 - 2 / f64(prime(i));
  for (let i: u32 = 0; i < length; i++) write<f64>(MAIN_TERMS, i, least);
  for (let j = -1; j < primes; j++) {
    const q = j < 0 ? 3 : prime(j);
    const gain = f64(q - 1) / f64(q - 2);
    const step = u32(min(q, u64(length)));
    for (let i = u32(min(q - 1 - (((first >> 1) - 1) % q), u64(length))); i < length; i += step)
      write<f64>(MAIN_TERMS, i, read<f64>(MAIN_TERMS, i) * gain);
  }
}

/** Rounding, and taking the piece's first sum for all, put the main term out by under 2^17. */
function give(out: usize, length: u32): void {
  const first = N + 2 * u64(given);
  const from = totals + 4 * given;
  const kind = type;
  // Here G is at most N/3, and so below 2^32.
  if (last < u64(3) << 32) {
    for (let i: u32 = 0; i < length; i++)
      inline.always(writeAs(kind, out, i, (u64(read<u32>(from, i)) + 1) >> 1));
    return;
  }
  findMainTerms(first, length);
  for (let i: u32 = 0; i < length; i++) {
    // Adding 2^52 leaves a smaller natural number in the low bits of the double.
    const main = reinterpret<i64>(read<f64>(MAIN_TERMS, i) + 4503599627370496.0) << 12;
    const ordered = main + i64(read<i32>(from, i) - i32(main));
    inline.always(writeAs(kind, out, i, u64(ordered + 1) >> 1));
  }
}

export function nextStrided(out: usize, room: i32): i32 {
  if (stage == Stage.Preparing) {
    if (isDue(f64(allPrimes) * PAIR_NS * 4)) listDivisors(last);
    clearWalkSpace();
    clearRings();
    if (!isThrough()) return 0;
    stage = Stage.Seeding;
  }
  if (stage == Stage.Seeding) {
    if (!seedRings(N)) return 0;
    stage = Stage.Turning;
  }
  if (stage == Stage.Turning) {
    count = u32(min(u64(longest), ((last - N) >> 1) + 1));
    given = 0;
    if (isDue(f64(count) * 0.2)) memory.fill(totals, 0, 4 * count);
    sieveW(N, count);
    turnRings(totals, count);
    if (!isThrough()) return 0;
    stage = Stage.Walking;
  }
  if (stage == Stage.Walking) {
    if (!walkLargeDivisors()) return 0;
    stage = Stage.Giving;
  }
  const length = min(u32(room), count - given);
  for (let done: u32 = 0; done < length; done += PIECE) {
    give(out + done * widthOf(type), min(PIECE, length - done));
    given += min(PIECE, length - done);
  }
  spend(f64(length) * (VALUE_NS - 1.4));
  if (given == count) {
    N += 2 * u64(count);
    stage = Stage.Turning;
  }
  return length;
}
