// A figure as SVG text. Labels hold only digits, words and `={.,}`, so they need no escaping.

import { type Entry, legendOf, type Theme } from './colours.js';
import { captionOf, type Figure, figureOf, INSET, outer, type Scene, SHARPNESS } from './figure.js';
import type { Raster } from './shade.js';

const [WIDTH, HEIGHT] = [900, 540];
const [LEFT, RIGHT] = [104, WIDTH - 36];
export const COLUMNS = SHARPNESS * (RIGHT - LEFT);
const LEGEND_ROW = 22;
/** A generous width for a character of the legend. */
const CHARACTER = 7.8;
const MAX_BYTES = 950_000;

function round(x: number): number {
  return Math.round(x * 10) / 10;
}

function text(x: number, y: number, content: string, attributes = ''): string {
  return `<text x="${round(x)}" y="${round(y)}"${attributes && ` ${attributes}`}>${content}</text>`;
}

/** The grid, the ticks and the titles. The vertical title is written at `margin`. */
export function axesMarkup({ box, x, y, theme }: Figure, margin: number): string {
  const { left, right, top, bottom } = outer(box);
  const grid = [
    ...x.ticks.map((tick) => `M${round(x.scale(tick))} ${top}V${bottom}`),
    ...y.ticks.map((tick) => `M${left} ${round(y.scale(tick))}H${right}`),
  ];
  return [
    `<path stroke="${theme.grid}" d="${grid.join('')}"/>`,
    `<path stroke="${theme.soft}" fill="none" d="M${left} ${top}V${bottom}H${right}"/>`,
    `<g fill="${theme.soft}" text-anchor="middle">`,
    ...x.ticks.map((tick) => text(x.scale(tick), bottom + 18, x.format(tick))),
    ...y.ticks.map((tick) =>
      text(left - 6, y.scale(tick) + 4, y.format(tick), 'text-anchor="end"'),
    ),
    `</g><g fill="${theme.ink}" text-anchor="middle" font-style="italic">`,
    text((left + right) / 2, bottom + 38, x.title),
    text(-(top + bottom) / 2, margin, y.title, 'transform="rotate(-90)"'),
    '</g>',
  ].join('\n');
}

/** Entries run left to right and wrap, and each set of families has a row. Says where they end. */
export function legendMarkup(legend: Entry[], left: number, right: number): [string, number] {
  let [x, y] = [left, 26];
  const items = legend.flatMap(({ label, keys }) => [
    ...(label ? [{ text: label, colour: '' }] : []),
    ...keys,
  ]);
  const markup = items.map(({ text: full, colour }) => {
    const label = full.length > 80 ? `${full.slice(0, 78)}…` : full;
    const width = (colour ? 36 : 0) + label.length * CHARACTER;
    if ((x + width > right || !colour) && x > left) [x, y] = [left, y + LEGEND_ROW];
    const start = (x += width) - width;
    return colour
      ? `<circle cx="${round(start + 5)}" cy="${y - 5}" r="5" fill="${colour}"/>${text(start + 16, y, label)}`
      : text(start, y, label);
  });
  return [markup.join('\n'), y + 24];
}

/** `encode` gives the data URL of a PNG. A picture that is too noisy to fit is drawn more coarsely. */
export function drawSvg(scene: Scene, theme: Theme, encode: (raster: Raster) => string): string {
  const [legend, top] = legendMarkup(
    legendOf(scene.series, scene.frame.familyPrimes, theme),
    LEFT - INSET,
    RIGHT,
  );
  const figure = figureOf(scene, { left: LEFT, right: RIGHT, top, bottom: HEIGHT - 80 }, theme);
  const area = outer(figure.box);
  const place = `x="${area.left}" y="${area.top}" width="${area.right - area.left}" height="${area.bottom - area.top}"`;
  const key =
    scene.series.length > 1
      ? ' Colours mix where series meet.'
      : ' A darker shade holds more values.';
  const caption = captionOf(scene) + (figure.raster ? key : '');
  for (let scale = SHARPNESS; ; scale /= 2) {
    const svg = [
      `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" font-family="system-ui, sans-serif" font-size="13" fill="${theme.ink}">`,
      `<title>${figure.y.title} for even N from ${scene.frame.first} to ${scene.frame.last}</title>`,
      `<rect width="${WIDTH}" height="${HEIGHT}" fill="${theme.paper}"/>`,
      axesMarkup(figure, 20),
      ...(figure.raster
        ? [`<image ${place} preserveAspectRatio="none" href="${encode(figure.raster(scale))}"/>`]
        : []),
      ...figure.dots.map(
        ({ x, y, radius, colour }) =>
          `<circle cx="${round(x)}" cy="${round(y)}" r="${round(radius)}" fill="${colour}"/>`,
      ),
      legend,
      text(area.left, HEIGHT - 12, caption, `font-size="12" fill="${theme.soft}"`),
      '</svg>\n',
    ].join('\n');
    if (svg.length < MAX_BYTES) return svg;
  }
}
