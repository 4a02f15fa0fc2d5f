// Arithmetic modulo the prime M = 5 · 2^25 + 1, on signed 32-bit lanes. Values are reduced lazily:
// a lane holds up to 12.7 M either way, and each function states its range.

import { mul, splat, sub } from './lanes';

export const MODULUS: i32 = 167772161;
export const GENERATOR: u64 = 3;
/** 1/M mod 2^32, for Montgomery's reduction. */
const INVERSE: i32 = -167772159;

/** What the functions below take as `modulus`, `half`, `ratio` and `inverse`. */
const CONSTANTS = memory.data<i32>([MODULUS, 1 << 15, 25 << 16, INVERSE]);
export const MODULUS_LANES: usize = 0;
export const HALF_LANES: usize = 1;
export const RATIO_LANES: usize = 2;
export const INVERSE_LANES: usize = 3;

/** One of those, read from memory, since V8 would rebuild a constant register at every use. */
export function constant<V>(index: usize): V {
  return splat<i32, V>(load<i32>(CONSTANTS + 4 * index));
}

/** The representative of w in (−M/2, M/2), or just below it, whose quotient fits a lane in halves. */
export function centred(w: u64): i32 {
  return i32(w) - select<i32>(MODULUS, 0, w > u64(MODULUS / 2 - (MODULUS >> 17) - 2));
}

/** 2^32 · w / M, rounded, with its signed halves swapped: [high, low]. Without SIMD, half of it. */
export function quotientOf(w: i32): i32 {
  const exact = i64(nearest((f64(w) * 4294967296.0) / f64(MODULUS)));
  if (!ASC_FEATURE_SIMD) return i32(exact >> 1);
  return (i32((exact + 0x8000) >> 16) & 0xffff) | (i32(exact) << 16);
}

function dot<V>(x: V, y: V): v128 {
  return i32x4.dot_i16x8_s(changetype<v128>(x), changetype<v128>(y));
}

/**
 * x · w in (−M, 2M), for any x, by Shoup's method. The high product of x and the quotient is put
 * together from 16-bit halves, which leaves it less than 1 too high or 2 too low.
 */
export function times<V>(x: V, w: V, quotient: V, modulus: V, half: V): V {
  if (isVector<V>()) {
    const rounded = i32x4.add(changetype<v128>(x), changetype<v128>(half));
    const high = dot<v128>(rounded, i32x4.shl(changetype<v128>(quotient), 16));
    const excess = i32x4.add(high, i32x4.shr_s(dot<V>(x, quotient), 16));
    return sub<i32, V>(mul<i32, V>(x, w), mul<i32, V>(changetype<V>(excess), modulus));
  }
  const excess = i32((i64(changetype<i32>(x)) * i64(changetype<i32>(quotient))) >> 31);
  return changetype<V>(changetype<i32>(x) * changetype<i32>(w) - excess * MODULUS);
}

/** Reduces any x into (−0.31 M, 1.31 M). It takes 25/2^32 for 1/M, which is right to 2.4%. */
export function shrink<V>(x: V, modulus: V, ratio: V): V {
  if (isVector<V>())
    return sub<i32, V>(x, mul<i32, V>(changetype<V>(i32x4.shr_s(dot<V>(x, ratio), 16)), modulus));
  return changetype<V>(changetype<i32>(x) - (((changetype<i32>(x) >> 16) * 25) >> 16) * MODULUS);
}

/** Reduces an x within ±12 M into [0, M). */
export function reduced(x: i32): u32 {
  return u32(x + 12 * MODULUS) % u32(MODULUS);
}

/** x / 2^32 mod M, for |x| < 2^62: at most |x| / 2^32 + M/2 either way. */
export function montgomery(x: i64): i32 {
  return i32((x - i64(i32(x) * INVERSE) * i64(MODULUS)) >> 32);
}

/** The same for four lanes, from their two low and two high products. */
export function montgomeryLanes(low: v128, high: v128, modulus: v128, inverse: v128): v128 {
  const factor = i32x4.mul(v128.shuffle<u32>(low, high, 0, 2, 4, 6), inverse);
  return v128.shuffle<u32>(
    i64x2.sub(low, i64x2.extmul_low_i32x4_s(factor, modulus)),
    i64x2.sub(high, i64x2.extmul_high_i32x4_s(factor, modulus)),
    1,
    3,
    5,
    7,
  );
}
