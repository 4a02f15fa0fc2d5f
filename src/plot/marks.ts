// What every way of drawing a series comes down to: counts of values, by column and height.

import { BINS, type Frame, type Strip } from '../api/index.js';

/** `count` values of one family lie in this column, between these heights. */
export type Visit = (
  column: number,
  low: number,
  high: number,
  count: number,
  family: number,
) => void;
export type Marks = (visit: Visit) => void;

export function countOf({ first, last }: Pick<Frame, 'first' | 'last'>): bigint {
  return (last - first) / 2n + 1n;
}

export function stripMarks(strips: Strip[], { residual }: Frame): Marks {
  return (visit) => {
    for (const { column, least, greatest, base, step, cells } of strips) {
      const reach = residual ? step : step - 1;
      for (let i = 0; i < cells.length; i += 2) {
        const low = base + (cells[i] % BINS) * step;
        visit(
          column,
          Math.max(low, least),
          Math.min(low + reach, greatest),
          cells[i + 1],
          Math.floor(cells[i] / BINS),
        );
      }
    }
  };
}

/** With no marks at all, the low end is above the high. */
export function extentOf(all: Marks[]): [low: number, high: number] {
  const extent = Float64Array.of(Infinity, -Infinity);
  for (const marks of all) {
    marks((_, low, high) => {
      if (low < extent[0]) extent[0] = low;
      if (high > extent[1]) extent[1] = high;
    });
  }
  return [extent[0], extent[1]];
}

export function totalOf(marks: Marks): number {
  let total = 0;
  marks((_column, _low, _high, count) => {
    total += count;
  });
  return total;
}
