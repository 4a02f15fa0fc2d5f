// The cover whose fixed parts are the smallest allowed ones. The larger parts are sieved, a segment at
// a time, so it takes O(N log log N) time. It finds the least pair of each sum, and works from 2 up.
//
// A chunk of each array is copied eight times, shifted by 0 to 7 bits, so every stretch begins at a byte.
// wheel.ts defines a turn, and cover.ts a stretch.

import { shiftedDown } from '../../arithmetic/lanes';
import { isGoldbach, oddPrime } from '../../arithmetic/prime-set';
import { allocate, read, write } from '../../runtime/memory';
import { tryFinishUnits } from '../../runtime/units';
import { spend } from '../../runtime/work';
import { aimSieveInUnits, allocateSieve } from '../sieve/sieve';
import { allocateCover, shortenFixedParts, useFixedParts } from './cover';
import { chunkFor, marginFor, SmallPartsPlan } from './small-parts-plan';
import { buildWheel, classes, classOf, modulus, sieveTurns, strideFor, wheelPrimes } from './wheel';

/** The time to pass over a number while the fixed parts are listed. */
const LISTING_NS = 2.0;
/** The length of a set's list from twice the reach on. */
const FAR_PARTS = 256;
/** Nearly every run needs this many parts, or a few more. */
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
let maxParts: i32 = 0;
/** The parts below `reach` are sieved, and the list holds every one below `listedBelow`. */
export let reach: u32 = 0;
export let listedBelow: u32 = 0;

/** The bit arrays of the parts, and of their partners. */
let partArrays: usize = 0;
let arrays: usize = 0;
let stride: usize = 0;
let copies: usize = 0;
/** In bytes: the most that a segment has with its depth, and a chunk. */
let capacity: u32 = 0;
let chunk: u32 = 0;
/** In bytes: how far below a sum its partners lie, for any part and for those of the list. */
let depth: u32 = 0;
let margin: u32 = 0;
let segmentTurn: u64 = 0;
let segmentBytes: u32 = 0;

export function startSmallParts(plan: SmallPartsPlan): void {
  primes = plan.primes;
  lastTurn = plan.lastTurn;
  maxParts = plan.maxParts;
  reach = plan.reach;
  depth = plan.depth;
  capacity = plan.capacity;
  buildWheel(primes);
  stage = Stage.Aiming;
  stride = strideFor(capacity);
  arrays = allocate(u64(classes) * stride);
  partArrays = allocate(u64(classes) * strideFor(depth));
  copies = allocate(8 * u64(classes) * u64(depth + chunkFor(depth, classes)));
  parts = allocate(4 * u64(maxParts) + 16);
  allocateSieve(primes);
  allocateCover(maxParts + 4, FIRST_BATCH);
}

export function smallPart(i: i32): u32 {
  return read<u32>(parts, i);
}

/** The bits of a class of parts, from turn 0. */
export function partsOf(number: i32): usize {
  return partArrays + usize(number) * strideFor(depth);
}

/** The bits of a class of partners. `partnerBit` says where a turn of the present segment lies in them. */
export function partnersOf(number: i32): usize {
  return arrays + usize(number) * stride;
}

export function partnerBit(turn: u64): u32 {
  return 8 * depth + u32(turn - segmentTurn);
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

function listParts(): void {
  partCount = 0;
  // Goldbach's parts include the odd primes of the wheel. 2 pairs only with itself.
  for (let i = -1; isGoldbach && i < wheelPrimes; i++) addPart(u32(oddPrime(i)));
  let h: u32 = isGoldbach ? smallPart(partCount - 1) + 2 : 1;
  for (; h < reach && partCount < maxParts; h += 2) {
    const number = classOf(h % modulus);
    if (number < 0) continue;
    const turn = h / modulus;
    const bits = read<u8>(partsOf(number), turn >> 3);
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

function shortenList(): void {
  listedBelow = smallPart(FAR_PARTS);
  partCount = FAR_PARTS;
  shortenFixedParts(partCount);
}

function beginSegment(turn: u64): void {
  const chunks = (lastTurn - turn) / u64(8 * chunk) + 1;
  segmentBytes = u32(min(chunks, u64((capacity - depth) / chunk))) * chunk;
  segmentTurn = turn;
  stage = Stage.Sieving;
}

/** Where the arrays begin for the column at this turn, or 0 if the step ended first. */
export function sievedColumn(turn: u64): usize {
  if (stage == Stage.Aiming) {
    aimSieveInUnits(u64(modulus), 0, 0, wheelPrimes, primes);
    if (!tryFinishUnits()) return 0;
    stage = Stage.Listing;
  }
  if (stage == Stage.Listing) {
    sieveTurns(partArrays, strideFor(depth), 0, 8 * depth);
    if (!tryFinishUnits()) return 0;
    listParts();
    margin = marginFor(partCount == 0 ? 0 : smallPart(partCount - 1), modulus);
    chunk = chunkFor(margin, classes);
    useFixedParts(partCount, place);
    beginSegment(turn);
  }
  if (turn == segmentTurn + 8 * u64(segmentBytes)) beginSegment(turn);
  if (stage == Stage.Sieving) {
    sieveTurns(arrays, stride, i64(turn) - i64(8 * depth), 8 * (depth + segmentBytes));
    if (!tryFinishUnits()) return 0;
    stage = Stage.Ready;
  }
  // Far sums have partners for the further parts, which serve them sooner than the end of a long list.
  if (!isGoldbach && partCount > FAR_PARTS && turn > u64((2 * reach) / modulus)) shortenList();
  const at = u32(turn - segmentTurn) >> 3;
  if (at % chunk == 0) {
    if (ASC_FEATURE_SIMD) copyShifted<v128>(arrays + depth - margin + at);
    else copyShifted<u64>(arrays + depth - margin + at);
  }
  return copies + (at % chunk);
}
