// The period law, g(N + 12P) = g(N) + c(N), as a table: one add and one store per register.
//
// The output is read as rows of `columns` values, a whole number of periods. `values` holds the
// first row, and `steps` what each column gains a row. Another method supplies the seeds, which are
// g up to N = 6P. O(P) set-up and memory.

import { add, mul, splat } from '../arithmetic/lanes';
import { F64, U32, widthOf, writeAs } from '../runtime/elements';
import { read, take, write } from '../runtime/memory';
import { Next } from '../runtime/method';
import { prime, primeCount } from './primes';

/** Enough for the primes up to 19. */
const MAX_SEEDS: u64 = 1 << 23;
/** Short periods are repeated so that stores are aligned; for long ones a small table matters more. */
const SHORT_ROW: i32 = 1024;

let type: i32 = 0;
let first: u64 = 0;
let written: u64 = 0;
let columns: i32 = 0;
let values: usize = 0;
let steps: usize = 0;
let seedCount: i32 = 0;
let known: i32 = 0;
let source!: Next;
/** g(N) and c(N) for N = 2, 4, … 6P, as u32. */
let seeds: usize = 0;
let c: usize = 0;

/** 3P, or 0 if no table would hold that many. */
export function seedsNeeded(): i32 {
  let count: u64 = 3;
  for (let i = 0; i < primeCount; i++) {
    if (prime(i) > MAX_SEEDS / count) return 0;
    count *= prime(i);
  }
  return i32(count);
}

function columnsFor(count: i32): i32 {
  // A period is twice an odd number: two fill whole registers, and eight whole cache lines.
  const period = 2 * count;
  if (8 * period <= SHORT_ROW) return 8 * period;
  return period <= SHORT_ROW ? 2 * period : period;
}

export function periodBytes(count: i32, elementType: i32): f64 {
  return 2 * f64(columnsFor(count)) * f64(widthOf(elementType)) + 8 * f64(count);
}

export function startPeriod(from: u64, count: i32, elementType: i32, seeder: Next): void {
  source = seeder;
  type = elementType;
  first = from;
  written = 0;
  seedCount = count;
  known = 0;
  columns = columnsFor(count);
  values = take(u64(columns) * widthOf(type));
  steps = take(u64(columns) * widthOf(type));
  seeds = take(u64(count) * 4);
  c = take(u64(count) * 4);
}

/** c(N) is the product of q − 1 over the primes that divide N, and of q − 2 over the others. */
function findSteps(): void {
  let least: u32 = 1;
  for (let j = 0; j < primeCount; j++) least *= u32(prime(j)) - 2;
  for (let i = 0; i < seedCount; i++) write<u32>(c, i, least << u32(i % 3 == 2));
  for (let j = 0; j < primeCount; j++) {
    const q = u32(prime(j));
    for (let i = i32(q - 1); i < seedCount; i += q)
      write<u32>(c, i, (read<u32>(c, i) / (q - 2)) * (q - 1));
  }
}

/** Half a period gains half of c(N). An odd c(N) rounds up for even n, as (n, n) becomes a pair. */
function buildTable(): void {
  findSteps();
  const count = seedCount;
  const periods = u64(columns / (2 * count));
  let halves = (first / 2 - 1) / u64(count);
  let i = i32((first / 2 - 1) % u64(count));
  for (let column = 0; column < columns; column++) {
    const step = u64(read<u32>(c, i));
    const value = u64(read<u32>(seeds, i)) + ((halves * step + u64(i & 1)) >> 1);
    inline.always(writeAs(type, values, column, value));
    inline.always(writeAs(type, steps, column, step * periods));
    if (++i == count) {
      i = 0;
      halves++;
    }
  }
}

/** Asks `source` for more seeds. True once the table is ready. */
function seed(): bool {
  if (known == seedCount) return true;
  known += source(seeds + usize(known) * 4, seedCount - known);
  if (known == seedCount) buildTable();
  return known == seedCount;
}

