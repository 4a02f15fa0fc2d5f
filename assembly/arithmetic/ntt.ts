// A number-theoretic transform on i32 arrays. O(n log n) time, in place, in units of work.
//
// A block stands for a polynomial modulo x^len − w², and splits into its remainders modulo
// x^(len/2) ∓ w, two levels at a time. Each block has one twiddle, so lanes meet only in the last
// two levels, for which four blocks are transposed. The way back uses the same twiddles, so it
// leaves coefficient i at place −i mod n.

import { allocate, read, write } from '../runtime/memory';
import { tryEnterUnit } from '../runtime/units';
import {
  centred,
  constant,
  GENERATOR,
  HALF_LANES,
  MODULUS,
  MODULUS_LANES,
  quotientOf,
  RATIO_LANES,
  shrink,
  times,
} from './field';
import { add, splat, sub } from './lanes';
import { powMod } from './modular';

export const MIN_LOG: i32 = 4;
/** The modulus has roots of unity for no longer transform. */
export const MAX_LOG: i32 = 25;
/** Blocks this small are in the first-level cache, and are finished level by level. */
const CACHED_BYTES: usize = 16384;
/** Long arrays are worked on this many bytes at a time. */
export const UNIT_BYTES: usize = 1 << 18;
/** Nanoseconds for one element and one level, and for one twiddle. */
const LEVEL_NS = 0.25;
const TWIDDLE_NS = 5.0;
/** Finding the root of unity of one level. */
const ROOT_NS = 300.0;

/** Block j splits by twiddle j, into blocks 2j and 2j + 1. */
let twiddles: usize = 0;
let quotients: usize = 0;
let log: i32 = 0;

export function transformCost(lengthLog: i32): f64 {
  return f64(1 << lengthLog) * f64(lengthLog) * LEVEL_NS;
}

export function twiddlesCost(lengthLog: i32): f64 {
  return f64(1 << (lengthLog - 1)) * TWIDDLE_NS + f64(lengthLog) * ROOT_NS;
}

/** Allocates the twiddles and their quotients, which together are as large as one array. */
export function allocateTransform(lengthLog: i32): void {
  log = lengthLog;
  twiddles = allocate(u64(2) << u64(log));
  quotients = allocate(u64(2) << u64(log));
}

function setTwiddle(j: i32, w: u64): void {
  write<i32>(twiddles, j, centred(w));
  write<i32>(quotients, j, quotientOf(centred(w)));
}

export function makeTwiddles(): void {
  const m = u64(MODULUS);
  setTwiddle(0, 1);
  for (let level = 0; level < log - 1; level++) {
    for (let first = 0; first < 1 << level; first += 1 << 16) {
      const end = min(first + (1 << 16), 1 << level);
      if (!tryEnterUnit(f64(end - first) * TWIDDLE_NS)) continue;
      const root = powMod(GENERATOR, (m - 1) >> u64(level + 2), m);
      for (let j = first; j < end; j++)
        setTwiddle((1 << level) + j, (u64(read<i32>(twiddles, j) + MODULUS) * root) % m);
    }
  }
}

/**
 * What to write for 1 in both factors, so that the product comes back unscaled: the square root of
 * 2^32 / n, which undoes Montgomery's reduction and the doubling at each level back.
 */
export function scaledOne(): i32 {
  const m = u64(MODULUS);
  const eighthRoot = powMod(GENERATOR, (m - 1) / 8, m);
  const rootOfTwo = (eighthRoot + powMod(eighthRoot, 7, m)) % m;
  return i32(powMod(rootOfTwo, u64(32 - log), m));
}

// The direction D is a type, so that each loop is compiled once for each. `isSigned<D>()` means Back.
type Forward = u8;
type Back = i8;

function lanesOf<V>(table: usize, j: i32): V {
  return splat<i32, V>(read<i32>(table, j));
}

// Two levels, on the quarters a, b, c, d of a block, with its twiddle w and those of its halves:
//
//   forward  (a, b, c, d) → (s + ux, s − ux, t + vy, t − vy)   s, t = a ± wc   x, y = b ± wd
//   back     (a, b, c, d) → (s + t, x + y, w(s − t), w(x − y)) s = a + b, t = c + d
//                                                              x = u(a − b), y = v(c − d)
//
// Forward, every value stays within 5.4 M. Back, every value stays within 3 M, so four can be added.

