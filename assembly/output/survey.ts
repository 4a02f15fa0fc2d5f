// Reductions over a block of values: its sum, its extremes, and how many fall in each bin.

import { BINS, CLASSES, COUNTS, HEIGHTS, LAYERS, LINES, PLACES } from '../constants/survey';
import { read, write } from '../runtime/memory';
import { LINE_BYTES, MAX_CLASS_PRIMES } from './residuals';

/** An extreme is first traced to a tile, and only that one is searched. */
const TILE: u32 = 1024;

export const AREA_BYTES: usize = LINES + (LINE_BYTES << (MAX_CLASS_PRIMES + 1));

/** Adds to two u64: the sums of the values and of their high halves, both modulo 2^64. */
function addUp(results: usize, at: usize, count: u32): void {
  const end = at + 8 * count;
  let sum = read<u64>(results, 0);
  let highs = read<u64>(results, 1);
  if (ASC_FEATURE_SIMD) {
    let sums = i64x2.splat(0);
    let tops = sums;
    for (; at + 32 <= end; at += 32) {
      const a = v128.load(at);
      const b = v128.load(at, 16);
      sums = i64x2.add(sums, i64x2.add(a, b));
      tops = i64x2.add(tops, i64x2.add(i64x2.shr_u(a, 32), i64x2.shr_u(b, 32)));
    }
    sum += i64x2.extract_lane(sums, 0) + i64x2.extract_lane(sums, 1);
    highs += i64x2.extract_lane(tops, 0) + i64x2.extract_lane(tops, 1);
  }
  for (; at < end; at += 8) {
    sum += load<u64>(at);
    highs += load<u64>(at) >> 32;
  }
  write<u64>(results, 0, sum);
  write<u64>(results, 1, highs);
}

/** After the two sums, writes the first places of the least value and of the greatest. */
export function scanValues(results: usize, values: usize, count: u32): void {
  let least = u64.MAX_VALUE;
  let greatest: u64 = 0;
  let leastAt: u32 = 0;
  let greatestAt: u32 = 0;
  memory.fill(results, 0, 16);
  for (let start: u32 = 0; start < count; start += TILE) {
    addUp(results, values + 8 * start, min(TILE, count - start));
    findExtremes(results + 16, values + 8 * start, min(TILE, count - start));
    if (read<u64>(results, 2) < least) leastAt = start;
    if (read<u64>(results, 3) > greatest) greatestAt = start;
    least = min(least, read<u64>(results, 2));
    greatest = max(greatest, read<u64>(results, 3));
  }
  while (leastAt + 1 < count && read<u64>(values, leastAt) != least) leastAt++;
  while (greatestAt + 1 < count && read<u64>(values, greatestAt) != greatest) greatestAt++;
  write<u64>(results, 2, u64(leastAt));
  write<u64>(results, 3, u64(greatestAt));
}

/** The values less `origin`, which lets doubles tell huge ones apart. */
export function subtractOrigin(out: usize, values: usize, count: u32, origin: u64): void {
  const end = out + 8 * count;
  do {
    store<f64>(out, f64(i64(load<u64>(values) - origin)));
    values += 8;
    out += 8;
  } while (out != end);
}

/** Writes two f64: the least and the greatest. Read as doubles, u64 values keep their order too. */
export function findExtremes(results: usize, at: usize, count: u32): void {
  const end = at + 8 * count;
  let least = load<f64>(at);
  let greatest = least;
  if (ASC_FEATURE_SIMD) {
    if (count >= 8) {
      let low = v128.load(at);
      let high = low;
      do {
        const a = v128.load(at);
        const b = v128.load(at, 16);
        const c = v128.load(at, 32);
        const d = v128.load(at, 48);
        low = f64x2.pmin(low, f64x2.pmin(f64x2.pmin(a, b), f64x2.pmin(c, d)));
        high = f64x2.pmax(high, f64x2.pmax(f64x2.pmax(a, b), f64x2.pmax(c, d)));
        at += 64;
      } while (at + 64 <= end);
      least = min(f64x2.extract_lane(low, 0), f64x2.extract_lane(low, 1));
      greatest = max(f64x2.extract_lane(high, 0), f64x2.extract_lane(high, 1));
    }
  }
  for (; at < end; at += 8) {
    if (load<f64>(at) < least) least = load<f64>(at);
    if (load<f64>(at) > greatest) greatest = load<f64>(at);
  }
  write<f64>(results, 0, least);
  write<f64>(results, 1, greatest);
}

/** Whether the value at place i is the exact midpoint of two of its class, `stride` either side. */
function isMidpoint(area: usize, i: u32, stride: u32): bool {
  const kind = read<u16>(area + CLASSES, i);
  if (
    kind != read<u16>(area + CLASSES, i - stride) ||
    kind != read<u16>(area + CLASSES, i + stride)
  )
    return false;
  return 2 * read<u64>(area, i) == read<u64>(area, i - stride) + read<u64>(area, i + stride);
}

