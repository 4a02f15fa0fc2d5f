// Which column, or which field of a JSON record, holds N.

import { quoted } from '../../text/number.js';
import { noteOnce } from '../progress.js';

/** What `--column` asks for: a name, a place from 0, or nothing. */
export type Wanted = string | number | undefined;

/** What pandas and R put above their row numbers. */
const ROW_NUMBERS = /^(Unnamed: 0)?$/;

export function parseWanted(text: string | undefined): Wanted {
  if (text === undefined || !/^\d+$/.test(text)) return text?.trim().normalize();
  if (Number(text) === 0) throw new RangeError('--column counts from 1; got 0');
  return Number(text) - 1;
}

/** The place of the name that is wanted, or −1. The paper has N = 2n, so `n` is the last resort. */
export function placeOf(names: string[], wanted: Wanted): number {
  if (typeof wanted === 'number') return -1;
  const tests: ((name: string) => boolean)[] =
    wanted === undefined
      ? [/^N$/, /^(N ?= ?)?2 ?[*·×]? ?n$/i, /^n$/].map((form) => (name) => form.test(name))
      : [(name) => name === wanted, (name) => name.toLowerCase() === wanted.toLowerCase()];
  for (const test of tests) {
    const [place, ...more] = names.flatMap((name, i) => (test(name.normalize()) ? [i] : []));
    if (more.length > 0)
      throw new RangeError(
        `${more.length + 1} columns are named ${quoted(names[place])}; pick one by number with --column`,
      );
    if (place !== undefined) return place;
  }
  return -1;
}

/** The column of N among `width` columns, whose `names` can be missing; or an error with advice. */
export function chooseColumn(names: string[], width: number, wanted: Wanted): number {
  if (typeof wanted === 'number') return wanted;
  let place = placeOf(names, wanted);
  if (place >= 0 && wanted === undefined && names[place] === 'n')
    noteOnce('n', 'the column n is taken as the sum N, and not as N/2');
  if (place < 0 && wanted === undefined) {
    if (width === 1) place = 0;
    else if (width === 2 && names.length === 2 && ROW_NUMBERS.test(names[0])) place = 1;
  }
  if (place >= 0) return place;
  const among = names.length === width ? ` among ${names.slice(0, 9).map(quoted).join(', ')}` : '';
  throw new RangeError(
    wanted === undefined
      ? `the row has ${width} cells and no column is named N; pick one${among} with --column` +
          (among ? '' : ', or put [ and ] around a list')
      : `no column is named ${quoted(wanted)}${among}`,
  );
}
