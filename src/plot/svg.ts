// A whole figure as an SVG file.

import { grouped } from '../text/number.js';
import { powerOfTen, widthOf } from './axes.js';
import type { Theme } from './colours.js';
import { type Figure, figureOf, INSET, outer, type Scene, SHARPNESS } from './figure.js';
import { axesMarkup, escaped, text } from './markup.js';
import { fontSizeOf, layOut, MARGIN, type Page } from './page.js';
import { levelOf, type Raster, SHADES, type Shading, strengthOf } from './shade.js';
import { vectorMarkup } from './vectors.js';

/** A bitmap of more pixels than this would take too much memory. */
const MAX_PIXELS = 8e6;
/** The bytes of the bitmap for each pixel of the page, which keeps the usual page under 1 MB. */
const BYTES_PER_PIXEL = 1.8;

/** Round counts for the ends and the middle of the bar, each at the shade that it has once rounded. */
function barLabels(
  thresholds: Float64Array,
  cell: number,
  fontSize: number,
): { label: string; place: number; half: number }[] {
  const [least, middle, most] = [0, SHADES / 2, SHADES - 1].map((level) => {
    const count = Math.round(Number(thresholds[level].toPrecision(2)));
    const label = count < 1e5 ? grouped(count) : powerOfTen(count);
    const place = (levelOf(count, thresholds) + 0.5) * cell;
    return { label, place, half: widthOf(label, fontSize) / 2 };
  });
  const hasRoom = [least, most].every(
    ({ place, half }) => Math.abs(place - middle.place) > half + middle.half + fontSize / 2,
  );
  return hasRoom ? [least, middle, most] : [least, most];
}

/** How many values lie on top of each other in each shade. It stands on `bottom`. */
function barMarkup(
  { theme, ramp, box, fontSize }: Figure,
  { thresholds }: Shading,
  bottom: number,
): string {
  const cell = fontSize > 11 ? 5 : 4;
  const counts = barLabels(thresholds, cell, fontSize - 2);
  const reach = Math.max(...counts.map(({ place, half }) => place + half));
  const left = box.right - Math.max(8 + cell * SHADES, Math.ceil(reach) - INSET);
  const cells = Array.from(thresholds, (_, i) => {
    const fill = ramp
      ? `fill="${ramp(i / (SHADES - 1))}"`
      : `fill="${theme.soft}" opacity="${strengthOf(i).toFixed(2)}"`;
    return `<rect x="${left + i * cell}" y="${bottom - 20}" width="${cell}" height="8" ${fill}/>`;
  });
  const labels = counts.map(({ label, place }) =>
    text(left + place, bottom, label, 'text-anchor="middle"'),
  );
  return [
    `<g id="colour-bar" font-size="${fontSize - 2}" fill="${theme.soft}"><g shape-rendering="crispEdges">${cells.join('')}</g>`,
    ...labels,
    `${text(left - 8, bottom - 12, 'how many points overlap', 'text-anchor="end"')}</g>`,
  ].join('\n');
}

/** `encode` gives the data URL of a PNG. A picture that is too noisy to fit is drawn more coarsely. */
function rasterMarkup(
  figure: Figure,
  { width, height }: Page,
  { columns, barBottom }: Record<'columns' | 'barBottom', number>,
  encode: (raster: Raster) => string,
): string[] {
  const { box } = figure;
  const { left, right, top, bottom } = outer(box);
  const place = `x="${left}" y="${top}" width="${right - left}" height="${bottom - top}"`;
  // Values were counted by column before the margins were known. The bitmap keeps one pixel for each
  // column and is scaled to fit, since columns that fell unevenly on pixels would show as stripes.
  const widening = columns / SHARPNESS / (box.right - box.left);
  for (let scale = SHARPNESS; figure.raster; scale /= 2) {
    if (scale ** 2 * width * height > MAX_PIXELS) continue;
    const shading = figure.raster(scale, scale * widening);
    const url = encode(shading);
    if (url.length > BYTES_PER_PIXEL * Math.max(width * height, 400_000)) continue;
    return [
      `<image ${place} preserveAspectRatio="none" href="${url}"/>`,
      barMarkup(figure, shading, barBottom),
    ];
  }
  return [];
}

export function drawSvg(
  scene: Scene,
  page: Page,
  theme: Theme,
  encode: (raster: Raster) => string,
): string {
  const { width, height, title } = page;
  const { box, words, barBottom } = layOut(scene, page, theme);
  const size = fontSizeOf(page);
  const figure = figureOf(scene, box, theme, size);
  const { first, last, columns } = scene.frame;
  const name = `${figure.y.title} for even N from ${first} to ${last}`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img" font-family="system-ui, sans-serif" font-size="${size}" fill="${theme.ink}">`,
    `<title>${title ? escaped(title) : name}</title>`,
    `<rect width="${width}" height="${height}" fill="${theme.paper}"/>`,
    axesMarkup(figure, MARGIN + size - 3),
    ...rasterMarkup(figure, page, { columns, barBottom }, encode),
    ...vectorMarkup(scene, figure),
    ...words,
    '</svg>\n',
  ].join('\n');
}
