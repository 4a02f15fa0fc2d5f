// Lines and dots as SVG. Each series has its own dashes and its own shape, for print in greyscale.

import { widthOf } from './axes.js';
import type { Dot } from './dots.js';
import type { Figure, Scene } from './figure.js';
import { escaped, round, type Swatch, text } from './markup.js';
import { LINE_WIDTH } from './strokes.js';

const DASHES = [
  '',
  '7 4',
  '1.2 3.2',
  '8 3.5 0.1 3.5',
  '3.5 7',
  '13 4',
  '6 3 0.1 3 0.1 3',
  '0.1 3 0.1 8',
];
/** After the circle: each polygon's corners, and how far it is turned, in corners. */
const SHAPES = [
  [4, 0.5],
  [3, 0],
  [4, 0],
  [3, 0.5],
  [3, 0.25],
  [3, 0.75],
  [5, 0],
];
/** The shape of a smaller dot cannot be seen. */
const SHAPED_RADIUS = 1.2;
/** More dots than this would make too long a file if each had its shape. */
const MAX_SHAPES = 5000;

function path(colour: string, width: number, moves: string[], dashes = ''): string {
  const dashed = dashes && ` stroke-dasharray="${dashes}"`;
  return `<path fill="none" stroke="${colour}" stroke-width="${round(width)}"${dashed} stroke-linecap="round" d="${moves.join('')}"/>`;
}

/** Every shape has the area of the circle. */
function shape({ x, y, radius, colour, series }: Dot): string {
  if (series === 0 || radius < SHAPED_RADIUS)
    return `<circle cx="${round(x)}" cy="${round(y)}" r="${round(radius)}" fill="${colour}"/>`;
  const [corners, turn] = SHAPES[series - 1];
  const angle = (2 * Math.PI) / corners;
  const reach = radius * Math.sqrt(angle / Math.sin(angle));
  const points = Array.from({ length: corners }, (_, i) =>
    [x + reach * Math.sin((i + turn) * angle), y - reach * Math.cos((i + turn) * angle)].map(round),
  );
  return `<polygon points="${points.join(' ')}" fill="${colour}"/>`;
}

export function swatchFor(series: Pick<Scene['series'][number], 'strokes'>[]): Swatch {
  const width = series.some(({ strokes }) => strokes) ? 26 : 9;
  return {
    width,
    markup: (x, y, colour, i) =>
      series[i].strokes
        ? `<line x1="${round(x)}" x2="${round(x + width)}" y1="${round(y)}" y2="${round(y)}" stroke="${colour}" stroke-width="${LINE_WIDTH}" stroke-linecap="round" stroke-dasharray="${DASHES[i] || 'none'}"/>`
        : shape({ x: x + width - 4.5, y, radius: 4.5, colour, series: i }),
  };
}

/** Many dots are the round ends of one path for each look, which is far shorter. */
function dotsMarkup(dots: Dot[]): string[] {
  if (dots.length <= MAX_SHAPES) return dots.map(shape);
  const looks = new Map<string, { colour: string; width: number; moves: string[] }>();
  for (const { x, y, radius, colour } of dots) {
    const key = `${colour} ${radius}`;
    const look = looks.get(key) ?? { colour, width: 2 * radius, moves: [] };
    looks.set(key, look);
    look.moves.push(`M${round(x)} ${round(y)}h0`);
  }
  return Array.from(looks.values(), ({ colour, width, moves }) => path(colour, width, moves));
}

/** Where several series show neither dashes nor shapes, each is named among its values at the right. */
function namesMarkup({ frame, series }: Scene, figure: Figure): string[] {
  const { box, y, dots, legend, theme, fontSize, raster } = figure;
  const hasShapes =
    !raster && dots.length <= MAX_SHAPES && dots.every(({ radius }) => radius >= SHAPED_RADIUS);
  if (series.length === 1 || hasShapes) return [];
  const names = series.flatMap(({ marks, strokes }, i) => {
    let weight = 0;
    let moment = 0;
    marks((column, low, high, count) => {
      if (column < 0.9 * frame.columns) return;
      weight += count;
      moment += (count * (low + high)) / 2;
    });
    const name = escaped(legend[i].keys[0].text);
    const fits = widthOf(name, fontSize) < (box.right - box.left) / 2;
    return strokes || weight === 0 || !name || !fits ? [] : { name, at: y.scale(moment / weight) };
  });
  let last = box.top - 0.6 * fontSize;
  return names
    .sort((upper, lower) => upper.at - lower.at)
    .flatMap(({ name, at }) => {
      last = Math.max(at + 0.35 * fontSize, last + 1.1 * fontSize);
      const rim = `stroke="${theme.paper}" stroke-width="3" stroke-linejoin="round" `;
      return [rim, ''].map((style) => text(box.right, last, name, `${style}text-anchor="end"`));
    });
}

export function vectorMarkup(scene: Scene, figure: Figure): string[] {
  const { frame, series } = scene;
  const { x, y, legend, dots } = figure;
  const at = (offset: number, height: number): string =>
    `${round(x.scale(Number(frame.first - x.origin) + offset))} ${round(y.scale(height))}`;
  const lines = series.flatMap(({ strokes }, i) => {
    const moves = strokes?.map(
      ([x0, y0, x1, y1]) => `M${at(x0, y0)}${x0 < x1 ? `L${at(x1, y1)}` : 'h0'}`,
    );
    const width = frame.residual ? 1 : LINE_WIDTH;
    return moves ? path(legend[i].keys[0].colour, width, moves, DASHES[i]) : [];
  });
  return [...lines, ...dotsMarkup(dots), ...namesMarkup(scene, figure)];
}
