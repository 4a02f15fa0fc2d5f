// The cover whose fixed parts are the smallest allowed ones. The larger parts are sieved, a segment at
// a time, so it takes O(N log log N) time. It finds the least pair of each sum, and works from 2 up.
//
// A chunk of each array is copied eight times, shifted by 0 to 7 bits, so every stretch begins at a byte.
// wheel.ts defines a turn, and cover.ts a stretch.

import { shiftedDown } from '../../arithmetic/lanes';
import { isGoldbach, oddPrime, prime, primesFor } from '../../arithmetic/prime-set';
import { read, take, write } from '../../runtime/memory';
import { FIXED_PARTS, knobOr } from '../../runtime/tuning';
import { endUnits } from '../../runtime/units';
import { spend } from '../../runtime/work';
import { aimCost, aimSieveInUnits, segmentBits, takeSieveSpace } from '../sieve/sieve';
import { RUN_BYTES, takeCoverSpace, useFixedParts } from './cover';
import {
  buildWheel,
  classes,
  classOf,
  modulus,
  sieveTurns,
  strideFor,
  turnsCost,
  wheelPrimes,
} from './wheel';

/** Nanoseconds to cover a sum, with the copying. */
export const SMALL_COVER_NS = 0.15;
/** The time to place the fixed parts, for each unit of the wheel's modulus. */
const PLACING_NS = 1000.0;
/** The time to pass over a number while the fixed parts are listed. */
const LISTING_NS = 2.0;
/** The time for a sum where few numbers are allowed, and how many fixed parts add a nanosecond to it. */
const SPARSE_SUM_NS = 10.0;
const PARTS_PER_NS = 600.0;

/** The bounds on the number of fixed parts, and how it grows with the root of the number of primes. */
const FEWEST_PARTS: u32 = 1024;
const MOST_PARTS: u32 = 1 << 15;
const PARTS_PER_ROOT = 48.0;
/** Nearly every run needs so many parts, or a few more. */
const FIRST_BATCH = 32;

const enum Stage {
  Aiming,
  Listing,
  Sieving,
  Ready,
}

let stage = Stage.Aiming;
let primes: i32 = 0;
let lastTurn: u64 = 0;

let parts: usize = 0;
let partCount: i32 = 0;
let mostParts: i32 = 0;
/** Fixed parts are looked for below `reach`, and the list holds every one below `listedBelow`. */
let reach: u32 = 0;
export let listedBelow: u32 = 0;

let arrays: usize = 0;
let stride: usize = 0;
let copies: usize = 0;
/** In bytes: the most that a segment has, how far below a sum its partners lie, and a chunk. */
let capacity: u32 = 0;
let margin: u32 = 0;
let chunk: u32 = 0;
let segmentTurn: u64 = 0;
let segmentBytes: u32 = 0;

function marginFor(part: u32): u32 {
  return ((part / modulus + 1) / 128 + 1) * 16;
}

/** Short enough for the first-level cache, unless the margin would then be most of the copying. */
function chunkFor(marginBytes: u32): u32 {
  return (max(4096 / u32(classes), marginBytes) / RUN_BYTES + 1) * RUN_BYTES;
}

/**
 * Below 2^48 no Goldbach sum needs 750 fixed parts. A large set can allow so few numbers that a sum
 * needs about √N fixed parts, and then there are hardly more to be had.
 */
function usualParts(): u32 {
  if (isGoldbach) return FEWEST_PARTS;
  const forSparseSets = u32(PARTS_PER_ROOT * sqrt(f64(primes)));
  return min(max(forSparseSets, FEWEST_PARTS), MOST_PARTS);
}

/** Plans the search, and returns its estimated nanoseconds. */
export function planSmallParts(from: u64, to: u64): f64 {
  primes = primesFor(to);
  buildWheel(primes);
  lastTurn = to / u64(modulus);
  const usual = usualParts();
  mostParts = i32(knobOr(FIXED_PARTS, usual, usual));
  // Of the first n primes the set can lack only so many, and the n-th is below n · (log₂ n + 2).
  const n = u32(mostParts + (isGoldbach ? 0 : primes));
  reach = u32(min(u64(n * (34 - clz(n))), to / 2 + 1));
  margin = marginFor(reach);
  const turns = f64(lastTurn - from / u64(modulus) + 8);
  capacity = max(u32(min(f64(segmentBits() - 8), turns) / 8), margin + chunkFor(margin));
  const setUp = aimCost(primes) + turnsCost(8 * f64(capacity)) + PLACING_NS * f64(modulus);
  // Up to twice the largest prime, a sum can go through every part.
  const sparseEnd = isGoldbach || primes == 0 ? 0 : min(to, 2 * min(prime(primes - 1), u64(reach)));
  const sparse =
    f64((sparseEnd - min(from, sparseEnd)) >> 1) * (SPARSE_SUM_NS + f64(mostParts) / PARTS_PER_NS);
  return setUp + sparse + turnsCost(turns) + f64((to - from) >> 1) * SMALL_COVER_NS;
}

