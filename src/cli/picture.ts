// What `plot` alone needs: the drawing code, and a PNG encoder for the picture inside the SVG.

import { encode } from 'fast-png';
import { LIGHT } from '../plot/colours.js';
import type { Scene } from '../plot/figure.js';
import type { Raster } from '../plot/shade.js';
import { drawSvg } from '../plot/svg.js';

export { COLUMNS } from '../plot/svg.js';

function dataUrl({ width, height, data }: Raster): string {
  const png = encode({ width, height, data }, { zlib: { level: 4 } });
  return `data:image/png;base64,${Buffer.from(png).toString('base64')}`;
}

export function svgOf(scene: Scene): string {
  return drawSvg(scene, LIGHT, dataUrl);
}
