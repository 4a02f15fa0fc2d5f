// The theorem for one prime, in its short form: g = X − K, or X − ⌈K/2⌉ where p divides N.
// X counts the pairs coprime to 6. K counts the multiples of p below N that can be a part: those
// ≡ 1 (mod 6) for N ≡ 2, those ≡ 5 for N ≡ 4, and both for N ≡ 0. O(1) time.

import { readAs, U32, U64, writeAs } from './elements';

/** X: the paper's m + 1 where 3 divides N, and ⌊m/2⌋ + 1 elsewhere. */
export function candidates(N: u64): u64 {
  const sixth = N / 6;
  const residue = N - sixth * 6;
  return select<u64>(sixth, (sixth + 1 + u64(residue == 2)) >> 1, residue == 0);
}

/** K for sums ≡ residue (mod 6), counting the multiples up to `last` · p. */
export function multiples(last: u64, residue: u32, pMod6: u32): u64 {
  const rounds = last / 6;
  const rest = u32(last - rounds * 6);
  const ofOne = rounds + u64(rest >= pMod6);
  const ofFive = rounds + u64(rest >= 6 - pMod6);
  return select<u64>(ofOne, 0, residue != 4) + select<u64>(ofFive, 0, residue != 2);
}

export function closedForm(N: u64, p: u64): u64 {
  const last = N / p;
  const K = inline.always(multiples(last, u32(N % 6), u32(p % 6)));
  return inline.always(candidates(N)) - select<u64>((K + 1) >> 1, K, last * p == N);
}

/** x where the lane of `mask` is set, and 0 elsewhere. */
function where(mask: v128, x: v128): v128 {
  return v128.and(mask, x);
}

/**
 * The same formula on two sums below 2^53 at once, in doubles. ⌊x/y⌋ is exact there: a quotient
 * that is not whole lies at least 1/y from a whole number, which is more than the rounding.
 * Rounding a multiple of p past 2^53 is harmless, since it stays above N.
 * Returns how many values it wrote, an even number.
 */
function pairwise(sums: usize, sumType: i32, out: usize, type: i32, count: i32, p: u64): i32 {
  const zero = f64x2.splat(0);
  const half = f64x2.splat(0.5);
  const one = f64x2.splat(1);
  const two = f64x2.splat(2);
  const six = f64x2.splat(6);
  const twoP = f64x2.splat(2 * f64(p));
  const sixP = f64x2.splat(6 * f64(p));
  const firstOfOne = f64x2.splat(f64(p) * f64(p % 6));
  const firstOfFive = f64x2.splat(f64(p) * (6 - f64(p % 6)));
  // Adding 2^52 leaves a smaller natural number in the low bits of the double.
  const shifter = f64x2.splat(f64(u64(1) << 52));
  let i = 0;
  for (; i + 2 <= count; i += 2) {
    const N =
      sumType == U32
        ? f64x2.convert_low_i32x4_u(v128.load64_zero(sums + usize(i) * 4))
        : v128.load(sums + usize(i) * 8);
    const sixth = f64x2.floor(f64x2.div(N, six));
    const residue = f64x2.sub(N, f64x2.mul(sixth, six));
    const isZero = f64x2.eq(residue, zero);
    const isTwo = f64x2.eq(residue, two);
    const halved = f64x2.ceil(f64x2.mul(f64x2.add(sixth, where(isTwo, one)), half));
    const X = v128.bitselect(sixth, halved, isZero);

    const rounds = f64x2.floor(f64x2.div(N, sixP));
    const rest = f64x2.sub(N, f64x2.mul(rounds, sixP));
    const ofOne = f64x2.add(rounds, where(f64x2.le(firstOfOne, rest), one));
    const ofFive = f64x2.add(rounds, where(f64x2.le(firstOfFive, rest), one));
    const K = f64x2.add(where(f64x2.le(residue, two), ofOne), v128.andnot(ofFive, isTwo));
    // An even rest below 6p that p divides is 0, 2p or 4p.
    const divides = v128.or(f64x2.eq(rest, twoP), f64x2.eq(f64x2.abs(f64x2.sub(rest, twoP)), twoP));
    const g = f64x2.add(f64x2.sub(X, K), where(divides, f64x2.floor(f64x2.mul(K, half))));

    const whole = v128.xor(f64x2.add(g, shifter), shifter);
    if (type == U32)
      v128.store64_lane(out + usize(i) * 4, v128.shuffle<u32>(whole, whole, 0, 2, 0, 2), 0);
    else v128.store(out + usize(i) * 8, type == U64 ? whole : g);
  }
  return i;
}

export function closedFormList(
  sums: usize,
  sumType: i32,
  out: usize,
  type: i32,
  count: i32,
  p: u64,
): void {
  let i = 0;
  if (ASC_FEATURE_SIMD) {
    if (sumType != U64) i = pairwise(sums, sumType, out, type, count, p);
  }
  for (; i < count; i++) writeAs(type, out, i, closedForm(readAs(sumType, sums, i), p));
}
