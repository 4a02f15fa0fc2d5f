// Lays out a figure, the same for the command's SVG and for the explorer.

import type { Frame } from '../api/index.js';
import { grouped } from '../text/number.js';
import type { Series } from '../text/series.js';
import { type Axis, heightAxis, sumAxis } from './axes.js';
import { type Entry, legendOf, rampAt, rgb, type Theme } from './colours.js';
import { type Drawing, MAX_DOTS } from './drawing.js';
import { loneValues } from './lone.js';
import { countOf, extentOf, totalOf } from './marks.js';
import { isInBand, type Points } from './points.js';
import { type Grid, shade, type Shading } from './shade.js';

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
  raster?: (scale: number) => Shading;
  /** Whether its shades follow the theme's ramp, and it has dots for its lone values. */
  isPlain: boolean;
  hasLone: boolean;
}

export const INSET = 8;
/** Up to this many dots of a series can be told apart, and a figure has room for this many in all. */
const [FEW_DOTS, MOST_DOTS] = [1200, 40_000];
const LONE_RADIUS = 1.8;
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
  return estimated === 0 ? 'g − main term' : 'g − main term or Hardy–Littlewood estimate';
}

/** Says how many of how many values are shown. */
export function captionOf({ frame, series }: Scene): string {
  const count = countOf(frame);
  const shown = series.reduce((total, drawing) => total + drawing.shown, 0n);
  const all = count * BigInt(series.length);
  const sample = `A sample: ${grouped(shown)} of ${grouped(all)} values`;
  if (!frame.band) return shown < all ? `${sample}.` : `All ${grouped(count)} even N in the range.`;
  const inside = series.reduce((total, { marks }) => total + totalOf(marks), 0);
  const many = series.some(({ isRough }) => isRough)
    ? `About ${grouped(roundedTo(2, inside))}`
    : grouped(inside);
  return shown < all
    ? `${sample}. Between these heights: ${many.toLowerCase()}.`
    : `${many} ${inside === 1 ? 'value' : 'values'} between these heights, from the ${grouped(count)} even N in the range.`;
}

function roundedTo(digits: number, x: number): bigint {
  const unit = 10n ** BigInt(Math.max(String(BigInt(Math.round(x))).length - digits, 0));
  return BigInt(Math.round(x / Number(unit))) * unit;
}

/** A dot that later series would cover is made larger, so that each shows as a ring. */
function dotsOf(
  series: (Points | undefined)[],
  frame: Frame,
  { x, y, box, legend }: Pick<Figure, 'x' | 'y' | 'box' | 'legend'>,
): Dot[] {
  const most = Math.max(...series.map((points) => points?.sums.length ?? 0));
  const least = Math.min(
    Math.max(1.5 * Math.sqrt((box.right - box.left) / most), most > FEW_DOTS ? 0.8 : 1.5),
    4,
  );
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
      if (most <= FEW_DOTS) above.set(N, [...others, dot]);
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
  const mostDots = Math.min(MAX_DOTS, MOST_DOTS / series.length);
  const dotted = series.map(({ points, shown }) => (shown <= mostDots ? points : undefined));
  const shaded = [...series.keys()].filter((i) => !dotted[i] && !series[i].strokes);
  const layers = shaded.map((i) => ({
    marks: series[i].marks,
    colours: legend[i].keys.map(({ colour }) => rgb(colour)),
  }));
  const isPlain = series.length === 1 && frame.familyPrimes === 0;

  function gridAt(scale: number): Grid {
    const [width, height] = [box.right - box.left, box.bottom - box.top];
    const [bottom, top] = y.scale.domain();
    const isSparse = series.every(({ shown }) => shown < 12 * width);
    return {
      width: Math.round(scale * (width + 2 * INSET)),
      height: Math.round(scale * (height + 2 * INSET)),
      xOf: (column) => scale * (INSET + ((column + 0.5) * width) / frame.columns),
      yOf: (value) => scale * (INSET + ((top - value) * height) / (top - bottom)),
      reach: Math.floor(scale * (isSparse ? 1 : 0.5)),
    };
  }
  const raster = (scale: number): Shading =>
    shade(layers, gridAt(scale), isPlain ? (fraction) => rampAt(theme, fraction) : undefined);
  const lone = loneValues(layers, gridAt(1)).map((value) => ({
    x: box.left - INSET + value.x,
    y: box.top - INSET + value.y,
    radius: LONE_RADIUS,
    colour: isPlain ? theme.lone : legend[shaded[value.layer]].keys[value.family].colour,
  }));
  const figure = { box, x, y, theme, legend, isPlain, hasLone: lone.length > 0 };
  const dots = [...dotsOf(dotted, frame, figure), ...lone];
  return { ...figure, dots, raster: layers.length > 0 ? raster : undefined };
}