function butterflies<V, D>(
  at: usize,
  quarter: usize,
  w: V,
  wq: V,
  u: V,
  uq: V,
  v: V,
  vq: V,
  modulus: V,
  half: V,
  ratio: V,
): void {
  const a = load<V>(at);
  const b = load<V>(at + quarter);
  const c = load<V>(at + 2 * quarter);
  const d = load<V>(at + 3 * quarter);
  if (isSigned<D>()) {
    const s = add<i32, V>(a, b);
    const t = add<i32, V>(c, d);
    const x = inline.always(times<V>(sub<i32, V>(a, b), u, uq, modulus, half));
    const y = inline.always(times<V>(sub<i32, V>(c, d), v, vq, modulus, half));
    store<V>(at, inline.always(shrink<V>(add<i32, V>(s, t), modulus, ratio)));
    store<V>(at + quarter, sub<i32, V>(add<i32, V>(x, y), modulus));
    store<V>(at + 2 * quarter, inline.always(times<V>(sub<i32, V>(s, t), w, wq, modulus, half)));
    store<V>(at + 3 * quarter, inline.always(times<V>(sub<i32, V>(x, y), w, wq, modulus, half)));
  } else {
    const wc = inline.always(times<V>(c, w, wq, modulus, half));
    const wd = inline.always(times<V>(d, w, wq, modulus, half));
    const small = inline.always(shrink<V>(a, modulus, ratio));
    const ux = inline.always(times<V>(add<i32, V>(b, wd), u, uq, modulus, half));
    const vy = inline.always(times<V>(sub<i32, V>(b, wd), v, vq, modulus, half));
    const s = add<i32, V>(small, wc);
    const t = sub<i32, V>(small, wc);
    store<V>(at, add<i32, V>(s, ux));
    store<V>(at + quarter, sub<i32, V>(s, ux));
    store<V>(at + 2 * quarter, add<i32, V>(t, vy));
    store<V>(at + 3 * quarter, sub<i32, V>(t, vy));
  }
}

/** Two levels of `count` blocks from block j, on the first `bytes` of each quarter. */
function levels<V, D>(at: usize, quarter: usize, bytes: usize, j: i32, count: i32): void {
  const modulus = constant<V>(MODULUS_LANES);
  const half = constant<V>(HALF_LANES);
  const ratio = constant<V>(RATIO_LANES);
  const end = j + count;
  do {
    const w = lanesOf<V>(twiddles, j);
    const wq = lanesOf<V>(quotients, j);
    const u = lanesOf<V>(twiddles, 2 * j);
    const uq = lanesOf<V>(quotients, 2 * j);
    const v = lanesOf<V>(twiddles, 2 * j + 1);
    const vq = lanesOf<V>(quotients, 2 * j + 1);
    const stop = at + bytes;
    do {
      inline.always(butterflies<V, D>(at, quarter, w, wq, u, uq, v, vq, modulus, half, ratio));
      at += sizeof<V>();
    } while (at != stop);
    at += 3 * quarter;
    j++;
  } while (j != end);
}

function transpose(at: usize): void {
  const a = v128.load(at);
  const b = v128.load(at, 16);
  const c = v128.load(at, 32);
  const d = v128.load(at, 48);
  const lowAB = v128.shuffle<u32>(a, b, 0, 4, 1, 5);
  const highAB = v128.shuffle<u32>(a, b, 2, 6, 3, 7);
  const lowCD = v128.shuffle<u32>(c, d, 0, 4, 1, 5);
  const highCD = v128.shuffle<u32>(c, d, 2, 6, 3, 7);
  v128.store(at, v128.shuffle<u64>(lowAB, lowCD, 0, 2));
  v128.store(at, v128.shuffle<u64>(lowAB, lowCD, 1, 3), 16);
  v128.store(at, v128.shuffle<u64>(highAB, highCD, 0, 2), 32);
  v128.store(at, v128.shuffle<u64>(highAB, highCD, 1, 3), 48);
}

function evens(at: usize): v128 {
  return v128.shuffle<u32>(v128.load(at), v128.load(at, 16), 0, 2, 4, 6);
}

function odds(at: usize): v128 {
  return v128.shuffle<u32>(v128.load(at), v128.load(at, 16), 1, 3, 5, 7);
}

