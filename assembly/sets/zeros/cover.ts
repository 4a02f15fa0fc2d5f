// Covers sums with pairs. One part of each pair comes from a short list of *fixed parts*, and the
// other from the wheel's bit arrays. A sum modulus · t + r is in *turn* t of the wheel.
//
// A *run* is 1,024 sums with one residue, in consecutive turns, and a *column* is the runs of all the
// residues over the same turns. The partners of a run for one fixed part are 1,024 bits in a row of
// one array: a *stretch*. The AND of a few dozen stretches leaves no sum of the run without a pair.

import { and, isZero, or } from '../../arithmetic/lanes';
import { allocate, read, write } from '../../runtime/memory';
import { spend } from '../../runtime/work';
import { modulus } from './wheel';

export const RUN_BYTES: u32 = 128;
export const RUN: u32 = 8 * RUN_BYTES;
export const RUN_WORDS = 16;
/** After a first batch, stretches are taken this many at a time. */
const BATCH = 4;
/** Nanoseconds to take one stretch by itself, and in a batch. */
const STRETCH_NS = 12.0;
const BATCHED_STRETCH_NS = 2.5;

/** Where the stretch of a fixed part begins for sums with this residue, or −1 if the wheel bars it. */
export type Placing = (part: i32, residue: u32) => i32;

/** The stretches for one residue. They are placed only as they are needed. */
@unmanaged
class Row {
  /** Where each stretch begins, as u32, and the number of its fixed part, as u16. */
  stretches!: usize;
  parts!: usize;
  length!: i32;
  /** How many fixed parts have been considered. */
  seen!: i32;
  /** How many stretches are taken in batches, where it is not seen which one gave a pair. */
  batched!: i32;
}

let rows: usize = 0;
let fixedParts: i32 = 0;
let placing!: Placing;
/** The sums of the present run that have no pair yet. */
export const OPEN = memory.data(RUN_BYTES, 16);

function rowOf(residue: u32): Row {
  return changetype<Row>(rows + usize(residue >> 1) * offsetof<Row>());
}

let capacity: usize = 0;
let lists: usize = 0;
let firstBatch: i32 = 0;

/** A run is first looked at after `firstParts`, which is a multiple of BATCH. */
export function allocateCover(maxParts: i32, firstParts: i32): void {
  firstBatch = firstParts;
  capacity = usize(maxParts + 1) & ~1;
  rows = allocate(u64(modulus / 2) * offsetof<Row>());
  lists = allocate(u64(modulus / 2) * capacity * 6);
}

function clearRow(row: Row): void {
  row.length = 0;
  row.seen = 0;
  row.batched = 0;
}

export function useFixedParts(count: i32, place: Placing): void {
  fixedParts = count;
  placing = place;
  for (let residue: u32 = 0; residue < modulus; residue += 2) {
    const row = rowOf(residue);
    row.stretches = lists + usize(residue >> 1) * capacity * 6;
    row.parts = row.stretches + 4 * capacity;
    clearRow(row);
  }
}

/** Drops the fixed parts from number `count` on. A row that has not come to them keeps its stretches. */
export function shortenFixedParts(count: i32): void {
  fixedParts = count;
  for (let residue: u32 = 0; residue < modulus; residue += 2) {
    if (rowOf(residue).seen > count) clearRow(rowOf(residue));
  }
}

/** Covers eight registers of sums, and stores what is left of them. False if nothing is. */
function coverRegisters<V>(base: usize, at: usize, length: i32, left: usize, all: V): bool {
  let v0 = all;
  let v1 = all;
  let v2 = all;
  let v3 = all;
  let v4 = all;
  let v5 = all;
  let v6 = all;
  let v7 = all;
  const end = at + 4 * usize(length);
  for (let batchEnd = min(end, at + 4 * firstBatch); at < end; batchEnd += 4 * BATCH) {
    do {
      const stretch = base + load<u32>(at);
      v0 = and<V>(v0, load<V>(stretch));
      v1 = and<V>(v1, load<V>(stretch, sizeof<V>()));
      v2 = and<V>(v2, load<V>(stretch, 2 * sizeof<V>()));
      v3 = and<V>(v3, load<V>(stretch, 3 * sizeof<V>()));
      v4 = and<V>(v4, load<V>(stretch, 4 * sizeof<V>()));
      v5 = and<V>(v5, load<V>(stretch, 5 * sizeof<V>()));
      v6 = and<V>(v6, load<V>(stretch, 6 * sizeof<V>()));
      v7 = and<V>(v7, load<V>(stretch, 7 * sizeof<V>()));
      at += 4;
    } while (at != batchEnd);
    const low = or<V>(or<V>(v0, v1), or<V>(v2, v3));
    if (isZero<V>(or<V>(low, or<V>(or<V>(v4, v5), or<V>(v6, v7))))) return false;
  }
  store<V>(left, v0);
  store<V>(left, v1, sizeof<V>());
  store<V>(left, v2, 2 * sizeof<V>());
  store<V>(left, v3, 3 * sizeof<V>());
  store<V>(left, v4, 4 * sizeof<V>());
  store<V>(left, v5, 5 * sizeof<V>());
  store<V>(left, v6, 6 * sizeof<V>());
  store<V>(left, v7, 7 * sizeof<V>());
  return true;
}

