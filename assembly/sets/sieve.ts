// A bit sieve of one arithmetic progression. Bit x stands for h = first + stride · x, and is set
// where one of the primes divides h or N − h. Small primes are laid down by pattern, a register at
// a time; the others strike their bits one by one. O(k) memory.
//
// Aimed at N = 0 it marks the multiples alone, and can also fall: h = first − stride · x.

import { or } from '../arithmetic/lanes';
import { addMod, fractionOf, inverse, mulMod, scaled, wideMod } from '../arithmetic/modular';
import {
  countPrimesUpTo,
  isGoldbach,
  prime,
  primeCount,
  reciprocalSum,
} from '../arithmetic/prime-set';
import { read, take } from '../runtime/memory';
import { knobOr, PATTERN_PRIME, SEGMENT_BITS } from '../runtime/tuning';
import { isDue } from '../runtime/work';

/** A pattern costs the same for any prime, and striking 2/q of the bits is cheaper from here on. */
const USUAL_PATTERN_PRIME: u32 = 420;
/** Patterns are laid eight registers at a time. */
const PASS_BYTES: u32 = ASC_FEATURE_SIMD ? 8 * 16 : 8 * 8;
/** The room that a bit array needs after it. It is the same in both builds, since plans count it. */
export const SPARE_BYTES: u32 = 2 * 8 * 16;

const AIMED_TOGETHER = 1024;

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

/** One for each patterned prime. */
@unmanaged
class Cursor {
  /** The next byte, from `start`. */
  at!: u32;
  start!: usize;
  length!: u32;
  /** A pass, modulo the length. */
  advance!: u32;
}

const MASKS = memory.data<u8>([1, 2, 4, 8, 16, 32, 64, 128]);
const AIM = offsetof<Aim>();
const CURSOR = offsetof<Cursor>();

let aims: usize = 0;
let cursors: usize = 0;
let patterns: usize = 0;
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

function cursorAt(i: i32): Cursor {
  return changetype<Cursor>(cursors + usize(i) * CURSOR);
}

/** Call when the set or the tuning changes. */
export function chooseSievePrimes(): void {
  const largest = u64(knobOr(PATTERN_PRIME, USUAL_PATTERN_PRIME, 4096));
  patternable = countPrimesUpTo(largest);
  singlyPatternable = countPrimesUpTo(largest / 2);
}

