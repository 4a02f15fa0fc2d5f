// A complete picture of the residuals of a range that is far too long to compute.

import {
  columnOf,
  columnStart,
  complete,
  type Frame,
  mapPlan,
  type Plan,
  type PrimeSet,
  productUpTo,
  request,
  type Strip,
} from '../api/index.js';
import { type Marks, stripMarks } from './marks.js';

/** Residuals repeat with the period, so the strips of one period serve for all, if there are many. */
export function planRepeats(
  set: PrimeSet,
  frame: Frame,
): Plan<{ marks: Marks; period: bigint }> | undefined {
  const { first, last, columns } = frame;
  const period = productUpTo(set, 12n, last - first);
  if (!frame.residual || 2n * period > last - first) return undefined;
  const laps = Number(last - first + 2n) / Number(period);
  // Where a column is less than a period, strips of half a column keep each value in its place.
  const lap = {
    ...frame,
    last: first + period - 2n,
    columns: laps >= columns ? 1 : Math.ceil((2 * columns) / laps),
  };
  function marksOf(strips: Strip[]): Marks {
    if (lap.columns === 1) {
      const marks = stripMarks(strips, lap);
      return (visit) =>
        marks((_, low, high, count, family) => {
          for (let column = 0; column < columns; column++)
            visit(column, low, high, (count * laps) / columns, family);
        });
    }
    const repeated = strips.flatMap((strip) => {
      const copies = [];
      const middle = (columnStart(lap, strip.column) + columnStart(lap, strip.column + 1)) / 2n;
      for (let N = middle; N <= last; N += period)
        copies.push({ ...strip, column: columnOf(frame, N) });
      return copies;
    });
    return stripMarks(repeated, frame);
  }
  const counting = complete(request.strips(lap, set));
  return mapPlan(counting, (strips) => ({ marks: marksOf(strips), period }));
}
