// Scattered sums for one prime: the closed form with no branches, several sums at a time.
// With N = 6p · cycles + remainder, each class of multiples of p has `cycles` members below N, and one
// more if `remainder` has passed its first. The loops test at the bottom, since only then does V8 keep
// their constants in registers.

import { highProduct } from '../arithmetic/lanes';
import { prime } from '../arithmetic/prime-set';
import { U32, U64 } from '../constants/abi';
import { readAs, readTwo, widthOf, writeAs, writeTwo } from '../runtime/elements';
import { closedForm } from './closed-form';

/** x where the lane of `mask` is set, and 0 elsewhere. */
function where(mask: v128, x: v128): v128 {
  return v128.and(mask, x);
}

/**
 * Four u32 sums at once, as n = N/2 < 2^31. A comparison gives −1 where it holds. A multiple of p
 * that no n reaches is capped; so is p itself, where K is at most 1 and halving it changes nothing.
 * Returns how many values it wrote.
 */
function byFours(sums: usize, out: usize, count: i32, whole: u64): i32 {
  const p = min(whole, u64(1) << 33);
  const top = u64(i32.MAX_VALUE);
  const period = u32(min(3 * p, top + 1));
  const zero = i32x4.splat(0);
  const one = i32x4.splat(1);
  const overThree = i32x4.splat(0x55555556);
  const onceP = i32x4.splat(u32(min(p, top)));
  const threeP = i32x4.splat(period);
  const overThreeP = i32x4.splat(u32.MAX_VALUE / period);
  const beforeOne = i32x4.splat(u32(min((p * (p % 6)) >> 1, top)));
  const beforeFive = i32x4.splat(u32(min((p * (6 - (p % 6))) >> 1, top)));
  let i = 0;
  do {
    const n = i32x4.shr_u(v128.load(sums + usize(i) * 4), 1);
    const third = inline.always(highProduct(n, overThree));
    const residue = i32x4.sub(i32x4.sub(n, third), i32x4.add(third, third));
    const isOne = i32x4.eq(residue, one);
    const halved = i32x4.shr_u(i32x4.sub(i32x4.add(third, one), isOne), 1);
    const X = v128.bitselect(third, halved, i32x4.eq(residue, zero));

    // The reciprocal is rounded down, so this quotient can be one short.
    const nearly = inline.always(highProduct(n, overThreeP));
    const spare = i32x4.sub(n, i32x4.mul(nearly, threeP));
    const remainder = i32x4.min_u(spare, i32x4.sub(spare, threeP));
    const cycles = i32x4.sub(nearly, i32x4.gt_s(spare, remainder));
    const ofOne = i32x4.sub(cycles, i32x4.gt_s(remainder, beforeOne));
    const ofFive = i32x4.sub(cycles, i32x4.gt_s(remainder, beforeFive));
    const K = i32x4.add(v128.andnot(ofOne, i32x4.gt_s(residue, one)), v128.andnot(ofFive, isOne));
    const divides = v128.or(
      i32x4.eq(remainder, onceP),
      i32x4.eq(i32x4.abs(i32x4.sub(remainder, onceP)), onceP),
    );
    v128.store(out + usize(i) * 4, i32x4.add(i32x4.sub(X, K), where(divides, i32x4.shr_u(K, 1))));
    i += 4;
  } while (i + 4 <= count);
  return i;
}

/**
 * Two sums below 2^53 at once, in doubles. ⌊x/y⌋ is exact there: a quotient
 * that is not whole lies at least 1/y from a whole number, which is more than the rounding.
 * Rounding a multiple of p past 2^53 is harmless, since it stays above N.
 * Returns how many values it wrote, an even number.
 */