/** 44 kB fits a recent first-level cache. Where the primes are many, their set-up outweighs that. */
export function segmentBits(): u32 {
  return knobOr(SEGMENT_BITS, min(max(44 << 13, u32(primeCount) * 16), 1 << 22), 1 << 22);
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

/** Estimated nanoseconds for `aimSieve` with this many primes, and an N of so many words. */
export function aimCost(primes: i32, words: i32 = 0): f64 {
  return (
    f64(primes) * (AIM_NS + AIM_WORD_NS * f64(words)) +
    f64(min(primes, patternable)) * DRAW_PATTERN_NS
  );
}

export function takeSieveSpace(primes: i32): void {
  const small = min(primes, patternable);
  aims = take(u64(primes) * AIM);
  cursors = take(u64(small) * CURSOR);
  patterns = take(small == 0 ? 0 : u64(small) * (prime(small - 1) + SPARE_BYTES));
}

function strike(bits: usize, x: u32): void {
  const at = bits + (x >> 3);
  store<u8>(at, load<u8>(at) | load<u8>(x & 7, MASKS));
}

/** q bytes hold eight periods, so the pattern can be entered at any bit by a whole byte. */
function drawPattern(start: usize, q: u32, gap: u32): void {
  memory.fill(start, 0, q);
  for (let x: u32 = 0; x < 8 * q; x += q) {
    strike(start, x);
    strike(start, x + gap);
  }
  // The pass that starts at the last byte reads on into a copy of the first ones.
  for (let drawn = q; drawn < q + PASS_BYTES; drawn *= 2) {
    memory.copy(start + drawn, start, min(drawn, q + PASS_BYTES - drawn));
  }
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
  for (let i = from; i < to; i += AIMED_TOGETHER) {
    const next = min(i + AIMED_TOGETHER, to);
    if (isDue(aimCost(next - i, count))) aimPrimes(stride, 0, words, count, i, next);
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
  let pattern = patterns;
  for (let i = from; i < to; i++) {
    const q = prime(i);
    const aim = aimAt(i);
    const unit = inverse(stride, q);
    const gap = mulMod(count == 0 ? N % q : wideMod(words, count, q), unit, q);
    let factor = q - unit;
    if (i < patterned) {
      const cursor = cursorAt(i);
      cursor.start = pattern;
      cursor.length = u32(q);
      cursor.advance = PASS_BYTES % u32(q);
      drawPattern(pattern, u32(q), u32(gap));
      pattern += usize(q) + PASS_BYTES + 4;
      // q² ≡ 1 (mod 8), so this is a whole number, and it is 1/8 modulo q.
      const eighth = (q * (8 - (q & 7)) + 1) >> 3;
      factor = (unit * eighth) % q;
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

function layPatterns<V>(bits: usize, length: u32, blank: V): void {
  const W = sizeof<V>();
  const firstCursor = cursors + usize(lowest) * CURSOR;
  const cursorsEnd = cursors + usize(patterned) * CURSOR;
  const stop = bits + usize((length + 7) >> 3);
  for (; bits < stop; bits += 8 * W) {
    let v0 = blank;
    let v1 = blank;
    let v2 = blank;
    let v3 = blank;
    let v4 = blank;
    let v5 = blank;
    let v6 = blank;
    let v7 = blank;
    for (let place = firstCursor; place < cursorsEnd; place += CURSOR) {
      const cursor = changetype<Cursor>(place);
      const offset = cursor.at;
      const at = cursor.start + offset;
      v0 = or<V>(v0, load<V>(at));
      v1 = or<V>(v1, load<V>(at, sizeof<V>()));
      v2 = or<V>(v2, load<V>(at, 2 * sizeof<V>()));
      v3 = or<V>(v3, load<V>(at, 3 * sizeof<V>()));
      v4 = or<V>(v4, load<V>(at, 4 * sizeof<V>()));
      v5 = or<V>(v5, load<V>(at, 5 * sizeof<V>()));
      v6 = or<V>(v6, load<V>(at, 6 * sizeof<V>()));
      v7 = or<V>(v7, load<V>(at, 7 * sizeof<V>()));
      const next = offset + cursor.advance;
      const wrapped = next - cursor.length;
      cursor.at = select<u32>(next, wrapped, i32(wrapped) < 0);
    }
    store<V>(bits, v0);
    store<V>(bits, v1, sizeof<V>());
    store<V>(bits, v2, 2 * sizeof<V>());
    store<V>(bits, v3, 3 * sizeof<V>());
    store<V>(bits, v4, 4 * sizeof<V>());
    store<V>(bits, v5, 5 * sizeof<V>());
    store<V>(bits, v6, 6 * sizeof<V>());
    store<V>(bits, v7, 7 * sizeof<V>());
  }
}

/** Strikes 8 · `rounds` bits from x and as many from y. Bits 8q apart share a mask, q bytes apart. */
function strikeRounds(bits: usize, x: u32, y: u32, q: u32, rounds: u32): void {
  const stop = x + 8 * q;
  while (x != stop) {
    const xMask = load<u8>(x & 7, MASKS);
    const yMask = load<u8>(y & 7, MASKS);
    let xAt = bits + (x >> 3);
    let yAt = bits + (y >> 3);
    const xEnd = xAt + rounds * q;
    do {
      store<u8>(xAt, load<u8>(xAt) | xMask);
      store<u8>(yAt, load<u8>(yAt) | yMask);
      xAt += q;
      yAt += q;
    } while (xAt != xEnd);
    x += q;
    y += q;
  }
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
      strikeRounds(bits, x, y, stride, left >> 3);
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
    else store<u8>(bits + (x >> 3), load<u8>(bits + (x >> 3)) & ~load<u8>(x & 7, MASKS));
  }
}

/** Sieves `length` bits. What follows them, up to PASS_BYTES + 1, is overwritten with garbage. */
export function sieve(bits: usize, length: u32, first: u64, isFalling: bool): void {
  for (let i = lowest; i < patterned; i++) {
    const cursor = cursorAt(i);
    cursor.at = u32(inline.always(entry(first, i, isFalling)));
  }
  if (ASC_FEATURE_SIMD) layPatterns<v128>(bits, length, i64x2.splat(0));
  else layPatterns<u64>(bits, length, 0);
  strikeAll(bits, length, first, isFalling);
  if (sparedStride != 0) sparePrimes(bits, length, first, isFalling);
}

export function countClear(bits: usize, length: u32): u64 {
  const words = i32(length >> 6);
  let set = popcnt(read<u64>(bits, words) & ((u64(1) << u64(length)) - 1));
  for (let i = 0; i < words; i++) set += popcnt(read<u64>(bits, i));
  return u64(length) - set;
}
