// The parts of a figure that the command and the explorer both write as SVG text.

import type { Entry } from './colours.js';
import { type Figure, outer } from './figure.js';

const LEGEND_ROW = 22;
/** A generous width for a character, over the size of its font. */
export const CHARACTER = 0.6;

export function round(x: number): number {
  return Math.round(x * 10) / 10;
}

/** `content` is markup. Labels hold only digits, words and `={.,}`, so they need no escaping. */
export function text(x: number, y: number, content: string, attributes = ''): string {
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
export function legendMarkup(
  legend: Entry[],
  left: number,
  right: number,
  top = 0,
): [string, number] {
  let [x, y] = [left, top + 26];
  const items = legend.flatMap(({ label, keys }) => [
    ...(label ? [{ text: label, colour: '' }] : []),
    ...keys,
  ]);
  const markup = items.map(({ text: full, colour }) => {
    const label = full.length > 80 ? `${full.slice(0, 78)}…` : full;
    const width = (colour ? 36 : 0) + label.length * 13 * CHARACTER;
    if ((x + width > right || !colour) && x > left) [x, y] = [left, y + LEGEND_ROW];
    const start = (x += width) - width;
    return colour
      ? `<circle cx="${round(start + 5)}" cy="${y - 5}" r="5" fill="${colour}"/>${text(start + 16, y, label)}`
      : text(start, y, label);
  });
  return [markup.join('\n'), y + 24];
}
