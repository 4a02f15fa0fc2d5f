// A sample's lines as rows under one separator, leniently: a title can hold anything.

import { isGroupedByCommas, looksNumeric } from './cell.js';
import { words } from './list.js';
import { LETTER } from './patterns.js';
import { type Hints, isComment, type Line, withoutComment } from './reader.js';
import { filled, RULE, SPACES, Splitter } from './split.js';

/** As `#1,100`, which is a row and no comment. */
const NUMBERED_LABEL = /^#\d+[\t;|,]/;
const LABEL_THEN_QUOTE = /^#\S.*"/;
const QUOTED_OR_COMMENT = /"[^"]*"|\s#.*/g;
const QUOTED_TEXTS = /"[^"]*"/g;
/** As `10^15 +2`. */
const EXPRESSION_WITH_OFFSET = /^[^\s*^#!]*[*^#!]\S* [-+]\d+$/;
const TAB_OR_SEPARATOR_AFTER_NUMBER = /\t|\d[;|,]( |$)/;

/** A line that is neither blank, a rule nor a comment, with any further lines of a quoted cell. */
export interface Row extends Line {
  last: number;
  cells: string[];
  /** The comment just above it. */
  comment?: string;
  /** The line just below it, whatever that is. */
  below?: Line;
}

/** A sample, seen as a table with one separator between its columns. */
export interface Sheet {
  rows: Row[];
  separator: string;
  hints: Hints;
  /** Whether the separator is blanks and no option said so, in which case any row could be a sentence. */
  isProse: boolean;
}

const MAX_ROWS = 400;
const MAX_LINES_PER_ROW = 1000;

/** The cells of the row that starts on line i, and the index of its last line. */
function rowAt(lines: Line[], i: number, splitter: Splitter): [cells: string[], end: number] {
  const row = { text: lines[i].text };
  const limit = Math.min(lines.length, i + MAX_LINES_PER_ROW);
  let cells: string[] | 'open' | 'broken' = splitter.split(row.text) ?? 'open';
  let end = i;
  while (cells === 'open' && end + 1 < limit) {
    end++;
    cells = splitter.extend(row, lines[end].text);
  }
  // A quote that is never closed may be a title's.
  return typeof cells === 'string' ? [[lines[i].text], i] : [cells, end];
}

export function sheetOf(lines: Line[], separator: string, hints: Hints): Sheet {
  const splitter = new Splitter(separator);
  const rows: Row[] = [];
  let comment: string | undefined;
  for (let i = 0; i < lines.length && rows.length < MAX_ROWS; i++) {
    const line = lines[i];
    const isLabelled =
      NUMBERED_LABEL.test(line.text) ||
      (LABEL_THEN_QUOTE.test(line.text) && !splitter.split(line.text));
    if (isComment(line.text) && !isLabelled) {
      if (LETTER.test(line.text)) comment = line.text;
      continue;
    }
    const [found, end] = rowAt(lines, i, splitter);
    const cells = found.map(withoutComment);
    i = end;
    if (filled(cells) === 0 || RULE.test(line.text)) continue;
    rows.push({ ...line, last: lines[i].number, cells, comment, below: lines[i + 1] });
    comment = undefined;
  }
  return { rows, separator, hints, isProse: separator === SPACES && hints.delimiter === undefined };
}

/** Whether blanks separate the cells of a row, and not the pieces of 10^15 + 2. */
export function isSpaced(text: string): boolean {
  const items = words(withoutComment(text).replace(QUOTED_TEXTS, '0'));
  return items.length > 1 && !EXPRESSION_WITH_OFFSET.test(items.join(' '));
}

/** Whether the rows from `start` are single numbers such as 1,000,000, and too ragged for a table. */
export function isGroupedColumn({ rows, separator, hints }: Sheet, start: number): boolean {
  if (separator !== ',' || hints.delimiter !== undefined) return false;
  const data = rows.slice(start);
  const isRagged = data.some(({ cells }) => cells.length !== data[0].cells.length);
  return isRagged && data.every(({ text, cells }) => cells.length === 1 || isGroupedByCommas(text));
}

/** The rows from `start`, without what is quoted or a comment. */
function bareRows({ rows }: Sheet, start: number): string[] {
  return rows.slice(start).map(({ text }) => text.replace(QUOTED_OR_COMMENT, '0'));
}

function isCommon(form: RegExp, rows: string[]): boolean {
  return rows.length > 0 && 2 * rows.filter((text) => form.test(text)).length >= rows.length;
}

/** Whether a separator other than blanks runs through the rows from `start`. */
export function hasOtherSeparator(sheet: Sheet, start: number): boolean {
  const bare = bareRows(sheet, start);
  const [own = '\t'] = /[;|,]/.exec(bare[0] ?? '') ?? [];
  return isCommon(TAB_OR_SEPARATOR_AFTER_NUMBER, bare) || isCommon(RegExp(`[${own}]`), bare);
}

/** Any text has blanks, so they separate its columns only where they, and no other separator, run through it. */
export function isSeparated(sheet: Sheet, start: number): boolean {
  const bare = bareRows(sheet, start);
  if (!sheet.isProse || bare.length === 0) return true;
  return (
    !hasOtherSeparator(sheet, start) && (isCommon(/\S\s+\S/, bare) || looksNumeric(bare[0].trim()))
  );
}

/** Whether the rows from `start` are a table under the sheet's separator. */
export function isTableFrom(sheet: Sheet, start: number): boolean {
  return !sheet.isProse || (isSpaced(sheet.rows[start].text) && isSeparated(sheet, start));
}
