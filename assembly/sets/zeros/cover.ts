// Covers the sums of one chunk with pairs. Over a run of sums in one class, the partners N − h of a
// part h are a stretch of one bit array. So the runs' "no pair yet" bits are the AND of those
// stretches for one small h after another, until none is left: about 40 loads for 128 sums.
//
// Each array has eight copies, shifted by 0 to 7 bits, so that every stretch begins at a byte.

import { and, isZero, or, shiftedDown } from '../../arithmetic/lanes';
import { read, take, write } from '../../runtime/memory';
import { mostParts, partAt, partCount, searchOn } from './parts';
import { classes, classOf, modulus } from './wheel';

/** A run is 512 sums of one class. Every length here is a multiple of it. */
export const RUN_BYTES: u32 = 64;
const RUN: u32 = 8 * RUN_BYTES;
/** Stretches are taken this many at a time. */
const BATCH = 4;

/** The first sum whose least part is the greatest so far. */
export let hardestSum: u64 = 0;
export let hardestPart: u64 = 0;
let from: u64 = 0;
let to: u64 = 0;

/** How far below a sum's turn its partners can lie, and the length of a chunk. */
export let marginBytes: u32 = 0;
export let chunkBytes: u32 = 0;
let copies: usize = 0;
/** For each class of sums, a row: where the stretch for each part that suits it begins, and that part. */
let stretches: usize = 0;
let stretchParts: usize = 0;
let rowLength: i32 = 0;
/** For each class of sums: how many stretches it has, and how many have parts below the hardest. */
let lengths: usize = 0;
let easyLengths: usize = 0;
let open: usize = 0;

export function marginFor(part: u32): u32 {
  return ((part / modulus + 1) / 128 + 1) * 16;
}

/** Short enough for the first-level cache, unless the margin would then be most of the copying. */
export function chunkFor(margin: u32): u32 {
  return (max(4096 / u32(classes), margin) / RUN_BYTES + 1) * RUN_BYTES;
}

export function startCover(first: u64, last: u64, largestMargin: u32): void {
  from = first;
  to = last;
  hardestSum = hardestPart = 0;
  rowLength = mostParts() + 4;
  copies = take(8 * u64(classes) * u64(largestMargin + chunkFor(largestMargin)));
  stretches = take(2 * u64(modulus) * rowLength);
  stretchParts = take(2 * u64(modulus) * rowLength);
  lengths = take(2 * u64(modulus));
  easyLengths = take(2 * u64(modulus));
  open = take(RUN_BYTES);
}

/** Call once the parts are listed. */
export function placeStretches(): void {
  marginBytes = marginFor(partCount == 0 ? 0 : partAt(partCount - 1));
  chunkBytes = chunkFor(marginBytes);
  for (let row = 0; row < i32(modulus / 2); row++) {
    let length = 0;
    for (let i = 0; i < partCount; i++) {
      const h = partAt(i);
      const back = (h + modulus - 1 - 2 * row) / modulus;
      const number = classOf(back * modulus + 2 * row - h);
      if (number < 0) continue;
      const bit = 8 * marginBytes - back;
      const copy = 8 * number + (bit & 7);
      write<u32>(
        stretches,
        row * rowLength + length,
        copy * (marginBytes + chunkBytes) + (bit >> 3),
      );
      write<u32>(stretchParts, row * rowLength + length++, h);
    }
    write<i32>(lengths, row, length);
    write<i32>(easyLengths, row, 0);
  }
}

function copyShifted<V>(arrays: usize, stride: usize): void {
  const bytes = marginBytes + chunkBytes;
  let copy = copies;
  for (let i = 0; i < classes; i++, arrays += stride, copy += 8 * bytes) {
    for (let at: usize = 0; at < bytes; at += sizeof<V>()) {
      const low = load<V>(arrays + at);
      const high = load<V>(arrays + at, 8);
      store<V>(copy + at, low);
      store<V>(copy + at + bytes, shiftedDown<V>(low, high, 1));
      store<V>(copy + at + 2 * bytes, shiftedDown<V>(low, high, 2));
      store<V>(copy + at + 3 * bytes, shiftedDown<V>(low, high, 3));
      store<V>(copy + at + 4 * bytes, shiftedDown<V>(low, high, 4));
      store<V>(copy + at + 5 * bytes, shiftedDown<V>(low, high, 5));
      store<V>(copy + at + 6 * bytes, shiftedDown<V>(low, high, 6));
      store<V>(copy + at + 7 * bytes, shiftedDown<V>(low, high, 7));
    }
  }
}

