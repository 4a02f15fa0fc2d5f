// A bit sieve of one arithmetic progression. Bit x stands for h = first + stride · x, and is set
// where one of the primes divides h or N − h. Small primes are laid down by pattern, a register at
// a time; the others strike their bits one by one. O(k) memory.
//
// To *aim* the sieve is to prepare each prime for a stride and an N. Aimed at N = 0 it marks the
// multiples alone, and can also fall: h = first − stride · x.

import { addMod, fractionOf, inverse, mulMod, scaled, wideMod } from '../../arithmetic/modular';
import {
  countPrimesUpTo,
  isGoldbach,
  prime,
  primeCount,
  reciprocalSum,
} from '../../arithmetic/prime-set';
import { PATTERN_PRIME, SEGMENT_BITS } from '../../constants/knobs';
import { allocate } from '../../runtime/memory';
import { knobOr } from '../../runtime/tuning';
import { tryEnterUnit } from '../../runtime/units';
import { strike, strikeUnrolled, unstrike } from './bits';
import {
  allocatePatterns,
  drawPattern,
  enterPattern,
  layPatterns,
  resetPatterns,
} from './patterns';

/** A pattern costs the same for any prime, and striking 2/q of the bits is cheaper from here on. */
const DEFAULT_PATTERN_PRIME: u32 = 420;

/** 44 kB fits a recent first-level cache. Many primes get a longer segment, to share their set-up. */
const CACHED_BITS: u32 = 44 << 13;
const BITS_PER_PRIME: u32 = 16;
const MAX_SEGMENT_BITS: u32 = 1 << 22;

/** A unit of work aims this many primes. */
const PRIMES_PER_UNIT = 1024;

/** Times for one bit: to write it at all, to lay one prime's pattern over it, and to strike it. */
const BIT_NS = 0.006;
const PATTERN_BIT_NS = 0.003;
const STRIKE_NS = 0.7;
/** Times to begin a segment: once, for each patterned prime, and for each other prime and its roots. */
const SEGMENT_NS = 12.0;
const ENTER_PATTERN_NS = 4.0;
const ENTER_PRIME_NS = 3.0;
const ENTER_ROOT_NS = 1.5;
/** Times to aim one prime: once, for each word of N, and to draw its pattern if it has one. */
const AIM_NS = 90.0;
const AIM_WORD_NS = 5.0;
const DRAW_PATTERN_NS = 60.0;

/** One for each prime q. */
@unmanaged
class Aim {
  /** `first · factor mod q` is the first bit at which q divides h, or the byte to enter a pattern at. */
  factor!: u64;
  /** ⌈2^64 · factor / q⌉, which turns that remainder into two multiplications. */
  fraction!: u64;
  /** How many bits later q divides N − h. */
  gap!: u64;
}

const AIM = offsetof<Aim>();

let aims: usize = 0;
/** How many of the primes go by pattern where each has two roots, and where it has one. */
let patternable: i32 = 0;
let singlyPatternable: i32 = 0;
/** The primes in use: [lowest, patterned) by pattern, and [patterned, end) by striking. */
let lowest: i32 = 0;
let patterned: i32 = 0;
let end: i32 = 0;
/** The stride, where the sieve is to leave exactly the primes; otherwise 0. */
let sparedStride: u64 = 0;

function aimAt(i: i32): Aim {
  return changetype<Aim>(aims + usize(i) * AIM);
}

/** Call when the set or the tuning changes. */
export function chooseSievePrimes(): void {
  const largest = u64(knobOr(PATTERN_PRIME, DEFAULT_PATTERN_PRIME, 4096));
  patternable = countPrimesUpTo(largest);
  singlyPatternable = countPrimesUpTo(largest / 2);
}

export function segmentBits(): u32 {
  const preferred = max(CACHED_BITS, u32(primeCount) * BITS_PER_PRIME);
  return knobOr(SEGMENT_BITS, min(preferred, MAX_SEGMENT_BITS), MAX_SEGMENT_BITS);
}

/** Estimated nanoseconds to sieve `bits` bits by the primes [from, to), each with 1 or 2 roots. */
export function sieveCost(bits: f64, from: i32, to: i32, roots: f64): f64 {
  const split = max(from, min(to, roots == 1 ? singlyPatternable : patternable));
  const perBit =
    f64(split - from) * PATTERN_BIT_NS +
    (reciprocalSum(to) - reciprocalSum(split)) * roots * STRIKE_NS;
  const perSegment =
    SEGMENT_NS +
    f64(split - from) * ENTER_PATTERN_NS +
    f64(to - split) * (ENTER_PRIME_NS + ENTER_ROOT_NS * roots);
  return bits * (perBit + BIT_NS) + ceil(bits / f64(segmentBits())) * perSegment;
}

/** Estimated nanoseconds for `aimSieve` with this many primes, and an N of `words` words. */
export function aimCost(primes: i32, words: i32 = 0): f64 {
  return (
    f64(primes) * (AIM_NS + AIM_WORD_NS * f64(words)) +
    f64(min(primes, patternable)) * DRAW_PATTERN_NS
  );
}