function byTwos(sums: usize, sumType: i32, out: usize, type: i32, count: i32, p: u64): i32 {
  const zero = f64x2.splat(0);
  const half = f64x2.splat(0.5);
  const one = f64x2.splat(1);
  const two = f64x2.splat(2);
  const six = f64x2.splat(6);
  const twoP = f64x2.splat(2 * f64(p));
  const sixP = f64x2.splat(6 * f64(p));
  const firstOfOne = f64x2.splat(f64(p) * f64(p % 6));
  const firstOfFive = f64x2.splat(f64(p) * (6 - f64(p % 6)));
  let i = 0;
  do {
    const N = inline.always(readTwo(sumType, sums, i));
    const sixth = f64x2.floor(f64x2.div(N, six));
    const residue = f64x2.sub(N, f64x2.mul(sixth, six));
    const isZero = f64x2.eq(residue, zero);
    const isTwo = f64x2.eq(residue, two);
    const halved = f64x2.ceil(f64x2.mul(f64x2.add(sixth, where(isTwo, one)), half));
    const X = v128.bitselect(sixth, halved, isZero);

    const cycles = f64x2.floor(f64x2.div(N, sixP));
    const remainder = f64x2.sub(N, f64x2.mul(cycles, sixP));
    const ofOne = f64x2.add(cycles, where(f64x2.le(firstOfOne, remainder), one));
    const ofFive = f64x2.add(cycles, where(f64x2.le(firstOfFive, remainder), one));
    const K = f64x2.add(where(f64x2.le(residue, two), ofOne), v128.andnot(ofFive, isTwo));
    // An even remainder below 6p that p divides is 0, 2p or 4p.
    const divides = v128.or(
      f64x2.eq(remainder, twoP),
      f64x2.eq(f64x2.abs(f64x2.sub(remainder, twoP)), twoP),
    );
    const g = f64x2.add(f64x2.sub(X, K), where(divides, f64x2.floor(f64x2.mul(K, half))));
    inline.always(writeTwo(type, out, i, g));
    i += 2;
  } while (i + 2 <= count);
  return i;
}

/** One at a time, for p < 2^61, with one division. A mask is −1 where its condition holds. */
function byOnes(sums: usize, out: usize, count: i32, p: u64): i32 {
  const firstOfOne = p * (p % 6);
  const firstOfFive = 6 * p - firstOfOne;
  const end = sums + 8 * usize(count);
  while (sums < end) {
    const N = load<u64>(sums);
    const cycles = N / (6 * p);
    const remainder = N - cycles * 6 * p;
    const sixth = N / 6;
    const residue = N - sixth * 6;
    const isZero: u64 = 0 - u64(residue == 0);
    const isFour: u64 = 0 - u64(residue == 4);
    const X = (((sixth + 2 + isFour) >> 1) & ~isZero) | (sixth & isZero);
    const K =
      ((cycles + u64(remainder >= firstOfOne)) & ~isFour) +
      ((cycles + u64(remainder >= firstOfFive)) & (isZero | isFour));
    const divides = u64(remainder == 0) | u64(remainder == 2 * p) | u64(remainder == 4 * p);
    store<u64>(out, X - K + ((K >> 1) & (0 - divides)));
    sums += 8;
    out += 8;
  }
  return count;
}

let list: usize = 0;
let listType: i32 = 0;
let resultType: i32 = 0;

/** The time for one sum, by the type of the list. */
const U32_SUM_NS = 1.3;
const F64_SUM_NS = 3.0;
const U64_SUM_NS = 8.0;

/** Estimated nanoseconds for one sum. */
export function closedFormCost(sumType: i32): f64 {
  if (sumType == U64) return U64_SUM_NS;
  return sumType == U32 ? U32_SUM_NS : F64_SUM_NS;
}

export function startClosedFormList(sums: usize, sumType: i32, type: i32): void {
  list = sums;
  listType = sumType;
  resultType = type;
}

export function nextClosedFormList(out: usize, count: i32): i32 {
  const sums = list;
  const sumType = listType;
  const type = resultType;
  const p = prime(0);
  let i = 0;
  if (ASC_FEATURE_SIMD) {
    if (sumType == U32 && type == U32 && count >= 4) i = byFours(sums, out, count, p);
    else if (sumType != U64 && count >= 2) i = byTwos(sums, sumType, out, type, count, p);
  }
  if (sumType == U64 && type == U64 && p >> 61 == 0) i = byOnes(sums, out, count, p);
  for (; i < count; i++) {
    const value = inline.always(closedForm(inline.always(readAs(sumType, sums, i)), p));
    inline.always(writeAs(type, out, i, value));
  }
  list += usize(count) * widthOf(sumType);
  return count;
}
