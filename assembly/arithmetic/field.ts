// Arithmetic modulo the prime 119 · 2^23 + 1, on u32 lanes. Values are reduced lazily: they stay
// below 4 · MODULUS < 2^32.

import { highHalves, highProduct, sub } from './lanes';

export const MODULUS: u32 = 998244353;
export const GENERATOR: u64 = 3;
/** −1/MODULUS mod 2^32, for Montgomery's reduction. */
const NEGATED_INVERSE: u32 = 998244351;

/** x · w, below 2 · MODULUS for any x, by Shoup's method: quotient is ⌊2^32 · w / MODULUS⌋. */
export function times<V>(x: V, w: V, quotient: V, modulus: V): V {
  if (isVector<V>()) {
    const lanes = changetype<v128>(x);
    const excess = i32x4.mul(
      inline.always(highProduct(lanes, changetype<v128>(quotient))),
      changetype<v128>(modulus),
    );
    return changetype<V>(i32x4.sub(i32x4.mul(lanes, changetype<v128>(w)), excess));
  }
  const excess = u32((u64(changetype<u32>(x)) * u64(changetype<u32>(quotient))) >> 32) * MODULUS;
  return changetype<V>(changetype<u32>(x) * changetype<u32>(w) - excess);
}

/** From [0, 2 · bound) to [0, bound), for bound < 2^31. */
export function fold<V>(x: V, bound: V): V {
  const less = sub<u32, V>(x, bound);
  if (isVector<V>()) return changetype<V>(i32x4.min_u(changetype<v128>(x), changetype<v128>(less)));
  const borrow = u32(i32(changetype<u32>(less)) >> 31);
  return changetype<V>(changetype<u32>(less) + (changetype<u32>(bound) & borrow));
}

function reduced(x: u32): u32 {
  return fold<u32>(fold<u32>(x, 2 * MODULUS), MODULUS);
}

// A leaf is a polynomial of four coefficients. Modulo x⁴ − w, coefficient i of a product is
//
//   x₀ · [y₀ y₁ y₂ y₃] + x₁ · [wy₃ y₀ y₁ y₂] + x₂ · [wy₂ wy₃ y₀ y₁] + x₃ · [wy₁ wy₂ wy₃ y₀]
//
// in lane i. That is below 4 · MODULUS², so one Montgomery step takes it below 2 · MODULUS.

/** The product of two leaves over 2^32, for the SIMD build. */
export function leafProduct(x: v128, y: v128, w: v128, quotient: v128, modulus: v128): v128 {
  const twice = i32x4.add(modulus, modulus);
  x = fold<v128>(fold<v128>(x, twice), modulus);
  y = fold<v128>(fold<v128>(y, twice), modulus);
  const wy = fold<v128>(inline.always(times<v128>(y, w, quotient, modulus)), modulus);
  const x0 = v128.shuffle<u32>(x, x, 0, 0, 0, 0);
  const x1 = v128.shuffle<u32>(x, x, 1, 1, 1, 1);
  const x2 = v128.shuffle<u32>(x, x, 2, 2, 2, 2);
  const x3 = v128.shuffle<u32>(x, x, 3, 3, 3, 3);
  const y1 = v128.shuffle<u32>(wy, y, 3, 4, 5, 6);
  const y2 = v128.shuffle<u32>(wy, y, 2, 3, 4, 5);
  const y3 = v128.shuffle<u32>(wy, y, 1, 2, 3, 4);
  const low = i64x2.add(
    i64x2.add(i64x2.extmul_low_i32x4_u(x0, y), i64x2.extmul_low_i32x4_u(x1, y1)),
    i64x2.add(i64x2.extmul_low_i32x4_u(x2, y2), i64x2.extmul_low_i32x4_u(x3, y3)),
  );
  const high = i64x2.add(
    i64x2.add(i64x2.extmul_high_i32x4_u(x0, y), i64x2.extmul_high_i32x4_u(x1, y1)),
    i64x2.add(i64x2.extmul_high_i32x4_u(x2, y2), i64x2.extmul_high_i32x4_u(x3, y3)),
  );
  const factor = i32x4.mul(v128.shuffle<u32>(low, high, 0, 2, 4, 6), i32x4.splat(NEGATED_INVERSE));
  return highHalves(
    i64x2.add(low, i64x2.extmul_low_i32x4_u(factor, modulus)),
    i64x2.add(high, i64x2.extmul_high_i32x4_u(factor, modulus)),
  );
}

/** The rows of the picture above, as one array that each lane reads backwards. */
const SHIFTED = memory.data(8 * 4, 4);
const FACTORS = memory.data(4 * 4, 4);

/** For the scalar build: reads two leaves, so that `leafCoefficient` can give their product. */
export function loadLeaves(x: usize, y: usize, w: u32, quotient: u32): void {
  for (let i: usize = 0; i < 16; i += 4) {
    const coefficient = reduced(load<u32>(y + i));
    store<u32>(SHIFTED + i, fold<u32>(times<u32>(coefficient, w, quotient, MODULUS), MODULUS));
    store<u32>(SHIFTED + 16 + i, coefficient);
    store<u32>(FACTORS + i, reduced(load<u32>(x + i)));
  }
}

export function leafCoefficient(byte: usize): u32 {
  let sum: u64 = 0;
  for (let i: usize = 0; i < 16; i += 4)
    sum += u64(load<u32>(FACTORS + i)) * u64(load<u32>(SHIFTED + 16 + byte - i));
  return u32((sum + u64(u32(sum) * NEGATED_INVERSE) * u64(MODULUS)) >> 32);
}
