// Lays out a figure, the same for the command's SVG and for the explorer.

import type { Frame } from '../api/index.js';
import { grouped } from '../text/number.js';
import type { Series } from '../text/series.js';
import { type Axis, heightAxis, sumAxis } from './axes.js';
import { type Entry, legendOf, rampAt, rgb, type Theme } from './colours.js';
import { type Dot, dotsOf, isDotted, maxDotsAmong, MIN_RADIUS } from './dots.js';
import type { Drawing } from './drawing.js';
import { loneValues } from './lone.js';
import { countOf, extentOf, totalOf } from './marks.js';
import { type Grid, shade, type Shading } from './shade.js';

export interface Scene {
  frame: Frame;
  series: (Series & Drawing)[];
}

export type Box = Record<'left' | 'right' | 'top' | 'bottom', number>;

export interface Figure {
  /** Where the data are. The axes stand `INSET` outside it, so that they hide no extreme. */
  box: Box;
  x: Axis;
  y: Axis;
  theme: Theme;
  fontSize: number;
  legend: Entry[];
  dots: Dot[];
  /** The picture, unless all is dots, with `down` by `across` pixels to one of the figure's. */
  raster?: (down: number, across?: number) => Shading;
  /** The colour at each fraction of its scale, if it has one. With several series, colours mix. */
  ramp?: (fraction: number) => string;
}

export const INSET = 8;
/** The radius of a lone value's dot in a fully crowded picture. */
const LONE_RADIUS = 1.35;
/** A picture is fully crowded once it has this many times more values than could be dots. */
const CROWDED = 30;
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
  const among = series.length > 1 ? ` of the ${series.length} series together` : '';
  const sample = `A sample: ${grouped(shown)} of ${grouped(all)} values${among}`;
  const range = `${count === 1n ? 'one' : grouped(count)} even N in the range`;
  if (!frame.band) return shown < all ? `${sample}.` : `${count === 1n ? 'The' : 'All'} ${range}.`;
  const inside = series.reduce((total, { marks }) => total + totalOf(marks), 0);
  const many = series.some(({ isRough }) => isRough)
    ? `About ${grouped(roundedTo(2, inside))}`
    : grouped(inside);
  return shown < all
    ? `${sample}. Between these heights: ${many.toLowerCase()}.`
    : `${many} ${inside === 1 ? 'value' : 'values'}${among} between these heights, from the ${range}.`;
}

function roundedTo(digits: number, x: number): bigint {
  const unit = 10n ** BigInt(Math.max(String(BigInt(Math.round(x))).length - digits, 0));
  return BigInt(Math.round(x / Number(unit))) * unit;
}

/** The vertical axis, which is needed first, since the left margin follows its labels. */
export function heightsOf(scene: Scene, bottom: number, top: number): Axis {
  const { band } = scene.frame;
  const [low, high] = extentOf(band ? [] : scene.series.map(({ marks }) => marks));
  const quantity = { name: heightName(scene), isWhole: !scene.frame.residual };
  return heightAxis(quantity, band ?? { origin: 0n, low, high }, bottom, top, !band);
}

/** The numbers of the series that are neither lines nor dots. */
export function shadedIn({ series }: Scene): number[] {
  return [...series.keys()].filter(
    (i) => !series[i].strokes && !isDotted(series[i], series.length),
  );
}

export function figureOf(scene: Scene, box: Box, theme: Theme, fontSize: number): Figure {
  const { frame, series } = scene;
  const x = sumAxis(frame.first, frame.last, box.left, box.right, fontSize);
  const y = heightsOf(scene, box.bottom, box.top);
  const legend = legendOf(series, frame.familyPrimes, theme);
  const shaded = shadedIn(scene);
  const layers = shaded.map((i) => ({
    marks: series[i].marks,
    colours: legend[i].keys.map(({ colour }) => rgb(colour)),
  }));
  // Crowding is 0 where shading has just taken over from dots and should look like them. It rises to 1.
  const excess = Math.max(
    1,
    ...layers.map(({ marks }) => totalOf(marks) / maxDotsAmong(series.length)),
  );
  const crowding = Math.min(Math.log(excess) / Math.log(CROWDED), 1);
  const ramp =
    series.length === 1 && frame.familyPrimes === 0
      ? (fraction: number): string => rampAt(theme, crowding, fraction)
      : undefined;

  function gridAt(down: number, across = down): Grid {
    const width = box.right - box.left;
    const height = box.bottom - box.top;
    const [bottom, top] = y.scale.domain();
    const inset = Math.round(across * INSET);
    return {
      width: Math.round(across * width) + 2 * inset,
      height: Math.round(down * (height + 2 * INSET)),
      xOf: (column) => inset + (across * (column + 0.5) * width) / frame.columns,
      yOf: (value) => down * (INSET + ((top - value) * height) / (top - bottom)),
      reach: Math.floor(down / 2),
    };
  }
  const raster = (down: number, across?: number): Shading =>
    shade(layers, gridAt(down, across), ramp);
  const lone = loneValues(layers, gridAt(1)).map((value) => ({
    x: box.left - INSET + value.x,
    y: box.top - INSET + value.y,
    radius: MIN_RADIUS + crowding * (LONE_RADIUS - MIN_RADIUS),
    series: shaded[value.layer],
    colour: ramp?.(0) ?? legend[shaded[value.layer]].keys[value.family].colour,
  }));
  const dotted = series.map((one, i) => (one.strokes || shaded.includes(i) ? undefined : one));
  const dots = [...dotsOf(dotted, frame, { x, y, legend }), ...lone];
  return {
    box,
    x,
    y,
    theme,
    fontSize,
    legend,
    dots,
    ramp,
    raster: layers.length > 0 ? raster : undefined,
  };
}