/** The last two levels, a block to a lane. A spectrum stays transposed, since only products read it. */
function lastLevels<D>(start: usize, j: i32, count: i32): void {
  const modulus = constant<v128>(MODULUS_LANES);
  const half = constant<v128>(HALF_LANES);
  const ratio = constant<v128>(RATIO_LANES);
  const end = start + 16 * usize(count);
  let at = start;
  let offset = 4 * usize(j);
  do {
    const halves = twiddles + 2 * offset;
    const theirs = quotients + 2 * offset;
    const w = v128.load(twiddles + offset);
    const wq = v128.load(quotients + offset);
    if (!isSigned<D>()) inline.always(transpose(at));
    inline.always(
      butterflies<v128, D>(
        at,
        16,
        w,
        wq,
        evens(halves),
        evens(theirs),
        odds(halves),
        odds(theirs),
        modulus,
        half,
        ratio,
      ),
    );
    if (isSigned<D>()) inline.always(transpose(at));
    at += 64;
    offset += 16;
  } while (at != end);
}

/** Two levels of every block of `size` bytes in block j, which has `bytes`. */
function level<V, D>(at: usize, bytes: usize, size: usize, j: i32): void {
  const count = i32(bytes / size);
  if (isVector<V>()) {
    if (size == 16) return lastLevels<D>(at, j * count, count);
  }
  levels<V, D>(at, size >> 2, size >> 2, j * count, count);
}

/** The first two levels of a block, in units if it is long. */
function topLevels<V, D>(at: usize, bytes: usize, j: i32): void {
  const piece = min(bytes, UNIT_BYTES) >> 2;
  for (let done: usize = 0; done < bytes >> 2; done += piece) {
    // A short block lies in a unit that has been entered already.
    if (bytes <= UNIT_BYTES || tryEnterUnit(2 * f64(piece) * LEVEL_NS))
      levels<V, D>(at + done, bytes >> 2, piece, j, 1);
  }
}

/** All levels of block j, whose length is a power of 4. `isOwn` says that it lies in a unit of work that is due. */
function block<V, D>(at: usize, bytes: usize, j: i32, isOwn: bool): void {
  if (!isOwn && bytes <= UNIT_BYTES) {
    if (tryEnterUnit(transformCost(i32(ctz(bytes)) - 2))) block<V, D>(at, bytes, j, true);
  } else if (bytes > CACHED_BYTES) {
    if (!isSigned<D>()) topLevels<V, D>(at, bytes, j);
    for (let i = 0; i < 4; i++)
      block<V, D>(at + usize(i) * (bytes >> 2), bytes >> 2, 4 * j + i, isOwn);
    if (isSigned<D>()) topLevels<V, D>(at, bytes, j);
  } else {
    // Back goes from the smallest blocks up, and forward from the largest down.
    for (let size: usize = 16; size <= bytes; size <<= 2)
      level<V, D>(at, bytes, isSigned<D>() ? size : (16 * bytes) / size, j);
  }
}

/** The first level alone, whose twiddle is 1 either way: (x, y) → (x + y, x − y). */
function firstLevel<V>(at: usize, half: usize): void {
  const piece = min(half, UNIT_BYTES);
  const end = at + half;
  for (; at < end; at += piece) {
    if (!tryEnterUnit(f64(piece) * 0.5 * LEVEL_NS)) continue;
    for (let place = at; place < at + piece; place += sizeof<V>()) {
      const x = load<V>(place);
      const y = load<V>(place + half);
      store<V>(place, add<i32, V>(x, y));
      store<V>(place + half, sub<i32, V>(x, y));
    }
  }
}

function whole<V, D>(array: usize): void {
  // Levels go two at a time, so an odd one is done alone, and leaves two blocks.
  const blocks = 1 + (log & 1);
  const bytes = usize(4) << (log & ~1);
  if (blocks == 2 && !isSigned<D>()) firstLevel<V>(array, bytes);
  for (let j = 0; j < blocks; j++) block<V, D>(array + usize(j) * bytes, bytes, j, false);
  if (blocks == 2 && isSigned<D>()) firstLevel<V>(array, bytes);
}

/** Transforms values in [0, 2M) into a spectrum whose values are within ±5.4 M, for the modulus M. */
export function transform(array: usize): void {
  if (ASC_FEATURE_SIMD) whole<v128, Forward>(array);
  else whole<i32, Forward>(array);
}

/** Transforms a spectrum back. Its values must be within ±3 M. */
export function transformBack(array: usize): void {
  if (ASC_FEATURE_SIMD) whole<v128, Back>(array);
  else whole<i32, Back>(array);
}
