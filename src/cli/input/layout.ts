// Recognises the layout of an input once, from as few of its first lines as settle it.
// The answer never depends on how the input was cut into chunks.

import { quoted } from '../../text/number.js';
import { ambiguous, isNumber, isWording, looksNumeric } from './cell.js';
import { chooseColumn, placeOf, type Wanted } from './column.js';
import { atLine, type Head, type Row, UNDECIDED } from './head.js';
import type { Json } from './json.js';
import { type List, OPENING, words } from './list.js';
import { withoutComment } from './reader.js';
import { filled, isGrouped, MARKS, SPACES, split } from './split.js';
import type { Table } from './table.js';

export type Layout = Table | List | Json;

export interface Recognised {
  layout: Layout;
  /** The rows above the data that are not its header. */
  titles: Row[];
  /** The data begins after this line. */
  after: number;
}

const MAX_TITLES = 100;
/** The line under the header of a table in Markdown or SQL. */
const RULE = /^[-=+|: ]*[-=]{3}[-=+|: ]*$/;

function cellsOf(text: string, mark: string): string[] {
  const bare = withoutComment(text).trim();
  // After a lone number, a comment can hold any mark.
  return (
    split(bare !== text.trim() && isNumber(bare) && !bare.endsWith(',') ? bare : text, mark) ?? [
      text,
    ]
  ).map((cell) => withoutComment(cell).trim());
}

