// A range from near 2, for any set: g(N) = ⌈(F ∗ F)(N) / 2⌉, with F squared in blocks.
// O(N log N) time, and 2.7 bytes of memory for each integer up to N.
//
// U(i) = F(6i + 1) and V(i) = F(6i + 5) are cut into blocks of half a transform, and each block is
// transformed once. Product s adds up the blocks i + j = s while transformed. Back from the
// transform it spans two blocks of t, and its upper half is carried into the next.

import { MODULUS, reduced } from '../../arithmetic/field';
import {
  allocateTransform,
  makeTwiddles,
  MAX_LOG,
  MIN_LOG,
  scaledOne,
  transform,
  transformBack,
  transformCost,
  twiddlesCost,
  UNIT_BYTES,
} from '../../arithmetic/ntt';
import { addPairs, PAIR_NS, shrinkAll } from '../../arithmetic/spectra';
import { TRANSFORM_LOG } from '../../constants/knobs';
import { writeAs } from '../../runtime/elements';
import { allocate, read } from '../../runtime/memory';
import { Plan } from '../../runtime/method';
import { knob, knobOr } from '../../runtime/tuning';
import { tryEnterUnit, tryFinishUnits } from '../../runtime/units';
import { spend } from '../../runtime/work';
import {
  aimIndicator,
  allocateIndicator,
  firstIndex,
  indicate,
  indicatorCost,
  lastIndex,
  markAllowed,
  U,
  V,
} from './indicator';
import { TransformPlan } from './plan';

/** `addPairs` can add up no more. */
const MAX_BLOCKS = 64;
/** Products are made this many at a time, so that each spectrum is read from memory less often. */
const GROUP = 2;
/**
 * The products that are held at once: a group, and the one before it, whose upper half is carried on.
 * At the start of a block `emit` reads one place of a still earlier product, which may have been
 * overwritten. That does no harm, since it is the last place, which is 0 in every product.
 */
const RING = GROUP + 1;
const TILE_BYTES: usize = 1024;
/** Arrays lie this much more than their length apart, so that they fall in different cache sets. */
const SKEW: usize = TILE_BYTES + 64;
/** Nanoseconds to touch a new byte of memory, and to put out a value. */
const FRESH_NS = 0.45;
/** A byte past this many costs more, since the system must find it and the page tables outgrow the caches. */
const NEAR_BYTES = 1e9;
const FAR_NS = 4.0;
const VALUE_NS = 2.5;
const SHRUNK_BYTE_NS = 0.04;
/** No squaring takes less than this. */
const MIN_NS = 5000.0;

let type: i32 = 0;
let log: i32 = 0;
let blocks: i32 = 0;
let N: u64 = 0;
let last: u64 = 0;
/** The blocks that have been transformed, and the products that have been made. */
let transformed: i32 = 0;
let made: i32 = 0;
let firstProduct: i32 = 0;
let spectra: usize = 0;
/** A ring of products. Each has an array for the three *pairings*: U ∗ U, U ∗ V and V ∗ V. */
let products: usize = 0;
let stride: usize = 0;

function blocksFor(to: u64, lengthLog: i32): i64 {
  return (lastIndex(to) >> i64(lengthLog - 1)) + 1;
}

function firstProductFor(from: u64, lengthLog: i32): i32 {
  return max(i32(firstIndex(from) >> i64(lengthLog - 1)) - 1, 0);
}

function bytesFor(count: i32, lengthLog: i32): f64 {
  return f64(2 * count + 3 * min(count, RING) + 1) * f64((4 << lengthLog) + SKEW);
}

function costWith(lengthLog: i32, from: u64, to: u64, bytes: f64): f64 {
  if (blocksFor(to, lengthLog) > MAX_BLOCKS) return Infinity;
  const count = i32(blocksFor(to, lengthLog));
  if (bytesFor(count, lengthLog) > bytes) return Infinity;
  const skipped = firstProductFor(from, lengthLog);
  // Product s takes s/2 pairs of blocks, and about one and a half more to reduce and store.
  const pairs = f64(count * (count + 6) - skipped * (skipped + 6)) / 4;
  // Each block is transformed twice, for U and V, and each product that is made comes back three times.
  const transforms = 2 * count + 3 * (count - skipped);
  return (
    twiddlesCost(lengthLog) +
    indicatorCost(to, 2, f64(count) * f64(1 << (lengthLog - 1))) +
    f64(transforms) * transformCost(lengthLog) +
    pairs * f64(1 << lengthLog) * PAIR_NS +
    bytesFor(count, lengthLog) * FRESH_NS +
    max(bytesFor(count, lengthLog) - NEAR_BYTES, 0) * FAR_NS +
    f64((to - from) >> 1) * VALUE_NS
  );
}

/** The cheapest length of transform, as a logarithm. */
function chooseLog(from: u64, to: u64, bytes: f64): i32 {
  // A shorter transform would need more than MAX_BLOCKS blocks.
  const least = max(MIN_LOG, 59 - i32(clz(lastIndex(to))));
  if (knob(TRANSFORM_LOG) != 0) return max(least, i32(knobOr(TRANSFORM_LOG, 0, MAX_LOG)));
  let best = least;
  for (let candidate = least + 1; candidate <= min(least + 6, MAX_LOG); candidate++) {
    if (costWith(candidate, from, to, bytes) < costWith(best, from, to, bytes)) best = candidate;
  }
  return best;
}

