// A range for any set: g(N) = ⌈(F ∗ F)(N) / 2⌉, where F marks the allowed integers.
// O(N log L) time for a window of L values that ends at N, and O(L) memory.
//
// F splits into U(i) = F(6i + 1) and V(i) = F(6i + 5). At index t the products U ∗ U, U ∗ V and
// V ∗ V belong to the sums 6t + 2, 6t + 6 and 6t + 10. A pass works out t in [tFirst, tLast].
//
// If the transform is long enough for all of U and V, they are simply squared. Otherwise the smaller
// part's index i < middle goes in blocks, each multiplied by the stretch of larger parts that it
// can meet in the window (overlap-save). A larger part from `middle` up counts twice, for the
// mirror image that is left out. The products add up while transformed, and come back once.

import { fold, MODULUS } from '../arithmetic/field';
import {
  makeTwiddles,
  MAX_LOG,
  multiply,
  scaledOne,
  takeTransformSpace,
  transform,
  transformBack,
} from '../arithmetic/ntt';
import { writeAs } from '../runtime/elements';
import { read, take, write } from '../runtime/memory';
import { FLUSH_TERMS, knob, knobOr, TRANSFORM_LOG } from '../runtime/tuning';
import { claim, spend, stepIsOver } from '../runtime/work';
import { indicate, markAllowed, takeIndicatorSpace } from './indicator';
import { countPrimesUpTo } from './primes';
import { aimCost, aimSieve, segmentBits, sieveCost, takeSieveSpace } from './sieve';

/** A window of three sums can need two indices, and a block must be as long as the window. */
const MIN_LOG = 4;
/** An index adds at most 4 to a coefficient, and 4 · (2^27 + the longest batch) < MODULUS. */
const USUAL_FLUSH_TERMS: u32 = 1 << 27;

let type: i32 = 0;
let log: i32 = 0;
let primes: i32 = 0;
let one: u32 = 0;
/** The sum that comes next, the last one of this pass, and the last of all. */
let N: u64 = 0;
let passLast: u64 = 0;
let last: u64 = 0;

let tFirst: i64 = 0;
let tLast: i64 = 0;
/** Where tFirst is in the products. */
let origin: i32 = 0;
let middle: i64 = 0;
/** Blocks are taken downwards, and the indices below this one remain. */
let remaining: i64 = 0;
let unflushed: i64 = 0;
let flushed = false;
let passOpen = false;
let passDone = false;

/** U ∗ U, U ∗ V + V ∗ U and V ∗ V, one array after the other; then U and V of a block, and a stretch. */
let arrays: usize = 0;
/** What was flushed from the three products, as u64. */
let totals: usize = 0;

function array(index: i32): usize {
  return arrays + (usize(4 * index) << log);
}

function firstIndex(sum: u64): i64 {
  return sum < 10 ? 0 : i64((sum - 5) / 6);
}

function lastIndex(sum: u64): i64 {
  return i64((sum - 2) / 6);
}

function fitsWhole(sum: u64, lengthLog: i32): bool {
  return lastIndex(sum) < i64(1) << i64(lengthLog - 1);
}

function flushTerms(): i64 {
  return i64(knobOr(FLUSH_TERMS, USUAL_FLUSH_TERMS, USUAL_FLUSH_TERMS));
}

function needsTotals(sum: u64): bool {
  return lastIndex(sum) / 2 >= flushTerms();
}

/** Estimated nanoseconds for some transforms and leaf products. */
function arithmeticCost(lengthLog: i32, transforms: f64, products: f64): f64 {
  return f64(1 << lengthLog) * (transforms * (0.3 + 0.25 * f64(lengthLog - 2)) + products * 2.2);
}

/** Estimated nanoseconds for the blocks of `indices` smaller parts and a window of `width`. */
function blocksCost(lengthLog: i32, indices: f64, width: f64, count: i32): f64 {
  const blocks = ceil(indices / (f64(1 << lengthLog) - width + 1));
  return blocks * arithmeticCost(lengthLog, 4, 4) + 3 * sieveCost(indices + width, 0, count);
}

function costWith(lengthLog: i32, from: u64, to: u64): f64 {
  const count = countPrimesUpTo(to);
  const end = f64(lastIndex(to) + 1);
  const width = f64(lastIndex(to) + 1 - firstIndex(from));
  const fixed = aimCost(count) + f64(1 << lengthLog) * 0.5 + 8 * width;
  if (fitsWhole(to, lengthLog))
    return fixed + arithmeticCost(lengthLog, 5, 3) + sieveCost(end, 0, count);
  const passes = ceil(width / f64((1 << (lengthLog - 1)) - 2));
  const indices = (end - (width * (passes - 1)) / (2 * passes)) / 2;
  const pass = blocksCost(lengthLog, indices, min(width, f64(1 << (lengthLog - 1))), count);
  return fixed + passes * (pass + arithmeticCost(lengthLog, 3, 0));
}

/** The cheapest transform length whose arrays fit in `bytes`, as a logarithm. */
function chooseLog(from: u64, to: u64, bytes: f64): i32 {
  if (knob(TRANSFORM_LOG) != 0) return max(MIN_LOG, i32(knobOr(TRANSFORM_LOG, 0, MAX_LOG)));
  let best = MIN_LOG;
  let least = costWith(best, from, to);
  for (let candidate = MIN_LOG + 1; candidate <= MAX_LOG; candidate++) {
    const perPlace = fitsWhole(to, candidate) ? 13 : needsTotals(to) ? 38 : 26;
    if (f64(perPlace) * f64(1 << candidate) > bytes) continue;
    const cost = costWith(candidate, from, to);
    if (cost < least) {
      best = candidate;
      least = cost;
    }
  }
  return best;
}

