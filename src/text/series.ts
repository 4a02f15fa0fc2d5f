// A set of primes as people type it: 7, or 5,7,11, or ..100, or {11..50 101}.

import {
  complete,
  goldbachSet,
  MAX_LIMIT,
  type PrimeSet,
  primesUpTo,
  setOfList,
} from '../api/index.js';
import { parseInteger } from './number.js';

export interface Series {
  set: PrimeSet;
  /** `p=7` for one prime, and `p={5,7}` or `p={..100}` for a set. */
  label: string;
  /** The spans, such as 24..28, that hold no prime. */
  emptySpans: string[];
}

const LEADING_P = /^p\s*=/;
/** In braces or in brackets. One of the two groups holds the list. */
const WRAPPED_LIST = /^(?:\{(.*)\}|\[(.*)\])$/s;
/** A comma, or blanks between two numbers. Those within 2^3 - 1 or 5 .. 11 separate nothing. */
const ITEM_SEPARATOR = /,|(?<=[\d#!)])\s+(?=[\d(])/;
const ONLY_GOLDBACH = /^\s*(p=)?goldbach\s*$/i;

/** A range that ends at 2^64 or beyond. */
export class PastEndError extends RangeError {}

/** One prime, or a span of them such as 11..50. */
interface Item {
  primes: (number | bigint)[];
  name: string;
  isSpan: boolean;
}

function parseItem(text: string): Item {
  const dots = text.indexOf('..');
  if (dots < 0) {
    const prime = parseInteger(text);
    return { primes: [prime], name: String(prime), isSpan: false };
  }
  const low = text.slice(0, dots).trim() === '' ? undefined : parseInteger(text.slice(0, dots));
  const high = parseInteger(text.slice(dots + 2));
  if (low !== undefined && low > high)
    throw new RangeError(`the primes ${low}..${high} run backwards; write the smaller bound first`);
  if (high > MAX_LIMIT)
    throw new RangeError('a span of primes must end by 15,485,866; list larger primes one by one');
  const primes = primesUpTo(high).filter((q) => q >= (low ?? 0));
  return { primes, name: `${low ?? ''}..${high}`, isSpan: true };
}

export function parseSeries(text: string): Series {
  if (ONLY_GOLDBACH.test(text)) return { set: goldbachSet(), label: 'goldbach', emptySpans: [] };
  if (/goldbach/i.test(text)) throw new RangeError('goldbach stands alone, as a series of its own');
  const list = text.trim().replace(LEADING_P, '').trim().replace(WRAPPED_LIST, '$1$2');
  const items = list.split(ITEM_SEPARATOR).map(parseItem);
  const isSieved = items.every(({ isSpan }) => isSpan);
  const names = items.map(({ name }) => name).join(',');
  // `flatMap` takes far longer for a million primes.
  const all = ([] as Item['primes']).concat(...items.map(({ primes }) => primes));
  return {
    set: complete(setOfList(all, isSieved)),
    label: /^\d+$/.test(names) ? `p=${names}` : `p={${names}}`,
    emptySpans: items.filter(({ primes }) => primes.length === 0).map(({ name }) => name),
  };
}

/** The seven primes and the bound of the paper's validation. */
export const PAPER_VALIDATION = { primes: ['5', '7', '11', '13', '17', '19', '23'], to: 100_000n };
export const PAPER_FIGURE = { primes: ['5', '7', '11'], to: 100_000n };

/** The even sums in [from, to]. There are none if `first` comes out above `last`. */
export function evenWindow(from: bigint, to: bigint): { first: bigint; last: bigint } {
  if (from < 0n) throw new RangeError(`the range must not start below 0; got ${from}`);
  if (from > to)
    throw new RangeError(`the range must not start above its end; got ${from} to ${to}`);
  if (to >= 2n ** 64n)
    throw new PastEndError('the range must end below 2^64; larger sums are counted one at a time');
  return { first: from < 2n ? 2n : from + (from % 2n), last: to - (to % 2n) };
}
