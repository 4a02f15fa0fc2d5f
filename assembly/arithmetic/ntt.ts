// A number-theoretic transform on u32 arrays. O(n log n) time, in place.
//
// A block stands for a polynomial modulo x^len − w², and splits into its remainders modulo
// x^(len/2) ∓ w. Each block has one twiddle, so lanes never meet; splitting stops at one 16-byte
// leaf, four coefficients, and leaves are multiplied as polynomials.

import { read, take, write } from '../runtime/memory';
import { fold, GENERATOR, leafCoefficient, leafProduct, loadLeaves, MODULUS, times } from './field';
import { add, splat, sub } from './lanes';
import { powMod } from './modular';

/** The modulus has roots of unity for 2^23 leaves. */
export const MAX_LOG: i32 = 25;
/** Blocks this small are in the first-level cache, and are finished level by level. */
const CACHED_BYTES: usize = 16384;

/** Block j splits by twiddle j, into blocks 2j and 2j + 1. Entry −1 holds −1. */
let twiddles: usize = 0;
let log: i32 = 0;

export function takeTransformSpace(lengthLog: i32): void {
  log = lengthLog;
  twiddles = take((u64(1) << u64(log)) + 8) + 8;
}

/** An entry is w, then ⌊2^32 · w / MODULUS⌋ for Shoup's multiplication. */
function setTwiddle(j: i32, w: u64): void {
  write<u64>(twiddles, j, w | (((w << 32) / u64(MODULUS)) << 32));
}

export function makeTwiddles(): void {
  setTwiddle(-1, u64(MODULUS - 1));
  setTwiddle(0, 1);
  for (let level = 0; level < log - 3; level++) {
    const root = powMod(GENERATOR, u64((MODULUS - 1) >> (level + 2)), u64(MODULUS));
    for (let j = 0; j < 1 << level; j++) {
      setTwiddle((1 << level) + j, (u64(read<u32>(twiddles, 2 * j)) * root) % u64(MODULUS));
    }
  }
}

/**
 * What to write for 1 in both factors, so that the product comes back unscaled: the square root of
 * 2^32 / leaves, which undoes Montgomery's reduction and the doubling at each inverse level.
 */
export function scaledOne(): u32 {
  const m = u64(MODULUS);
  const eighthRoot = powMod(GENERATOR, (m - 1) / 8, m);
  const rootOfTwo = (eighthRoot + powMod(eighthRoot, 7, m)) % m;
  return u32(powMod(rootOfTwo, u64(34 - log), m));
}

function twiddleAt(j: i32): usize {
  return twiddles + usize(j) * 8;
}

/** −1/w is in the table too, at the mirror image of j within its level. */
function inverseTwiddleAt(j: i32): usize {
  return twiddleAt(select<i32>(j ^ i32(u32(0x7fffffff) >> clz(j)), -1, j != 0));
}

function twiddle<V>(entry: usize, half: usize): V {
  return splat<u32, V>(load<u32>(entry + 4 * half));
}

/** Read from the table, since V8 would rebuild a constant register at every use. */
function modulusLanes<V>(): V {
  return splat<u32, V>(load<u32>(twiddleAt(-1)) + 1);
}

/** One level over `count` blocks of 2 · half bytes: (x, y) → (x + wy, x − wy). */
function splitLevel<V>(at: usize, half: usize, j: i32, count: i32): void {
  const modulus = modulusLanes<V>();
  const twice = add<u32, V>(modulus, modulus);
  for (let entry = twiddleAt(j); count > 0; count--, entry += 8, at += half) {
    const w = twiddle<V>(entry, 0);
    const quotient = twiddle<V>(entry, 1);
    const stop = at + half;
    do {
      const x = fold<V>(load<V>(at), twice);
      const y = inline.always(times<V>(load<V>(at + half), w, quotient, modulus));
      store<V>(at, add<u32, V>(x, y));
      store<V>(at + half, sub<u32, V>(add<u32, V>(x, twice), y));
      at += sizeof<V>();
    } while (at != stop);
  }
}

