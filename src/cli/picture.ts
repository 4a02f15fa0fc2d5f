// What `plot` alone needs: the drawing code, and a PNG encoder for the picture inside the SVG.

import { encode } from 'fast-png';
import { LIGHT } from '../plot/colours.js';
import { type Scene, SHARPNESS } from '../plot/figure.js';
import type { Raster } from '../plot/shade.js';
import { drawSvg, layOut, type Page } from '../plot/svg.js';
import type { Series } from '../text/series.js';

/** The plot's columns, and its height in pixels. */
export function roomFor(series: Series[], page: Page): { columns: number; rows: number } {
  const { left, right, top, bottom } = layOut(series, page, LIGHT).box;
  return { columns: SHARPNESS * (right - left), rows: bottom - top };
}

function dataUrl({ width, height, data }: Raster): string {
  const png = encode({ width, height, data }, { zlib: { level: 4 } });
  return `data:image/png;base64,${Buffer.from(png).toString('base64')}`;
}

export function svgOf(scene: Scene, page: Page): string {
  return drawSvg(scene, page, LIGHT, dataUrl);
}
