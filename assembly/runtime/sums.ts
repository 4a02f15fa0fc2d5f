// Checks a list of sums, several at a time.

import { U32, U64 } from '../constants/abi';
import { naturalOf, readAs, widthOf } from './elements';

function greater(x: v128, y: v128): v128 {
  return v128.bitselect(x, y, i64x2.gt_s(x, y));
}

/** Checks whole registers of sums, and returns their largest, or 0 if one is bad. */
function largestInLanes(at: usize, end: usize, type: i32): u64 {
  const zero = i64x2.splat(0);
  let most = zero;
  let faults = zero;
  if (type == U32) {
    do {
      const N = v128.load(at);
      most = i32x4.max_u(most, N);
      faults = v128.or(faults, v128.or(N, i32x4.eq(N, zero)));
      at += 16;
    } while (at != end);
    most = i32x4.max_u(most, v128.shuffle<u32>(most, most, 2, 3, 0, 1));
    const largest = max<u32>(i32x4.extract_lane(most, 0), i32x4.extract_lane(most, 1));
    return v128.any_true(i32x4.shl(faults, 31)) ? 0 : u64(largest);
  }
  if (type == U64) {
    // Lanes compare only as signed numbers, so (N − 2)/2 is compared. A sum that is 0 wraps to the
    // greatest of all, and comes out as 0 again.
    const two = i64x2.splat(2);
    let other = zero;
    do {
      const less = i64x2.sub(v128.load(at), two);
      const next = i64x2.sub(v128.load(at, 16), two);
      faults = v128.or(faults, v128.or(less, next));
      most = inline.always(greater(most, i64x2.shr_u(less, 1)));
      other = inline.always(greater(other, i64x2.shr_u(next, 1)));
      at += 32;
    } while (at != end);
    most = inline.always(greater(most, other));
    const n = max(i64x2.extract_lane(most, 0), i64x2.extract_lane(most, 1));
    return v128.any_true(i64x2.shl(faults, 63)) ? 0 : 2 * u64(n) + 2;
  }
  const half = f64x2.splat(0.5);
  const one = f64x2.splat(1);
  do {
    const n = f64x2.mul(v128.load(at), half);
    const m = f64x2.mul(v128.load(at, 16), half);
    most = f64x2.pmax(most, f64x2.pmax(n, m));
    faults = v128.or(faults, f64x2.ne(n, f64x2.pmax(f64x2.floor(n), one)));
    faults = v128.or(faults, f64x2.ne(m, f64x2.pmax(f64x2.floor(m), one)));
    at += 32;
  } while (at != end);
  return v128.any_true(faults)
    ? 0
    : naturalOf(2 * max(f64x2.extract_lane(most, 0), f64x2.extract_lane(most, 1)));
}

/** The largest of a list of sums, or 0 if one of them is not even and positive. */
export function largestInList(sums: usize, count: i32, type: i32): u64 {
  let largest: u64 = 0;
  let i = 0;
  if (ASC_FEATURE_SIMD) {
    if (count >= 4) {
      i = count & ~3;
      largest = largestInLanes(sums, sums + usize(i) * widthOf(type), type);
      if (largest == 0) return 0;
    }
  }
  let faults: u64 = 0;
  for (; i < count; i++) {
    const N = inline.always(readAs(type, sums, i));
    faults |= N | u64(N == 0);
    largest = max(largest, N);
  }
  return faults & 1 ? 0 : largest;
}