/** A row's own mark, preferring one that the row above has too. A lone number gets the comma. */
function markOf(head: Head, { text }: Row, above = ''): string {
  if (head.declaredMark !== undefined) return head.declaredMark;
  const marks = MARKS.filter((mark) => cellsOf(text, mark).length > 1);
  if (marks.length > 0) return marks.find((mark) => above.includes(mark)) ?? marks[0];
  const items = words(withoutComment(text).replace(/"[^"]*"/g, '0'));
  const isArithmetic = /^\S*[*^#!]\S* [-+]\d+$/.test(items.join(' '));
  return items.length > 1 && !isArithmetic ? SPACES : ',';
}

function tableUnder(names: string[], mark: string, wanted: Wanted): Table {
  const width = filled(names);
  return { kind: 'table', mark, place: chooseColumn(names, width, wanted), width };
}

/** The table whose header is this row, if it names the column of N. */
function namedTable(head: Head, index: number, wanted: Wanted): Table | undefined {
  const { text } = head.row(index) as Row;
  for (const mark of head.declaredMark ?? MARKS) {
    const names = cellsOf(text, mark);
    if (placeOf(names, wanted) < 0) continue;
    const below = names.length === 1 ? head.row(index + 1) : undefined;
    const own = below ? markOf(head, below) : mark;
    return tableUnder(names, own === SPACES ? ',' : own, wanted);
  }
  // Any sentence can hold the word N, so here the row below must agree.
  const names = cellsOf(text, SPACES);
  const place = names.includes('N') || names.length < 9 ? placeOf(names, wanted) : -1;
  if (place < 0 || head.declaredMark !== undefined) return undefined;
  const below = head.row(index + (RULE.test(head.row(index + 1)?.text ?? '') ? 2 : 1));
  const cells = below ? cellsOf(below.text, SPACES) : names;
  // A dash can mark a missing value, but any other operator makes the row one number.
  const isSpaced =
    below && markOf(head, { ...below, text: below.text.replace(/ - /g, ' 0 ') }) === SPACES;
  const agrees =
    !below || (isSpaced && cells.length === names.length && looksNumeric(cells[place]));
  return agrees ? tableUnder(names, SPACES, wanted) : undefined;
}

/** A list in brackets, JSON or JSON Lines, if one opens on this row. */
function bracketed(head: Head, index: number, wanted: Wanted): Layout | undefined {
  const { text } = head.row(index) as Row;
  const [opening] = OPENING.exec(text) ?? [];
  if (opening === undefined) return undefined;
  const [first] = text.slice(opening.length).trim() || (head.row(index + 1)?.text.trim() ?? ']');
  if (opening.trim() === '{' && first === '"' && /:|^\s*\{\s*$/.test(text))
    return { kind: 'json-lines' };
  if (opening.trim() === '[' && '[{'.includes(first)) return { kind: 'json' };
  if (
    wanted !== undefined &&
    opening.trim() === '[' &&
    /^\s*\[/.test(head.row(index + 1)?.text ?? '')
  )
    return { kind: 'json-lines' };
  if (!/[-+\d"'\]})]/.test(first)) return undefined;
  if (wanted !== undefined) throw new RangeError('the input is a list, so leave out --column');
  return { kind: 'list' };
}

/** Several numbers on a row are a list if no row follows, or if the line is seen to be wrapped. */
function isList(head: Head, index: number, cells: string[], mark: string): boolean {
  const row = head.row(index) as Row;
  const items = mark === SPACES ? words(withoutComment(row.text)) : cells.slice(0, filled(cells));
  if (!items.every(isNumber)) return false;
  if (row.isCut || head.isTyped) return true;
  const next = head.row(index + 1);
  if (next === undefined) return true;
  if (mark === SPACES || cells.at(-1) !== '') return false;
  // Some programs end every row of a table with the mark, but they write no space after it.
  return row.text.includes(`${mark} `) || cellsOf(next.text, mark).at(-1) !== '';
}

/** The layout whose first row of data is this one, where no row above names the column. */
function unnamed(head: Head, index: number, wanted: Wanted): Recognised {
  const row = head.row(index) as Row;
  const titles = head.rowsBefore(index);
  const above = titles.at(-1);
  const mark = markOf(head, row, above?.text);
  const cells = cellsOf(row.text, mark);
  const width = filled(cells);
  const found = (layout: Layout): Recognised => ({ layout, titles, after: above?.last ?? 0 });
  const names = above ? cellsOf(above.text, mark) : [];
  const isHeaded = filled(names) >= width;
  const table = (place: number): Recognised =>
    found({
      kind: 'table',
      mark,
      place,
      width: mark !== SPACES && isHeaded ? filled(names) : width,
    });
  if (typeof wanted === 'number') return table(wanted);

  const comment = head.commentAbove(row);
  for (const text of [comment.replace(/^\s*#+/, ''), comment]) {
    const commented = cellsOf(text, mark);
    if (filled(commented) === width && placeOf(commented, wanted) >= 0)
      return found(tableUnder(commented, mark, wanted));
  }
  if (wanted === undefined) {
    if (head.isTyped && above === undefined) return found({ kind: 'list' });
    if (cells.filter((cell) => cell !== '').length === 1)
      return found({ kind: 'table', mark, place: width - 1, width });
    if (isGrouped(row.text) && !isHeaded) throw ambiguous(row.text.trim());
    if (!isHeaded && isList(head, index, cells, mark)) return found({ kind: 'list' });
  }
  const place = chooseColumn(isHeaded ? names.slice(0, width) : [], width, wanted);
  titles.pop();
  return table(place);
}

/** Whether a row may be called a heading. If not, the reader gets it, and reads or refuses it. */
function isHeading(head: Head, row: Row, wanted: Wanted): boolean {
  const mark = markOf(head, row);
  const cells = cellsOf(row.text, mark);
  const isTooShort = typeof wanted === 'number' && cells.length <= wanted;
  if (isTooShort && !cells.every(isNumber)) return !cells.some(isNumber) || mark === SPACES;
  if (mark !== SPACES)
    return !cells.some(looksNumeric) && (cells.length > 1 || isWording(cells[0]));
  if (!cells.some(isNumber)) return cells.some(isWording) && isWording(row.text.trim());
  // Prose can hold a number, and is told from a labelled row by the row below.
  const below = head.row(row.index + 1);
  const others = below ? cellsOf(below.text, SPACES) : cells;
  const isAlike =
    others.length === cells.length && others.every((x, i) => isNumber(x) === isNumber(cells[i]));
  const isProse =
    /^\s*(?!n\b)\p{L}/iu.test(row.text) || !/\d/.test(below?.text.replace(/\p{L}\d/gu, '') ?? '0');
  return !isAlike && (isProse || isWording(row.text.trim()));
}

/** Whether no header can follow this row: it is all numbers, or has one in the column asked for. */
function isSurelyData(head: Head, row: Row, wanted: Wanted): boolean {
  const cells = cellsOf(row.text, markOf(head, row));
  if (typeof wanted === 'number') return isNumber(cells[wanted] ?? '');
  return cells.every((cell) => cell === '' || isNumber(cell));
}

/** Whether a row is a full header of names, above which a title can say anything. */
function isHeader(head: Head, row: Row): boolean {
  const mark = markOf(head, row);
  const below = head.row(row.index + 1);
  const width = filled(cellsOf(row.text, mark));
  return width > 1 && below !== undefined && filled(cellsOf(below.text, mark)) === width;
}

function search(head: Head, wanted: Wanted): Recognised {
  let data: Row | undefined;
  let index = 0;
  for (let row; index < MAX_TITLES && (row = head.row(index)); index++) {
    const found = atLine(row.line, (): Recognised | 'data' | undefined => {
      const layout = data ? undefined : bracketed(head, index, wanted);
      if (layout) return { layout, titles: head.rowsBefore(index), after: row.line - 1 };
      const table = namedTable(head, index, wanted);
      if (table) {
        const below = table.width > 1 ? head.row(index + 1) : undefined;
        const { last } = below && RULE.test(below.text) ? below : row;
        return { layout: table, titles: head.rowsBefore(index), after: last };
      }
      if (!isHeading(head, row, wanted)) data ??= row;
      else if (typeof wanted === 'number' && isHeader(head, row)) data = undefined;
      return data && isSurelyData(head, row, wanted) ? 'data' : undefined;
    });
    if (found === 'data') break;
    if (found) return found;
  }
  if (data) return atLine(data.line, () => unnamed(head, (data as Row).index, wanted));
  const last = head.rowsBefore(index).at(-1);
  if (head.takeLabelsAsRows()) return search(head, wanted);
  if (last === undefined) return { layout: { kind: 'list' }, titles: [], after: 0 };
  throw new RangeError(`line ${last.line}: found no number for N, only ${quoted(last.text)}`);
}

/** Nothing if it takes more lines to tell. */
export function recognise(head: Head, wanted: Wanted): Recognised | undefined {
  try {
    return search(head, wanted);
  } catch (error) {
    if (error === UNDECIDED) return undefined;
    throw error;
  }
}
