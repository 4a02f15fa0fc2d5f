// A whole figure as an SVG file: title, legend, plot, colour bar and caption.

import { grouped } from '../text/number.js';
import { powerOfTen } from './axes.js';
import { legendOf, rampAt, type Theme } from './colours.js';
import {
  type Box,
  captionOf,
  type Figure,
  figureOf,
  INSET,
  outer,
  type Scene,
  SHARPNESS,
} from './figure.js';
import { axesMarkup, CHARACTER, legendMarkup, round, text } from './markup.js';
import { type Raster, SHADES, type Shading, strengthOf } from './shade.js';
import { LINE_WIDTH } from './strokes.js';

export interface Page {
  width: number;
  height: number;
  title?: string;
}

const [LEFT, RIGHT_MARGIN, BOTTOM_MARGIN] = [104, 36, 84];
const [TITLE_SIZE, TITLE_ROW] = [17, 24];
/** A page this wide has room for the colour bar beside the caption. */
const WIDE = 860;
const [BAR_WIDTH, BAR_ROW] = [160, 30];
const LEAST_ROWS = 40;
/** A bitmap of more pixels than this would take too much memory. */
const MOST_PIXELS = 8e6;
/** The bytes of the bitmap for each pixel of the page, which keeps the usual page under 1 MB. */
const BYTES_A_PIXEL = 1.8;

function escaped(words: string): string {
  return words.replace(/[&<>]/g, (mark) => `&${{ '&': 'amp', '<': 'lt', '>': 'gt' }[mark]};`);
}

/** Breaks at blanks, into lines that fit the width at this size of font. */
function wrapped(words: string, width: number, size: number): string[] {
  const most = Math.floor(width / (size * CHARACTER));
  return words.match(new RegExp(`\\S(?:.{0,${most - 2}}\\S)?(?=\\s|$)|\\S+`, 'gu')) ?? [];
}

/** The title and the legend, and the plot's place below them. It throws if too little is left. */
export function layOut(
  series: Parameters<typeof legendOf>[0],
  { width, height, title = '' }: Page,
  theme: Theme,
): { heading: string; box: Box } {
  const lines = wrapped(title, width - 24, TITLE_SIZE);
  const style = `font-size="${TITLE_SIZE}" font-weight="600" text-anchor="middle"`;
  const titles = lines.map((line, i) => text(width / 2, 28 + TITLE_ROW * i, escaped(line), style));
  const right = width - RIGHT_MARGIN;
  const above = TITLE_ROW * lines.length + (title ? 6 : 0);
  const [legend, top] = legendMarkup(legendOf(series, 0, theme), LEFT - INSET, right, above);
  const bottom = height - BOTTOM_MARGIN - (width < WIDE ? BAR_ROW : 0);
  if (bottom - top < LEAST_ROWS)
    throw new RangeError(
      `the title and the legend leave no room for the plot; give --height ${height + top + LEAST_ROWS - bottom} or more`,
    );
  return { heading: [...titles, legend].join('\n'), box: { left: LEFT, right, top, bottom } };
}

/** A few dots are circles. Many are the round ends of one path for each look, which is far shorter. */
function vectorMarkup({ frame, series }: Scene, { x, y, legend, dots }: Figure): string[] {
  const path = (colour: string, width: number, moves: string[]): string =>
    `<path fill="none" stroke="${colour}" stroke-width="${round(width)}" stroke-linecap="round" d="${moves.join('')}"/>`;
  const at = (offset: number, height: number): string =>
    `${round(x.scale(Number(frame.first - x.origin) + offset))} ${round(y.scale(height))}`;
  const lines = series.flatMap(({ strokes }, i) => {
    const moves = strokes?.map(
      ([x0, y0, x1, y1]) => `M${at(x0, y0)}${x0 < x1 ? `L${at(x1, y1)}` : 'h0'}`,
    );
    return moves ? path(legend[i].keys[0].colour, frame.residual ? 1 : LINE_WIDTH, moves) : [];
  });
  if (dots.length <= 5000) {
    const circles = dots.map(
      (dot) =>
        `<circle cx="${round(dot.x)}" cy="${round(dot.y)}" r="${round(dot.radius)}" fill="${dot.colour}"/>`,
    );
    return [...lines, ...circles];
  }
  const looks = new Map<string, string[]>();
  for (const dot of dots) {
    const look = `${dot.colour} ${2 * dot.radius}`;
    if (!looks.has(look)) looks.set(look, []);
    looks.get(look)?.push(`M${round(dot.x)} ${round(dot.y)}h0`);
  }
  const paths = Array.from(looks, ([look, moves]) =>
    path(look.slice(0, 7), Number(look.slice(8)), moves),
  );
  return [...lines, ...paths];
}

