// Lane-wise operations, so that one source gives both builds. T is the type of a lane, and V the
// type of a register: v128 in the SIMD build, and T itself, a single lane, in the scalar build.

export function splat<T extends number, V>(x: T): V {
  if (isVector<V>()) return changetype<V>(v128.splat<T>(x));
  return changetype<V>(x);
}

export function add<T extends number, V>(x: V, y: V): V {
  if (isVector<V>()) return changetype<V>(v128.add<T>(changetype<v128>(x), changetype<v128>(y)));
  return changetype<V>(changetype<T>(x) + changetype<T>(y));
}

export function sub<T extends number, V>(x: V, y: V): V {
  if (isVector<V>()) return changetype<V>(v128.sub<T>(changetype<v128>(x), changetype<v128>(y)));
  return changetype<V>(changetype<T>(x) - changetype<T>(y));
}

export function mul<T extends number, V>(x: V, y: V): V {
  if (isVector<V>()) return changetype<V>(v128.mul<T>(changetype<v128>(x), changetype<v128>(y)));
  return changetype<V>(changetype<T>(x) * changetype<T>(y));
}

/** Bitwise or; the scalar register is a u64. */
export function or<V>(x: V, y: V): V {
  if (isVector<V>()) return changetype<V>(v128.or(changetype<v128>(x), changetype<v128>(y)));
  return changetype<V>(changetype<u64>(x) | changetype<u64>(y));
}

export function and<V>(x: V, y: V): V {
  if (isVector<V>()) return changetype<V>(v128.and(changetype<v128>(x), changetype<v128>(y)));
  return changetype<V>(changetype<u64>(x) & changetype<u64>(y));
}

export function isZero<V>(x: V): bool {
  if (isVector<V>()) return !v128.any_true(changetype<v128>(x));
  return changetype<u64>(x) == 0;
}

/** In each u64 lane, the 64 bits from bit `by` of `low`, which goes on in `high`. 0 < by < 64. */
export function shiftedDown<V>(low: V, high: V, by: i32): V {
  if (isVector<V>())
    return changetype<V>(
      v128.or(i64x2.shr_u(changetype<v128>(low), by), i64x2.shl(changetype<v128>(high), 64 - by)),
    );
  return changetype<V>((changetype<u64>(low) >> by) | (changetype<u64>(high) << (64 - by)));
}

/** ⌊x · y / 2^32⌋ in four unsigned lanes. */
export function highProduct(x: v128, y: v128): v128 {
  return v128.shuffle<u32>(
    i64x2.extmul_low_i32x4_u(x, y),
    i64x2.extmul_high_i32x4_u(x, y),
    1,
    3,
    5,
    7,
  );
}
