// A short window for many primes. O(N · L / 128) time, and O(k) memory.
//
// The *wheel* is 6 times the first few primes. A part is wheel · t + r, where t is its *turn* and r,
// which is coprime to the wheel, its residue class.
//
// The smaller parts are sieved once, a segment at a time, into one bit for each class and turn,
// rising. So are the larger parts that they can meet, falling. For each sum and each pair of classes
// that makes it, the count is then an AND and a popcount.

import { countPrimesUpTo, prime } from '../arithmetic/prime-set';
import { WINDOW_WHEEL } from '../constants/knobs';
import { writeAs } from '../runtime/elements';
import { allocate, read, write } from '../runtime/memory';
import { Plan } from '../runtime/method';
import { knob } from '../runtime/tuning';
import { tryClaim } from '../runtime/shares';
import { tryEnterUnit, tryFinishUnits } from '../runtime/units';
import { SPARE_BYTES } from './sieve/bits';
import { aimCost, aimSieve, allocateSieve, segmentBits, sieve, sieveCost } from './sieve/sieve';

const MAX_SUMS: u64 = 1 << 20;
const MAX_WHEEL: u64 = 330;
/** It may pass its workspace by this much, so that it can serve under the least limit too. */
const EXCESS_BYTES = 1e6;
/** Nanoseconds: a bit that is counted, a count's set-up, and a bit that is shifted. */
const BIT_NS = 0.0065;
const COUNT_NS = 25.0;
const SHIFT_NS = 0.006;
/** Finding whether a class of larger parts has partners for one sum. */
const CLASS_NS = 4.0;
/** No window takes less than a fixed time and some more for each integer up to N. */
const MIN_NS = 1000.0;
const MIN_PER_INTEGER_NS = 0.01;
/** A unit of work is this many sums. */
const BATCH: u32 = 256;

@unmanaged
class SievedWindowPlan extends Plan {
  wheelPrimes!: i32;
}

let type: i32 = 0;
let first: u64 = 0;
let length: u32 = 0;
let emitted: u32 = 0;
let primes: i32 = 0;
/** How many primes the wheel has beside 2 and 3, and their product with 6. */
let wheelPrimes: i32 = 0;
let wheel: u32 = 0;
/** The turn of the wheel at which the next segment starts, and whether this share has claimed it. */
let turn: u64 = 0;
let isClaimed: bool = false;
let isPrepared: bool = false;

let counts: usize = 0;
/** A bit array for each odd residue; those that the wheel excludes are never touched. */
let rising: usize = 0;
/** One class of larger parts, shifted by 0 to 7 bits. */
let falling: usize = 0;
let arrayBytes: usize = 0;

function wheelOf(count: i32): u64 {
  let product: u64 = 6;
  for (let i = 0; i < count; i++) product *= min(prime(i), MAX_WHEEL);
  return product;
}

/** In the whole window, a larger part moves by this many turns. */
function driftOf(sums: u64, size: u64): u64 {
  return (2 * sums) / size + 2;
}

function bytesOfArray(sums: u64, size: u64): u64 {
  return ((((u64(segmentBits()) + driftOf(sums, size)) >> 3) + SPARE_BYTES) | 63) + 1;
}

function costWith(count: i32, from: u64, to: u64, bytes: f64): f64 {
  const size = wheelOf(count);
  const sums = ((to - from) >> 1) + 1;
  const below = countPrimesUpTo(to);
  if (count > below || size > MAX_WHEEL) return Infinity;
  const arrays = size / 2 + 8;
  const needed = arrays * bytesOfArray(sums, size) + 8 * sums;
  if (f64(needed) > bytes + EXCESS_BYTES) return Infinity;
  let classes = 2.0;
  for (let i = 0; i < count; i++) classes *= f64(prime(i) - 1);
  const turns = f64(to >> 1) / f64(size) + 1;
  const segments = ceil(turns / f64(segmentBits()));
  const bits = turns + segments * f64(driftOf(sums, size));
  const pairs = (2 * classes * classes) / f64(size);
  const shifts = min(f64(driftOf(sums, size)) - 1, 7);
  const perSegment = sieveCost(min(turns / segments, f64(segmentBits())), count, below, 1);
  const perClass = 2 * segments * perSegment + bits * shifts * SHIFT_NS;
  const perSum = pairs * turns * BIT_NS + segments * (pairs * COUNT_NS + classes * CLASS_NS);
  return aimCost(below) + classes * perClass + f64(sums) * perSum;
}