export function allocateSieve(primes: i32): void {
  aims = allocate(u64(primes) * AIM);
  allocatePatterns(min(primes, patternable));
}

/** Sets the stride, N and the primes [from, to), none of which may divide the stride. */
export function aimSieve(stride: u64, N: u64, from: i32, to: i32): void {
  usePrimes(stride, N == 0, from, to);
  aimPrimes(stride, N, 0, 0, from, to);
}

/** The same in units of work, so that it can pause, for an N of `count` 32-bit words. With none, N is 0. */
export function aimSieveInUnits(stride: u64, words: usize, count: i32, from: i32, to: i32): void {
  usePrimes(stride, count == 0, from, to);
  // The first unit has every patterned prime.
  for (let i = from; i < to; i += PRIMES_PER_UNIT) {
    const next = min(i + PRIMES_PER_UNIT, to);
    if (tryEnterUnit(aimCost(next - i, count))) aimPrimes(stride, 0, words, count, i, next);
  }
}

export function lowestSieved(): i32 {
  return lowest;
}

function usePrimes(stride: u64, hasOneRoot: bool, from: i32, to: i32): void {
  sparedStride = isGoldbach && hasOneRoot ? stride : 0;
  lowest = from;
  patterned = max(from, min(to, hasOneRoot ? singlyPatternable : patternable));
  end = to;
}

function aimPrimes(stride: u64, N: u64, words: usize, count: i32, from: i32, to: i32): void {
  resetPatterns();
  for (let i = from; i < to; i++) {
    const q = prime(i);
    const aim = aimAt(i);
    const strideInverse = inverse(stride, q);
    const gap = mulMod(count == 0 ? N % q : wideMod(words, count, q), strideInverse, q);
    let factor = q - strideInverse;
    if (i < patterned) {
      drawPattern(i, u32(gap));
      // q² ≡ 1 (mod 8), so this is a whole number, and it is 1/8 modulo q.
      const eighth = (q * (8 - (q & 7)) + 1) >> 3;
      factor = (strideInverse * eighth) % q;
    }
    aim.factor = factor;
    aim.gap = gap;
    aim.fraction = fractionOf(factor, q);
  }
}

/** The first bit that q strikes, or the byte at which to enter its pattern. */
function entry(first: u64, i: i32, isFalling: bool): u64 {
  const aim = aimAt(i);
  const factor = aim.factor;
  const fraction = aim.fraction;
  const rising = inline.always(scaled(first, factor, fraction, prime(i)));
  return isFalling && rising != 0 ? prime(i) - rising : rising;
}

/**
 * Each prime strikes the same number of times as the one before, or nearly, so that the loops are
 * predicted. Its last strike may miss, and then goes to the spare bit after the end.
 */
function strikeAll(bits: usize, length: u32, first: u64, isFalling: bool): void {
  const limit = u64(length);
  let hits = length;
  for (let i = patterned; i < end; i++) {
    const q = prime(i);
    const step = u32(min(q, limit + 1));
    if (u64(hits) * u64(step) > limit) hits = length / step;
    const ofH = inline.always(entry(first, i, isFalling));
    let x = u32(min(ofH, limit));
    let y = u32(min(addMod(ofH, aimAt(i).gap, q), limit));
    let left = hits;
    let stride = step;
    // One root is struck as two, each with twice the stride.
    if (x == y && hits > 1) {
      y += step;
      stride <<= 1;
      left >>= 1;
    }
    if (left >= 32) {
      strikeUnrolled(bits, x, y, stride, left >> 3);
      x += (left & ~7) * stride;
      y += (left & ~7) * stride;
      left &= 7;
    }
    for (; left != 0; left--) {
      strike(bits, x);
      strike(bits, y);
      x += stride;
      y += stride;
    }
    strike(bits, min(x, length));
    strike(bits, min(y, length));
  }
}

/** Strikes 1, and clears each prime that has struck itself. */
function sparePrimes(bits: usize, length: u32, first: u64, isFalling: bool): void {
  const reach = sparedStride * u64(length - 1);
  const least = isFalling ? first - min(reach, first) : first;
  const most = isFalling ? first : first + reach;
  // The index −1 stands for the number 1.
  const firstIndex = least <= 1 ? -1 : countPrimesUpTo(least - 1);
  for (let i = firstIndex; i < end; i++) {
    const h = i < 0 ? 1 : prime(i);
    if (h > most) return;
    const distance = isFalling ? first - h : h - first;
    if (distance % sparedStride != 0) continue;
    const x = u32(distance / sparedStride);
    if (i < 0) strike(bits, x);
    else unstrike(bits, x);
  }
}

/** Sieves `length` bits. The spare bytes after them are overwritten with garbage. */
export function sieve(bits: usize, length: u32, first: u64, isFalling: bool): void {
  for (let i = lowest; i < patterned; i++)
    enterPattern(i, u32(inline.always(entry(first, i, isFalling))));
  layPatterns(bits, length, lowest, patterned);
  strikeAll(bits, length, first, isFalling);
  if (sparedStride != 0) sparePrimes(bits, length, first, isFalling);
}
