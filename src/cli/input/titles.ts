// Where the data of a sheet begin, when no header names N. They begin as high as they can: only a
// row that could not be data is left above them, as a title.

import { isSum, looksNumeric } from './cell.js';
import { ONLY_DIGITS, STARTS_WITH_LETTER } from './patterns.js';
import type { Sheet } from './rows.js';
import { filled } from './split.js';

/** What pandas writes above the labels of its rows. */
const NO_NAME = /^(Unnamed: 0)?$/;
const POSITIVE_INTEGER = /^[1-9]\d*$/;
const PUNCTUATED_WORDS = /^\p{L}.*[,;] /u;

export const MAX_TITLES = 100;

/** Whether row i is a header with no name over the rows' labels. A name can be a number if they start at 0. */
export function isOverLabels({ rows }: Sheet, i: number, width = rows[i].cells.length): boolean {
  const [{ cells }, ...below] = rows.slice(i);
  if (!NO_NAME.test(cells[0]) || filled(cells) !== width) return false;
  const isCounted = below[0]?.cells[0] === '0' || !cells.some((cell) => isSum(cell));
  return (
    below.length > 0 && isCounted && below.every((row) => row.cells[0] && row.cells.length > 1)
  );
}

/** As `Table 2` above `1 100`. A sentence can have a number in any place, so the rows below decide. */
function isSentence({ rows }: Sheet, i: number, place: number): boolean {
  const [{ cells, text }, ...below] = rows.slice(i);
  if (below.length === 0 || looksNumeric(text.trim())) return false;
  const next = below[0].cells;
  const isWorded = STARTS_WITH_LETTER.test(text) && !looksNumeric(cells[0]);
  if (!/\d/.test(below[0].text) || cells[place].endsWith(',')) return true;
  if (next.length === cells.length)
    return isWorded && below.every((row) => ONLY_DIGITS.test(row.cells[0]));
  return isWorded || looksNumeric(next[1] ?? '') || below.every((row) => row.cells.length === 1);
}

/** Whether row i could be data with N in this place. */
function couldBeData(sheet: Sheet, i: number, place: number): boolean {
  const { cells } = sheet.rows[i];
  const next = sheet.rows.at(i + 1);
  // As `1,oops` above `2,100`: if the row below counts on from this one, it is a row with a bad N.
  const isCounted = POSITIVE_INTEGER.test(cells[0]) && next?.cells[0] === `${Number(cells[0]) + 1}`;
  if (!looksNumeric(cells[place] ?? '')) return isCounted && cells.length > place;
  if (sheet.isProse) return !isSentence(sheet, i, place);
  // As `0,1,2`: pandas numbers the columns that have no names.
  const isNumbering =
    cells.length > 1 && !isSum(cells[place]) && cells.every((x, j) => x === `${j}`);
  return !isNumbering && !isOverLabels(sheet, i);
}

/** With N in this place: the first row of data, and the first with a whole number there; or −1. */
export function startOfColumn(sheet: Sheet, place: number): Record<'start' | 'whole', number> {
  const top = sheet.rows.slice(0, MAX_TITLES + 1);
  const whole = top.findIndex(({ cells }) => ONLY_DIGITS.test(cells[place]) || isSum(cells[place]));
  // What stands above a title is one too, unless it has a whole number for N.
  const least = whole > 0 && !couldBeData(sheet, whole - 1, place) ? whole - 1 : 0;
  return { start: top.findIndex((_, i) => i >= least && couldBeData(sheet, i, place)), whole };
}

/** With N in no known place: the first row with a number, or −1. `Sums, 2026` above one column is none. */
export function startOfNumbers({ rows }: Sheet): number {
  return rows
    .slice(0, MAX_TITLES + 1)
    .findIndex(
      ({ cells, text }, i) =>
        cells.some(looksNumeric) &&
        !(PUNCTUATED_WORDS.test(text) && rows[i + 1]?.cells.length === 1),
    );
}
