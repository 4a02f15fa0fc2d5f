// What `plot` alone needs: the drawing code, and a PNG encoder for the picture inside the SVG.

import { encode } from 'fast-png';
import { LIGHT } from '../plot/colours.js';
import { type Scene, SHARPNESS } from '../plot/figure.js';
import { checkRoom, longestName, type Page } from '../plot/page.js';
import type { Raster } from '../plot/shade.js';
import { drawSvg } from '../plot/svg.js';
import { quoted } from '../text/number.js';
import type { Series } from '../text/series.js';

/** About what the axes take of the page's width. */
const TYPICAL_MARGINS = 90;
/** The least that the axis and the legend take of its height. */
const MIN_MARGINS = 60;

/** The series under the names that the legend gives them. Only a name of our own is cut short. */
export function named(series: Series[], labels: string[] | undefined, page: Page): Series[] {
  const most = longestName(page);
  const long = labels?.find(({ length }) => length > most);
  if (long !== undefined)
    throw new RangeError(
      `--label ${quoted(long)} is wider than the figure; shorten it to ${most} characters, or raise --width`,
    );
  if (labels && labels.length !== series.length)
    throw new RangeError(
      `give --label once for each series, in the order of -p; got ${labels.length} for ${series.length} series`,
    );
  return series.map(({ label, ...rest }, i) => ({
    ...rest,
    label: labels?.[i] ?? (label.length > most ? `${label.slice(0, most - 1)}…` : label),
  }));
}

/** The plot's columns, and the most pixels that it can be high. */
export function roomFor(series: Series[], page: Page): { columns: number; rows: number } {
  checkRoom(series, page, LIGHT);
  return { columns: SHARPNESS * (page.width - TYPICAL_MARGINS), rows: page.height - MIN_MARGINS };
}

/** The PNG has a palette if there are few enough colours, as with one series. That halves the file. */
function pngOf({ width, height, data }: Raster): Uint8Array {
  const pixels = new Uint32Array(data.buffer);
  const numbers = new Map<number, number>();
  const indices = new Uint8Array(pixels.length);
  for (let i = 0; i < pixels.length && numbers.size <= 256; i++) {
    if (!numbers.has(pixels[i])) numbers.set(pixels[i], numbers.size);
    indices[i] = numbers.get(pixels[i]) as number;
  }
  if (numbers.size > 256) return encode({ width, height, data }, { zlib: { level: 4 } });
  const palette = Array.from(numbers.keys(), (pixel) => [
    ...new Uint8Array(Uint32Array.of(pixel).buffer),
  ]);
  return encode({ width, height, data: indices, channels: 1, palette }, { zlib: { level: 6 } });
}

function dataUrl(raster: Raster): string {
  return `data:image/png;base64,${Buffer.from(pngOf(raster)).toString('base64')}`;
}

export function svgOf(scene: Scene, page: Page): string {
  return drawSvg(scene, page, LIGHT, dataUrl);
}
