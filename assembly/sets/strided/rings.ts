// The small divisors' part of the strided sums. For each e up to the limit, T = Uₑ ∗ W obeys
//
//   T(N) = T(N − 6e) + W(N − e) + W(N − 5e)
//
// so a ring of its last 3e values gives the next ones in one vector pass. W lives on the odd
// numbers, where it is Σ μ(d) over their divisors d of P, with those above the limit taken twice.

import { add, sub } from '../../arithmetic/lanes';
import { prime } from '../../arithmetic/prime-set';
import { allocate, read, write } from '../../runtime/memory';
import { clearInUnits, tryEnterUnit } from '../../runtime/units';
import { spend, stepIsOver } from '../../runtime/work';
import { DIVISOR_NS, PAIR_NS, RING_NS } from './cost';
import { allPrimes, divisor, nextSubset, sign } from './divisors';
import { addTerm, spreadTerms, tryAimWalk } from './walk';

/** This many values stay in the first-level cache while every ring goes over them. */
const TILE: u32 = 2048;

/** The head of a ring. After it come its 3e values, which are those of μ(e) · T. */
@unmanaged
class Ring {
  bits!: u32;
  e!: u32;
  /** The place of the next sum. */
  place!: u32;
}

const HEAD: usize = 16;
/** The time to clear a place of W, and to add the multiples of the smallest divisors there. */
const CLEARING_NS = 0.2;
const SIEVING_NS = 1.0;

let limit: u32 = 0;
let rings: usize = 0;
let ringsEnd: usize = 0;
/**
 * W(N − 2 · history + 1) and the odd numbers after it, for a block that starts at N. No number has
 * more than 14 of the primes, so |W| ≤ 2^13 + 2, and the sum of two fits 16 bits.
 */
let W: usize = 0;
let history: u32 = 0;

/** Seeding has reached this ring, this common factor, and this divisor of the other primes. */
let seeding: usize = 0;
let common: u32 = 0;
let others: u32 = 0;

function sizeOf(e: u32): usize {
  return (HEAD + 12 * e + 15) & ~15;
}

/** The bytes of the rings for e times some of the first `primes` primes. */
function ringBytes(e: u32, primes: i32): usize {
  let bytes = sizeOf(e);
  for (let i = 0; i < primes && prime(i) <= u64(limit / e); i++)
    bytes += ringBytes(e * u32(prime(i)), i);
  return bytes;
}

/** Writes the heads of those rings from `at` on, and returns where they end. */
function layOut(at: usize, e: u32, bits: u32, primes: i32): usize {
  changetype<Ring>(at).bits = bits;
  changetype<Ring>(at).e = e;
  let end = at + sizeOf(e);
  for (let i = 0; i < primes && prime(i) <= u64(limit / e); i++)
    end = layOut(end, e * u32(prime(i)), bits | (1 << i), i);
  return end;
}

export function allocateRings(ringLimit: u32, block: u32): void {
  limit = ringLimit;
  const bytes = limit == 0 ? 0 : ringBytes(1, popcnt(allPrimes));
  rings = allocate(u64(bytes));
  seeding = rings;
  ringsEnd = rings + bytes;
  history = (5 * limit + 1) / 2;
  W = allocate(limit == 0 ? 0 : 2 * u64(history + block));
  common = 0;
  others = 0;
}

/** In units of work. */
export function clearRings(): void {
  clearInUnits(rings, ringsEnd - rings);
  if (limit == 0) return;
  if (tryEnterUnit(0)) layOut(rings, 1, 0, popcnt(allPrimes));
}

/** μ(d), or twice that for a divisor above the limit. */
function weightInW(bits: u32): i32 {
  return divisor(bits) > u64(limit) ? 2 * sign(bits) : sign(bits);
}

/** Walks each ring over the 3e sums before `from`, until the step is over. True once all are done. */
export function trySeedRings(from: u64): bool {
  for (; seeding < ringsEnd && from > 2; seeding += sizeOf(changetype<Ring>(seeding).e)) {
    const ring = changetype<Ring>(seeding);
    const rest = allPrimes & ~ring.bits;
    const start = from > 6 * u64(ring.e) ? from - 6 * u64(ring.e) : 2;
    do {
      // The divisors d = c · d′ whose common factor with e is c.
      const c = divisor(common);
      const isHit = c != 0 && tryAimWalk(c, start, from - 2);
      do {
        if (stepIsOver()) return false;
        spend(PAIR_NS);
        const whole = divisor(common | others);
        if (isHit && whole != 0) {
          const d = divisor(others);
          const e = u64(ring.e) / c;
          const weight = weightInW(common | others) * sign(ring.bits);
          addTerm(max(d, e), min(d, e), weight);
        }
        others = nextSubset(others, rest);
      } while (others != 0);
      if (isHit) spreadTerms(seeding + HEAD + 12 * ring.e - 2 * usize(from - start), start, c);
      common = nextSubset(common, ring.bits);
    } while (common != 0);
  }
  return true;
}