/** For the search that was planned last. */
export function startSmallParts(): void {
  stage = Stage.Aiming;
  stride = strideFor(capacity);
  arrays = take(u64(classes) * stride);
  copies = take(8 * u64(classes) * u64(margin + chunkFor(margin)));
  parts = take(4 * u64(mostParts) + 16);
  takeSieveSpace(primes);
  takeCoverSpace(mostParts + 4, FIRST_BATCH);
}

export function smallPart(i: i32): u32 {
  return read<u32>(parts, i);
}

export function countPartsUpTo(limit: u64): i32 {
  let low = 0;
  let high = partCount;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (u64(smallPart(middle)) <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

function addPart(h: u32): void {
  write<u32>(parts, partCount, h);
  partCount++;
}

/** Reads the fixed parts from the arrays, which must hold the first turns. */
function listParts(): void {
  partCount = 0;
  // Goldbach's parts include the odd primes of the wheel. 2 pairs only with itself.
  for (let i = -1; isGoldbach && i < wheelPrimes; i++) addPart(u32(oddPrime(i)));
  let h: u32 = isGoldbach ? smallPart(partCount - 1) + 2 : 1;
  for (; h < reach && partCount < mostParts; h += 2) {
    const number = classOf(h % modulus);
    if (number < 0) continue;
    const turn = h / modulus;
    const bits = read<u8>(arrays + usize(number) * stride, turn >> 3);
    if (((bits >> u8(turn & 7)) & 1) == 0) addPart(h);
  }
  listedBelow = h;
  spend(LISTING_NS * f64(h));
}

function place(part: i32, residue: u32): i32 {
  const h = smallPart(part);
  const back = (h + modulus - 1 - residue) / modulus;
  const number = classOf(back * modulus + residue - h);
  const bit = 8 * margin - back;
  return number < 0 ? -1 : (8 * number + (bit & 7)) * (margin + chunk) + (bit >> 3);
}

function copyShifted<V>(from: usize): void {
  const bytes = margin + chunk;
  let copy = copies;
  for (let i = 0; i < classes; i++) {
    for (let at: usize = 0; at < bytes; at += sizeof<V>()) {
      const low = load<V>(from + at);
      const high = load<V>(from + at, 8);
      store<V>(copy + at, low);
      store<V>(copy + at + bytes, shiftedDown<V>(low, high, 1));
      store<V>(copy + at + 2 * bytes, shiftedDown<V>(low, high, 2));
      store<V>(copy + at + 3 * bytes, shiftedDown<V>(low, high, 3));
      store<V>(copy + at + 4 * bytes, shiftedDown<V>(low, high, 4));
      store<V>(copy + at + 5 * bytes, shiftedDown<V>(low, high, 5));
      store<V>(copy + at + 6 * bytes, shiftedDown<V>(low, high, 6));
      store<V>(copy + at + 7 * bytes, shiftedDown<V>(low, high, 7));
    }
    from += stride;
    copy += 8 * bytes;
  }
}

function beginSegment(turn: u64): void {
  const chunks = (lastTurn - turn) / u64(8 * chunk) + 1;
  segmentBytes = u32(min(chunks, u64((capacity - margin) / chunk))) * chunk;
  segmentTurn = turn;
  stage = Stage.Sieving;
}

/** Where the arrays begin for the column at this turn, or 0 if the step ended first. */
export function sievedColumn(turn: u64): usize {
  if (stage == Stage.Aiming) {
    aimSieveInUnits(u64(modulus), 0, 0, wheelPrimes, primes);
    const isThrough = endUnits();
    if (!isThrough) return 0;
    stage = Stage.Listing;
  }
  if (stage == Stage.Listing) {
    sieveTurns(arrays, stride, 0, 8 * margin);
    const isThrough = endUnits();
    if (!isThrough) return 0;
    listParts();
    margin = marginFor(partCount == 0 ? 0 : smallPart(partCount - 1));
    chunk = chunkFor(margin);
    useFixedParts(partCount, place);
    beginSegment(turn);
  }
  if (turn == segmentTurn + 8 * u64(segmentBytes)) beginSegment(turn);
  if (stage == Stage.Sieving) {
    sieveTurns(arrays, stride, i64(turn) - i64(8 * margin), 8 * (margin + segmentBytes));
    const isThrough = endUnits();
    if (!isThrough) return 0;
    stage = Stage.Ready;
  }
  const at = u32(turn - segmentTurn) >> 3;
  if (at % chunk == 0) {
    if (ASC_FEATURE_SIMD) copyShifted<v128>(arrays + at);
    else copyShifted<u64>(arrays + at);
  }
  return copies + (at % chunk);
}
