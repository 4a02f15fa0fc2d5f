// A window for any set: g(N) = ⌈(F ∗ F)(N) / 2⌉, where F marks the allowed integers.
// O(N log L) time for a window of L values that ends at N, and O(L) memory.
//
// indicator.ts splits F into U and V. A *pass* works out their products at the indices t in
// [tFirst, tLast]. The smaller part's index i < middle goes in blocks, each multiplied by its *interval*:
// the larger parts that it can meet in the window (overlap-save). A larger part from `middle` up counts
// twice, for the mirror image that is left out. The products add up while transformed, and come back once.

import { reduced } from '../../arithmetic/field';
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
} from '../../arithmetic/ntt';
import { multiply, PRODUCT_NS } from '../../arithmetic/spectra';
import { FLUSH_TERMS, TRANSFORM_LOG } from '../../constants/knobs';
import { writeAs } from '../../runtime/elements';
import { allocate, read, write } from '../../runtime/memory';
import { Plan } from '../../runtime/method';
import { knob, knobOr } from '../../runtime/tuning';
import { tryClaim } from '../../runtime/shares';
import { tryEnterUnit, tryFinishUnits } from '../../runtime/units';
import { spend } from '../../runtime/work';
import { segmentBits } from '../sieve/sieve';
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

/** An index adds at most 4 to a coefficient, which must stay below the modulus of 5 · 2^25 + 1. */
const DEFAULT_FLUSH_TERMS: u32 = 5 << 23;
const VALUE_NS = 3.0;
/** Setting up the arrays, for each place of the transform. */
const PLACE_NS = 8.0;
/** No convolution takes less than this, or less than a nanosecond for each integer up to N. */
const MIN_NS = 5000.0;
/** For each place of the transform: six arrays and the twiddles, the sieve's bits, and the 64-bit totals. */
const PLACE_BYTES = 29.0;
const TOTALS_BYTES = 12.0;

let type: i32 = 0;
let log: i32 = 0;
let isPrepared: bool = false;
/** The sum that comes next, the last one of this pass, and the last of all. */
let N: u64 = 0;
let passLast: u64 = 0;
let last: u64 = 0;

let tFirst: i64 = 0;
let tLast: i64 = 0;
let middle: i64 = 0;
/** Blocks are taken downwards, and the indices below this one remain. */
let remaining: i64 = 0;
let unflushed: i64 = 0;
let flushed = false;
let passOpen = false;
let passDone: bool = false;
/** The batch that is being added starts here. It equals `remaining` between batches. */
let batchFirst: i64 = 0;

/** U ∗ U, U ∗ V + V ∗ U and V ∗ V, one array after the other; then U and V of a block, and an interval. */
let arrays: usize = 0;
const BLOCK = 3;
const INTERVAL = 5;
/** What was flushed from the three products, as u64. */
let totals: usize = 0;

function array(index: i32): usize {
  return arrays + (usize(4 * index) << log);
}

function flushTerms(): i64 {
  return i64(knobOr(FLUSH_TERMS, DEFAULT_FLUSH_TERMS, DEFAULT_FLUSH_TERMS));
}

function needsTotals(sum: u64): bool {
  return lastIndex(sum) / 2 >= flushTerms();
}

function costWith(lengthLog: i32, from: u64, to: u64): f64 {
  const length = f64(1 << lengthLog);
  const width = f64(lastIndex(to) + 1 - firstIndex(from));
  const passes = ceil(width / (length / 2 - 2));
  const reach = min(width, length / 2);
  const indices = (f64(lastIndex(to) + 1) - (width * (passes - 1)) / (2 * passes)) / 2;
  const blocks = ceil(indices / (length - reach + 1));
  const transforms = 4 * blocks + 3 * ceil(indices / f64(flushTerms()));
  const pass = transforms * transformCost(lengthLog) + 4 * blocks * length * PRODUCT_NS;
  const marking = indicatorCost(to, 4 * passes, indices + (blocks * reach) / 2);
  return (
    twiddlesCost(lengthLog) + PLACE_NS * length + marking + passes * pass + 3 * width * VALUE_NS
  );
}

/** The cheapest transform length whose arrays fit in `bytes`, as a logarithm. */
function chooseLog(from: u64, to: u64, bytes: f64): i32 {
  if (knob(TRANSFORM_LOG) != 0) return max(MIN_LOG, i32(knobOr(TRANSFORM_LOG, 0, MAX_LOG)));
  const bytesPerPlace = needsTotals(to) ? PLACE_BYTES + TOTALS_BYTES : PLACE_BYTES;
  const longest = min(MAX_LOG, max(MIN_LOG, 63 - i32(clz(u64(bytes / bytesPerPlace)))));
  let best = min(longest, max(MIN_LOG, 62 - i32(clz(to - from))));
  let least = costWith(best, from, to);
  for (let candidate = best + 1; candidate <= longest; candidate++) {
    const cost = costWith(candidate, from, to);
    if (cost > 2 * least) break;
    if (cost >= least) continue;
    best = candidate;
    least = cost;
  }
  return best;
}

export function planConvolution(plan: Plan, toBeat: f64): void {
  if (toBeat < max(f64(plan.to), MIN_NS)) return;
  const lengthLog = chooseLog(plan.from, plan.to, plan.bytes);
  changetype<TransformPlan>(plan).log = lengthLog;
  plan.cost = costWith(lengthLog, plan.from, plan.to);
}

