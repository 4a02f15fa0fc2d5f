// Series with so few values in view that each can be a dot.

import type { Frame } from '../api/index.js';
import type { Axis } from './axes.js';
import type { Entry } from './colours.js';
import { type Drawing, MAX_DOTS } from './drawing.js';
import { totalOf } from './marks.js';

export type Dot = Record<'x' | 'y' | 'radius' | 'series', number> & { colour: string };
type Place = Record<'x' | 'y' | 'family', number>;

/** Up to this many dots of a series can be told apart. */
const FEW_DOTS = 1200;
/** A figure has room for this many dots in all. */
const MAX_FIGURE_DOTS = 40_000;
/** The least dot is as large as one value of a shaded picture. */
export const MIN_RADIUS = 0.85;
const MAX_RADIUS = 4;

export function maxDotsAmong(series: number): number {
  return Math.min(MAX_DOTS, MAX_FIGURE_DOTS / series);
}

/** A picture from a law has no single values to show. */
export function isDotted({ marks, isRough }: Drawing, series: number): boolean {
  return !isRough && totalOf(marks) <= maxDotsAmong(series);
}

/** Values that were only counted lie within a quarter of a pixel of their place. */
function placesOf({ points, marks }: Drawing, frame: Frame, x: Axis, y: Axis): Place[] {
  const places: Place[] = [];
  const [left, right] = x.scale.range();
  if (points)
    points.heights.forEach((height, i) => {
      const N = Number(points.sums[i] - x.origin);
      places.push({ x: x.scale(N), y: y.scale(height), family: points.families[i] });
    });
  else
    marks((column, low, high, _count, family) => {
      const along = (column + 0.5) / frame.columns;
      places.push({ x: left + along * (right - left), y: y.scale((low + high) / 2), family });
    });
  return places;
}

/** Dots shrink as they grow in number. One that a later series would cover is made larger, as a ring. */
export function dotsOf(
  series: (Drawing | undefined)[],
  frame: Frame,
  { x, y, legend }: { x: Axis; y: Axis; legend: Entry[] },
): Dot[] {
  const places = series.map((drawing) => (drawing ? placesOf(drawing, frame, x, y) : []));
  const most = Math.max(...places.map(({ length }) => length));
  const [left, right] = x.scale.range();
  const size = 1.65 * ((right - left) / most) ** 0.25;
  const least = Math.min(Math.max(size, MIN_RADIUS), MAX_RADIUS);
  const above = new Map<number, Dot[]>();
  const dots: Dot[] = [];
  for (const [i, own] of [...places.entries()].reverse()) {
    for (const { family, ...place } of own) {
      const others = above.get(place.x) ?? [];
      const covering = others.filter(
        (dot) => dot.series !== i && Math.abs(dot.y - place.y) < dot.radius / 2,
      );
      const radius = Math.max(
        least,
        ...covering.map((dot) => dot.radius + Math.max(least / 2, 1.2)),
      );
      const dot = { ...place, radius, series: i, colour: legend[i].keys[family].colour };
      if (most <= FEW_DOTS) above.set(place.x, [...others, dot]);
      dots.push(dot);
    }
  }
  return dots.reverse();
}
