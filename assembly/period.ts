// The period law, g(N + 12P) = g(N) + c(N), as a table: one add and one store per register.
//
// The output is read as rows of `columns` values, a whole number of periods. `values` holds the
// next value of each column, and `steps` what it gains a row. Another method supplies the first
// period. O(P) set-up and memory.

import { F64, U32, widthOf, writeAs } from './elements';
import { add } from './lanes';
import { read, take, write } from './memory';
import { prime, primeCount } from './primes';

/** 2^24 columns hold the primes up to 19. */
const MAX_PERIOD: u64 = 1 << 24;
/** Short rows are repeated up to whole cache lines, as long as the table stays this small. */
const SHORT_ROW: i32 = 1024;

let type: i32 = 0;
let period: i32 = 0;
let columns: i32 = 0;
let values: usize = 0;
let steps: usize = 0;
let column: i32 = 0;
/** The first period is that of N − laps · 12P, and `known` of its values have arrived. */
let seedFrom: u64 = 0;
let laps: u64 = 0;
let known: i32 = 0;
let seeds: usize = 0;
/** c(N) over that period, as u32. */
let c: usize = 0;

/** 6P, the period in values, or 0 if no table would hold it. */
export function periodLength(): i32 {
  let length: u64 = 6;
  for (let i = 0; i < primeCount; i++) {
    if (prime(i) > MAX_PERIOD / length) return 0;
    length *= prime(i);
  }
  return i32(length);
}

/** The least sum in the class of N modulo 12P. */
export function leastInClass(N: u64, length: i32): u64 {
  return ((N - 2) % (2 * u64(length))) + 2;
}

function columnsFor(length: i32): i32 {
  // 6P is twice an odd number: two periods fill whole registers, and eight whole cache lines.
  return length * (8 * length <= SHORT_ROW ? 8 : 2);
}

export function periodBytes(length: i32, elementType: i32): f64 {
  return 2 * f64(columnsFor(length)) * f64(widthOf(elementType)) + 12 * f64(length);
}

export function startPeriod(from: u64, length: i32, elementType: i32): void {
  type = elementType;
  period = length;
  columns = columnsFor(length);
  values = take(u64(columns) * widthOf(type));
  steps = take(u64(columns) * widthOf(type));
  seeds = take(u64(length) * 8);
  c = take(u64(length) * 4);
  seedFrom = leastInClass(from, length);
  laps = (from - seedFrom) / (2 * u64(length));
  known = 0;
  column = 0;
}

/** Multiplies c(N) by the factor of q: q − 1 where q divides N, else q − 2. */
function multiplySteps(q: i32): void {
  for (let i = 0; i < period; i++) write<u32>(c, i, read<u32>(c, i) * u32(q - 2));
  const first = (q - i32((seedFrom >> 1) % u64(q))) % q;
  for (let i = first; i < period; i += q)
    write<u32>(c, i, (read<u32>(c, i) / u32(q - 2)) * u32(q - 1));
}

function buildTable(): void {
  for (let i = 0; i < period; i++) write<u32>(c, i, 1);
  multiplySteps(3);
  for (let i = 0; i < primeCount; i++) multiplySteps(i32(prime(i)));
  const repeats = columns / period;
  for (let repeat = 0; repeat < repeats; repeat++) {
    for (let i = 0; i < period; i++) {
      const step = u64(read<u32>(c, i));
      writeAs(type, values, repeat * period + i, read<u64>(seeds, i) + (laps + u64(repeat)) * step);
      writeAs(type, steps, repeat * period + i, step * u64(repeats));
    }
  }
}

/** Asks `source` for more of the first period, as u64. True once the table is ready. */
export function seedPeriod(source: (out: usize, count: i32) => i32): bool {
  if (known == period) return true;
  known += source(seeds + usize(known) * 8, period - known);
  if (known == period) buildTable();
  return known == period;
}

/** Writes `rows` rows of the one register of columns at byte `offset` of the table. */
function narrowStrip<T extends number, V>(out: usize, offset: usize, rows: i32): void {
  const step = load<V>(steps + offset);
  let value = load<V>(values + offset);
  for (; rows > 0; rows--) {
    store<V>(out, value);
    value = add<T, V>(value, step);
    out += usize(columns) * sizeof<T>();
  }
  store<V>(values + offset, value);
}

/** Writes `rows` rows of the columns in [first, end), four registers at a time while they last. */
function strips<T extends number, V>(out: usize, first: i32, end: i32, rows: i32): void {
  if (rows == 0) return;
  const W = sizeof<V>();
  const rowBytes = usize(columns) * sizeof<T>();
  const depth = usize(rows) * rowBytes;
  const valueTable = values;
  const stepTable = steps;
  const stop = usize(end) * sizeof<T>();
  let offset = usize(first) * sizeof<T>();
  for (; offset + 4 * W <= stop; offset += 4 * W, out += 4 * W) {
    const state = valueTable + offset;
    const step = stepTable + offset;
    const step0 = load<V>(step);
    const step1 = load<V>(step, sizeof<V>());
    const step2 = load<V>(step, 2 * sizeof<V>());
    const step3 = load<V>(step, 3 * sizeof<V>());
    let v0 = load<V>(state);
    let v1 = load<V>(state, sizeof<V>());
    let v2 = load<V>(state, 2 * sizeof<V>());
    let v3 = load<V>(state, 3 * sizeof<V>());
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
    store<V>(state, v0);
    store<V>(state, v1, sizeof<V>());
    store<V>(state, v2, 2 * sizeof<V>());
    store<V>(state, v3, 3 * sizeof<V>());
  }
  for (; offset + W <= stop; offset += W, out += W)
    inline.always(narrowStrip<T, V>(out, offset, rows));
  for (; offset < stop; offset += sizeof<T>(), out += sizeof<T>())
    narrowStrip<T, T>(out, offset, rows);
}

/** As `strips`, for `width` columns from `first`, which may run round the end of the row. */
function band<T extends number, V>(out: usize, first: i32, width: i32, rows: i32): void {
  const before = min(width, columns - first);
  strips<T, V>(out, first, first + before, rows);
  strips<T, V>(out + usize(before) * sizeof<T>(), 0, width - before, rows);
}

function fill<T extends number, V>(out: usize, count: i32): void {
  const rows = count / columns;
  const extra = count - rows * columns;
  const after = (column + extra) % columns;
  band<T, V>(out, column, extra, rows + 1);
  band<T, V>(out + usize(extra) * sizeof<T>(), after, columns - extra, rows);
  column = after;
}

export function nextPeriod(out: usize, count: i32): i32 {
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