export function convolutionCost(from: u64, to: u64, bytes: f64, toBeat: f64): f64 {
  return toBeat < 2000 ? Infinity : costWith(chooseLog(from, to, bytes), from, to);
}

export function startConvolution(from: u64, to: u64, elementType: i32, bytes: f64): void {
  type = elementType;
  log = chooseLog(from, to, bytes);
  primes = countPrimesUpTo(to);
  N = from;
  last = to;
  one = 0;
  passOpen = false;
  takeSieveSpace(primes);
  takeTransformSpace(log);
  takeIndicatorSpace(u64(segmentBits()) + (u64(2) << u64(log)));
  arrays = take(u64(fitsWhole(to, log) ? 12 : 24) << u64(log));
  totals = take(needsTotals(to) ? u64(12) << u64(log) : 0);
}

function openPass(): void {
  if (one == 0) {
    one = scaledOne();
    makeTwiddles();
    aimSieve(6, 0, 0, primes);
  }
  tFirst = firstIndex(N);
  tLast = min(lastIndex(last), tFirst + (i64(1) << i64(log - 1)) - 1);
  passLast = tLast == lastIndex(last) ? last : 6 * u64(tLast) + 6;
  middle = tLast / 2 + 1;
  remaining = middle;
  unflushed = 0;
  flushed = false;
  passOpen = true;
  passDone = false;
}

function square(): void {
  origin = i32(tFirst);
  if (!claim()) return;
  for (let part = 0; part < 2; part++) {
    markAllowed(part, 1 + 4 * part, 0, tLast + 1);
    indicate(array(2 * part), 1 << log, part, 0, tLast + 1, one, one, 0);
    transform(array(2 * part));
  }
  multiply(array(1), array(0), array(2), false);
  multiply(array(0), array(0), array(0), false);
  multiply(array(2), array(2), array(2), false);
  unflushed = middle;
  spend(costWith(log, N, passLast));
}

/** Adds the products of the block of smaller parts [first, end). */
function addBlock(first: i64, end: i64): void {
  const length = 1 << log;
  const stretch = tFirst - (end - 1);
  for (let part = 0; part < 2; part++) {
    indicate(array(3 + part), length, part, first, end, one, one, 0);
    transform(array(3 + part));
  }
  for (let part = 0; part < 2; part++) {
    indicate(array(5), length, 2 + part, stretch, stretch + length, one, 2 * one, middle);
    transform(array(5));
    multiply(array(part), array(3), array(5), unflushed > 0 || part == 1);
    multiply(array(part + 1), array(4), array(5), unflushed > 0);
  }
  unflushed += end - first;
}

/** Sieves once for as many blocks as make a segment, and adds them. */
function addBatch(): void {
  const width = tLast - tFirst + 1;
  // No shorter than the window, so the first block holds every pair that has no mirror image left
  // out. The counts from any other batch are even, and halve exactly when the work is shared.
  const block = (i64(1) << i64(log)) - width + 1;
  const end = remaining;
  const blocks = min(max(i64(segmentBits()) / block, 1), (end - 1) / block + 1);
  const first = end - blocks * block;
  origin = i32(block - 1);
  remaining = first;
  if (!claim()) return;
  if (unflushed >= flushTerms() && needsTotals(last)) flush();
  for (let part = 0; part < 2; part++) {
    markAllowed(part, 1 + 4 * part, first, end);
    markAllowed(2 + part, 1 + 4 * part, tFirst - (end - 1), tLast - first + 1);
  }
  for (let top = end; top > first; top -= block) addBlock(top - block, top);
  spend(blocksCost(log, f64(end - first), f64(width), primes));
}

/** The count of ordered pairs so far, once the products have been transformed back. */
function orderedPairs(product: i32, offset: i32): u64 {
  const lazy = unflushed > 0 ? read<u32>(array(product), origin + offset) : 0;
  const earlier = flushed ? read<u64>(totals, 3 * offset + product) : 0;
  return earlier + u64(fold<u32>(lazy, MODULUS));
}

function transformProductsBack(): void {
  for (let product = 0; product < 3 && unflushed > 0; product++) transformBack(array(product));
}

function flush(): void {
  transformProductsBack();
  for (let offset = 0; offset <= i32(tLast - tFirst); offset++) {
    for (let product = 0; product < 3; product++) {
      write<u64>(totals, 3 * offset + product, orderedPairs(product, offset));
    }
  }
  flushed = true;
  unflushed = 0;
}

/** Writes every third value, from place i: those of one product. */
function emit(out: usize, i: i32, count: i32): void {
  const distance = i32(N + 2 * u64(i) - 6 * u64(tFirst));
  const product = (distance + 1) % 3;
  // A square has U ∗ V without V ∗ U, which is the half that is wanted.
  const halving = u64(!(product == 1 && fitsWhole(passLast, log)));
  for (let offset = (distance - 2 - 4 * product) / 6; i < count; i += 3, offset++) {
    // The sum 4 would be 6t + 10 for t = −1.
    const ordered = offset < 0 ? 0 : inline.always(orderedPairs(product, offset));
    inline.always(writeAs(type, out, i, (ordered + halving) >> halving));
  }
}

export function nextConvolution(out: usize, count: i32): i32 {
  if (!passOpen) openPass();
  if (!passDone) {
    if (fitsWhole(passLast, log)) square();
    else {
      do addBatch();
      while (remaining > 0 && !stepIsOver());
      if (remaining > 0) return 0;
    }
    transformProductsBack();
    passDone = true;
  }
  count = i32(min(u64(count), ((passLast - N) >> 1) + 1));
  for (let i = 0; i < min(count, 3); i++) emit(out, i, count);
  N += 2 * u64(count);
  passOpen = N - 2 != passLast;
  return count;
}
