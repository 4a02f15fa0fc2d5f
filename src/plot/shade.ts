// Turns the number of points in each pixel into its colour.
// The shades start well above nothing and rise slowly with the count,
// so that a lone value and a dense band can both be seen.

import { type Colour, rgb } from './colours.js';
import type { Marks } from './marks.js';

/** One pixel in this many is looked at to choose the shades. */
const SAMPLING_STRIDE = 13;
/** The most crowded pixels beyond this fraction are left out, so that they do not flatten the rest. */
const RANKED_FRACTION = 0.995;
/** The logarithmic scale spans at least this factor. */
const MIN_GROWTH = 4;
/** A pixel that holds less than one value has one of this many opacities. */
const RIM_OPACITIES = 4;

export interface Raster {
  width: number;
  height: number;
  /** Red, green, blue and alpha, in rows from the top. */
  data: Uint8ClampedArray<ArrayBuffer>;
}

/** A picture, and what its shades mean. */
export interface Shading extends Raster {
  /** A pixel has the last shade whose threshold its count passes, or else the first. */
  thresholds: Float64Array;
}

export interface Layer {
  marks: Marks;
  /** By family. */
  colours: Colour[];
}

export interface Grid {
  width: number;
  height: number;
  /** In pixels, with their fractions. */
  xOf(column: number): number;
  yOf(value: number): number;
  /** How many pixels a mark reaches to each side. */
  reach: number;
}

/** Few enough for a PNG to pack well. It is a power of two. */
export const SHADES = 32;

/** For each pixel, column by column: the count and, with four channels, its products with red, green and blue. */
function accumulate(layers: Layer[], grid: Grid, channels: number): Float32Array {
  const { width, height, reach } = grid;
  const sums = new Float32Array(channels * width * height);
  for (const { marks, colours } of layers) {
    marks((column, low, high, count, family) => {
      const x = Math.floor(grid.xOf(column));
      // A mark is at least a pixel tall, and is shared among the rows that it covers.
      const middle = (grid.yOf(high) + grid.yOf(low)) / 2;
      const half = Math.max(grid.yOf(low) - middle, 0.5);
      const colour = colours[family];
      const top = middle - half;
      const bottom = middle + half;
      const end = Math.min(bottom, height - reach);
      for (let y = Math.max(Math.floor(top), reach); y < end; y++) {
        const overlap = Math.min(y + 1, bottom) - Math.max(y, top);
        const portion = (count * overlap) / (2 * half);
        const at = channels * (x * height + y);
        sums[at] += portion;
        for (let i = 1; i < channels; i++) sums[at + i] += portion * colour[i - 1];
      }
    });
  }
  return sums;
}

/** Adds to each entry its neighbours, `stride` apart. The margins are empty, so nothing wraps. */
function spread(sums: Float32Array, stride: number, reach: number): Float32Array {
  const wider = new Float32Array(sums.length);
  for (let i = 0; i < sums.length; i++) {
    if (sums[i] === 0) continue;
    for (let j = -reach; j <= reach; j++) wider[i + j * stride] += sums[i];
  }
  return wider;
}

/**
 * The threshold of each shade. It is the geometric mean of two scales: a logarithmic one, which keeps
 * counts in proportion, and one with equally many pixels in each shade, which brings out fine structure.
 */
function thresholdsOf(sums: Float32Array, channels: number): Float64Array {
  const some = [];
  for (let at = 0; at < sums.length; at += SAMPLING_STRIDE * channels)
    if (sums[at] >= 1) some.push(sums[at]);
  const sorted = Float32Array.from(some).sort();
  const ranked = (fraction: number): number =>
    sorted[Math.floor(RANKED_FRACTION * fraction * sorted.length)] ?? 1;
  const growth = Math.max(ranked(1) / ranked(0), MIN_GROWTH);
  return Float64Array.from({ length: SHADES }, (_, i) =>
    Math.sqrt(ranked(0) * growth ** (i / (SHADES - 1)) * ranked(i / (SHADES - 1))),
  );
}

/** The shade that a count has. */
export function levelOf(count: number, thresholds: Float64Array): number {
  let level = 0;
  for (let step = SHADES / 2; step >= 1; step /= 2)
    if (count > thresholds[level + step]) level += step;
  return level;
}

/** The opacity of a shade, where colours mix. */
export function strengthOf(level: number): number {
  return Math.min(0.65 + (0.5 * level) / SHADES, 1);
}

/** A picture of one series follows the ramp. With more, colours mix and only their strength varies. */
export function shade(layers: Layer[], grid: Grid, ramp?: (fraction: number) => string): Shading {
  const { width, height, reach } = grid;
  const channels = ramp ? 1 : 4;
  const exact = accumulate(layers, grid, channels);
  const taller = spread(exact, channels, reach);
  const sums = spread(taller, channels * height, reach);
  const thresholds = thresholdsOf(sums, channels);
  const shades = ramp && Array.from(thresholds, (_, i) => rgb(ramp(i / (SHADES - 1))));
  const data = new Uint8ClampedArray(4 * width * height);
  for (let x = 0; x < width; x++) {
    for (let y = 0; y < height; y++) {
      const at = channels * (x * height + y);
      const count = sums[at];
      if (count === 0) continue;
      const level = levelOf(count, thresholds);
      const pixel = 4 * (y * width + x);
      for (let i = 0; i < 3; i++)
        data[pixel + i] = shades ? shades[level][i] : sums[at + 1 + i] / count;
      // The rim of a lone mark holds a fraction of a value, which smooths its edge.
      const filled = Math.min(Math.ceil(RIM_OPACITIES * count) / RIM_OPACITIES, 1);
      data[pixel + 3] = 255 * filled * (shades ? 1 : strengthOf(level));
    }
  }
  return { width, height, data, thresholds };
}
