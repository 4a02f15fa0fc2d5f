// A range by the period law, g(N + 12P) = g(N) + c(N): one add and one store per register.
//
// The output is read as rows of `columns` values, a whole number of periods. `values` holds the
// first row, and `steps` what each column gains per row. The rows are written a tile at a time, or in
// order if they go beyond the caches. Where the rows would not pay, each value comes straight from the seeds.

import { F64, U32 } from '../../constants/abi';
import { CACHE_BYTES } from '../../constants/knobs';
import { widthOf, writeAs } from '../../runtime/elements';
import { allocate } from '../../runtime/memory';
import { knobOr } from '../../runtime/tuning';
import { tryEnterUnit, tryFinishUnits } from '../../runtime/units';
import { spend } from '../../runtime/work';
import { seedCount, SEEDED_VALUE_NS, stepAt, tryFinishSeeds, writeSeeded } from './seeds';
import { inOrder, inStrips } from './strips';

/** Short periods are repeated, so that the row above has left the processor's store queue. */
const SHORT_ROW: i32 = 200;
/** A tile is as long as the library's block, and stays in the second-level cache. */
const TILE_BYTES = 1 << 18;
/** A job that is written to one place and is longer than this goes beyond the caches. */
const CACHED_BYTES: u32 = 1 << 24;
/** With the row above it and its steps, a row this long leaves the first-level cache. */
const LONG_ROW_BYTES = 1 << 14;
/** Beyond this many columns, a row is not doubled to fill whole registers. */
const MAX_DOUBLED_COLUMNS: i32 = 4096;
const COLUMNS_PER_UNIT = 1 << 15;
export const COLUMN_NS = 5.0;

let type: i32 = 0;
let first: u64 = 0;
let written: u64 = 0;
/** 0 where there are no rows. */
let columns: i32 = 0;
let isLong: bool = false;
let isBuilt: bool = false;
let values: usize = 0;
let steps: usize = 0;

export function columnsFor(seeds: i32, type: i32): i32 {
  let row = 2 * seeds;
  // Once a row fills whole cache lines it grows by an odd factor, or a strip would fall on only a few of
  // the cache's sets.
  while (row < SHORT_ROW) row *= row % 16 == 0 ? 5 : 2;
  // A period is twice an odd number, so it takes two to fill whole registers of u32. A long one is not
  // doubled, since its size matters more.
  if (type == U32 && row % 4 != 0 && row < MAX_DOUBLED_COLUMNS) row *= 2;
  return row;
}

export function startRows(from: u64, length: u64, elementType: i32, hasRows: bool): void {
  type = elementType;
  first = from;
  written = 0;
  isLong = length > u64(knobOr(CACHE_BYTES, CACHED_BYTES, u32.MAX_VALUE) / u32(widthOf(type)));
  isBuilt = false;
  columns = hasRows ? columnsFor(seedCount, type) : 0;
  values = allocate(u64(columns) * widthOf(type));
  steps = allocate(u64(columns) * widthOf(type));
}

function buildRows(): void {
  const periods = u64(columns / (2 * seedCount));
  for (let start = 0; start < columns; start += COLUMNS_PER_UNIT) {
    const end = min(start + COLUMNS_PER_UNIT, columns);
    if (!tryEnterUnit(f64(end - start) * COLUMN_NS)) continue;
    // Past 2^64 the sum wraps, in columns that the window does not reach.
    const N = first + 2 * u64(start);
    writeSeeded(type, values + usize(start) * widthOf(type), N, end - start);
    let i = i32((N / 2 - 1) % u64(seedCount));
    for (let column = start; column < end; column++) {
      inline.always(writeAs(type, steps, column, stepAt(i) * periods));
      i = i + 1 == seedCount ? 0 : i + 1;
    }
  }
}

/** Writes `rows` rows of `width` values from the place `from`. They can run on past the table's last column. */
function band<T extends number, V>(out: usize, from: u64, width: i32, rows: i32): void {
  const rowBytes = usize(columns) * sizeof<T>();
  const row = from / u64(columns);
  const start = usize(from - row * u64(columns)) * sizeof<T>();
  const bytes = usize(width) * sizeof<T>();
  const before = min(bytes, rowBytes - start);
  inStrips<T, V>(out, values + start, steps + start, before, rowBytes, row, rows);
  inStrips<T, V>(out + before, values, steps, bytes - before, rowBytes, row + 1, rows);
}

function fillInTiles<T extends number, V>(out: usize, count: i32): void {
  const tile = columns * max(TILE_BYTES / (columns * i32(sizeof<T>())) + 1, 4);
  let done = 0;
  while (done < count) {
    const length = min(tile, count - done);
    const rows = length / columns;
    // The last tile has a part of a row more.
    const extra = length - rows * columns;
    band<T, V>(out + usize(done) * sizeof<T>(), written + u64(done), extra, rows + 1);
    band<T, V>(
      out + usize(done + extra) * sizeof<T>(),
      written + u64(done + extra),
      columns - extra,
      rows,
    );
    done += length;
  }
}

function fillInOrder<T extends number, V>(out: usize, count: i32): void {
  const rowBytes = usize(columns) * sizeof<T>();
  const end = out + usize(count) * sizeof<T>();
  // The host may have changed what an earlier call wrote, so each call makes its own first row.
  band<T, V>(out, written, columns, 1);
  let start = usize(written % u64(columns)) * sizeof<T>();
  out += rowBytes;
  while (out < end) {
    const width = min(rowBytes - start, end - out);
    inline.always(inOrder<T, V>(out, steps + start, width, rowBytes));
    out += width;
    start = 0;
  }
}

function fill<T extends number, V>(out: usize, count: i32): void {
  const size = i32(sizeof<T>());
  if (isLong && count > TILE_BYTES / size && columns < LONG_ROW_BYTES / size)
    fillInOrder<T, V>(out, count);
  else fillInTiles<T, V>(out, count);
}

export function nextRows(out: usize, count: i32): i32 {
  if (!isBuilt) {
    if (!tryFinishSeeds()) return 0;
    buildRows();
    isBuilt = tryFinishUnits();
    if (!isBuilt) return 0;
  }
  if (columns == 0) {
    count = min(count, 1 << 21);
    writeSeeded(type, out, first + 2 * written, count);
    spend(f64(count) * SEEDED_VALUE_NS);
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