export function planSquaring(plan: Plan, toBeat: f64): void {
  // No count passes t + 1, which must stay below the modulus.
  if (toBeat < MIN_NS || lastIndex(plan.to) >= i64(MODULUS - 1)) return;
  const lengthLog = chooseLog(plan.from, plan.to, plan.bytes);
  changetype<TransformPlan>(plan).log = lengthLog;
  plan.cost = costWith(lengthLog, plan.from, plan.to, plan.bytes);
}

export function startSquaring(plan: Plan, elementType: i32): void {
  type = elementType;
  log = changetype<TransformPlan>(plan).log;
  N = plan.from;
  last = plan.to;
  blocks = i32(blocksFor(last, log));
  transformed = 0;
  firstProduct = firstProductFor(N, log);
  made = firstProduct;
  stride = (usize(4) << log) + SKEW;
  allocateTransform(log);
  allocateIndicator(last, u64(1) << u64(log - 1));
  spectra = allocate(u64(2 * blocks) * u64(stride));
  products = allocate(u64(3 * min(blocks, RING)) * u64(stride));
}

function productAt(s: i32): usize {
  return products + usize(3 * ((s - firstProduct) % RING)) * stride;
}

function transformBlock(): void {
  if (transformed == 0) {
    makeTwiddles();
    aimIndicator();
  }
  const first = i64(transformed) << i64(log - 1);
  const end = min(first + (i64(1) << i64(log - 1)), lastIndex(last) + 1);
  const one = scaledOne();
  const piece = min(usize(4) << log, UNIT_BYTES);
  for (let side = U; side <= V; side++) {
    const array = spectra + usize(2 * transformed + side) * stride;
    markAllowed(side, side, first, end);
    indicate(array, 1 << log, side, first, end, one, one, 0);
    transform(array);
    for (let at = array; at < array + (usize(4) << log); at += piece) {
      if (!tryEnterUnit(f64(piece) * SHRUNK_BYTE_NS)) continue;
      if (ASC_FEATURE_SIMD) shrinkAll<v128>(at, piece);
      else shrinkAll<i32>(at, piece);
    }
  }
}

function makeProducts(end: i32): void {
  const bytes = usize(4) << log;
  const tile = min(bytes, TILE_BYTES);
  const piece = min(bytes, UNIT_BYTES >> 2);
  for (let start: usize = 0; start < bytes; start += piece) {
    if (!tryEnterUnit(f64((end - made) * (made + end + 6)) * f64(piece >> 4) * PAIR_NS)) continue;
    for (let at = start; at < start + piece; at += tile) {
      for (let s = made; s < end; s++)
        addPairs(
          productAt(s) + at,
          spectra + at,
          spectra + usize(2 * s) * stride + at,
          stride,
          tile,
        );
    }
  }
  for (let s = made; s < end; s++) {
    for (let pairing = 0; pairing < 3; pairing++)
      transformBack(productAt(s) + usize(pairing) * stride);
  }
}

/** Writes every third value from place i, while they lie in one block: those of one product. */
function emit(out: usize, i: i32, count: i32): void {
  const sum = N + 2 * u64(i);
  const pairing = i32((sum + 1) % 3);
  if (sum == 4) {
    // It would be 6t + 10 for t = −1.
    writeAs(type, out, i, 0);
    return;
  }
  const t = i32((sum - 2 - 4 * u64(pairing)) / 6);
  const half = 1 << (log - 1);
  const s = t >> (log - 1);
  const own = productAt(s) + usize(pairing) * stride;
  const carried = s == 0 ? 0 : productAt(s - 1) + usize(pairing) * stride;
  // U ∗ V has each pair once. U ∗ U and V ∗ V have it in both orders.
  const halving = u32(pairing != 1);
  const kind = type;
  let place = t & (half - 1);
  for (; i < count; i += 3) {
    const carry = s == 0 ? 0 : read<i32>(carried, half - place);
    const ordered = inline.always(reduced(read<i32>(own, -place & (2 * half - 1)) + carry));
    inline.always(writeAs(kind, out, i, u64((ordered + halving) >> halving)));
    place++;
  }
}

export function nextSquaring(out: usize, count: i32): i32 {
  // The sums 6t + 2, 6t + 6 and 6t + 10 are out of order, so V ∗ V lags a place at a block's end.
  const s = i32(lastIndex(N) >> i64(log - 1));
  while (made <= s) {
    const end = min(made + GROUP, blocks);
    if (transformed < end) transformBlock();
    else makeProducts(end);
    if (!tryFinishUnits()) return 0;
    if (transformed < end) transformed++;
    else made = end;
  }
  const blockFirst = 6 * (u64(s) << u64(log - 1)) + 2;
  const blockEnd = N <= blockFirst + 2 ? blockFirst + 4 : blockFirst + 6 * (u64(1) << u64(log - 1));
  count = i32(min(u64(min(count, 1 << 20)), (blockEnd - N) >> 1));
  for (let i = 0; i < min(count, 3); i++) emit(out, i, count);
  N += 2 * u64(count);
  spend(f64(count) * VALUE_NS);
  return count;
}
