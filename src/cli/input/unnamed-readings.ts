// The readings of a sheet in which no row names N. They are judged from its first row of numbers,
// and each returns nothing if that does not have its form. `readings.ts` has an example of each.

import { ambiguous, isGrouped, isSum, isUnpaddedSum, looksNumeric } from './cell.js';
import { noSuchColumn, placeOf } from './column.js';
import { listReading, words } from './list.js';
import { BRACKET_THE_LIST, type Reading, refusal, SAVE_AS_CSV, withoutComment } from './reader.js';
import { isGroupedColumn, isTableFrom, type Row, type Sheet } from './rows.js';
import { delimiterOption, filled, SPACES, Splitter } from './split.js';
import { tableReading } from './table-readings.js';
import { LONG_ROW } from './table.js';
import { startOfNumbers } from './titles.js';

const COMMENT_SIGN = /^\s*#+/;

/** The first row of numbers, in a sheet that has no header to name N. */
export interface Unnamed {
  sheet: Sheet;
  /** The row's index. */
  start: number;
  row: Row;
  /** Its cells; or one stand-in, if the row is a single number whose separators divide no cells. */
  cells: string[];
  width: number;
  /** The row above it, if that has a cell for each column. */
  names?: string[];
}

export function unnamedOf(sheet: Sheet): Unnamed | undefined {
  const start = startOfNumbers(sheet);
  if (typeof sheet.hints.column === 'number' || start < 0 || !isTableFrom(sheet, start))
    return undefined;
  const row = sheet.rows[start];
  // After a lone number, a comment can hold any separator.
  const isCommented = row.text.includes('#') && isSum(withoutComment(row.text).trim());
  const cells = isCommented || isGroupedColumn(sheet, start) ? ['0'] : row.cells;
  const width = filled(cells);
  const above = (sheet.rows[start - 1]?.cells ?? []).slice(0, width);
  return { sheet, start, row, cells, width, names: filled(above) === width ? above : undefined };
}

/** A table whose header is a comment. Its # may be only a sign, or the name of the first column. */
export function underComment({ sheet, start, row, width }: Unnamed): Reading | undefined {
  const comment = row.comment ?? '';
  for (const header of [comment.replace(COMMENT_SIGN, ''), comment]) {
    const names = new Splitter(sheet.separator).split(header) ?? [];
    const place = filled(names) === width ? placeOf(names, sheet.hints.column) : -1;
    if (place >= 0) return tableReading(sheet, start, { place, width }, names);
  }
  return undefined;
}

/** A table in which just one column holds anything. */
export function onlyColumn({ sheet, start, cells, width }: Unnamed): Reading | undefined {
  if (sheet.hints.column !== undefined || cells.filter(Boolean).length !== 1) return undefined;
  return tableReading(sheet, start, { place: width - 1, width });
}

/** Numbers that are all sums, since they stand on one line or on a line that has been wrapped. */
export function bareList({ sheet, start, row, cells, width, names }: Unnamed): Reading | undefined {
  const { separator, rows, hints } = sheet;
  const next = rows.at(start + 1);
  // A wrapped list ends its line with the separator. Some tables do too, but in every row, and with no
  // space after their separators.
  const isWrapped =
    cells.at(-1) === '' && (row.text.includes(`${separator} `) || next?.cells.at(-1) !== '');
  const items = separator === SPACES ? words(withoutComment(row.text)) : cells.slice(0, width);
  const isList = (row.isCut || !next || isWrapped) && items.every(looksNumeric);
  const isRowOfBfile = hints.isBfile && width === 2;
  if (hints.column !== undefined || names || !isList || isRowOfBfile) return undefined;
  return listReading(rows.slice(0, start), row.number, hints);
}

const B_FILE =
  'this looks like a b-file. In ours, column 1 is N/2 and column 2 is g, so neither is N: double the ' +
  'first, as awk \'!/^#/ && NF { printf "%.0f\\n", 2 * $1 }\' does below 2^53. If its terms are the sums, add --column 2';

/** An OEIS b-file has two columns, the first of which counts up by one. */
function looksLikeBfile({ sheet, start, row, width }: Unnamed): boolean {
  if (sheet.separator !== SPACES || width !== 2) return false;
  if (sheet.hints.isBfile) return true;
  const first = Number(row.cells[0]);
  return sheet.rows.slice(start).every(({ cells }, i) => Number(cells[0]) === first + i);
}

/** The advice for rows of numbers with no header. An option is offered only if one column can hold N. */
function adviceFor({ sheet, start, width }: Unnamed): string {
  const rows = sheet.rows.slice(start).filter(({ cells }) => cells.some(looksNumeric));
  const isList = rows.every(({ cells }) =>
    cells.every((cell) => cell === '' || isUnpaddedSum(cell)),
  );
  if (isList) return BRACKET_THE_LIST;
  const isRectangle = rows.every(({ cells }) => cells.length >= width);
  const places = rows[0].cells.flatMap((_, place) =>
    rows.every(({ cells }) => isUnpaddedSum(cells[place])) ? [place] : [],
  );
  if (!isRectangle || places.length !== 1) return SAVE_AS_CSV;
  const column = places[0] + 1;
  return `if the sums are in column ${column}, add ${delimiterOption(sheet.separator)} --column ${column}`;
}

/** Whether each row could be one number with its thousands grouped, and not all of its groups sums. */
function couldBeGrouped({ sheet, start }: Unnamed): boolean {
  const rows = sheet.rows.slice(start).filter(({ cells }) => cells.length > 1);
  const hasGroups = rows.every(({ text, cells }) => isGrouped(text) && cells[0] !== '0');
  return hasGroups && !rows.every(({ cells }) => cells.every(isUnpaddedSum));
}

function faultOf(unnamed: Unnamed): RangeError {
  const { sheet, row, width, names } = unnamed;
  const { hints } = sheet;
  if (row.isCut) return new RangeError(LONG_ROW);
  if (hints.column !== undefined || names) return noSuchColumn(names ?? [], width, hints.column);
  if (looksLikeBfile(unnamed)) return new RangeError(B_FILE);
  const advice = adviceFor(unnamed);
  if (couldBeGrouped(unnamed))
    return ambiguous(row.text.trim(), advice === SAVE_AS_CSV ? undefined : advice);
  return new RangeError(`the row has ${width} cells and no column is named N; ${advice}`);
}

/** The refusal of rows with several numbers, which none of the readings above fits. */
export function whyUnread(unnamed: Unnamed): Reading {
  return refusal(unnamed.row.number, faultOf(unnamed));
}