/** Writes `rows` rows of one register of columns. */
function narrowStrip<T extends number, V>(
  out: usize,
  offset: usize,
  firstRow: u64,
  rows: i32,
): void {
  const step = load<V>(steps + offset);
  let value = add<T, V>(load<V>(values + offset), mul<T, V>(step, splat<T, V>(i64(firstRow) as T)));
  for (; rows > 0; rows--) {
    store<V>(out, value);
    value = add<T, V>(value, step);
    out += usize(columns) * sizeof<T>();
  }
}

/** Writes `rows` rows of the columns in [start, end), four registers at a time while they last. */
function strips<T extends number, V>(
  out: usize,
  start: i32,
  end: i32,
  firstRow: u64,
  rows: i32,
): void {
  if (rows == 0) return;
  const W = sizeof<V>();
  const down = splat<T, V>(i64(firstRow) as T);
  const rowBytes = usize(columns) * sizeof<T>();
  const depth = usize(rows) * rowBytes;
  const valueTable = values;
  const stepTable = steps;
  const stop = usize(end) * sizeof<T>();
  let offset = usize(start) * sizeof<T>();
  for (; offset + 4 * W <= stop; offset += 4 * W, out += 4 * W) {
    const top = valueTable + offset;
    const step = stepTable + offset;
    const step0 = load<V>(step);
    const step1 = load<V>(step, sizeof<V>());
    const step2 = load<V>(step, 2 * sizeof<V>());
    const step3 = load<V>(step, 3 * sizeof<V>());
    let v0 = add<T, V>(load<V>(top), mul<T, V>(step0, down));
    let v1 = add<T, V>(load<V>(top, sizeof<V>()), mul<T, V>(step1, down));
    let v2 = add<T, V>(load<V>(top, 2 * sizeof<V>()), mul<T, V>(step2, down));
    let v3 = add<T, V>(load<V>(top, 3 * sizeof<V>()), mul<T, V>(step3, down));
    let at = out;
    const bottom = out + depth;
    do {
      store<V>(at, v0);
      store<V>(at, v1, sizeof<V>());
      store<V>(at, v2, 2 * sizeof<V>());
      store<V>(at, v3, 3 * sizeof<V>());
      v0 = add<T, V>(v0, step0);
      v1 = add<T, V>(v1, step1);
      v2 = add<T, V>(v2, step2);
      v3 = add<T, V>(v3, step3);
      at += rowBytes;
    } while (at != bottom);
  }
  for (; offset + W <= stop; offset += W, out += W) narrowStrip<T, V>(out, offset, firstRow, rows);
  for (; offset < stop; offset += sizeof<T>(), out += sizeof<T>())
    narrowStrip<T, T>(out, offset, firstRow, rows);
}

/** As `strips`, for `width` values from the place `from`, which may run on into the next row. */
function band<T extends number, V>(out: usize, from: u64, width: i32, rows: i32): void {
  const row = from / u64(columns);
  const column = i32(from % u64(columns));
  const before = min(width, columns - column);
  strips<T, V>(out, column, column + before, row, rows);
  strips<T, V>(out + usize(before) * sizeof<T>(), 0, width - before, row + 1, rows);
}

function fill<T extends number, V>(out: usize, count: i32): void {
  const rows = count / columns;
  const extra = count - rows * columns;
  band<T, V>(out, written, extra, rows + 1);
  band<T, V>(out + usize(extra) * sizeof<T>(), written + u64(extra), columns - extra, rows);
  written += u64(count);
}

export function nextPeriod(out: usize, count: i32): i32 {
  if (!seed()) return 0;
  if (ASC_FEATURE_SIMD) {
    if (type == U32) fill<u32, v128>(out, count);
    else if (type == F64) fill<f64, v128>(out, count);
    else fill<u64, v128>(out, count);
  } else {
    if (type == U32) fill<u32, u32>(out, count);
    else if (type == F64) fill<f64, f64>(out, count);
    else fill<u64, u64>(out, count);
  }
  return count;
}