/** Zero in each lane whose value lies midway between those `reach` bytes before and after it. */
function bend(at: usize, reach: usize): v128 {
  return v128.xor(
    i64x2.shl(v128.load(at), 1),
    i64x2.add(v128.load(at - reach), v128.load(at + reach)),
  );
}

/** Whether eight places can all be passed over at one look. */
function areAllInside(area: usize, i: u32, low: v128, high: v128, stride: u32): bool {
  const at = area + HEIGHTS + 8 * i;
  const a = v128.load(at);
  const b = v128.load(at, 16);
  const c = v128.load(at, 32);
  const d = v128.load(at, 48);
  const least = f64x2.pmin(f64x2.pmin(a, b), f64x2.pmin(c, d));
  const greatest = f64x2.pmax(f64x2.pmax(a, b), f64x2.pmax(c, d));
  if (!v128.any_true(v128.or(f64x2.le(least, low), f64x2.ge(greatest, high)))) return true;
  if (stride == 0) return false;
  const classes = area + CLASSES + 2 * i;
  const kinds = v128.load(classes);
  let faults = v128.or(
    v128.xor(kinds, v128.load(classes - 2 * stride)),
    v128.xor(kinds, v128.load(classes + 2 * stride)),
  );
  for (let offset: usize = 0; offset < 64; offset += 32) {
    const values = area + 8 * i + offset;
    faults = v128.or(faults, v128.or(bend(values, 8 * stride), bend(values + 16, 8 * stride)));
  }
  return !v128.any_true(faults);
}

/**
 * Lists the places whose height is at most `low` or at least `high`, and returns how many. With a
 * stride, a value that lies exactly midway between two others of its class is left out, since it cannot
 * be the first to reach an extreme. That matters for a huge prime, whose residuals drift too slowly for
 * doubles to see.
 */
export function listOutside(area: usize, count: u32, low: f64, high: f64, stride: u32): i32 {
  let found = 0;
  for (let start: u32 = 0; start < count; start += 8) {
    const end = min(start + 8, count);
    const reach = start >= stride && count - end >= stride ? stride : 0;
    if (ASC_FEATURE_SIMD) {
      if (inline.always(areAllInside(area, start, f64x2.splat(low), f64x2.splat(high), reach)))
        continue;
    }
    for (let i = start; i < end; i++) {
      const height = read<f64>(area + HEIGHTS, i);
      const isOutside = height <= low || height >= high;
      if (isOutside && (reach == 0 || !isMidpoint(area, i, reach))) {
        write<u16>(area + PLACES, found, u16(i));
        found++;
      }
    }
  }
  return found;
}

/** Adding 2^52 leaves a natural number in the low bits, far sooner than a conversion would. */
const SHIFTER = 4503599627370496.0;

function increment(cell: usize): void {
  store<u32>(cell, load<u32>(cell) + 1);
}

/**
 * Counts two heights at a time, where all are in range and there is one layer. Neighbours in the same
 * bin would each wait for the count before, so the second lane counts into the second layer, which is
 * then added in. Returns where it has stopped.
 */
function countInLanes(counts: usize, at: usize, end: usize, base: f64, scale: f64): usize {
  const bases = f64x2.splat(base);
  const scales = f64x2.splat(scale);
  const shifter = v128.load64_splat(memory.data<f64>([SHIFTER]));
  const second = counts + 4 * BINS;
  memory.fill(second, 0, 4 * BINS);
  for (; at + 16 <= end; at += 16) {
    const bins = f64x2.add(
      f64x2.floor(f64x2.mul(f64x2.sub(v128.load(at), bases), scales)),
      shifter,
    );
    increment(counts + 4 * (i32x4.extract_lane(bins, 0) & (BINS - 1)));
    increment(second + 4 * (i32x4.extract_lane(bins, 2) & (BINS - 1)));
  }
  for (; counts < second; counts += 16)
    v128.store(counts, i32x4.add(v128.load(counts), v128.load(counts, 4 * BINS)));
  return at;
}

/** Counts each height in [low, high] into bin ⌊(height − base) · scale⌋ of its class's layer. */
export function countIntoBins(
  area: usize,
  start: u32,
  count: u32,
  low: f64,
  high: f64,
  base: f64,
  scale: f64,
  layers: u32,
): void {
  const counts = area + COUNTS;
  let classes = area + CLASSES + 2 * start;
  let at = area + HEIGHTS + 8 * start;
  const end = at + 8 * count;
  if (ASC_FEATURE_SIMD) {
    if (layers == 1 && high - low == Infinity) at = countInLanes(counts, at, end, base, scale);
  }
  for (; at < end; at += 8) {
    const height = load<f64>(at);
    if (height >= low && height <= high) {
      const bin = u32(reinterpret<u64>(floor((height - base) * scale) + SHIFTER)) & (BINS - 1);
      const layer = u32(load<u16>(classes)) & (layers - 1) & (LAYERS - 1);
      increment(counts + 4 * (bin + BINS * layer));
    }
    classes += 2;
  }
}
