// Seeded views of the explorer, and what each holds by the blocking API and the main term's formula.

import { gRange, primesUpTo } from '../../build/index.js';
import { Random } from '../support/random.js';

const SERIES = {
  5: [5],
  7: [7],
  11: [11],
  101: [101],
  10007: [10007],
  '5,7': [5, 7],
  '..13': [5, 7, 11, 13],
  '..60': primesUpTo(60).slice(2),
  goldbach: 'goldbach',
};

const labelOf = (text) => {
  if (text === 'goldbach') return text;
  return /^\d+$/.test(text) ? `p=${text}` : `p={${text}}`;
};

/** Rounded once, so that a residual of exactly 0.4 is the double 0.4. */
function residualOf(N, g, primes) {
  let period = 4n;
  let step = 1n;
  for (const q of [3, ...primes]) {
    period *= BigInt(q);
    step *= BigInt(N % q === 0 ? q - 1 : q - 2);
  }
  return Number(((BigInt(g) * period - step * BigInt(N)) << 200n) / period) / 2 ** 200;
}

/** Each value in the view, in the order of the file. */
export function valuesIn({ series, from, to, residual, low = -Infinity, high = Infinity }) {
  return series.flatMap((text, index) =>
    Array.from(gRange(from, to, SERIES[text]), (g, i) => {
      const N = from + 2 * i;
      const height = residual ? residualOf(N, g, SERIES[text]) : g;
      return { N, g, height, index, row: `${N},${g},"${labelOf(text)}"` };
    }).filter(({ height }) => low <= height && height <= high),
  );
}

export function hashOf({ series, from, to, residual, low, high }) {
  const heights = low === undefined ? '' : `&low=${low}&high=${high}`;
  const primes = series.map((text) => `p=${text}`).join('&');
  return `#${primes}&from=${from}&to=${to}${heights}${residual ? '&residual=1' : ''}`;
}

/** The seed fixes the number of series, and whether there are heights and a residual. */
export function randomView(seed) {
  const random = new Random(seed);
  const residual = seed % 3 === 0;
  const texts = Object.keys(SERIES).filter((text) => !residual || text !== 'goldbach');
  const series = Array.from(
    { length: 1 + (seed % 8) },
    () => texts.splice(random.between(0, texts.length - 1), 1)[0],
  );
  const from = 2 * random.between(1, 1e5);
  const view = { series, residual, from, to: from + 2 * random.pick(30, 11_000, 13_000, 60_000) };
  if (seed % 5 === 0) return view;
  // The ends are heights of values, where a rounding would show.
  const heights = valuesIn(view).map(({ height }) => height);
  heights.sort((x, y) => x - y);
  const place = random.between(0, heights.length - 2);
  const low = heights[place];
  const high = heights[Math.min(place + random.pick(8, 300, 1e5), heights.length - 1)];
  return { ...view, low, high: high > low ? high : low + 1 };
}

/** The value in view that is farthest from its nearest neighbour, of the first and last few by height. */
export function loneliest(values, view) {
  const sorted = values.toSorted((x, y) => x.height - y.height);
  const width = view.to - view.from;
  const tall = (view.high ?? sorted.at(-1).height) - (view.low ?? sorted[0].height);
  const gaps = [...sorted.slice(0, 10), ...sorted.slice(-10)].map((value) => {
    let gap = Infinity;
    for (const other of values) {
      const distance = Math.hypot(
        (other.N - value.N) / width,
        (other.height - value.height) / tall,
      );
      if (other !== value) gap = Math.min(gap, distance);
    }
    return { ...value, gap };
  });
  return gaps.reduce((x, y) => (y.gap > x.gap ? y : x));
}

/** How many values the caption says are in view. */
export function countIn(caption, view) {
  const count = Number(/[\d,]+/.exec(caption)[0].replaceAll(',', ''));
  return caption.startsWith('All') ? count * view.series.length : count;
}

/** The rows of a file, without the header and the residuals. */
export function rowsOf(csv) {
  const lines = String(csv).trimEnd().split('\n').slice(1);
  return lines.map((line) => line.slice(0, line.lastIndexOf('"') + 1));
}
