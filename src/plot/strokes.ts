// A series that is a few straight lines, as vectors, which stay sharp at any size.

import {
  type Frame,
  mapPlan,
  type Plan,
  type PrimeSet,
  productUpTo,
  type Steps,
} from '../api/index.js';
import { familiesOf, forEachSum } from './families.js';
import type { Marks } from './marks.js';
import { planPoints } from './points.js';

/** Its ends, each as N less the window's first sum and a height. They are the same for a dot. */
export type Stroke = [left: number, start: number, right: number, end: number];

/** More lines than these would hide each other, and a shade tells more. */
const MAX_PRIMES = 5;
const MAX_LEVELS = 400;
/** A family with this many multiples in the window has some near both of its ends. */
const ALL_ALONG = 50;

export const LINE_WIDTH = 1.4;

export function endsOf(strokes: Stroke[]): Marks {
  return (visit) => strokes.forEach(([, start, , end]) => visit(0, start, end, Infinity, 0));
}

/** A family with a multiple in every pixel is a line, and a rarer one is its dots. */
function familyStrokes(set: PrimeSet, frame: Frame, pixels: number): Stroke[] {
  const span = Number(frame.last - frame.first);
  const strokes: Stroke[] = [];
  for (const family of familiesOf(set, frame)) {
    const { multiples, start, slope } = family;
    if (multiples >= pixels) strokes.push([0, start, span, start + slope * span]);
    else
      forEachSum(set, frame, family, (x) =>
        strokes.push([x, start + slope * x, x, start + slope * x]),
      );
  }
  return strokes;
}

/** Nothing, unless every value lies within a line's width of it. The plot is `rows` pixels high. */
export function* planStrokes(
  set: PrimeSet,
  frame: Frame,
  rows: number,
): Steps<Plan<Stroke[]> | undefined> {
  const { first, last, columns, residual } = frame;
  if (set.isGoldbach || set.primes.length > MAX_PRIMES) return undefined;
  const pixels = columns / 2;
  if (!residual) {
    // The picture spans at least the families that have sums all along.
    const span = Number(last - first);
    const lines = [...familiesOf(set, frame)].filter(({ multiples }) => multiples >= ALL_ALONG);
    const top = Math.max(...lines.map(({ start, slope }) => start + slope * span));
    const row = (top - Math.min(...lines.map(({ start }) => start))) / rows;
    // Each of the 3^k classes of inclusion–exclusion is out by less than 1, and the true error is far less.
    if (!(3 ** set.primes.length <= LINE_WIDTH * row)) return undefined;
    return { set, orders: [], finish: () => familyStrokes(set, frame, pixels) };
  }
  // Each residual of one period comes again in all, and so makes a level line.
  const period = productUpTo(set, 12n, last);
  if (period > 2 * MAX_LEVELS || Number(period) * pixels > 2 * Number(last - first))
    return undefined;
  const lap = { ...frame, last: first + period - 2n };
  return mapPlan(yield* planPoints(set, lap, MAX_LEVELS), ({ heights }) =>
    Array.from(new Set(heights), (y): Stroke => [0, y, Number(last - first), y]),
  );
}
