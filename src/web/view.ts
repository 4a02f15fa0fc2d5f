// What the page shows, and its form in the URL. Texts are kept as typed until they are checked.

import { parseInteger } from '../text/number.js';
import { evenWindow, PAPER_FIGURE } from '../text/series.js';

export interface View {
  /** Series, separated by semicolons. */
  primes: string;
  from: string;
  to: string;
  residual: boolean;
  families: boolean;
  /** The picked N, or nothing, and the number of its series, from 0. */
  pick: string;
  series: number;
}

export interface Window {
  first: bigint;
  last: bigint;
}

/** A fault in the field with this id. */
export class FieldError extends Error {
  constructor(
    readonly field: string,
    message: string,
  ) {
    super(message);
  }
}

export function inField<T>(field: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw new FieldError(field, (error as Error).message);
  }
}

export function viewOf(hash: string): View {
  const query = new URLSearchParams(hash.replace(/^#/, ''));
  return {
    primes: (query.has('p') ? query.getAll('p') : PAPER_FIGURE.primes).join('; '),
    from: query.get('from') ?? '2',
    to: query.get('to') ?? String(PAPER_FIGURE.to),
    residual: query.has('residual'),
    families: query.has('families'),
    pick: query.get('pick') ?? '',
    series: Number(/^\d$/.exec(query.get('series') ?? '')?.[0] ?? 0),
  };
}

export function seriesTexts({ primes }: View): string[] {
  return primes
    .split(';')
    .map((text) => text.trim())
    .filter((text) => text !== '');
}

export function hashOf(view: View): string {
  const query = new URLSearchParams(seriesTexts(view).map((text) => ['p', text]));
  query.set('from', view.from);
  query.set('to', view.to);
  if (view.residual) query.set('residual', '1');
  if (view.families) query.set('families', '1');
  if (view.pick !== '') {
    query.set('pick', view.pick);
    query.set('series', String(view.series));
  }
  return `#${query.toString().replaceAll('%2C', ',')}`;
}

export function windowOf(view: View): Window {
  const from = inField('from', () => {
    const start = parseInteger(view.from);
    evenWindow(start, start < 0n ? 0n : start);
    return start;
  });
  const window = inField('to', () => evenWindow(from, parseInteger(view.to)));
  if (window.first > window.last) throw new FieldError('to', 'the range holds no even N');
  return window;
}

const LAST_SUM = 2n ** 64n - 2n;
const NARROWEST = 8n;
const FRACTION = 2 ** 64;

/** The part of a window that starts at the fraction `start` and is `size` times as long. */
export function partOf({ first, last }: Window, start: number, size: number): Window {
  const span = last - first < NARROWEST ? NARROWEST : last - first;
  const evenShare = (fraction: number): bigint =>
    ((span * BigInt(Math.round(fraction * FRACTION)) + 2n ** 64n) >> 65n) * 2n;
  const clamp = (x: bigint, low: bigint, high: bigint): bigint =>
    x < low ? low : x > high ? high : x;
  const length = clamp(evenShare(size), NARROWEST, LAST_SUM - 2n);
  // About the middle, so that a zoom that has reached its limit does not drift.
  const from = clamp(
    first + evenShare(start + size / 2) - (length / 4n) * 2n,
    2n,
    LAST_SUM - length,
  );
  return { first: from, last: from + length };
}
