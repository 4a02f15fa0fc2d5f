// Scattered sums from the period's seeds: one division and one load each. With n − 1 = t · count + i,
// a sum is t half periods past seed i.

import { highProduct } from '../../arithmetic/lanes';
import { F64, U32, U64 } from '../../constants/abi';
import { readAs, readTwo, widthOf, writeAs, writeTwo } from '../../runtime/elements';
import { spend } from '../../runtime/work';
import { keepSeeds, seedCount, seeds, tryFinishSeeds, valueOf } from './seeds';

let list: usize = 0;
let listType: i32 = 0;
let resultType: i32 = 0;

/** The time for one sum with a small table, by the type of the list. */
const U32_SUM_NS = 1.0;
const F64_SUM_NS = 2.0;
const U64_SUM_NS = 3.0;
/** As the table outgrows the caches, a sum takes a nanosecond more each time √count rises by this. */
const ROOT_PER_NS = 500.0;

function cachedLookUpCost(sumType: i32): f64 {
  if (sumType == U32) return U32_SUM_NS;
  return sumType == U64 ? U64_SUM_NS : F64_SUM_NS;
}

/** Estimated nanoseconds for one sum, with a table of `count` seeds. */
export function lookUpCost(count: i32, sumType: i32): f64 {
  return cachedLookUpCost(sumType) + sqrt(f64(count)) / ROOT_PER_NS;
}

export function startLookUps(sums: usize, sumType: i32, type: i32): void {
  list = sums;
  listType = sumType;
  resultType = type;
}

/** Sums are divided a tile at a time and then looked up. One loop would wait on its own long chain. */
const TILE = 256;
/** For each sum of a tile: its half periods, and where its seed is. */
const HALVES = memory.data(8 * TILE, 16);
const PLACES = memory.data(8 * TILE, 16);

/** The two seeds whose addresses are at `at` and `gap` further, as base, base, c, c. */
function twoSeeds(at: usize, gap: usize): v128 {
  const first = v128.load64_zero(load<u32>(at, PLACES));
  return v128.shuffle<u32>(first, v128.load64_zero(load<u32>(at + gap, PLACES)), 0, 4, 1, 5);
}

/** The reciprocal has 31 bits more than the count, and is rounded up, so it divides any 31 bits exactly. */
function byFours(sums: usize, out: usize, bytes: usize): void {
  const shift = 31 - clz(seedCount);
  const reciprocal = i32x4.splat(u32((u64(1) << u64(32 + shift)) / u64(seedCount)) + 1);
  const size = i32x4.splat(seedCount);
  const table = i32x4.splat(i32(seeds));
  const one = i32x4.splat(1);
  let at: usize = 0;
  do {
    const n = i32x4.sub(i32x4.shr_u(v128.load(sums + at), 1), one);
    const halves = i32x4.shr_u(inline.always(highProduct(n, reciprocal)), shift);
    v128.store(at, halves, HALVES);
    v128.store(at, i32x4.add(table, i32x4.shl(i32x4.sub(n, i32x4.mul(halves, size)), 3)), PLACES);
    at += 16;
  } while (at != bytes);
  at = 0;
  do {
    const low = inline.always(twoSeeds(at, 4));
    const high = inline.always(twoSeeds(at + 8, 4));
    const gain = i32x4.mul(v128.load(at, HALVES), v128.shuffle<u64>(low, high, 1, 3));
    v128.store(out + at, i32x4.shr_u(i32x4.add(v128.shuffle<u64>(low, high, 0, 2), gain), 1));
    at += 16;
  } while (at != bytes);
}

/** In doubles, where ⌊x/y⌋ is exact. Adding 2^52 leaves an address in the low bits. */
function byTwos(sums: usize, sumType: i32, out: usize, type: i32, count: i32): void {
  const half = f64x2.splat(0.5);
  const one = f64x2.splat(1);
  const eight = f64x2.splat(8);
  const size = f64x2.splat(f64(seedCount));
  const table = f64x2.splat(f64((u64(1) << 52) + u64(seeds)));
  let i = 0;
  do {
    const n = f64x2.sub(f64x2.mul(inline.always(readTwo(sumType, sums, i)), half), one);
    const halves = f64x2.floor(f64x2.div(n, size));
    v128.store(8 * i, halves, HALVES);
    v128.store(
      8 * i,
      f64x2.add(table, f64x2.mul(f64x2.sub(n, f64x2.mul(halves, size)), eight)),
      PLACES,
    );
    i += 2;
  } while (i != count);
  i = 0;
  do {
    const two = inline.always(twoSeeds(8 * i, 8));
    const steps = f64x2.convert_low_i32x4_s(v128.shuffle<u64>(two, two, 1, 1));
    const twice = f64x2.add(
      f64x2.convert_low_i32x4_s(two),
      f64x2.mul(v128.load(8 * i, HALVES), steps),
    );
    inline.always(writeTwo(type, out, i, f64x2.floor(f64x2.mul(twice, half))));
    i += 2;
  } while (i != count);
}

/** Returns how many values it wrote, a multiple of 4. */
function inTiles(out: usize, count: i32): i32 {
  let done = 0;
  while (count - done >= 4) {
    const length = min(TILE, (count - done) & ~3);
    const sums = list + usize(done) * widthOf(listType);
    const values = out + usize(done) * widthOf(resultType);
    if (listType == U32 && resultType == U32) byFours(sums, values, 4 * length);
    // With its types known, the usual case has no branch in its loops.
    else if (listType == F64 && resultType == F64)
      inline.always(byTwos(sums, F64, values, F64, length));
    else byTwos(sums, listType, values, resultType, length);
    done += length;
  }
  return done;
}

function lookUp(N: u64, table: usize, size: u64): u64 {
  const n = (N >> 1) - 1;
  const halves = n / size;
  return inline.always(valueOf(table + 8 * usize(n - halves * size), halves));
}

/** Four at a time, so that their divisions overlap. */
function ofU64(sums: usize, out: usize, count: i32, table: usize, size: u64): i32 {
  let i = 0;
  do {
    const first = inline.always(lookUp(load<u64>(sums + 8 * i), table, size));
    const second = inline.always(lookUp(load<u64>(sums + 8 * i, 8), table, size));
    const third = inline.always(lookUp(load<u64>(sums + 8 * i, 16), table, size));
    const fourth = inline.always(lookUp(load<u64>(sums + 8 * i, 24), table, size));
    store<u64>(out + 8 * i, first);
    store<u64>(out + 8 * i, second, 8);
    store<u64>(out + 8 * i, third, 16);
    store<u64>(out + 8 * i, fourth, 24);
    i += 4;
  } while (i + 4 <= count);
  return i;
}

export function nextLookUps(out: usize, count: i32): i32 {
  if (!tryFinishSeeds()) return 0;
  keepSeeds();
  const size = u64(seedCount);
  let i = 0;
  if (count >= 4 && listType == U64 && resultType == U64) i = ofU64(list, out, count, seeds, size);
  else if (ASC_FEATURE_SIMD && listType != U64) i = inTiles(out, count);
  for (; i < count; i++) {
    const value = inline.always(lookUp(inline.always(readAs(listType, list, i)), seeds, size));
    inline.always(writeAs(resultType, out, i, value));
  }
  list += usize(count) * widthOf(listType);
  spend(f64(count) * lookUpCost(seedCount, listType));
  return count;
}
