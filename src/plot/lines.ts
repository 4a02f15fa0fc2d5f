// Complete pictures of ranges that are far too long to compute, from the period law.

import {
  ALL_HEIGHTS,
  columnOf,
  columnStart,
  complete,
  type Frame,
  mapPlan,
  type Plan,
  POINT,
  type PrimeSet,
  productUpTo,
  request,
  slopesOf,
  type Steps,
  toNumber,
} from '../api/index.js';
import { type Marks, stripMarks } from './marks.js';
import { divisorsOf } from './points.js';

/** Each prime doubles the number of slopes. */
const MAX_PRIMES = 10;
/** No picture is taller than this. */
const ROWS = 2048;

/** Whether every value lies within a pixel of its family's line. It is within 2 · 3^k of it. */
export function liesOnLines(set: PrimeSet, frame: Frame): boolean {
  if (frame.residual || set.isGoldbach || set.primes.length > MAX_PRIMES) return false;
  const slopes = slopesOf(set, set.primes.length).map(toNumber);
  const [least, greatest] = [slopes[0], slopes[slopes.length - 1]];
  const { first, last, columns, band } = frame;
  const row = (band ? band.high - band.low : least * Number(last)) / ROWS;
  const rise = (least * Number(last - first)) / columns;
  // A line that is steep on the screen must have a value in every row that it crosses.
  const isSolid = rise <= 8 * row || greatest * Number(productUpTo(set, 6n, last)) <= row;
  return isSolid && 2 * 3 ** set.primes.length <= Math.max(row, rise);
}

/** Each family as its line, with exactly as many values in each column as it has there. */
export function* lineMarks(set: PrimeSet, frame: Frame): Steps<Marks> {
  const slopes = slopesOf(set, set.primes.length);
  const roughSlopes = slopes.map(toNumber);
  const divisors = divisorsOf([3n, ...set.primes]).map((d) => 2n * d);
  const { origin, low, high } = frame.band ?? ALL_HEIGHTS;
  const starts = slopes.map((slope) => toNumber(slope * frame.first - (origin << POINT)));
  let below = divisors.map((d) => (frame.first - 1n) / d);
  const columns: { counts: Float64Array; left: number; right: number }[] = [];
  for (let column = 0; column < frame.columns; column++, yield) {
    const [start, end] = [columnStart(frame, column), columnStart(frame, column + 1)];
    const upTo = divisors.map((d) => (end - 1n) / d);
    const counts = Float64Array.from(upTo, (multiples, i) => Number(multiples - below[i]));
    below = upTo;
    // From the multiples of each divisor to the sums that no further prime divides.
    for (let bit = 1; bit < counts.length; bit *= 2)
      for (let i = 0; i < counts.length; i++) if ((i & bit) === 0) counts[i] -= counts[i | bit];
    columns.push({
      counts,
      left: Number(start - frame.first),
      right: Number(end - 2n - frame.first),
    });
  }
  return (visit) =>
    columns.forEach(({ counts, left, right }, column) => {
      for (let i = 0; i < counts.length; i++) {
        const [from, to] = [starts[i] + roughSlopes[i] * left, starts[i] + roughSlopes[i] * right];
        const [bottom, top] = [Math.max(from, low), Math.min(to, high)];
        if (counts[i] > 0 && bottom <= top)
          visit(
            column,
            bottom,
            top,
            to > from ? (counts[i] * (top - bottom)) / (to - from) : counts[i],
            i % 2 ** frame.familyPrimes,
          );
      }
    });
}

/** Residuals repeat with the period, so the strips of one period serve for all, if there are many. */
export function planRepeats(set: PrimeSet, frame: Frame): Plan<Marks> | undefined {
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
  return mapPlan(complete(request.strips(lap, set)), (strips): Marks => {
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
  });
}