export function startConvolution(plan: Plan, elementType: i32): void {
  type = elementType;
  log = changetype<TransformPlan>(plan).log;
  N = plan.from;
  last = plan.to;
  isPrepared = false;
  passOpen = false;
  allocateTransform(log);
  allocateIndicator(last, u64(segmentBits()) + (u64(2) << u64(log)));
  arrays = allocate(u64(24) << u64(log));
  totals = allocate(needsTotals(last) ? u64(12) << u64(log) : 0);
}

function openPass(): void {
  tFirst = firstIndex(N);
  tLast = min(lastIndex(last), tFirst + (i64(1) << i64(log - 1)) - 1);
  passLast = tLast == lastIndex(last) ? last : 6 * u64(tLast) + 6;
  middle = tLast / 2 + 1;
  remaining = middle;
  batchFirst = middle;
  unflushed = 0;
  flushed = false;
  passOpen = true;
  passDone = false;
}

/**
 * A block is no shorter than the window, so the first block holds every pair that has no mirror image left
 * out. The counts from any other batch are even, and halve exactly when the work is shared.
 */
function blockLength(): i64 {
  return (i64(1) << i64(log)) - (tLast - tFirst);
}

/** Adds the products of the block of smaller parts [first, end). */
function addBlock(first: i64, end: i64, accumulate: bool): void {
  const length = 1 << log;
  const interval = tFirst - (end - 1);
  const one = scaledOne();
  for (let side = U; side <= V; side++) {
    indicate(array(BLOCK + side), length, side, first, end, one, one, 0);
    transform(array(BLOCK + side));
  }
  const larger = array(INTERVAL);
  for (let side = U; side <= V; side++) {
    indicate(larger, length, 2 + side, interval, interval + length, one, 2 * one, middle);
    transform(larger);
    // The number of a product is the sum of those of its factors.
    multiply(array(U + side), array(BLOCK + U), larger, 4 * length, accumulate || side == V);
    multiply(array(V + side), array(BLOCK + V), larger, 4 * length, accumulate);
  }
}

/** Sieves once for the blocks from `batchFirst` on, and adds them. */
function addBatch(): void {
  for (let side = U; side <= V; side++) {
    markAllowed(side, side, batchFirst, remaining);
    markAllowed(2 + side, side, tFirst - (remaining - 1), tLast - batchFirst + 1);
  }
  for (let top = remaining; top > batchFirst; top -= blockLength())
    addBlock(top - blockLength(), top, unflushed > 0 || top < remaining);
}

/** The count of ordered pairs so far, once the products have been transformed back. */
function orderedPairs(product: i32, offset: i32): u64 {
  const place = (1 - i32(blockLength()) - offset) & ((1 << log) - 1);
  const lazy = unflushed > 0 ? read<i32>(array(product), place) : 0;
  return (flushed ? read<u64>(totals, 3 * offset + product) : 0) + u64(reduced(lazy));
}

function transformProductsBack(): void {
  for (let product = 0; product < 3 && unflushed > 0; product++) transformBack(array(product));
}

/** Moves the counts into 64-bit totals before they could pass the modulus. False if it has had to pause. */
function tryFlush(): bool {
  transformProductsBack();
  const width = i32(tLast - tFirst) + 1;
  for (let start = 0; start < width; start += 1 << 16) {
    const end = min(start + (1 << 16), width);
    if (!tryEnterUnit(f64(3 * (end - start)) * VALUE_NS)) continue;
    for (let i = 3 * start; i < 3 * end; i++) write<u64>(totals, i, orderedPairs(i % 3, i / 3));
  }
  if (!tryFinishUnits()) return false;
  flushed = true;
  unflushed = 0;
  return true;
}

/** Works until the step is over. True once all the batches are in. */
function tryAddBatches(): bool {
  while (remaining > 0) {
    if (batchFirst == remaining) {
      const blocks = min(
        max(i64(segmentBits()) / blockLength(), 1),
        (remaining - 1) / blockLength() + 1,
      );
      batchFirst = remaining - blocks * blockLength();
      if (!tryClaim(u64(batchFirst))) remaining = batchFirst;
      continue;
    }
    const isFull = unflushed > 0 && unflushed + remaining - max(batchFirst, 0) > flushTerms();
    if (isFull && !tryFlush()) return false;
    addBatch();
    if (!tryFinishUnits()) return false;
    unflushed += remaining - max(batchFirst, 0);
    remaining = batchFirst;
  }
  return true;
}

/** Writes every third value, from place i: those of one product. */
function emit(out: usize, i: i32, count: i32): void {
  const distance = i32(N + 2 * u64(i) - 6 * u64(tFirst));
  const product = (distance + 1) % 3;
  let offset = (distance - 2 - 4 * product) / 6;
  for (; i < count; i += 3) {
    // The sum 4 would be 6t + 10 for t = −1.
    const ordered = offset < 0 ? 0 : inline.always(orderedPairs(product, offset));
    inline.always(writeAs(type, out, i, (ordered + 1) >> 1));
    offset++;
  }
}

export function nextConvolution(out: usize, count: i32): i32 {
  if (!isPrepared) {
    makeTwiddles();
    aimIndicator();
    isPrepared = tryFinishUnits();
    if (!isPrepared) return 0;
  }
  if (!passOpen) openPass();
  if (!passDone) {
    if (!tryAddBatches()) return 0;
    transformProductsBack();
    passDone = tryFinishUnits();
    if (!passDone) return 0;
  }
  count = i32(min(u64(min(count, 1 << 20)), ((passLast - N) >> 1) + 1));
  for (let i = 0; i < min(count, 3); i++) emit(out, i, count);
  N += 2 * u64(count);
  passOpen = N - 2 != passLast;
  spend(f64(count) * VALUE_NS);
  return count;
}
