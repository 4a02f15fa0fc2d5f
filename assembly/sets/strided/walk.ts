// The terms of inclusion–exclusion, each walked along an interval of sums and not divided out for each.
//
// A term (d, e), for coprime d ≥ e, counts the solutions of dx + ey = M with x and y coprime to 6.
// With x = 6x′ + s and y = 6y′ + s′ that is R(t), the number of ways to write t = dx′ + ey′:
//
//   R(t) = ⌊X/e⌋ + [t/d mod e < X mod e],   X = ⌊t/d⌋ + 1
//
// X stays the same for d values of t, so a lane only adds and compares. Terms add up modulo 2^32 in three
// dense arrays, one for each class of M mod 6, which are then spread out once for all of them.

import { addMod, inverse, mulMod } from '../../arithmetic/modular';
import { LANE_MODULUS } from '../../constants/knobs';
import { allocate, read, write } from '../../runtime/memory';
import { knobOr } from '../../runtime/tuning';
import { clearInUnits } from '../../runtime/units';
import { spend } from '../../runtime/work';

/** The time for a term's four set-ups, and to begin a span of places that have the same X. */
const TERM_NS = 150.0;
const SPAN_NS = 9.0;
/** The time for one place, in lanes and without them. */
const PLACE_NS = 0.2;
const SLOW_PLACE_NS = 1.0;
/** With fewer than three sums, some of a term's four walks are empty, and it costs this fraction. */
const SHORT_TERM_FRACTION = 0.7;
/** Lanes take 16 places at a time, so a span leaves 0 to 15 over, and this many on average. */
const LEFT_OVER = 7.5;
/** A large e makes the lanes start afresh more often. Each unit of e adds this fraction to their time. */
const RESTART_FRACTION = 1e-7;
/** Past this e, a 32-bit fraction drifts too soon. */
const MAX_LANE_MODULUS: u32 = 1 << 25;

/** For class i, place j belongs to M = first + 2i + 6j. */
let dense: usize = 0;
/** What is to be added to every place from this one on. */
let rises: usize = 0;
let classBytes: usize = 0;
let first: u64 = 0;
let last: u64 = 0;

export function walkBytes(sums: f64): f64 {
  return 8 * sums + 1024;
}

/** The arrays must then be cleared once, and `spreadTerms` leaves them so. */
export function allocateWalk(sums: u32): void {
  classBytes = ((sums / 3 + 2) * 4 + 63) & ~63;
  dense = allocate(6 * u64(classBytes));
  rises = dense + 3 * classBytes;
}

export function clearWalkSpace(): void {
  clearInUnits(dense, 6 * classBytes);
}

/** Aims at the even M for which c · M lies in [from, to]. False if there are none. */
export function tryAimWalk(c: u64, from: u64, to: u64): bool {
  first = ((from - 1) / c + 2) & ~u64(1);
  last = (to / c) & ~u64(1);
  return first <= last;
}

/**
 * Adds `weight` wherever the residue is below `limit`, for a multiple of 16 places. A residue r is
 * held as the fraction (r + ½)/e of 2^32, so that it wraps by itself. It drifts down by under 1 per
 * iteration and 20 at the start, which must stay below the 2^31/e that separate it from its neighbours.
 */
function walkLanes(
  at: usize,
  stop: usize,
  r: u32,
  increment: u32,
  e: u32,
  limit: u32,
  weight: i32,
): void {
  const scale = 4294967296.0 / f64(e);
  const unit = i32x4.splat(u32(f64(increment) * scale));
  const advance = i32x4.splat(i32(i64(f64(increment) * scale * 16.0)));
  // With 1/2 added modulo 1, a signed comparison orders the fractions.
  const bound = i32x4.splat(u32(f64(limit) * scale) ^ 0x80000000);
  const weights = i32x4.splat(weight);
  const quarter = i32x4.shl(unit, 2);
  let a = i32x4.add(
    i32x4.splat(u32((f64(r) + 0.5) * scale) ^ 0x80000000),
    i32x4.mul(unit, i32x4(0, 1, 2, 3)),
  );
  let b = i32x4.add(a, quarter);
  let c = i32x4.add(b, quarter);
  let d = i32x4.add(c, quarter);
  do {
    v128.store(at, i32x4.add(v128.load(at), v128.and(weights, i32x4.gt_s(bound, a))));
    v128.store(at, i32x4.add(v128.load(at, 16), v128.and(weights, i32x4.gt_s(bound, b))), 16);
    v128.store(at, i32x4.add(v128.load(at, 32), v128.and(weights, i32x4.gt_s(bound, c))), 32);
    v128.store(at, i32x4.add(v128.load(at, 48), v128.and(weights, i32x4.gt_s(bound, d))), 48);
    a = i32x4.add(a, advance);
    b = i32x4.add(b, advance);
    c = i32x4.add(c, advance);
    d = i32x4.add(d, advance);
    at += 64;
  } while (at != stop);
}

