// The ways in which a sheet could be a table or a bare list. `readings.ts` has them in order.

import { Alignment } from './aligned.js';
import { ambiguous, isGrouped, isSum, looksNumeric } from './cell.js';
import { noSuchColumn, placeOf } from './column.js';
import { listReading, words } from './list.js';
import { type Reading, refusal, withoutComment } from './reader.js';
import {
  hasOtherMark,
  isGroupedColumn,
  isParted,
  isSpaced,
  isTableFrom,
  type Row,
  type Sheet,
} from './rows.js';
import { delimiterFor, filled, RULE, SPACES, Splitter } from './split.js';
import { LONG_ROW, type Table, TableReader } from './table.js';
import { isOverLabels, MAX_TITLES, startOfColumn, startOfNumbers } from './titles.js';

/** A row that could be a header: row i of the sheet. */
export interface Header {
  sheet: Sheet;
  i: number;
}

/** A sentence has such words, and a header between blanks has none. */
const SENTENCE = /(^| )(of|the|is|are|was|for|and|not?|in|to|with|from|[=<>]|\d+)( |$)|[.:!?]$/i;

/** Whether a header is divided into cells, none of which could be a sum. */
function isPlainHeader(names: string[]): boolean {
  return filled(names) > 1 && !names.some((name) => isSum(name));
}

/** The table whose data follow `start` rows. The last of those is its header, if it has `names`. */
function table(
  sheet: Sheet,
  start: number,
  layout: Omit<Table, 'mark'>,
  names?: string[],
  name?: string,
): Reading {
  const { mark, rows, isProse } = sheet;
  const [above, first] = [rows[start - 1], rows[start]] as (Row | undefined)[];
  const isFull = (row?: Row): boolean => layout.width > 1 && row?.cells.length === layout.width;
  return {
    after: above?.last ?? 0,
    titles: rows.slice(0, start).filter(({ cells }) => cells !== names),
    hasHeader: names !== undefined || (!isProse && isFull(above) && isFull(first)),
    isNamed: names !== undefined && !isProse && isPlainHeader(names),
    mayBeEmpty: names ? !isProse || !SENTENCE.test(names.join(' ')) : rows.length === 0,
    mark,
    column: names && { name: name ?? names[layout.place], among: names },
    remedy: `with ${delimiterFor(mark)} --column ${layout.place + 1}`,
    open: (sink) => new TableReader({ mark, ...layout }, sink),
  };
}

/** The rows that could be a header. The titles above one can say anything but bare numbers. */
export function headersOf(sheet: Sheet): Header[] {
  if (typeof sheet.hints.column === 'number') return [];
  const top = sheet.rows.slice(0, MAX_TITLES);
  const end = top.findIndex(
    ({ cells }, i) => cells.every((cell) => /^\d*$/.test(cell)) && !isOverLabels(sheet, i, 2),
  );
  return top.slice(0, end < 0 ? undefined : end).map((_, i) => ({ sheet, i }));
}

/** How the rows under a header line up with it, or with its rule, if they do. */
function alignmentUnder({
  sheet,
  i,
}: Header): Pick<Table, 'alignment' | 'rule'> & { after: number; data: string[] } {
  const { text, last, below } = sheet.rows[i];
  // One long dash under several names shows no columns.
  const isRule = (line: string): boolean =>
    /^ *[-=][-= ]*$/.test(line) && (/\S +\S/.test(line) || !/\S +\S/.test(text));
  const rule = below && isRule(below.text) ? below : undefined;
  const after = rule?.number ?? last;
  const data = sheet.rows.filter(({ number }) => number > after).map((row) => row.text);
  const isSpacedOut =
    sheet.mark === SPACES &&
    (!sheet.isProse || !hasOtherMark(sheet, i + 1) || (rule && !/[;|,]/.test(text)));
  const alignment = isSpacedOut
    ? Alignment.of(rule?.text ?? text, rule !== undefined, data)
    : undefined;
  return {
    alignment,
    rule: rule && RULE.test(rule.text) ? rule.text : undefined,
    after,
    data,
  };
}

export function alignedTable(header: Header): Reading | undefined {
  const { sheet, i } = header;
  const { text, cells } = sheet.rows[i];
  if (sheet.mark !== SPACES || !/\p{L}/u.test(text)) return undefined;
  const { alignment, rule, after, data } = alignmentUnder(header);
  const names = alignment?.names(text) ?? [];
  const place = placeOf(names, sheet.hints.column);
  if (!alignment || place < 0) return undefined;
  // R's row names stand left of the first header, and can be just a space from the sums.
  if (place === 0 && data.some((row) => /^\d+ \S/.test(row) && alignment.columnOver(row, 0) < 0))
    return undefined;
  const reading = table(
    sheet,
    i + 1,
    { place, width: names.length, alignment, rule },
    cells,
    names[place],
  );
  return { ...reading, after, isRuled: after > sheet.rows[i].last && names.length > 1 };
}

