// What the page shows, and its form in the URL. Texts are kept as typed until they are checked.

import { type Band, checkSum } from '../api/index.js';
import { originOf } from '../plot/axes.js';
import { MAX_SERIES } from '../plot/colours.js';
import { parseField, parseInteger, quoted } from '../text/number.js';
import { evenWindow, PAPER_FIGURE, parseSeries, type Series } from '../text/series.js';

export interface View {
  /** Series, separated by semicolons. */
  primes: string;
  from: string;
  to: string;
  /** The heights that are shown. An end that is left empty fits the data. */
  low: string;
  high: string;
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

export const LAST_SUM = 2n ** 64n - 2n;
/** The values that turn a switch of the address off. */
const OFF = ['0', 'false', 'no', 'off'];

/** A fault in the field with this id. */
export class FieldError extends Error {
  constructor(
    readonly field: string,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** A fault in `low` or `high`, which only the address holds. */
export class HeightError extends Error {}

function inField<T>(field: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw new FieldError(field, (error as Error).message, { cause: error });
  }
}

export function viewOf(hash: string): View {
  const query = new URLSearchParams(hash.replace(/^#/, ''));
  const isOn = (name: string): boolean => !OFF.includes(query.get(name)?.toLowerCase() ?? '0');
  return {
    primes: (query.has('p') ? query.getAll('p') : PAPER_FIGURE.primes).join('; '),
    from: query.get('from') ?? '2',
    to: query.get('to') ?? String(PAPER_FIGURE.to),
    low: query.get('low') ?? '',
    high: query.get('high') ?? '',
    residual: isOn('residual'),
    families: isOn('families'),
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

export function seriesOf(view: View): Series[] {
  const texts = seriesTexts(view);
  if (texts.length < 1 || texts.length > MAX_SERIES)
    throw new FieldError('primes', `give 1 to ${MAX_SERIES} series`);
  return inField('primes', () => texts.map(parseSeries));
}

export function hashOf(view: View): string {
  const query = new URLSearchParams(seriesTexts(view).map((text) => ['p', text]));
  query.set('from', view.from);
  query.set('to', view.to);
  if (view.low !== '') query.set('low', view.low);
  if (view.high !== '') query.set('high', view.high);
  if (view.residual) query.set('residual', '1');
  if (view.families) query.set('families', '1');
  if (view.pick !== '') {
    query.set('pick', view.pick);
    query.set('series', String(view.series));
  }
  return `#${query.toString().replaceAll('%2C', ',')}`;
}

function startOf(view: View): bigint {
  return inField('from', () => {
    const start = parseField(view.from);
    evenWindow(start, start < 0n ? 0n : start);
    return start;
  });
}

export function windowOf(view: View): Window {
  const from = startOf(view);
  const window = inField('to', () => evenWindow(from, parseField(view.to)));
  if (window.first > window.last) throw new FieldError('to', 'the range holds no even N');
  return window;
}

export function pickOf({ pick }: View): bigint {
  return inField('pick', () => {
    const N = parseField(pick);
    checkSum('N', N);
    return N;
  });
}

/** What is wrong with each field of the view, by its id. */
export function faultsOf(view: View): Partial<Record<string, string>> {
  const endOf = (): bigint => inField('to', () => parseField(view.to));
  const faults: Partial<Record<string, string>> = {};
  for (const read of [seriesOf, endOf, windowOf, pickOf]) {
    try {
      read(view);
    } catch (error) {
      const { field, message } = error as FieldError;
      faults[field] = message;
    }
  }
  return faults;
}

/** Captures the sign, the whole part and the decimals of a number such as -12.5. */
const DECIMAL_HEIGHT = /^(-?)(\d+)(\.\d*)$/;

/** A height as a whole part of any size and a fraction. */
function heightOf(field: 'low' | 'high', text: string): [whole: bigint, fraction: number] {
  const [, sign, whole, decimals] = DECIMAL_HEIGHT.exec(text.trim()) ?? [];
  if (whole !== undefined) return [BigInt(sign + whole), Number(`${sign}0${decimals}`)];
  try {
    return [parseInteger(text), 0];
  } catch {
    const height = Number(text);
    if (Number.isFinite(height)) return [BigInt(Math.trunc(height)), height % 1];
    throw new HeightError(`${field} in the address must be a number; got ${quoted(text)}`);
  }
}

/** At or above the value that x stands for. Past 2^53 a double can have rounded that down. */
function integerAbove(x: number): bigint {
  const rounding = Math.abs(x) > 2 ** 53 ? Math.abs(x) * 2 ** -50 : 0;
  return BigInt(Math.ceil(x + rounding));
}

/** Where only one end of the heights is given, the other, from the extent of all the values. */
export function missingHeight({ low, high }: View, [least, greatest]: number[]): Partial<View> {
  if (low === '') {
    const [given] = heightOf('high', high);
    const end = -integerAbove(-least);
    return { low: String(end < given ? end : given - 1n) };
  }
  const [given] = heightOf('low', low);
  const end = integerAbove(greatest);
  return { high: String(end > given ? end : given + 1n) };
}

export function bandOf({ low, high, residual }: View): Band | undefined {
  if (low === '' || high === '') return undefined;
  const ends = [heightOf('low', low), heightOf('high', high)];
  const origin = residual ? 0n : originOf(ends[0][0], ends[1][0]);
  const [bottom, top] = ends.map(([whole, fraction]) => Number(whole - origin) + fraction);
  if (!(bottom < top && top - bottom < 2 ** 65) || origin >= 2n ** 63n)
    throw new HeightError(
      `low = ${low} and high = ${high} in the address make no range of heights`,
    );
  return { origin, low: bottom, high: top };
}