function chooseWheelPrimes(from: u64, to: u64, bytes: f64): i32 {
  let best = 0;
  for (let count = 1; count <= min(countPrimesUpTo(to), 2); count++) {
    const cost = costWith(count, from, to, bytes);
    const isBetter =
      knob(WINDOW_WHEEL) != 0
        ? u32(count) < knob(WINDOW_WHEEL)
        : cost < costWith(best, from, to, bytes);
    if (cost < Infinity && isBetter) best = count;
  }
  return best;
}

export function planSievedWindow(plan: Plan, toBeat: f64): void {
  const from = plan.from;
  const to = plan.to;
  if (toBeat < MIN_NS + f64(to) * MIN_PER_INTEGER_NS) return;
  if ((to - from) >> 1 >= MAX_SUMS) return;
  // From 2^63 on, N plus one turn could wrap.
  if (to >> 63) return;
  const count = chooseWheelPrimes(from, to, plan.bytes);
  changetype<SievedWindowPlan>(plan).wheelPrimes = count;
  plan.cost = costWith(count, from, to, plan.bytes);
}

export function startSievedWindow(plan: Plan, elementType: i32): void {
  type = elementType;
  first = plan.from;
  length = u32((plan.to - first) >> 1) + 1;
  emitted = 0;
  primes = countPrimesUpTo(plan.to);
  wheelPrimes = changetype<SievedWindowPlan>(plan).wheelPrimes;
  wheel = u32(wheelOf(wheelPrimes));
  turn = 0;
  isClaimed = false;
  isPrepared = false;
  arrayBytes = usize(bytesOfArray(u64(length), u64(wheel)));
  allocateSieve(primes);
  counts = allocate(8 * u64(length));
  rising = allocate(u64(wheel / 2) * u64(arrayBytes));
  falling = allocate(8 * u64(arrayBytes));
}

function isOnWheel(residue: u32): bool {
  for (let i = 0; i < wheelPrimes; i++) if (residue % u32(prime(i)) == 0) return false;
  return residue % 3 != 0;
}

/** The set bits of x | y in whole words. */
function countWords(x: usize, y: usize, at: usize, stop: usize): u64 {
  let set: u64 = 0;
  for (; at < stop; at += 8) set += popcnt(load<u64>(x + at) | load<u64>(y + at));
  return set;
}

function either(x: usize, y: usize, offset: usize): v128 {
  return v128.or(v128.load(x + offset), v128.load(y + offset));
}

/** The carry of adding three bits in each place. */
function carry(a: v128, b: v128, c: v128): v128 {
  return v128.or(v128.and(a, b), v128.and(v128.xor(a, b), c));
}

function ones(x: v128): u64 {
  return popcnt(u64(i64x2.extract_lane(x, 0))) + popcnt(u64(i64x2.extract_lane(x, 1)));
}

/** The same for multiples of 64 bytes. Carry-save adders leave one register in four to count. */
function countLanes(x: usize, y: usize, bytes: usize): u64 {
  let units = i64x2.splat(0);
  let twos = units;
  let fours: u64 = 0;
  const stop = x + bytes;
  do {
    const a = either(x, y, 0);
    const b = either(x, y, 16);
    const firstTwos = carry(units, a, b);
    units = v128.xor(v128.xor(units, a), b);
    const c = either(x, y, 32);
    const d = either(x, y, 48);
    const moreTwos = carry(units, c, d);
    units = v128.xor(v128.xor(units, c), d);
    fours += ones(carry(twos, firstTwos, moreTwos));
    twos = v128.xor(v128.xor(twos, firstTwos), moreTwos);
    x += 64;
    y += 64;
  } while (x != stop);
  return 4 * fours + 2 * ones(twos) + ones(units);
}

