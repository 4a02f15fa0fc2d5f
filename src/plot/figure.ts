// Lays out a figure, the same for the command's SVG and for the explorer.

import type { Frame } from '../api/index.js';
import { grouped } from '../text/number.js';
import type { Series } from '../text/series.js';
import { type Axis, heightAxis, sumAxis } from './axes.js';
import { type Entry, legendOf, rampAt, rgb, type Theme } from './colours.js';
import { type Drawing, MAX_DOTS } from './drawing.js';
import { countOf, extentOf } from './marks.js';
import { isInBand, type Points } from './points.js';
import { type Raster, shade } from './shade.js';

export interface Scene {
  frame: Frame;
  series: (Series & Drawing)[];
}

export type Box = Record<'left' | 'right' | 'top' | 'bottom', number>;
export type Dot = Record<'x' | 'y' | 'radius', number> & { colour: string };

export interface Figure {
  /** Where the data are. The axes stand `INSET` outside it, so that they hide no extreme. */
  box: Box;
  x: Axis;
  y: Axis;
  theme: Theme;
  legend: Entry[];
  dots: Dot[];
  /** The picture, unless all is dots, with `scale` pixels to one of the figure's. It fills the axes. */
  raster?: (scale: number) => Raster;
}

export const INSET = 8;
/** Columns are counted this finely, for sharp screens. */
export const SHARPNESS = 2;

/** The box between the axes. */
export function outer({ left, right, top, bottom }: Box): Box {
  return { left: left - INSET, right: right + INSET, top: top - INSET, bottom: bottom + INSET };
}

function heightName({ frame, series }: Scene): string {
  if (!frame.residual) return 'g';
  const estimated = series.filter(({ set }) => set.isGoldbach).length;
  if (estimated === series.length) return 'g − Hardy–Littlewood estimate';
  return estimated === 0 ? 'g − main term' : 'g − main term, or Goldbach’s estimate';
}

/** Says how many of how many values are shown. */
export function captionOf({ frame, series }: Scene): string {
  const count = countOf(frame);
  const shown = series.reduce((total, drawing) => total + drawing.shown, 0n);
  const all = count * BigInt(series.length);
  if (shown < all) return `A sample: ${grouped(shown)} of ${grouped(all)} values.`;
  return `All ${grouped(count)} even N in the range${frame.band ? ', between these heights' : ''}.`;
}

/** A dot that later series would cover is made larger, so that each shows as a ring. */
function dotsOf(
  series: (Points | undefined)[],
  frame: Frame,
  { x, y, box, legend }: Omit<Figure, 'dots'>,
): Dot[] {
  const most = Math.max(...series.map((points) => points?.sums.length ?? 0));
  const least = Math.min(Math.max(1.5 * Math.sqrt((box.right - box.left) / most), 1.5), 4);
  const above = new Map<bigint, Dot[]>();
  const dots: Dot[] = [];
  for (const [i, points] of [...series.entries()].reverse()) {
    points?.sums.forEach((N, j) => {
      if (!isInBand(frame, points.heights[j])) return;
      const [others, level] = [above.get(N) ?? [], y.scale(points.heights[j])];
      const covering = others.filter((dot) => Math.abs(dot.y - level) < dot.radius / 2);
      const radius = Math.max(
        least,
        ...covering.map((dot) => dot.radius + Math.max(least / 2, 1.2)),
      );
      const dot = {
        x: x.scale(Number(N - x.origin)),
        y: level,
        radius,
        colour: legend[i].keys[points.families[j]].colour,
      };
      above.set(N, [...others, dot]);
      dots.push(dot);
    });
  }
  return dots.reverse();
}

export function figureOf(scene: Scene, box: Box, theme: Theme): Figure {
  const { frame, series } = scene;
  const [low, high] = extentOf(frame.band ? [] : series.map(({ marks }) => marks));
  const x = sumAxis(frame.first, frame.last, box.left, box.right);
  const y = heightAxis(
    heightName(scene),
    frame.band ?? { origin: 0n, low, high },
    box.bottom,
    box.top,
    !frame.band,
  );
  const legend = legendOf(series, frame.familyPrimes, theme);
  const dotted = series.map(({ points, shown }) => (shown <= MAX_DOTS ? points : undefined));
  const layers = series
    .map(({ marks }, i) => ({ marks, colours: legend[i].keys.map(({ colour }) => rgb(colour)) }))
    .filter((_, i) => dotted[i] === undefined);

  function raster(scale: number): Raster {
    const [width, height] = [box.right - box.left, box.bottom - box.top];
    const [bottom, top] = y.scale.domain();
    const isSparse = series.every(({ shown }) => shown < 12 * width);
    const grid = {
      width: Math.round(scale * (width + 2 * INSET)),
      height: Math.round(scale * (height + 2 * INSET)),
      xOf: (column: number) => scale * (INSET + ((column + 0.5) * width) / frame.columns),
      yOf: (value: number) => scale * (INSET + ((top - value) * height) / (top - bottom)),
      reach: Math.floor(scale * (isSparse ? 1 : 0.5)),
    };
    const isPlain = series.length === 1 && frame.familyPrimes === 0;
    return shade(layers, grid, isPlain ? (fraction) => rampAt(theme, fraction) : undefined);
  }
  const figure = { box, x, y, theme, legend, raster: layers.length > 0 ? raster : undefined };
  return { ...figure, dots: dotsOf(dotted, frame, figure) };
}
