// The indicator F of the allowed integers, sieved as bits and spread into a transform's input.
// F splits into U(i) = F(6i + 1) and V(i) = F(6i + 5). All the work here is done in units.
// Four intervals of indices are held at once.
// Negative indices stand for no integer, and read as 0.

import { countPrimesUpTo } from '../../arithmetic/prime-set';
import { allocate, read, write } from '../../runtime/memory';
import { tryEnterUnit } from '../../runtime/units';
import { SPARE_BYTES } from '../sieve/bits';
import { aimCost, aimSieve, allocateSieve, segmentBits, sieve, sieveCost } from '../sieve/sieve';

/** The two *sides* of F. */
export const U = 0;
export const V = 1;

const UNIT_LENGTH = 1 << 16;
const SPREAD_NS = 0.5;

/** The index of each interval's first bit. */
const ORIGINS = memory.data(4 * 8, 8);
let intervals: usize = 0;
let intervalBytes: usize = 0;
let primes: i32 = 0;

/** At index t, U ∗ U, U ∗ V and V ∗ V belong to the sums 6t + 2, 6t + 6 and 6t + 10. */
export function firstIndex(sum: u64): i64 {
  return sum < 10 ? 0 : i64((sum - 5) / 6);
}

export function lastIndex(sum: u64): i64 {
  return i64((sum - 2) / 6);
}

/** Estimated nanoseconds to sieve and spread `count` intervals of `indices`, for sums up to `to`. */
export function indicatorCost(to: u64, count: f64, indices: f64): f64 {
  const below = countPrimesUpTo(to);
  return aimCost(below) + count * (sieveCost(indices, 0, below, 1) + 2 * indices * SPREAD_NS);
}

export function allocateIndicator(to: u64, bits: u64): void {
  primes = countPrimesUpTo(to);
  allocateSieve(primes);
  intervalBytes = usize(bits >> 3) + SPARE_BYTES;
  intervals = allocate(4 * u64(intervalBytes));
}

export function aimIndicator(): void {
  if (tryEnterUnit(aimCost(primes))) aimSieve(6, 0, 0, primes);
}

/** Sieves one side of F for the indices [first, end). */
export function markAllowed(interval: i32, side: i32, first: i64, end: i64): void {
  const residue = side == U ? 1 : 5;
  first = max(first, 0);
  write<i64>(ORIGINS, interval, first);
  const segment = i64((segmentBits() + 7) & ~7);
  let bits = intervals + usize(interval) * intervalBytes;
  // 6i + residue can wrap only for an h above every N, and no sum that is asked for uses one.
  for (let i = first; i < end; i += segment) {
    const length = u32(min(segment, end - i));
    if (tryEnterUnit(sieveCost(f64(length), 0, primes, 1)))
      sieve(bits, length, 6 * u64(i) + u64(residue), false);
    bits += usize(segment >> 3);
  }
}

/** Writes `weight` for each clear bit and 0 for each set one. */
function spread(out: usize, count: i32, bits: usize, bit: u32, weight: u32): void {
  let i = 0;
  if (ASC_FEATURE_SIMD) {
    const lowLanes = i32x4(1, 2, 4, 8);
    const highLanes = i32x4(16, 32, 64, 128);
    const weights = i32x4.splat(weight);
    const zero = i32x4.splat(0);
    if (count >= 8) {
      do {
        const struck = i32x4.splat(u32(load<u16>(bits + usize(bit >> 3))) >> (bit & 7));
        const at = out + usize(i) * 4;
        v128.store(at, v128.and(weights, i32x4.eq(v128.and(struck, lowLanes), zero)));
        v128.store(at, v128.and(weights, i32x4.eq(v128.and(struck, highLanes), zero)), 16);
        i += 8;
        bit += 8;
      } while (i + 8 <= count);
    }
  }
  for (; i < count; i++) {
    const struck = (u32(load<u8>(bits + usize(bit >> 3))) >> (bit & 7)) & 1;
    write<u32>(out, i, struck ? 0 : weight);
    bit++;
  }
}

/**
 * Writes F for the indices [first, end) of an interval, then zeros up to `length`. An allowed index
 * is written as `below` if it is below `middle`, and as `above` from there on.
 */
export function indicate(
  out: usize,
  length: i32,
  interval: i32,
  first: i64,
  end: i64,
  below: u32,
  above: u32,
  middle: i64,
): void {
  const bits = intervals + usize(interval) * intervalBytes;
  const origin = read<i64>(ORIGINS, interval);
  for (let done = 0; done < length; done += UNIT_LENGTH) {
    const size = min(length - done, UNIT_LENGTH);
    if (!tryEnterUnit(f64(size) * SPREAD_NS)) continue;
    const from = first + i64(done);
    const start = max(from, 0);
    const stop = min(from + i64(size), end);
    const at = out + usize(done) * 4;
    if (start != from || stop != from + i64(size)) memory.fill(at, 0, usize(size) * 4);
    if (start >= stop) continue;
    const change = min(max(middle, start), stop);
    spread(at + usize(start - from) * 4, i32(change - start), bits, u32(start - origin), below);
    spread(at + usize(change - from) * 4, i32(stop - change), bits, u32(change - origin), above);
  }
}
