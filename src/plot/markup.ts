// The elements of a figure that the command and the explorer both write as SVG text.

import { CHARACTER, widthOf } from './axes.js';
import type { Entry } from './colours.js';
import { type Figure, outer } from './figure.js';

/** In sizes of the font: from the axis to the foot of its title. */
export const AXIS_DEPTH = 2.7;
const NOTCH = 4;

export function round(x: number): number {
  return Math.round(x * 10) / 10;
}

export function escaped(words: string): string {
  return words.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}

/** Lines that fit the width. They break at blanks, or failing that after a comma, or anywhere. */
export function wrapped(words: string, width: number, fontSize: number): string[] {
  const most = Math.max(Math.floor(width / (fontSize * CHARACTER)), 2);
  const toBlank = `\\S(?:.{0,${most - 2}}\\S)?(?=\\s|$)`;
  const toComma = `\\S{1,${most - 1}},`;
  const toEdge = `\\S{1,${most}}`;
  return words.match(new RegExp(`${toBlank}|${toComma}|${toEdge}`, 'gu')) ?? [];
}

/** `content` is markup. */
export function text(x: number, y: number, content: string, attributes = ''): string {
  return `<text x="${round(x)}" y="${round(y)}"${attributes && ` ${attributes}`}>${content}</text>`;
}

/** The grid, the ticks and the titles. The vertical title is written at `margin`. */
export function axesMarkup({ box, x, y, theme, fontSize }: Figure, margin: number): string {
  const { left, right, top, bottom } = outer(box);
  const grid = [
    ...x.ticks.map((tick) => `M${round(x.scale(tick))} ${top}V${bottom}`),
    ...y.ticks.map((tick) => `M${left} ${round(y.scale(tick))}H${right}`),
  ];
  const baseline = bottom + 1.35 * fontSize;
  const sums = x.ticks.map((tick) => ({ place: x.scale(tick), label: x.format(tick) }));
  if (x.start) sums.unshift(x.start);
  // The first sum has no gridline, so a notch shows where it is.
  const notch = x.start ? `M${round(x.start.place)} ${bottom}v${NOTCH}` : '';
  return [
    `<path stroke="${theme.grid}" d="${grid.join('')}"/>`,
    `<path stroke="${theme.soft}" fill="none" d="M${left} ${top}V${bottom}H${right}${notch}"/>`,
    `<g fill="${theme.soft}" text-anchor="middle">`,
    ...sums.map(({ place, label }) => text(place, baseline, label)),
    ...y.ticks.map((tick) =>
      text(left - 5, y.scale(tick) + 4, y.format(tick), 'text-anchor="end"'),
    ),
    `</g><g fill="${theme.ink}" text-anchor="middle" font-style="italic">`,
    text((left + right) / 2, bottom + AXIS_DEPTH * fontSize, x.title),
    text(-(top + bottom) / 2, margin, y.title, 'transform="rotate(-90)"'),
    '</g>',
  ].join('\n');
}

/** What stands before a name in the legend. It is drawn from x, about the height y. */
export interface Swatch {
  width: number;
  markup(x: number, y: number, colour: string, series: number): string;
}

const DISC: Swatch = {
  width: 10,
  markup: (x, y, colour) =>
    `<circle cx="${round(x + 5)}" cy="${round(y)}" r="5" fill="${colour}"/>`,
};

/** Entries run left to right and wrap, and each set of families has a row. Says where they end. */
export function legendMarkup(
  legend: Entry[],
  { left, right, top }: Record<'left' | 'right' | 'top', number>,
  fontSize: number,
  swatch = DISC,
): [markup: string, bottom: number] {
  const row = Math.round(1.5 * fontSize);
  let x = Infinity;
  let y = top;
  const items = legend.flatMap(({ label, keys }, series) =>
    [{ text: label, colour: '' }, ...keys].map((key) => ({ ...key, series })),
  );
  const markup = items
    .filter((item) => item.text !== '')
    .map(({ text: words, colour, series }) => {
      const indent = colour ? swatch.width + 5 : 0;
      const lines = wrapped(words, right - left - indent, fontSize).map(escaped);
      const width = indent + widthOf(escaped(words), fontSize);
      if (x + width > right || !colour) {
        x = left;
        y += row;
      }
      const before = colour ? swatch.markup(x, y - 0.35 * fontSize, colour, series) : '';
      const name = lines.map((line, i) => text(x + indent, y + i * row, line));
      x += width + fontSize;
      y += (lines.length - 1) * row;
      return before + name.join('');
    });
  return [markup.join('\n'), y];
}
