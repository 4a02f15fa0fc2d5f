// No slow corner: every prime, start, element type and length, against `fill` on the same array.

import { allocate, gRange, type Values } from 'coprime-pairs';
import { borrowed, fill, intoOut, type Sum, sumAt } from '../contenders.js';
import { compare, type Contender, median, repeated, type Row } from '../measure.js';

const PRIMES = [5, 7, 23, 101, 331, 1009, 10_007, 1_000_003, 2 ** 31 - 1, 2n ** 61n - 1n];
const STARTS = [2, 1e9, 1e15, 2n ** 63n];
const LENGTHS = [1, 100, 1e4, 1e6, 1e8];
const ARRAYS = [Uint32Array, Float64Array, BigUint64Array];

interface Cell {
  name: string;
  work: Contender;
  baseline: Contender;
}

function fits(from: Sum, Type: (typeof ARRAYS)[number]): boolean {
  return Type === BigUint64Array || from <= (Type === Uint32Array ? 1e9 : 1e15);
}

/** Each way to take the values, with its target from 10^6 values up. */
const TARGETS = {
  'gRange into an allocated array': 1.2,
  'gRange into out': 2,
  'borrowed chunks': 1.25,
};
type Way = keyof typeof TARGETS;

function* cells(length: number, way: Way): Generator<Cell> {
  const asChunks = way === 'borrowed chunks';
  for (const Type of ARRAYS) {
    const out: Values = way.includes('allocated')
      ? allocate(Type as Uint32ArrayConstructor, length)
      : new Type(length);
    for (const start of STARTS.filter((from) => fits(from, Type))) {
      const from = Type === BigUint64Array ? BigInt(start) : start;
      // Chunks choose their own type, so they run only where it is the array's.
      if (asChunks && !(gRange(from as number, sumAt(from, 0), 7) instanceof Type)) continue;
      for (const p of PRIMES) {
        const work = asChunks ? borrowed(from, p, length) : intoOut(from, p, out, way);
        const times = Math.ceil(1e4 / (length + 100));
        yield {
          name: `p = ${p}, from ${from}, ${Type.name}`,
          work: repeated(work, times),
          baseline: repeated(fill(out), times),
        };
      }
    }
  }
}

/** A quick pass over all cells; then the five slowest again at length, so that no fluke is the result. */
function slowest(length: number, way: Way): Row {
  const measure = ({ work, baseline }: Cell, rounds: number, time: number): Row =>
    compare(work, baseline, { rounds, time });
  const ratio = (row: Row): number => row.value ?? 0;
  const quick = [...cells(length, way)].map((cell) => ({
    cell,
    row: measure(cell, length > 1e6 ? 1 : 3, 3),
  }));
  const suspects = quick.toSorted((x, y) => ratio(y.row) - ratio(x.row)).slice(0, 5);
  const [worst] = suspects
    .map(({ cell }) => ({ ...measure(cell, 7, 20), note: cell.name }))
    .sort((x, y) => ratio(y) - ratio(x));
  const usual = median(quick.map(({ row }) => ratio(row))).toPrecision(3);
  const calls = Math.ceil(1e4 / (length + 100));
  return {
    ...worst,
    work: `slowest ${worst.work}, length ${length}`,
    milliseconds: (worst.milliseconds ?? 0) / calls,
    baselineMilliseconds: (worst.baselineMilliseconds ?? 0) / calls,
    target: length < 1e6 ? undefined : TARGETS[way],
    note: `${worst.note}; the median of ${quick.length} cells is ${usual}×`,
  };
}

export function* sweep(): Generator<Row> {
  for (const length of LENGTHS)
    for (const way of Object.keys(TARGETS)) yield slowest(length, way as Way);
}
