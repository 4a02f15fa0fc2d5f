// A range by the period law, g(N + 12P) = g(N) + c(N): one add and one store per register.
//
// The output is read as rows of `columns` values, a whole number of periods. `values` holds the
// first row, and `steps` what each column gains a row. It is written in order, each row from the one
// above. Where the rows would not pay, each value comes straight from the seeds.

import { add, mul, splat } from '../../arithmetic/lanes';
import { F64, U32, widthOf, writeAs } from '../../runtime/elements';
import { take } from '../../runtime/memory';
import { isDue, isThrough, spend } from '../../runtime/work';
import { goOnSeeding, seedCount, SEEDED_VALUE_COST, stepAt, writeSeeded } from './seeds';

/** Short periods are repeated, so that the row above has left the processor's store queue. */
const SHORT_ROW: i32 = 512;
const PIECE = 1 << 15;
export const COLUMN_COST = 5.0;

let type: i32 = 0;
let first: u64 = 0;
let written: u64 = 0;
/** 0 where there are no rows. */
let columns: i32 = 0;
let isBuilt: bool = false;
let values: usize = 0;
let steps: usize = 0;

export function columnsFor(seeds: i32): i32 {
  // A period is twice an odd number: two fill whole registers. For a long one, size matters more.
  let row = 2 * seeds;
  while (row < SHORT_ROW || ((row & 3) != 0 && row < 8 * SHORT_ROW)) row *= 2;
  return row;
}

export function startRows(from: u64, elementType: i32, hasRows: bool): void {
  type = elementType;
  first = from;
  written = 0;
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
function multiplied<T extends number, V>(out: usize, at: usize, stop: usize, row: u64): usize {
  const down = splat<T, V>(i64(row) as T);
  const top = values;
  const step = steps;
  for (; at + sizeof<V>() <= stop; at += sizeof<V>())
    store<V>(out + at, add<T, V>(load<V>(top + at), mul<T, V>(load<V>(step + at), down)));
  return at;
}

/** The same from the row above, four registers at a time while they last. */
function raised<T extends number, V>(out: usize, at: usize, stop: usize, rowBytes: usize): void {
  const W = sizeof<V>();
  let to = out + at;
  let above = to - rowBytes;
  let step = steps + at;
  const end = out + stop;
  if (stop - at >= 4 * W) {
    const last = end - 4 * W;
    do {
      store<V>(to, add<T, V>(load<V>(above), load<V>(step)));
      store<V>(to, add<T, V>(load<V>(above, sizeof<V>()), load<V>(step, sizeof<V>())), sizeof<V>());
      store<V>(
        to,
        add<T, V>(load<V>(above, 2 * sizeof<V>()), load<V>(step, 2 * sizeof<V>())),
        2 * sizeof<V>(),
      );
      store<V>(
        to,
        add<T, V>(load<V>(above, 3 * sizeof<V>()), load<V>(step, 3 * sizeof<V>())),
        3 * sizeof<V>(),
      );
      to += 4 * W;
      above += 4 * W;
      step += 4 * W;
    } while (to <= last);
  }
  for (; to < end; to += sizeof<T>(), above += sizeof<T>(), step += sizeof<T>())
    store<T>(to, add<T, T>(load<T>(above), load<T>(step)));
}

function fill<T extends number, V>(out: usize, count: i32): void {
  const rowBytes = usize(columns) * sizeof<T>();
  const end = out + usize(count) * sizeof<T>();
  // The host may have changed what an earlier call wrote, so only this call's rows are read.
  const firstRowEnd = out + min(end - out, rowBytes);
  let row = written / u64(columns);
  let at = usize(written % u64(columns)) * sizeof<T>();
  for (let to = out; to < end;) {
    const stop = min(rowBytes, at + min((to < firstRowEnd ? firstRowEnd : end) - to, rowBytes));
    if (to >= firstRowEnd) inline.always(raised<T, V>(to - at, at, stop, rowBytes));
    else multiplied<T, T>(to - at, multiplied<T, V>(to - at, at, stop, row), stop, row);
    to += stop - at;
    row += u64(stop == rowBytes);
    at = stop == rowBytes ? 0 : stop;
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