/** How many values a spot of each shade holds. It ends at `right`, and stands on `bottom`. */
function barMarkup(
  { theme, isPlain, hasLone }: Figure,
  { thresholds }: Shading,
  right: number,
  bottom: number,
): string {
  const [left, cell] = [right - BAR_WIDTH, BAR_WIDTH / SHADES];
  const cells = Array.from(thresholds, (_, i) => {
    const fill = isPlain
      ? `fill="rgb(${rampAt(theme, i / (SHADES - 1)).join()})"`
      : `fill="${theme.soft}" opacity="${strengthOf(i).toFixed(2)}"`;
    return `<rect x="${left + i * cell}" y="${bottom - 23}" width="${cell}" height="9" ${fill}/>`;
  });
  const labels = [0, SHADES / 2, SHADES - 1].map((i) => {
    const count = Math.round(Number(thresholds[i].toPrecision(2)));
    const label = count < 1e5 ? grouped(count) : powerOfTen(count, 1);
    return text(left + (i + 0.5) * cell, bottom, label, 'text-anchor="middle"');
  });
  const lone = `<circle cx="${left - 66}" cy="${bottom - 3.5}" r="2.2" fill="${theme.lone}"/>${text(left - 60, bottom, 'alone')}`;
  return [
    `<g id="colour-bar" font-size="11" fill="${theme.soft}"><g shape-rendering="crispEdges">${cells.join('')}</g>`,
    ...labels,
    text(left - 8, bottom - 14, 'values in a spot', 'text-anchor="end"'),
    `${isPlain && hasLone ? lone : ''}</g>`,
  ].join('\n');
}

/** `encode` gives the data URL of a PNG. A picture that is too noisy to fit is drawn more coarsely. */
function rasterMarkup(
  figure: Figure,
  { width, height }: Page,
  encode: (raster: Raster) => string,
): string[] {
  const { left, right, top, bottom } = outer(figure.box);
  const place = `x="${left}" y="${top}" width="${right - left}" height="${bottom - top}"`;
  for (let scale = SHARPNESS; figure.raster; scale /= 2) {
    if (scale ** 2 * width * height > MOST_PIXELS) continue;
    const shading = figure.raster(scale);
    const url = encode(shading);
    if (url.length > BYTES_A_PIXEL * Math.max(width * height, 400_000)) continue;
    return [
      `<image ${place} preserveAspectRatio="none" href="${url}"/>`,
      barMarkup(figure, shading, right - 8, height - (width < WIDE ? 8 + BAR_ROW : 8)),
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
  const { heading, box } = layOut(scene.series, page, theme);
  const figure = figureOf(scene, box, theme);
  const name = `${figure.y.title} for even N from ${scene.frame.first} to ${scene.frame.last}`;
  const mixing = figure.raster && !figure.isPlain ? ' Colours mix where series meet.' : '';
  const left = width < WIDE ? 12 : LEFT - INSET;
  const caption = wrapped(captionOf(scene) + mixing, width < WIDE ? width - 24 : width - 400, 12);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img" font-family="system-ui, sans-serif" font-size="13" fill="${theme.ink}">`,
    `<title>${title ? escaped(title) : name}</title>`,
    `<rect width="${width}" height="${height}" fill="${theme.paper}"/>`,
    axesMarkup(figure, 20),
    ...rasterMarkup(figure, page, encode),
    ...vectorMarkup(scene, figure),
    heading,
    ...caption.map((line, i) =>
      text(
        left,
        height - 8 - 14 * (caption.length - 1 - i),
        line,
        `font-size="12" fill="${theme.soft}"`,
      ),
    ),
    '</svg>\n',
  ].join('\n');
}
