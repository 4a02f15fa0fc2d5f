// Which column, or which field of a JSON record, holds N.

import { quoted } from '../../text/number.js';
import type { Hints, Reading } from './reader.js';

/** As `2n`, `2*n` or `N = 2n`. */
const TWICE_N = /^(N ?= ?)?2 ?[*·×]? ?n$/i;

type Wanted = Hints['column'];

/** The paper has N = 2n, so `n` is the last resort. */
const DEFAULT_NAMES = [/^N$/, TWICE_N, /^n$/];

/** The place of the name that is wanted, or −1. */
export function placeOf(names: string[], wanted: Wanted): number {
  if (typeof wanted === 'number') return -1;
  const tests: ((name: string) => boolean)[] =
    wanted === undefined
      ? DEFAULT_NAMES.map((form) => (name) => form.test(name))
      : [(name) => name === wanted, (name) => name.toLowerCase() === wanted.toLowerCase()];
  for (const test of tests) {
    const matching = names.filter((name) => test(name.normalize()));
    if (matching.length > 1)
      throw new RangeError(
        `${matching.length} columns are named ${quoted(matching[0])}; pick one by number with --column`,
      );
    if (matching.length > 0) return names.indexOf(matching[0]);
  }
  return -1;
}

/** What to tell of a column that was taken with no option and is not named N. */
export function aboutColumn({ name, among }: NonNullable<Reading['column']>): string {
  if (name === 'n') return 'the column n is taken as the sum N, and not as N/2';
  if (!TWICE_N.test(name)) return `the column ${quoted(name)} is taken as N`;
  return `N is taken from the column ${name}${among.includes('n') ? ', and not from n' : ''}`;
}

/** No option and no name says which column holds N. */
export class UnnamedColumn extends RangeError {}

/** For `width` columns, none of which is the one wanted. They may have `names`. */
export function noSuchColumn(
  names: string[],
  width: number,
  wanted: Wanted,
  more = '',
): RangeError {
  const among = names.length === width ? ` among ${names.slice(0, 9).map(quoted).join(', ')}` : '';
  if (wanted === undefined)
    return new UnnamedColumn(
      `the row has ${width} cells and no column is named N; pick one${among} with --column${more}`,
    );
  const which = typeof wanted === 'number' ? wanted + 1 : `named ${quoted(wanted)}`;
  return new RangeError(`there is no column ${which}${among}`);
}
