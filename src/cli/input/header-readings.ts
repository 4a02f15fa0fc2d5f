// The readings of a table whose header shows where N is. Each is given a row that could be the
// header, and returns nothing if the table does not have its form. `readings.ts` has an example of each.

import { Alignment } from './aligned.js';
import { isGrouped, isSum, looksNumeric } from './cell.js';
import { placeOf } from './column.js';
import { LETTER, TWO_WORDS } from './patterns.js';
import type { Reading } from './reader.js';
import { hasOtherSeparator, isSeparated, isSpaced, type Row, type Sheet } from './rows.js';
import { filled, RULE, SPACES } from './split.js';
import { tableReading } from './table-readings.js';
import type { Table } from './table.js';
import { isOverLabels, MAX_TITLES } from './titles.js';

const DIGITS_OR_NOTHING = /^\d*$/;
const DASHES = /^ *[-=][-= ]*$/;
const VISIBLE_SEPARATOR = /[;|,]/;
const NUMBER_THEN_ONE_SPACE = /^\d+ \S/;
/** R calls a lone column x, or writes its name in quotes. */
const LONE_NAME_FROM_R = /^(x|".*")$/;

/** A row that could be a header: row i of the sheet. */
export interface Header {
  sheet: Sheet;
  i: number;
}

/** The rows that could be a header: all those above the first row of bare numbers. */
export function headersOf(sheet: Sheet): Header[] {
  if (typeof sheet.hints.column === 'number') return [];
  const top = sheet.rows.slice(0, MAX_TITLES);
  const isBareNumbers = ({ cells }: Row, i: number): boolean =>
    cells.every((cell) => DIGITS_OR_NOTHING.test(cell)) && !isOverLabels(sheet, i, 2);
  const end = top.findIndex(isBareNumbers);
  return top.slice(0, end < 0 ? undefined : end).map((_, i) => ({ sheet, i }));
}

/** Whether a line of dashes shows the columns of a header. One long dash under several names does not. */
function showsColumns(line: string, header: string): boolean {
  return DASHES.test(line) && (TWO_WORDS.test(line) || !TWO_WORDS.test(header));
}

interface UnderHeader extends Pick<Table, 'alignment' | 'rule'> {
  /** The number of the header's last line, or of the line of dashes under it. */
  after: number;
  /** The text of each row below that. */
  data: string[];
}

/** What lies under a header. It has an `alignment` if the rows line up with the header or its dashes. */
export function alignmentUnder({ sheet, i }: Header): UnderHeader {
  const { text, last, below } = sheet.rows[i];
  const dashes = below && showsColumns(below.text, text) ? below : undefined;
  const after = dashes?.number ?? last;
  const data = sheet.rows.filter(({ number }) => number > after).map((row) => row.text);
  const hasDashes = dashes !== undefined;
  const isSeparatedByBlanks =
    sheet.separator === SPACES &&
    (!sheet.isProse ||
      !hasOtherSeparator(sheet, i + 1) ||
      (hasDashes && !VISIBLE_SEPARATOR.test(text)));
  return {
    alignment: isSeparatedByBlanks
      ? Alignment.of(dashes?.text ?? text, hasDashes, data)
      : undefined,
    rule: dashes && RULE.test(dashes.text) ? dashes.text : undefined,
    after,
    data,
  };
}

/** A table that is padded with spaces, so that each sum stands under the name of N. */
export function alignedTable(header: Header): Reading | undefined {
  const { sheet, i } = header;
  const { text, cells, last } = sheet.rows[i];
  if (sheet.separator !== SPACES || !LETTER.test(text)) return undefined;
  const { alignment, rule, after, data } = alignmentUnder(header);
  const names = alignment?.names(text) ?? [];
  const place = placeOf(names, sheet.hints.column);
  if (!alignment || place < 0) return undefined;
  // R numbers its rows to the left of the first column, so closely that both could pass for one cell.
  const hasRowName = (row: string): boolean =>
    NUMBER_THEN_ONE_SPACE.test(row) && alignment.columnOver(row, 0) < 0;
  if (place === 0 && data.some(hasRowName)) return undefined;
  const layout = { place, width: names.length, alignment, rule };
  const reading = tableReading(sheet, i + 1, layout, cells, names[place]);
  return { ...reading, after, isRuled: after > last && names.length > 1 };
}