/** Walks a span of `count` places with the same X. Returns the residue after it. */
function walkSpan(
  at: usize,
  count: u32,
  r: u64,
  increment: u64,
  e: u64,
  limit: u64,
  weight: i32,
): u64 {
  if (ASC_FEATURE_SIMD) {
    if (count >= 16 && e <= u64(knobOr(LANE_MODULUS, MAX_LANE_MODULUS, MAX_LANE_MODULUS))) {
      // This many iterations keep the drift within the bound that `walkLanes` states.
      const iterations = min(0x80000000 / u32(e) - 24, 1 << 20);
      const longest = 16 * iterations;
      do {
        const length = min(count & ~15, longest);
        if (limit != 0)
          walkLanes(at, at + 4 * length, u32(r), u32(increment), u32(e), u32(limit), weight);
        r = (r + increment * u64(length)) % e;
        at += 4 * length;
        count -= length;
      } while (count >= 16);
    }
  }
  for (; count != 0; count--) {
    store<i32>(at, load<i32>(at) + (weight & -i32(r < limit)));
    r = addMod(r, increment, e);
    at += 4;
  }
  return r;
}

/** Adds weight · R(t), weight · R(t + 1), … to `count` places from `offset` bytes. */
function walk(
  offset: usize,
  count: u32,
  t: u64,
  d: u64,
  e: u64,
  increment: u64,
  weight: i32,
): void {
  const X = t / d + 1;
  let r = mulMod(t % e, increment, e);
  let limit = X % e;
  let span = d - (t % d);
  // Every walk goes on to the end of its class, so a rise is never taken back.
  store<i32>(rises + offset, load<i32>(rises + offset) + weight * i32(X / e));
  while (true) {
    const length = u32(min(span, u64(count)));
    r = inline.always(walkSpan(dense + offset, length, r, increment, e, limit, weight));
    count -= length;
    if (count == 0) return;
    offset += 4 * length;
    span = d;
    limit++;
    if (limit < e) continue;
    limit = 0;
    store<i32>(rises + offset, load<i32>(rises + offset) + weight);
  }
}

/** Estimated nanoseconds for one term over this many sums M. */
export function termCost(sums: f64, d: f64, e: f64): f64 {
  const places = (sums * 4) / 3;
  const isFast = e <= f64(MAX_LANE_MODULUS);
  // Each of the four walks has one span, and one more for every d places.
  const moreSpans = places / d;
  const slow = isFast ? min(places, LEFT_OVER * (4 + moreSpans)) : places;
  return (
    TERM_NS * (sums < 3 ? SHORT_TERM_FRACTION : 1) +
    moreSpans * SPAN_NS +
    places * PLACE_NS * (1 + e * RESTART_FRACTION) * f64(isFast) +
    slow * SLOW_PLACE_NS
  );
}

/** Adds a term, for coprime d ≥ e, to the sums that are aimed at. */
export function addTerm(d: u64, e: u64, weight: i32): void {
  spend(termCost(f64(((last - first) >> 1) + 1), f64(d), f64(e)));
  const increment = inverse(d, e);
  for (let s: u64 = 1; s <= 5; s += 4) {
    for (let r: u64 = 1; r <= 5; r += 4) {
      // These ask whether ds + er passes `last`, in a way that cannot overflow.
      if (d > (s == 1 ? last : last / 5)) continue;
      const left = last - d * s;
      if (e > (r == 1 ? left : left / 5)) continue;
      const least = d * s + e * r;
      const t = first > least ? (first - least - 1) / 6 + 1 : 0;
      if (t > (last - least) / 6) continue;
      const place = u32((least + 6 * t - first) >> 1);
      const offset = (place % 3) * classBytes + (place / 3) * 4;
      walk(offset, u32((last - least) / 6 - t) + 1, t, d, e, increment, weight);
    }
  }
}

/** Adds the terms for c · M to `target`, whose first place belongs to the sum `from`. */
export function spreadTerms(target: usize, from: u64, c: u64): void {
  const count = u32((last - first) >> 1) + 1;
  for (let i: u32 = 0; i < min(count, 3); i++) {
    let place = u32((c * (first + 2 * u64(i)) - from) >> 1);
    let rise = 0;
    let offset = i * classBytes;
    for (let j = i; j < count; j += 3) {
      rise += load<i32>(rises + offset);
      write<i32>(target, place, read<i32>(target, place) + load<i32>(dense + offset) + rise);
      store<i32>(rises + offset, 0);
      store<i32>(dense + offset, 0);
      offset += 4;
      place += 3 * u32(c);
    }
  }
}
