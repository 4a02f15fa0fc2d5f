// The figure as SVG text.

import { heightAxis, sumAxis } from '../plot/axes.js';
import { COLOURS } from '../plot/colours.js';
import type { Points } from '../plot/points.js';

const [WIDTH, HEIGHT] = [900, 520];
const [LEFT, RIGHT, BOTTOM] = [84, WIDTH - 36, HEIGHT - 58];
const LEGEND_ROW = 22;
/** A generous width for a character of the legend. */
const CHARACTER = 8.5;

export interface Figure {
  from: bigint;
  to: bigint;
  residual: boolean;
  /** Labels hold only digits and `p={.,}`, so they need no escaping. */
  labels: string[];
  series: Points[];
}

function round(x: number): number {
  return Math.round(x * 10) / 10;
}

/** Entries run left to right and wrap. Returns their markup and where they end. */
function legend(labels: string[]): [string[], number] {
  let [x, y] = [LEFT, 24];
  const entries = labels.map((full, i) => {
    const label = full.length > 80 ? `${full.slice(0, 78)}…}` : full;
    const width = 40 + label.length * CHARACTER;
    if (x + width > RIGHT && x > LEFT) [x, y] = [LEFT, y + LEGEND_ROW];
    x += width;
    return `<circle cx="${x - width + 5}" cy="${y - 5}" r="5" fill="${COLOURS[i]}"/><text x="${x - width + 16}" y="${y}">${label}</text>`;
  });
  return [entries, y + 20];
}

export function drawSvg({ from, to, residual, labels, series }: Figure): string {
  const [entries, top] = legend(labels);
  const x = sumAxis(from, to, LEFT, RIGHT);
  const y = heightAxis(series, residual, BOTTOM, top);
  const dot = to - from < 1000n ? 5 : 1.6;
  const paths = series.map(({ sums, heights }, i) => {
    const dots = new Set(
      Array.from(
        sums,
        (N, j) => `M${round(x.scale(Number(N - x.origin)))} ${round(y.scale(heights[j]))}h0`,
      ),
    );
    return `<path stroke="${COLOURS[i]}" d="${[...dots].join('')}"/>`;
  });
  const grid = [
    ...x.ticks.map((tick) => `M${round(x.scale(tick))} ${top}V${BOTTOM}`),
    ...y.ticks.map((tick) => `M${LEFT} ${round(y.scale(tick))}H${RIGHT}`),
  ];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" font-family="system-ui, sans-serif" font-size="14" fill="#222">`,
    `<title>${y.title} for even N from ${from} to ${to}</title>`,
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>`,
    `<path stroke="#e6e6e6" d="${grid.join('')}"/>`,
    `<path stroke="#555" fill="none" d="M${LEFT} ${top}V${BOTTOM}H${RIGHT}"/>`,
    ...x.ticks.map(
      (tick) =>
        `<text x="${round(x.scale(tick))}" y="${BOTTOM + 21}" text-anchor="middle">${x.format(tick)}</text>`,
    ),
    ...y.ticks.map(
      (tick) =>
        `<text x="${LEFT - 8}" y="${round(y.scale(tick) + 5)}" text-anchor="end">${y.format(tick)}</text>`,
    ),
    `<text x="${(LEFT + RIGHT) / 2}" y="${HEIGHT - 12}" text-anchor="middle" font-style="italic">${x.title}</text>`,
    `<text transform="translate(18 ${(top + BOTTOM) / 2}) rotate(-90)" text-anchor="middle" font-style="italic">${y.title}</text>`,
    `<g stroke-width="${dot}" stroke-linecap="round" fill="none">`,
    ...paths,
    '</g>',
    ...entries,
    '</svg>\n',
  ].join('\n');
}
