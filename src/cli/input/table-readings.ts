// What the readings of a table share. Each starts from a *sheet*: the first rows of the input, cut
// into cells at one *separator*, such as a comma. A reading says where the data begin and which cell holds N.
// A sheet `isProse` if its separator is blanks that no option named, since any sentence has those.
//
// `header-readings.ts` finds N by the name in a header, `numbered-readings.ts` by the number that
// --column gives, and `unnamed-readings.ts` with neither. `readings.ts` has them all in order.

import { isSum } from './cell.js';
import type { Reading } from './reader.js';
import type { Row, Sheet } from './rows.js';
import { delimiterOption, filled } from './split.js';
import { type Table, TableReader } from './table.js';

/** The signs of prose: a common word, a number or a relation by itself, or punctuation at the end. */
export const SENTENCE =
  /(^| )(of|the|is|are|was|for|and|not?|in|to|with|from|[=<>]|\d+)( |$)|[.:!?]$/i;

/** Whether a header is divided into cells, none of which could be a sum. */
function isPlainHeader(names: string[]): boolean {
  return filled(names) > 1 && !names.some((name) => isSum(name));
}

/** Whether the sheet would be an empty table, and not mere text, if no data followed. */
function mayBeEmpty({ rows, isProse }: Sheet, names?: string[]): boolean {
  if (!names) return rows.length === 0;
  return !isProse || !SENTENCE.test(names.join(' '));
}

/**
 * The reading of a table whose data begin at the row with the index `start`. If it has a header,
 * `names` must be that row's own array of cells, by which it is told from the titles above the data.
 * `name` is that of N's column, where it is not simply the header's cell in N's place.
 */
export function tableReading(
  sheet: Sheet,
  start: number,
  layout: Omit<Table, 'separator'>,
  names?: string[],
  name?: string,
): Reading {
  const { separator, rows, isProse } = sheet;
  const above = rows[start - 1] as Row | undefined;
  const isFull = (row?: Row): boolean => layout.width > 1 && row?.cells.length === layout.width;
  // A row above the data that is just as wide counts as a header, though no name in it was used.
  const isUnderFullRow = !isProse && isFull(above) && isFull(rows[start]);
  return {
    // The number of the last line of the row above the data.
    after: above?.last ?? 0,
    titles: rows.slice(0, start).filter(({ cells }) => cells !== names),
    hasHeader: names !== undefined || isUnderFullRow,
    isNamed: names !== undefined && !isProse && isPlainHeader(names),
    mayBeEmpty: mayBeEmpty(sheet, names),
    separator,
    column: names && { name: name ?? names[layout.place], among: names },
    // The options that ask for this reading, which an error offers where two readings fit.
    remedy: `with ${delimiterOption(separator)} --column ${layout.place + 1}`,
    open: (sink) => new TableReader({ separator, ...layout }, sink),
  };
}