/** `arrays` is where the first array's margin begins. */
export function loadChunk(arrays: usize, stride: usize): void {
  if (ASC_FEATURE_SIMD) copyShifted<v128>(arrays, stride);
  else copyShifted<u64>(arrays, stride);
}

/** Covers four registers of sums with `length` stretches. What is left, if anything, goes to `left`. */
function leavesAny<V>(base: usize, row: usize, length: i32, left: usize, all: V): bool {
  let v0 = all;
  let v1 = all;
  let v2 = all;
  let v3 = all;
  for (const end = row + 4 * usize(length); row < end; row += 4 * BATCH) {
    for (let i = 0; i < BATCH; i++) {
      const at = base + read<u32>(row, i);
      v0 = and<V>(v0, load<V>(at));
      v1 = and<V>(v1, load<V>(at, sizeof<V>()));
      v2 = and<V>(v2, load<V>(at, 2 * sizeof<V>()));
      v3 = and<V>(v3, load<V>(at, 3 * sizeof<V>()));
    }
    if (isZero<V>(or<V>(or<V>(v0, v1), or<V>(v2, v3)))) return false;
  }
  store<V>(left, v0);
  store<V>(left, v1, sizeof<V>());
  store<V>(left, v2, 2 * sizeof<V>());
  store<V>(left, v3, 3 * sizeof<V>());
  return true;
}

function notePair(N: u64, h: u64): void {
  if (h < hardestPart || (h == hardestPart && N > hardestSum)) return;
  hardestSum = N;
  hardestPart = h;
}

/** Settles the open ones of 64 sums from the turn `first`, and appends those with no pair to `out`. */
function settleWord(bits: u64, first: u64, row: i32, base: usize, start: i32, out: usize): usize {
  const step = u64(modulus);
  const residue = 2 * u64(row);
  for (let rest = bits; rest != 0; rest &= rest - 1) {
    // By turns, since a sum past the window could pass 2^64.
    const turn = first + ctz(rest);
    if (to < residue || turn > (to - residue) / step || turn * step + residue < from)
      bits ^= rest & (0 - rest);
  }
  for (let i = start; bits != 0 && i < read<i32>(lengths, row); i++) {
    const covered = bits & ~load<u64>(base + read<u32>(stretches, row * rowLength + i));
    if (covered == 0) continue;
    bits ^= covered;
    const h = read<u32>(stretchParts, row * rowLength + i);
    notePair((first + ctz(covered)) * step + residue, u64(h));
  }
  for (; bits != 0; bits &= bits - 1) {
    const N = (first + ctz(bits)) * step + residue;
    const h = searchOn(N);
    if (h != 0) notePair(N, h);
    else store<u64>((out += 8) - 8, N);
  }
  return out;
}

/** Covers the run of the class `row` at the byte `at` of the chunk. Returns the end of its zeros in `out`. */
export function coverRun(row: i32, at: u32, chunkTurn: u64, out: usize): usize {
  const base = copies + at;
  const first = stretches + 4 * usize(row * rowLength);
  let easy = read<i32>(easyLengths, row);
  let isLeft: bool;
  if (ASC_FEATURE_SIMD) isLeft = leavesAny<v128>(base, first, easy, open, i64x2.splat(-1));
  else {
    memory.fill(open, 0, RUN_BYTES);
    isLeft = leavesAny<u64>(base, first, easy, open, u64.MAX_VALUE);
    if (leavesAny<u64>(base + 32, first, easy, open + 32, u64.MAX_VALUE)) isLeft = true;
  }
  if (!isLeft) return out;
  for (let word: u32 = 0; word < RUN / 64; word++) {
    const turn = chunkTurn + u64(8 * at + 64 * word);
    out = settleWord(read<u64>(open, word), turn, row, base + 8 * word, easy, out);
  }
  // A sum that a part below the hardest covers needs no second look.
  const parts = stretchParts + 4 * usize(row * rowLength);
  while (
    easy + BATCH <= read<i32>(lengths, row) &&
    u64(read<u32>(parts, easy + BATCH - 1)) < hardestPart
  )
    easy += BATCH;
  write<i32>(easyLengths, row, easy);
  return out;
}
