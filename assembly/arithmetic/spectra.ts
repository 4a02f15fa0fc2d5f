// Products of transformed arrays, place by place. Each is divided by 2^32, as Montgomery's is.

import { tryEnterUnit } from '../runtime/units';
import {
  constant,
  INVERSE_LANES,
  MODULUS_LANES,
  montgomery,
  montgomeryLanes,
  RATIO_LANES,
  shrink,
} from './field';
import { UNIT_BYTES } from './ntt';

/** Nanoseconds for one place: of `multiply`, and of one pair of blocks in `addPairs`. */
export const PRODUCT_NS = 0.7;
export const PAIR_NS = 1.2;

function low(x: v128, y: v128): v128 {
  return i64x2.extmul_low_i32x4_s(x, y);
}

function high(x: v128, y: v128): v128 {
  return i64x2.extmul_high_i32x4_s(x, y);
}

/** Reduces four 64-bit sums below 2^62, adds `plus`, and leaves four lanes in (−0.31 M, 1.31 M). */
function settle(lowSums: v128, highSums: v128, plus: v128): v128 {
  const modulus = constant<v128>(MODULUS_LANES);
  const lanes = inline.always(
    montgomeryLanes(lowSums, highSums, modulus, constant<v128>(INVERSE_LANES)),
  );
  return inline.always(shrink<v128>(i32x4.add(lanes, plus), modulus, constant<v128>(RATIO_LANES)));
}

/** out = x · y, or out += x · y. */
export function multiply(out: usize, x: usize, y: usize, bytes: usize, accumulate: bool): void {
  const piece = min(bytes, UNIT_BYTES);
  for (let start: usize = 0; start < bytes; start += piece) {
    if (!tryEnterUnit(f64(piece >> 2) * PRODUCT_NS)) continue;
    if (!accumulate) memory.fill(out + start, 0, piece);
    let at = start;
    do {
      if (ASC_FEATURE_SIMD) {
        const a = v128.load(x + at);
        const b = v128.load(y + at);
        v128.store(out + at, inline.always(settle(low(a, b), high(a, b), v128.load(out + at))));
      } else {
        const product = montgomery(i64(load<i32>(x + at)) * i64(load<i32>(y + at)));
        store<i32>(out + at, shrink<i32>(product + load<i32>(out + at), 0, 0));
      }
      at += ASC_FEATURE_SIMD ? 16 : 4;
    } while (at != start + piece);
  }
}

/** Brings a spectrum within 1.31 M, so that 64 products of such add up to less than 2^62. */
export function shrinkAll<V>(at: usize, bytes: usize): void {
  const modulus = constant<V>(MODULUS_LANES);
  const ratio = constant<V>(RATIO_LANES);
  const end = at + bytes;
  for (; at < end; at += sizeof<V>())
    store<V>(at, inline.always(shrink<V>(load<V>(at), modulus, ratio)));
}

/**
 * The spectra U₀, V₀, U₁, V₁, … lie `stride` apart, and Uₛ is at `last`. Over i + j = s, this
 * writes Σ UᵢUⱼ, Σ UᵢVⱼ and Σ VᵢVⱼ to `out`, as far apart. The middle one takes a single product
 * for UᵢVⱼ + VᵢUⱼ, by Karatsuba's trick.
 */
export function addPairs(out: usize, first: usize, last: usize, stride: usize, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += ASC_FEATURE_SIMD ? 16 : 4) {
    if (ASC_FEATURE_SIMD) inline.always(addPairLanes(out + at, first + at, last + at, stride));
    else addPairPlace(out + at, first + at, last + at, stride);
  }
}

function addPairPlace(out: usize, i: usize, j: usize, stride: usize): void {
  let uu: i64 = 0;
  let uv: i64 = 0;
  let vv: i64 = 0;
  let hasMore = true;
  while (hasMore) {
    // Two different blocks count twice, and the middle block, which pairs with itself, once.
    const weight = i64(i < j);
    const u = i64(load<i32>(i));
    const v = i64(load<i32>(i + stride));
    uu += (u * i64(load<i32>(j))) << weight;
    uv += u * i64(load<i32>(j + stride)) + weight * v * i64(load<i32>(j));
    vv += (v * i64(load<i32>(j + stride))) << weight;
    hasMore = j - i >= 4 * stride;
    i += 2 * stride;
    j -= 2 * stride;
  }
  store<i32>(out, shrink<i32>(montgomery(uu), 0, 0));
  store<i32>(out + stride, shrink<i32>(montgomery(uv), 0, 0));
  store<i32>(out + 2 * stride, shrink<i32>(montgomery(vv), 0, 0));
}

function addPairLanes(out: usize, i: usize, j: usize, stride: usize): void {
  const zero = i64x2.splat(0);
  let uuLow = zero;
  let uuHigh = zero;
  let vvLow = zero;
  let vvHigh = zero;
  let uvLow = zero;
  let uvHigh = zero;
  while (i < j) {
    const ui = v128.load(i);
    const uj = v128.load(j);
    const vi = v128.load(i + stride);
    const vj = v128.load(j + stride);
    uuLow = i64x2.add(uuLow, low(ui, uj));
    uuHigh = i64x2.add(uuHigh, high(ui, uj));
    vvLow = i64x2.add(vvLow, low(vi, vj));
    vvHigh = i64x2.add(vvHigh, high(vi, vj));
    uvLow = i64x2.add(uvLow, low(i32x4.add(ui, vi), i32x4.add(uj, vj)));
    uvHigh = i64x2.add(uvHigh, high(i32x4.add(ui, vi), i32x4.add(uj, vj)));
    i += 2 * stride;
    j -= 2 * stride;
  }
  // The middle block pairs with itself, and counts once.
  const u = i == j ? v128.load(i) : zero;
  const v = i == j ? v128.load(i + stride) : zero;
  uvLow = i64x2.add(i64x2.sub(uvLow, i64x2.add(uuLow, vvLow)), low(u, v));
  uvHigh = i64x2.add(i64x2.sub(uvHigh, i64x2.add(uuHigh, vvHigh)), high(u, v));
  uuLow = i64x2.add(i64x2.shl(uuLow, 1), low(u, u));
  uuHigh = i64x2.add(i64x2.shl(uuHigh, 1), high(u, u));
  vvLow = i64x2.add(i64x2.shl(vvLow, 1), low(v, v));
  vvHigh = i64x2.add(i64x2.shl(vvHigh, 1), high(v, v));
  v128.store(out, inline.always(settle(uuLow, uuHigh, zero)));
  v128.store(out + stride, inline.always(settle(uvLow, uvHigh, zero)));
  v128.store(out + 2 * stride, inline.always(settle(vvLow, vvHigh, zero)));
}