/** Any sentence can hold the word N, so between blanks the row below must be a row of numbers. */
function couldHead({ sheet, i }: Header): boolean {
  const below = sheet.rows[i + 1]?.text.replaceAll(' - ', ' 0 ') ?? '0 0';
  return !sheet.isProse || (isSpaced(below) && isParted(sheet, i + 1));
}

/** Where a header names N, or −1. */
function namedPlace(header: Header): number {
  const { rows, hints } = header.sheet;
  return couldHead(header) ? placeOf(rows[header.i].cells, hints.column) : -1;
}

/** Whether the row below bears out a header that could be a sentence. */
function isBorneOut({ sheet: { rows, hints, isProse }, i }: Header, place: number): boolean {
  const isWordy = isProse || (hints.column === undefined && rows[i].cells[place].includes(' '));
  return !isWordy || looksNumeric(rows[i + 1]?.cells[place] ?? '0');
}

export function namedColumn(header: Header): Reading | undefined {
  const { sheet, i } = header;
  const [names, place] = [sheet.rows[i].cells, namedPlace(header)];
  if (place < 0 || !isBorneOut(header, place)) return undefined;
  return table(sheet, i + 1, { place, width: filled(names) }, names);
}

/**
 * The table with N one place on from its name, if the rows begin with names that the header has no
 * cell for. Without R's quotes, a spare cell can as well be half of a number, or a last column.
 */
function afterRowNames(
  { sheet, i }: Header,
  place: number,
  isQuoted: boolean,
): Reading | undefined {
  const [names, rows] = [sheet.rows[i].cells, sheet.rows.slice(i + 1)];
  const all = (test: (row: Row, i: number) => boolean): boolean => rows.every(test);
  if (place < 0 || rows.length === 0 || !all(({ cells }) => cells.length === names.length + 1))
    return undefined;
  const isLikely =
    !all(({ cells }) => isSum(cells[place])) || all(({ cells }, j) => cells[0] === `${j + 1}`);
  const isCut = sheet.mark === ',' && all(({ cells }) => isGrouped(cells.slice(0, 2).join()));
  const hasQuotes = all(({ text }) => text.startsWith('"'));
  const hasNames = all(({ cells }) => cells.at(-1) === '')
    ? isLikely
    : hasQuotes || (isLikely && !isCut);
  if (!hasNames || isQuoted !== hasQuotes) return undefined;
  return table(sheet, i + 1, { place: place + 1, width: names.length + 1 }, names, names[place]);
}

export function afterQuotedNames(header: Header): Reading | undefined {
  return afterRowNames(header, namedPlace(header), true);
}

export function afterBareNames(header: Header): Reading | undefined {
  return afterRowNames(header, namedPlace(header), false);
}

/** R calls a lone column x, and pandas gives it any name or none. */
export function besideLabels(header: Header): Reading | undefined {
  const { sheet, i } = header;
  const { cells: names, text } = sheet.rows[i];
  if (sheet.hints.column !== undefined || !couldHead(header) || namedPlace(header) >= 0)
    return undefined;
  let reading: Reading | undefined;
  if (names.length === 1 && /^(x|".*")$/.test(text))
    reading = afterRowNames(header, 0, true) ?? afterRowNames(header, 0, false);
  else if (isOverLabels(sheet, i, 2) && isBorneOut(header, names.length - 1))
    reading = table(sheet, i + 1, { place: names.length - 1, width: 2 }, names);
  return reading && { ...reading, byLabels: table(sheet, i + 1, { place: 0, width: 2 }, names) };
}

/** Under a header that it lines up with, the column that most rows have in this place. */
function alignedByNumber(sheet: Sheet, start: number, place: number): Reading | undefined {
  // A short rule is a row of the sheet.
  const i = start - (/^[-= ]+$/.test(sheet.rows[start - 1]?.text) ? 2 : 1);
  if (!sheet.isProse || i < 0) return undefined;
  const { alignment, rule, after, data } = alignmentUnder({ sheet, i });
  const width = alignment?.spans.length ?? 0;
  const columns = data.map((row) => alignment?.columnOver(row, place) ?? -1).sort((x, y) => x - y);
  const isRuled = after > sheet.rows[i].last;
  const column = isRuled && place < width ? place : columns[columns.length >> 1];
  if (width < 2 || !(column >= 0) || (!isRuled && SENTENCE.test(sheet.rows[i].text)))
    return undefined;
  return {
    ...table(sheet, i + 1, { place: column, width, alignment, rule }),
    after,
    mayBeEmpty: true,
  };
}

