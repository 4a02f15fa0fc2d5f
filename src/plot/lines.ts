// A complete picture of g over a range that is far too long to compute: each family as its line.

import {
  ALL_HEIGHTS,
  type Frame,
  type PrimeSet,
  productUpTo,
  slopesOf,
  type Steps,
  toNumber,
} from '../api/index.js';
import { familiesOf, type Family, forEachSum } from './families.js';
import type { Marks } from './marks.js';

/** Each prime doubles the number of families. These are the primes up to 67. */
const MAX_PRIMES = 17;
/** A pixel is never less than this fraction of a picture's height. */
const ROWS = 2048;
/** A family with this many multiples in a column is drawn all along. A rarer one has each sum placed. */
const COMMON = 16;
/** Work is counted in multiples sieved: what a family costs besides them, and what a step may do. */
const WORK_PER_FAMILY = 500;
const WORK_PER_STEP = 1e6;

/** Whether every value lies within a pixel of its family's line. */
export function liesOnLines(set: PrimeSet, frame: Frame): boolean {
  if (frame.residual || set.isGoldbach || set.primes.length > MAX_PRIMES) return false;
  const least = toNumber(slopesOf(set, 0)[0]);
  const greatest = set.primes.reduce((x, q) => x + x / Number(q - 2n), 2 * least);
  const { first, last, columns, band } = frame;
  // In units of g: the height of a row of pixels, and the least that a line rises in one column.
  const row = (band ? band.high - band.low : least * Number(last)) / ROWS;
  const rise = (least * Number(last - first)) / columns;
  // A line that is steep on the screen must have a value in every row that it crosses.
  const isSolid = rise <= 8 * row || greatest * Number(productUpTo(set, 6n, last)) <= row;
  const largestResidual = 2 * 3 ** set.primes.length;
  return isSolid && largestResidual <= Math.max(row, rise);
}

/** Families of one colour that are less than a pixel apart, and their values in each column. */
interface Bundle extends Record<'start' | 'slope' | 'colour' | 'common', number> {
  rare?: Uint32Array;
}

export function* drawLines(
  set: PrimeSet,
  frame: Frame,
): Steps<{ marks: Marks; families: Family[] }> {
  const { first, last, columns, band } = frame;
  const { low, high } = band ?? ALL_HEIGHTS;
  const span = Number(last - first);
  const row = (band ? high - low : toNumber(slopesOf(set, 0)[1]) * Number(last)) / ROWS;
  const colours = 2 ** frame.familyPrimes;
  const bundles = new Map<number, Bundle>();
  const families: Family[] = [];
  let work = 0;
  for (const family of familiesOf(set, frame)) {
    const { bits, multiples, density, start, slope } = family;
    if (start > high || start + slope * span < low) continue;
    families.push(family);
    const colour = bits % colours;
    const key = Math.round((start + slope * span) / row) * colours + colour;
    const bundle = bundles.get(key) ?? { start, slope, colour, common: 0 };
    bundles.set(key, bundle);
    if (multiples >= COMMON * columns) bundle.common += (multiples * density) / columns;
    else {
      bundle.rare ??= new Uint32Array(columns);
      const { rare } = bundle;
      const scale = columns / (span + 2);
      forEachSum(set, frame, family, (offset) => {
        const column = Math.min(((offset + 1) * scale) | 0, columns - 1);
        rare[column]++;
      });
      work += multiples;
    }
    work += WORK_PER_FAMILY;
    if (work > WORK_PER_STEP) {
      work = 0;
      yield;
    }
  }
  const marks: Marks = (visit) => {
    for (let column = 0; column < columns; column++) {
      const left = (span * column) / columns;
      const right = (span * (column + 1)) / columns;
      for (const { start, slope, colour, common, rare } of bundles.values()) {
        const count = common + (rare ? rare[column] : 0);
        const from = start + slope * left;
        const to = start + slope * right;
        const bottom = Math.max(from, low);
        const top = Math.min(to, high);
        if (count === 0 || bottom > top) continue;
        const inView = to > from ? (count * (top - bottom)) / (to - from) : count;
        visit(column, bottom, top, inView, colour);
      }
    }
  };
  return { marks, families };
}