/** Covers a run in batches, from arrays that begin at `base`. If it returns true, OPEN has the rest. */
export function coverInBatches(base: usize, residue: u32): bool {
  const row = rowOf(residue);
  if (ASC_FEATURE_SIMD)
    return coverRegisters<v128>(base, row.stretches, row.batched, OPEN, i64x2.splat(-1));
  memory.fill(OPEN, 0, RUN_BYTES);
  const isLowOpen = coverRegisters<u64>(base, row.stretches, row.batched, OPEN, u64.MAX_VALUE);
  const isHighOpen = coverRegisters<u64>(
    base + 64,
    row.stretches,
    row.batched,
    OPEN + 64,
    u64.MAX_VALUE,
  );
  return isLowOpen || isHighOpen;
}

/** Places the row's stretches up to this index, unless the fixed parts run out first. */
function placeUpTo(row: Row, residue: u32, index: i32): void {
  for (; row.length <= index && row.seen < fixedParts; row.seen++) {
    const stretch = placing(row.seen, residue);
    if (stretch < 0) continue;
    write<u32>(row.stretches, row.length, stretch);
    write<u16>(row.parts, row.length, u16(row.seen));
    row.length++;
  }
}

/** The first fixed part that gives a pair to the sum at a place of a run, or −1. */
export function partThatCovers(base: usize, residue: u32, place: u32): i32 {
  const row = rowOf(residue);
  for (let index = 0; index < fixedParts; index++) {
    placeUpTo(row, residue, index);
    if (index >= row.length) break;
    const byte = load<u8>(base + read<u32>(row.stretches, index) + (place >> 3));
    if (((byte >> u8(place & 7)) & 1) == 0) return i32(read<u16>(row.parts, index));
  }
  return -1;
}

/** The last fixed part that `coverRest` needed, or −1, and the first place in the run that it covered. */
export let lastPart: i32 = 0;
export let lastPlace: u32 = 0;

/** The bits of a word of the run that are for places below this one. */
function bitsBelow(place: u32, word: i32): u64 {
  const count = i32(place) - 64 * word;
  return count >= 64 ? u64.MAX_VALUE : (u64(1) << u64(max(count, 0))) - 1;
}

/** Takes the sums outside the places [first, end) out of OPEN. */
export function keepOpenBetween(first: u32, end: u32): void {
  for (let word = 0; word < RUN_WORDS; word++)
    write<u64>(OPEN, word, read<u64>(OPEN, word) & bitsBelow(end, word) & ~bitsBelow(first, word));
}

export function hasOpenSums(): bool {
  let any: u64 = 0;
  for (let word = 0; word < RUN_WORDS; word++) any |= read<u64>(OPEN, word);
  return any != 0;
}

export function lastOpenPlace(): u32 {
  let word = RUN_WORDS - 1;
  while (word > 0 && read<u64>(OPEN, word) == 0) word--;
  return 64 * word + 63 - u32(clz(read<u64>(OPEN, word) | 1));
}

/**
 * Goes on with the sums in OPEN, a stretch at a time. `usableAt` says how many fixed parts can serve
 * the sum at a place, so that a small zero does not have to meet them all.
 */
export function coverRest(base: usize, residue: u32, usableAt: (place: u32) => i32): void {
  let usable = 0;
  const row = rowOf(residue);
  let index = row.batched;
  let left: u64 = 1;
  lastPart = -1;
  for (; left != 0; index++) {
    placeUpTo(row, residue, index);
    if (index >= row.length) break;
    const part = i32(read<u16>(row.parts, index));
    // The bound falls as the larger sums get their pairs, so it is asked for again now and then.
    if (((index - row.batched) & 15) == 0) usable = usableAt(lastOpenPlace());
    if (part >= usable) break;
    const stretch = base + read<u32>(row.stretches, index);
    left = 0;
    for (let word = RUN_WORDS - 1; word >= 0; word--) {
      const covered = read<u64>(OPEN, word) & ~read<u64>(stretch, word);
      left |= read<u64>(OPEN, word) ^ covered;
      if (covered == 0) continue;
      write<u64>(OPEN, word, read<u64>(OPEN, word) ^ covered);
      lastPart = part;
      lastPlace = 64 * word + u32(ctz(covered));
    }
  }
  spend(f64(row.batched) * BATCHED_STRETCH_NS + f64(index - row.batched) * STRETCH_NS);
}

/** From now on, batches take the row's placed stretches, as far as their parts are numbered below `end`. */
export function batchBelow(residue: u32, end: i32): void {
  const row = rowOf(residue);
  const placed = row.length;
  while (row.batched < placed) {
    const last = row.batched + BATCH - 1;
    placeUpTo(row, residue, last);
    if (last >= row.length || i32(read<u16>(row.parts, last)) >= end) return;
    row.batched += BATCH;
  }
}