export function columnByNumber(sheet: Sheet): Reading | undefined {
  const { rows, mark, hints } = sheet;
  const place = hints.column;
  if (typeof place !== 'number') return undefined;
  const ruled = rows
    .slice(0, MAX_TITLES)
    .findIndex(({ below }) => /^ *[-=]+ +[-=][-= ]*$/.test(below?.text ?? ''));
  const { start: found, whole } = startOfColumn(sheet, place);
  // With no row of data, they can still be in lines that start with #.
  const start = found < 0 ? Math.min(rows.length, MAX_TITLES) : found;
  const aligned =
    ruled >= 0 && (found < 0 || ruled < found + 1)
      ? alignedByNumber(sheet, ruled + 1, place)
      : found > 0 && alignedByNumber(sheet, found, place);
  if (aligned) return aligned;
  if (found >= 0 && !isTableFrom(sheet, start)) return undefined;
  const above = mark === SPACES ? 0 : filled(rows[start - 1]?.cells ?? []);
  const isFree = hints.delimiter !== undefined || (found < 0 && mark !== SPACES);
  const width = isFree
    ? Infinity
    : Math.max(above, rows[Math.max(whole, start)]?.cells.length ?? place + 1);
  // With no header, 2,000 above 4,050 is as likely to be one column as two.
  const data = rows.slice(start);
  const padded = data.find(({ cells }) => /^0\d\d/.test(cells[1]));
  if (
    padded &&
    above < width &&
    !isFree &&
    data.every(({ text }) => isGrouped(text) && /[02468]\s*$/.test(text))
  )
    return refusal(
      padded.number,
      ambiguous(padded.text.trim(), `add ${delimiterFor(mark)} for the columns`),
    );
  const isHeaderAlone =
    rows.length === 1 && above > Math.max(place, 1) && !rows[0].text.includes(`${mark} `);
  return {
    ...table(sheet, start, { place, width }),
    mayBeEmpty: rows.length === 0 || isHeaderAlone,
  };
}

/** The first row of numbers, in a sheet that has no header to name N. */
export interface Unnamed {
  sheet: Sheet;
  start: number;
  row: Row;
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
  // After a lone number, a comment can hold any mark.
  const isCommented = row.text.includes('#') && isSum(withoutComment(row.text).trim());
  const cells = isCommented || isGroupedColumn(sheet, start) ? ['0'] : row.cells;
  const width = filled(cells);
  const above = (sheet.rows[start - 1]?.cells ?? []).slice(0, width);
  return { sheet, start, row, cells, width, names: filled(above) === width ? above : undefined };
}

export function underComment({
  sheet,
  start,
  row: { comment = '' },
  width,
}: Unnamed): Reading | undefined {
  for (const header of [comment.replace(/^\s*#+/, ''), comment]) {
    const names = new Splitter(sheet.mark).split(header) ?? [];
    const place = filled(names) === width ? placeOf(names, sheet.hints.column) : -1;
    if (place >= 0) return table(sheet, start, { place, width }, names);
  }
  return undefined;
}

export function onlyColumn({ sheet, start, cells, width }: Unnamed): Reading | undefined {
  if (sheet.hints.column !== undefined || cells.filter(Boolean).length !== 1) return undefined;
  return table(sheet, start, { place: width - 1, width });
}

export function bareList({ sheet, start, row, cells, width, names }: Unnamed): Reading | undefined {
  const [{ mark, rows, hints }, next] = [sheet, sheet.rows.at(start + 1)];
  // Some programs end every row of a table with the mark, but they write no space after it.
  const isWrapped =
    cells.at(-1) === '' && (row.text.includes(`${mark} `) || next?.cells.at(-1) !== '');
  const items = mark === SPACES ? words(withoutComment(row.text)) : cells.slice(0, width);
  const isList = (row.isCut || !next || isWrapped) && items.every(looksNumeric);
  if (hints.column !== undefined || names || !isList || (hints.isBfile && width === 2))
    return undefined;
  return listReading(rows.slice(0, start), row.number, hints);
}

const B_FILE =
  'this looks like a b-file. In ours, column 1 is N/2 and column 2 is g, so neither is N: double the ' +
  'first, as awk \'!/^#/ && NF { printf "%.0f\\n", 2 * $1 }\' does below 2^53. If its terms are the sums, add --column 2';

/** Why rows of several numbers cannot be read. */
export function whyUnread({ sheet, start, row, width, names }: Unnamed): Reading {
  const { mark, rows, hints } = sheet;
  const isCounting = rows
    .slice(start)
    .every(({ cells }, i) => Number(cells[0]) === Number(row.cells[0]) + i);
  const isBare = hints.column === undefined && !names;
  let why = noSuchColumn(
    names ?? [],
    width,
    hints.column,
    isBare ? ', or put [ and ] around a list' : '',
  );
  if (row.isCut) why = new RangeError(LONG_ROW);
  else if (isBare && mark === SPACES && width === 2 && (isCounting || hints.isBfile))
    why = new RangeError(B_FILE);
  else if (isBare && isGrouped(row.text))
    why = ambiguous(
      row.text.trim(),
      isSum(row.cells[0]) && row.cells[1][0] !== '0'
        ? `add ${delimiterFor(mark)} --column 1 for the first`
        : undefined,
    );
  return refusal(row.number, why);
}