/** How many of the first `bits` bits are clear in both. */
function countPairs(x: usize, y: usize, bits: u32): u64 {
  const words = (bits >> 6) << 3;
  const inLanes = ASC_FEATURE_SIMD ? words & ~63 : 0;
  let set = countWords(x, y, inLanes, words);
  if (ASC_FEATURE_SIMD) {
    if (inLanes != 0) set += countLanes(x, y, inLanes);
  }
  set += popcnt((load<u64>(x + words) | load<u64>(y + words)) & ((u64(1) << u64(bits)) - 1));
  return u64(bits) - set;
}

function shiftFalling(bits: u32, most: u32): void {
  for (let shift: u32 = 1; shift <= most; shift++) {
    const shifted = falling + shift * arrayBytes;
    for (let at: usize = 0; at <= bits >> 3; at += 8)
      store<u64>(
        shifted + at,
        (load<u64>(falling + at) >> u64(shift)) | (load<u64>(falling + at, 8) << u64(64 - shift)),
      );
  }
}

/** Counts the pairs whose larger part is `top` less some turns, for the sums [start, end). */
function countClass(top: u64, bits: u32, start: u32, end: u32): void {
  const size = u64(wheel);
  const base = turn * size;
  for (let i = start; i < end; i++) {
    const N = first + 2 * u64(i);
    // The first smaller part is base + residue, and its partner lies `offset` turns below the top.
    const residue = u32((N % size) + size - (top % size)) % wheel;
    if (!isOnWheel(residue) || base + u64(residue) > N >> 1) continue;
    const offset = u32((top - (N - base - u64(residue))) / size);
    const reach = u32(min(u64(bits), ((N >> 1) - base - u64(residue)) / size + 1));
    const partners = falling + (offset & 7) * arrayBytes + (offset >> 3);
    write<u64>(
      counts,
      i,
      read<u64>(counts, i) + countPairs(rising + (residue >> 1) * arrayBytes, partners, reach),
    );
  }
}

function addSegment(last: u64, bits: u32): void {
  const base = turn * u64(wheel);
  const drift = u32(driftOf(u64(length), u64(wheel)));
  const sieving = sieveCost(f64(bits), wheelPrimes, primes, 1);
  let classes = 0.0;
  for (let residue: u32 = 1; residue < wheel; residue += 2) {
    if (!isOnWheel(residue)) continue;
    classes++;
    if (tryEnterUnit(sieving))
      sieve(rising + (residue >> 1) * arrayBytes, bits, base + u64(residue), false);
  }
  const counting = ((2 * classes) / f64(wheel)) * (f64(bits) * BIT_NS + COUNT_NS) + CLASS_NS;
  for (let below: u64 = 1; below < u64(wheel) && below < last - base; below += 2) {
    const top = last - base - below;
    if (!isOnWheel(u32(top % u64(wheel)))) continue;
    if (tryEnterUnit(sieving + f64((bits + drift) * min(drift - 1, 7)) * SHIFT_NS)) {
      sieve(falling, bits + drift, top, true);
      shiftFalling(bits + drift, min(drift - 1, 7));
    }
    for (let start: u32 = 0; start < length; start += BATCH) {
      const end = min(start + BATCH, length);
      if (tryEnterUnit(f64(end - start) * counting)) countClass(top, bits, start, end);
    }
  }
}

export function nextSievedWindow(out: usize, count: i32): i32 {
  const last = first + 2 * u64(length - 1);
  if (!isPrepared) {
    memory.fill(counts, 0, 8 * length);
    if (tryEnterUnit(aimCost(primes))) aimSieve(u64(wheel), 0, wheelPrimes, primes);
    isPrepared = tryFinishUnits();
    if (!isPrepared) return 0;
  }
  const turns = (last >> 1) / u64(wheel) + 1;
  // Segments of equal length, since a short last one would cost a whole set-up.
  const segment = turns / (turns / u64(segmentBits()) + 1) + 1;
  for (; turn < turns; turn += segment) {
    if (!isClaimed) isClaimed = tryClaim(turn + segment);
    if (!isClaimed) continue;
    addSegment(last, u32(min(segment, turns - turn)));
    isClaimed = !tryFinishUnits();
    if (isClaimed) return 0;
  }
  for (let i = 0; i < count; i++) writeAs(type, out, i, read<u64>(counts, emitted + u32(i)));
  emitted += u32(count);
  return count;
}