/** Adds `weight` to W at the multiples dx with x coprime to 6, in the places [start, end). */
function addMultiples(d: u64, weight: i32, origin: u64, start: u32, end: u32): void {
  // Place i is the odd number 2(origin + i) + 1, so dx lies at (dx − 1)/2, and again every 3d.
  const low = origin + u64(start);
  const stride = d > u64(end) ? end : 3 * u32(d);
  for (let x: u64 = 1; x <= 5; x += 4) {
    if (d > (x == 1 ? u64.MAX_VALUE : u64.MAX_VALUE / 5)) return;
    const least = (d * x) >> 1;
    // Past 2^64 / 3 there is no second multiple, and none with x = 5.
    if (least < low && d > u64.MAX_VALUE / 3) return;
    const skip = least >= low ? least - low : 3 * d - 1 - ((low - least - 1) % (3 * d));
    if (skip >= u64(end - start)) continue;
    for (let i = start + u32(skip); i < end; i += stride)
      write<i16>(W, i, i16(read<i16>(W, i) + weight));
  }
}

/** Makes W for `count` sums from N, and for what lies before them. In units of work. */
export function sieveW(N: u64, count: u32): void {
  if (limit == 0) return;
  const end = history + count;
  // Below 1 there are no numbers, and `origin` wraps.
  const start = N >> 1 >= u64(history) ? 0 : history - u32(N >> 1);
  if (tryEnterUnit(f64(end) * CLEARING_NS)) memory.fill(W, 0, 2 * end);
  for (let some: u32 = 0; some <= allPrimes; some += 16) {
    if (!tryEnterUnit(16 * DIVISOR_NS + (some == 0 ? f64(end) * SIEVING_NS : 0))) continue;
    for (let bits = some; bits <= min(some + 15, allPrimes); bits++) {
      const d = divisor(bits);
      if (d != 0) addMultiples(d, weightInW(bits), (N >> 1) - u64(history), start, end);
    }
  }
}

function addToRing<V, S>(ring: usize, totals: usize, sum: V): void {
  const T = isSigned<S>() ? sub<i32, V>(load<V>(ring), sum) : add<i32, V>(load<V>(ring), sum);
  store<V>(ring, T);
  store<V>(totals, add<i32, V>(load<V>(totals), T));
}

/** Renews `count` places of a ring, and adds them to the totals. S is signed where μ(e) = −1. */
function advance<S>(ring: usize, totals: usize, near: usize, far: usize, count: u32): void {
  const stop = ring + 4 * count;
  if (ASC_FEATURE_SIMD) {
    if (count >= 16) {
      const last = stop - 64;
      do {
        const x = i16x8.add(v128.load(near), v128.load(far));
        const y = i16x8.add(v128.load(near, 16), v128.load(far, 16));
        inline.always(addToRing<v128, S>(ring, totals, i32x4.extend_low_i16x8_s(x)));
        inline.always(addToRing<v128, S>(ring + 16, totals + 16, i32x4.extend_high_i16x8_s(x)));
        inline.always(addToRing<v128, S>(ring + 32, totals + 32, i32x4.extend_low_i16x8_s(y)));
        inline.always(addToRing<v128, S>(ring + 48, totals + 48, i32x4.extend_high_i16x8_s(y)));
        ring += 64;
        totals += 64;
        near += 32;
        far += 32;
      } while (ring <= last);
    }
    while (ring + 16 <= stop) {
      const sums = i32x4.add(v128.load16x4_s(near), v128.load16x4_s(far));
      inline.always(addToRing<v128, S>(ring, totals, sums));
      ring += 16;
      totals += 16;
      near += 8;
      far += 8;
    }
  }
  while (ring < stop) {
    inline.always(addToRing<i32, S>(ring, totals, i32(load<i16>(near)) + i32(load<i16>(far))));
    ring += 4;
    totals += 4;
    near += 2;
    far += 2;
  }
}

function turnRing<S>(ring: Ring, totals: usize, done: u32, end: u32): void {
  const e = ring.e;
  let place = ring.place;
  while (done < end) {
    const count = min(end - done, 3 * e - place);
    const near = W + 2 * (history + done - (e + 1) / 2);
    inline.always(
      advance<S>(
        changetype<usize>(ring) + HEAD + 4 * place,
        totals + 4 * done,
        near,
        near - 4 * e,
        count,
      ),
    );
    done += count;
    place = place + count == 3 * e ? 0 : place + count;
  }
  ring.place = place;
}

/** Adds every ring's next `count` values to the totals. In units of work. */
export function turnRings(totals: usize, count: u32): void {
  let ringCount = 0;
  for (let at = rings; at < ringsEnd; at += sizeOf(changetype<Ring>(at).e)) ringCount++;
  for (let done: u32 = 0; done < count && limit != 0; done += TILE) {
    const end = min(done + TILE, count);
    if (!tryEnterUnit(f64(ringCount) * f64(end - done) * RING_NS)) continue;
    for (let at = rings; at < ringsEnd; at += sizeOf(changetype<Ring>(at).e)) {
      const ring = changetype<Ring>(at);
      if (sign(ring.bits) < 0) turnRing<i8>(ring, totals, done, end);
      else turnRing<u8>(ring, totals, done, end);
    }
  }
}