/** The way back, doubled: (x, y) → (x + y, (x − y)/w), all below 2 · MODULUS. */
function joinLevel<V>(at: usize, half: usize, j: i32, count: i32): void {
  const modulus = modulusLanes<V>();
  const twice = add<u32, V>(modulus, modulus);
  for (; count > 0; count--, j++, at += half) {
    const entry = inverseTwiddleAt(j);
    const w = twiddle<V>(entry, 0);
    const quotient = twiddle<V>(entry, 1);
    const stop = at + half;
    do {
      const x = load<V>(at);
      const y = load<V>(at + half);
      store<V>(at, fold<V>(add<u32, V>(x, y), twice));
      store<V>(
        at + half,
        inline.always(times<V>(sub<u32, V>(add<u32, V>(y, twice), x), w, quotient, modulus)),
      );
      at += sizeof<V>();
    } while (at != stop);
  }
}

function split<V>(at: usize, bytes: usize, j: i32): void {
  if (bytes <= CACHED_BYTES) {
    for (let half = bytes >> 1, count = 1; half >= 16; half >>= 1, count *= 2)
      splitLevel<V>(at, half, j * count, count);
    return;
  }
  splitLevel<V>(at, bytes >> 1, j, 1);
  split<V>(at, bytes >> 1, 2 * j);
  split<V>(at + (bytes >> 1), bytes >> 1, 2 * j + 1);
}

function join<V>(at: usize, bytes: usize, j: i32): void {
  if (bytes <= CACHED_BYTES) {
    for (let half: usize = 16, count = i32(bytes >> 5); count > 0; half *= 2, count >>= 1)
      joinLevel<V>(at, half, j * count, count);
    return;
  }
  join<V>(at, bytes >> 1, 2 * j);
  join<V>(at + (bytes >> 1), bytes >> 1, 2 * j + 1);
  joinLevel<V>(at, bytes >> 1, j, 1);
}

export function transform(array: usize): void {
  if (ASC_FEATURE_SIMD) split<v128>(array, usize(4) << log, 0);
  else split<u32>(array, usize(4) << log, 0);
}

/** Leaves each coefficient as itself or MODULUS more. */
export function transformBack(array: usize): void {
  if (ASC_FEATURE_SIMD) join<v128>(array, usize(4) << log, 0);
  else join<u32>(array, usize(4) << log, 0);
}

function multiplyLeaves<V>(out: usize, x: usize, y: usize, accumulate: bool): void {
  const modulus = modulusLanes<V>();
  const twice = add<u32, V>(modulus, modulus);
  const leaves = 1 << (log - 2);
  for (let leaf = 0; leaf < leaves; leaf++, out += 16, x += 16, y += 16) {
    // For an odd leaf the root is −w, and both halves of its entry are complements.
    const entry = twiddleAt(leaf >> 1);
    const flip = u32(-(leaf & 1));
    const w = (load<u32>(entry) ^ flip) + ((MODULUS + 1) & flip);
    const quotient = load<u32>(entry, 4) ^ flip;
    if (!isVector<V>()) loadLeaves(x, y, w, quotient);
    for (let byte: usize = 0; byte < 16; byte += sizeof<V>()) {
      const product = isVector<V>()
        ? changetype<V>(
            inline.always(
              leafProduct(
                v128.load(x),
                v128.load(y),
                i32x4.splat(w),
                i32x4.splat(quotient),
                changetype<v128>(modulus),
              ),
            ),
          )
        : changetype<V>(leafCoefficient(byte));
      store<V>(
        out + byte,
        accumulate ? fold<V>(add<u32, V>(load<V>(out + byte), product), twice) : product,
      );
    }
  }
}

/** out = x · y, or out += x · y, leaf by leaf. `out` may be x or y. */
export function multiply(out: usize, x: usize, y: usize, accumulate: bool): void {
  if (ASC_FEATURE_SIMD) multiplyLeaves<v128>(out, x, y, accumulate);
  else multiplyLeaves<u32>(out, x, y, accumulate);
}