/** Any sentence can hold the word N. So words are a header only if blanks separate the cells of the rows below too. */
function couldHead({ sheet, i }: Header): boolean {
  if (!sheet.isProse) return true;
  const below = sheet.rows.at(i + 1);
  // A lone dash stands for a missing value here, and not for a subtraction.
  const hasCells = !below || isSpaced(below.text.replaceAll(' - ', ' 0 '));
  return hasCells && isSeparated(sheet, i + 1);
}

/** Where a header names N, or −1. */
function namedPlace(header: Header): number {
  const { rows, hints } = header.sheet;
  return couldHead(header) ? placeOf(rows[header.i].cells, hints.column) : -1;
}

/** A header that could be a sentence is believed only if the cell below N's name is a number or absent. */
function isConfirmed({ sheet, i }: Header, place: number): boolean {
  const { rows, hints, isProse } = sheet;
  const isWordy = isProse || (hints.column === undefined && rows[i].cells[place].includes(' '));
  if (!isWordy) return true;
  const below = rows.at(i + 1)?.cells[place];
  return below === undefined || looksNumeric(below);
}

/** The usual table, with N in the same cell of each row as its name has in the header. */
export function namedColumn(header: Header): Reading | undefined {
  const { sheet, i } = header;
  const names = sheet.rows[i].cells;
  const place = namedPlace(header);
  if (place < 0 || !isConfirmed(header, place)) return undefined;
  return tableReading(sheet, i + 1, { place, width: filled(names) }, names);
}

const startsWithQuote = ({ text }: Row): boolean => text.startsWith('"');

/**
 * Whether rows with one cell more than their header have that cell first, as a name. It could also
 * be a last column, the empty cell after a final separator, or half of a number such as 2,048.
 */
function beginWithNames(rows: Row[], separator: string, place: number): boolean {
  const hasSumsInPlace = rows.every(({ cells }) => isSum(cells[place]));
  const countsFromOne = rows.every(({ cells }, i) => cells[0] === `${i + 1}`);
  const isLikely = !hasSumsInPlace || countsFromOne;
  const endsWithSeparator = rows.every(({ cells }) => cells.at(-1) === '');
  if (endsWithSeparator) return isLikely;
  if (rows.every(startsWithQuote)) return true;
  const isCutNumber =
    separator === ',' && rows.every(({ cells }) => isGrouped(cells.slice(0, 2).join()));
  return isLikely && !isCutNumber;
}

/** R begins each row with a name that the header has no cell for, so N is one cell after its `place`. */
function afterRowNames(
  { sheet, i }: Header,
  place: number,
  quoting: 'quoted' | 'bare',
): Reading | undefined {
  const names = sheet.rows[i].cells;
  const rows = sheet.rows.slice(i + 1);
  const width = names.length + 1;
  if (place < 0 || rows.length === 0) return undefined;
  if (rows.some(({ cells }) => cells.length !== width)) return undefined;
  const quotingFound = rows.every(startsWithQuote) ? 'quoted' : 'bare';
  if (quotingFound !== quoting || !beginWithNames(rows, sheet.separator, place)) return undefined;
  return tableReading(sheet, i + 1, { place: place + 1, width }, names, names[place]);
}

export function afterQuotedNames(header: Header): Reading | undefined {
  return afterRowNames(header, namedPlace(header), 'quoted');
}

export function afterBareNames(header: Header): Reading | undefined {
  return afterRowNames(header, namedPlace(header), 'bare');
}

/** One column of values that is not named N, after a column of row labels, as R and pandas write it. */
export function besideLabels(header: Header): Reading | undefined {
  const { sheet, i } = header;
  const { cells: names, text } = sheet.rows[i];
  if (sheet.hints.column !== undefined || !couldHead(header) || namedPlace(header) >= 0)
    return undefined;
  let reading: Reading | undefined;
  if (names.length === 1 && LONE_NAME_FROM_R.test(text))
    reading = afterRowNames(header, 0, 'quoted') ?? afterRowNames(header, 0, 'bare');
  else if (isOverLabels(sheet, i, 2) && isConfirmed(header, names.length - 1))
    reading = tableReading(sheet, i + 1, { place: names.length - 1, width: 2 }, names);
  if (!reading) return undefined;
  return { ...reading, byLabels: tableReading(sheet, i + 1, { place: 0, width: 2 }, names) };
}
