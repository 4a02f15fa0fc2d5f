// A range by the period law, g(N + 12P) = g(N) + c(N): one add and one store per register.
//
// The output is read as rows of `columns` values, a whole number of periods. `values` holds the
// first row, and `steps` what each column gains a row. The later rows are written a tile at a time,
// each from the row above. Where the rows would not pay, each value comes straight from the seeds.

import { add, mul, splat } from '../../arithmetic/lanes';
import { F64, U32, widthOf, writeAs } from '../../runtime/elements';
import { take } from '../../runtime/memory';
import { CACHE_BYTES, knobOr } from '../../runtime/tuning';
import { isDue, isThrough, spend } from '../../runtime/work';
import { goOnSeeding, seedCount, SEEDED_VALUE_COST, stepAt, writeSeeded } from './seeds';
import { inOrder, inStrips } from './strips';

/** Short periods are repeated, so that the row above has left the processor's store queue. */
const SHORT_ROW: i32 = 200;
/** A tile is as long as the library's block, and stays in the second-level cache. */
const TILE_BYTES: usize = 1 << 18;
/** A job that is written to one place and is longer than this goes beyond the caches. */
const CACHED_BYTES: u32 = 1 << 24;
/** With the row above it and its steps, a row this long leaves the first-level cache. */
const LONG_ROW_BYTES: usize = 1 << 14;
/** Beyond this many columns, a row is not doubled to fill whole registers. */
const LONGEST_DOUBLED: i32 = 4096;
const PIECE = 1 << 15;
export const COLUMN_COST = 5.0;

let type: i32 = 0;
let first: u64 = 0;
let written: u64 = 0;
/** 0 where there are no rows. */
let columns: i32 = 0;
let isLong: bool = false;
let isBuilt: bool = false;
let values: usize = 0;
let steps: usize = 0;

export function columnsFor(seeds: i32): i32 {
  // A period is twice an odd number: two fill whole registers. For a long one, size matters more.
  // Past whole cache lines the factor is odd, or a strip would fall on a few of the cache's sets.
  let row = 2 * seeds;
  while (row < SHORT_ROW || ((row & 3) != 0 && row < LONGEST_DOUBLED)) row *= row & 15 ? 2 : 5;
  return row;
}

export function startRows(from: u64, length: u64, elementType: i32, hasRows: bool): void {
  type = elementType;
  first = from;
  written = 0;
  isLong = length > u64(knobOr(CACHE_BYTES, CACHED_BYTES, u32.MAX_VALUE) / u32(widthOf(type)));
  isBuilt = false;
  columns = hasRows ? columnsFor(seedCount) : 0;
  values = take(u64(columns) * widthOf(type));
  steps = take(u64(columns) * widthOf(type));
}

function buildRows(): void {
  const periods = u64(columns / (2 * seedCount));
  for (let start = 0; start < columns; start += PIECE) {
    const end = min(start + PIECE, columns);
    if (!isDue(f64(end - start) * COLUMN_COST)) continue;
    // Past 2^64 the sum wraps, in columns that the window does not reach.
    const N = first + 2 * u64(start);
    writeSeeded(type, values + usize(start) * widthOf(type), N, end - start);
    for (let column = start, i = i32((N / 2 - 1) % u64(seedCount)); column < end; column++) {
      inline.always(writeAs(type, steps, column, stepAt(i) * periods));
      i = i + 1 == seedCount ? 0 : i + 1;
    }
  }
}

/** The bytes [at, stop) of a row, from the first row. `out` is where the whole row would start. */
function multiplied<T extends number, V>(out: usize, at: usize, stop: usize, row: u64): void {
  const down = splat<T, V>(i64(row) as T);
  const top = values;
  const step = steps;
  for (; at + sizeof<V>() <= stop; at += sizeof<V>())
    store<V>(out + at, add<T, V>(load<V>(top + at), mul<T, V>(load<V>(step + at), down)));
  if (isVector<V>()) multiplied<T, T>(out, at, stop, row);
}

function fill<T extends number, V>(out: usize, count: i32): void {
  const rowBytes = usize(columns) * sizeof<T>();
  const end = out + usize(count) * sizeof<T>();
  const isInOrder = isLong && end - out > TILE_BYTES && rowBytes < LONG_ROW_BYTES;
  const tileBytes = rowBytes * (isInOrder ? 1 : max(TILE_BYTES / rowBytes + 1, 4));
  // The host may have changed what an earlier call wrote, so each call makes its own first row.
  // That starts at the byte `start` of the table's row, and wraps to byte 0 after `wrap` bytes.
  const row = written / u64(columns);
  const start = usize(written % u64(columns)) * sizeof<T>();
  const first = min(end - out, rowBytes);
  const wrap = min(first, rowBytes - start);
  multiplied<T, V>(out - start, start, start + wrap, row);
  multiplied<T, V>(out + wrap, 0, first - wrap, row + 1);
  for (out += first; out < end;) {
    const bytes = min(tileBytes, end - out);
    const rows = isInOrder ? usize(bytes == rowBytes) : bytes / rowBytes;
    // The last tile has a part of a row more. So up to three bands differ in their steps or depth.
    const extra = bytes - rows * rowBytes;
    for (let done: usize = 0; done < min(bytes, rowBytes);) {
      const step = steps + (done < wrap ? start + done : done - wrap);
      const width = min(done < wrap ? wrap : rowBytes, done < extra ? extra : rowBytes) - done;
      if (isInOrder) inline.always(inOrder<T, V>(out + done, step, width, rowBytes));
      else inStrips<T, V>(out + done, step, width, rowBytes, rows + usize(done < extra));
      done += width;
    }
    out += bytes;
  }
}

export function nextRows(out: usize, count: i32): i32 {
  if (!isBuilt) {
    if (!goOnSeeding()) return 0;
    buildRows();
    if (!(isBuilt = isThrough())) return 0;
  }
  if (columns == 0) {
    count = min(count, 1 << 21);
    writeSeeded(type, out, first + 2 * written, count);
    spend(f64(count) * SEEDED_VALUE_COST);
  } else if (ASC_FEATURE_SIMD) {
    if (type == U32) fill<u32, v128>(out, count);
    else if (type == F64) fill<f64, v128>(out, count);
    else fill<u64, v128>(out, count);
  } else {
    if (type == U32) fill<u32, u32>(out, count);
    else if (type == F64) fill<f64, f64>(out, count);
    else fill<u64, u64>(out, count);
  }
  written += u64(count);
  return count;
}
