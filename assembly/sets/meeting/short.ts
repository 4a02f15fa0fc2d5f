// A slice that is short, of an N of any size, by striking its candidates: O(L log log k) time. Meeting
// in the middle could take far longer, since a candidate that m primes divide is in 2^m moduli.

import { lengthOf } from '../../arithmetic/long';
import { reciprocalSum } from '../../arithmetic/prime-set';
import { allocate, read, write } from '../../runtime/memory';
import { tryClaim } from '../../runtime/shares';
import { tryEnterUnit, tryFinishUnits } from '../../runtime/units';
import { allocateSlice, counted, describeFactor, factorOf, Slice, useSlice } from './slice';

/** One byte for each candidate of a segment. */
const SEGMENT: u64 = 1 << 18;
const PRIMES_PER_UNIT = 256;
/** The time to find a prime's roots, and what each digit of N adds to it. */
const DESCRIBING_NS = 200.0;
const DIGIT_NS = 15.0;
/** The time to strike a prime's two roots once, and to find their first places in a segment. */
const STRIKE_NS = 1.2;
const AIMING_NS = 12.0;
/** The time to clear a candidate and count it. */
const CANDIDATE_NS = 0.1;

let primes: i32 = 0;
let struck: usize = 0;
/** The candidates that are done, and how many of this share's had no prime. */
let done: u64 = 0;
let total: u64 = 0;
let isDescribed = false;
let isBegun = false;

/** L, or 2^63 if it is larger. */
function sliceLength(slice: Slice): u64 {
  const high = u64(read<u32>(slice.digitsOfL(), 1));
  const isLong = lengthOf(slice.digitsOfL(), slice.digits) > 2 || high >> 31 != 0;
  return isLong ? 1 << 63 : (high << 32) | u64(read<u32>(slice.digitsOfL(), 0));
}

function describingCost(slice: Slice, count: i32): f64 {
  return f64(count) * (DESCRIBING_NS + DIGIT_NS * f64(slice.digits));
}

function strikingCost(length: f64, from: i32, to: i32): f64 {
  return (
    length * STRIKE_NS * (reciprocalSum(to) - reciprocalSum(from)) + AIMING_NS * f64(to - from)
  );
}

/** Estimated nanoseconds for a slice, with the first `count` primes. */
export function shortSliceCost(slice: Slice, count: i32): f64 {
  const length = f64(sliceLength(slice));
  // Such a length may stand for a far greater one.
  if (length > 1e18) return Infinity;
  const segment = min(length, f64(SEGMENT));
  return (
    describingCost(slice, count) +
    ceil(length / f64(SEGMENT)) * (strikingCost(segment, 0, count) + CANDIDATE_NS * segment)
  );
}

export function startShortSlice(slice: Slice, count: i32): void {
  useSlice(slice);
  primes = count;
  allocateSlice(count);
  struck = allocate(SEGMENT + 8);
  done = 0;
  total = 0;
  isDescribed = false;
  isBegun = false;
}

function strike(root: u64, q: u64, length: u64): void {
  const passed = done % q;
  const stride = min(q, length);
  const first = root >= passed ? root - passed : q - passed + root;
  for (let z = first; z < length; z += stride) store<u8>(struck + usize(z), 1);
}

/** It works in units, so it is called again at each step until it is finished. */
function strikeSegment(length: u64): void {
  for (let from = 0; from < primes; from += PRIMES_PER_UNIT) {
    const to = min(from + PRIMES_PER_UNIT, primes);
    const describing: f64 = isDescribed ? 0 : describingCost(counted, to - from);
    if (!tryEnterUnit(strikingCost(f64(length), from, to) + describing)) continue;
    for (let i = from; i < to; i++) {
      if (!isDescribed) describeFactor(i);
      const factor = factorOf(i);
      strike(factor.root, factor.q, length);
      strike(factor.otherRoot, factor.q, length);
    }
  }
  if (!tryEnterUnit(CANDIDATE_NS * f64(length))) return;
  total += length;
  for (let word = 0; u64(8 * word) < length; word++) total -= popcnt(read<u64>(struck, word));
}

/** Its values are the words of the total, as in `nextLongSlice`. */
export function nextShortSlice(out: usize, room: i32): i32 {
  const end = sliceLength(counted);
  for (; done < end; done += SEGMENT) {
    const length = min(end - done, SEGMENT);
    if (!isBegun) {
      if (!tryClaim(done)) continue;
      memory.fill(struck, 0, usize(length) + 8);
    }
    strikeSegment(length);
    isBegun = !tryFinishUnits();
    if (isBegun) return 0;
    isDescribed = true;
  }
  memory.fill(out, 0, 8 * usize(room));
  write<u64>(out, 0, total);
  return room;
}
