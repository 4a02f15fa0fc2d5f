// The few ways in which a sample could be a table, or a bare list, under one mark. Each starts as
// high as it can: only a row that could not be its data is left above it, as a title.

import { ambiguous, isGrouped, isSum, looksNumeric } from './cell.js';
import { noSuchColumn, noteChoice, placeOf } from './column.js';
import { listReading, words } from './list.js';
import { type Hints, type Line, type Reading, refusal, withoutComment } from './reader.js';
import { isSpaced, type Row, rowsOf } from './rows.js';
import { filled, SPACES, Splitter } from './split.js';
import { TableReader } from './table.js';

export const MAX_TITLES = 100;

export class Tables {
  private readonly rows: Row[];
  /** Whether the mark is blanks, and only a guess. */
  private readonly isProse: boolean;

  constructor(
    lines: Line[],
    private readonly mark: string,
    private readonly hints: Hints,
  ) {
    this.rows = rowsOf(lines, mark);
    this.isProse = mark === SPACES && hints.delimiter === undefined;
  }

  readings(): Reading[] {
    const { column } = this.hints;
    const named = typeof column === 'number' ? [] : [...this.named()];
    if (named.length > 0 && !this.isProse) return named;
    const other = typeof column === 'number' ? this.byNumber(column) : this.unnamed();
    return other ? [...named, other] : named;
  }

  /** The table whose data follow `start` rows. The last of those is its header, if it has `names`. */
  private table(start: number, place: number, width: number, names?: string[]): Reading {
    const { mark, rows, hints } = this;
    const [above, first] = [rows[start - 1], rows[start]] as (Row | undefined)[];
    const isFull = (row?: Row): boolean => width > 1 && row?.cells.length === width;
    return {
      after: above?.last ?? 0,
      titles: rows.slice(0, start).filter(({ cells }) => cells !== names),
      hasHeader: names !== undefined || (!this.isProse && isFull(above) && isFull(first)),
      mark,
      remedy: `with --delimiter ${mark === '\t' ? 'tab' : `"${mark}"`} --column ${place + 1}`,
      open(sink) {
        noteChoice(names ?? [], hints.column, sink);
        return new TableReader({ mark, place, width }, sink);
      },
    };
  }

  /** Any text has blanks, so they part its columns only where they, and no other mark, run through it. */
  private isParted(start: number): boolean {
    const bare = this.rows.slice(start).map(({ text }) => text.replace(/"[^"]*"|\s#.*/g, '0'));
    if (!this.isProse || bare.length === 0) return true;
    const isCommon = (form: RegExp): boolean =>
      2 * bare.filter((text) => form.test(text)).length >= bare.length;
    const [own] = /[;|,]/.exec(bare[0]) ?? [];
    if (isCommon(/\t|\d[;|,]( |$)/) || (own && isCommon(RegExp(`[${own}]`)))) return false;
    return isCommon(/\S\s+\S/) || looksNumeric(bare[0].trim());
  }

  /** Under a header that names N. The titles above it can say anything but bare numbers. */
  private *named(): Generator<Reading> {
    const { rows, hints } = this;
    for (const [i, { cells: names, number, text }] of rows.slice(0, MAX_TITLES).entries()) {
      if (names.every((cell) => /^\d*$/.test(cell)) && !this.isIndexed(i, 2)) return;
      // Any sentence can hold the word N, so between blanks the row below must be a row of numbers.
      const below = rows[i + 1]?.text.replaceAll(' - ', ' 0 ') ?? '0 0';
      if (this.isProse && !(isSpaced(below) && this.isParted(i + 1))) continue;
      try {
        // R calls a lone column x, and pandas gives it any name or none, beside the rows' labels.
        const isLone =
          hints.column === undefined &&
          (names.length === 1 ? /^(x|".*")$/.test(text) : this.isIndexed(i, 2));
        const named = placeOf(names, hints.column);
        const place = named < 0 && isLone ? names.length - 1 : named;
        if (place < 0) continue;
        if (this.hasRowNames(i + 1, names, place))
          yield this.table(i + 1, place + 1, names.length + 1, names);
        const isSentence =
          this.isProse || (hints.column === undefined && names[place].includes(' '));
        const isBorneOut = !isSentence || looksNumeric(rows[i + 1]?.cells[place] ?? '0');
        if (isBorneOut && (named >= 0 || names.length > 1))
          yield this.table(i + 1, place, filled(names), names);
      } catch (error) {
        yield refusal(number, error);
      }
    }
  }

  /**
   * Whether the rows begin with names that the header has no cell for, as R writes them. Without
   * R's quotes, a spare cell can as well be half of a number, or a last column with no name.
   */
  private hasRowNames(start: number, names: string[], place: number): boolean {
    const rows = this.rows.slice(start);
    const all = (test: (row: Row, i: number) => boolean): boolean => rows.every(test);
    if (rows.length === 0 || !all(({ cells }) => cells.length === names.length + 1)) return false;
    const isShifted = !all(({ cells }) => isSum(cells[place]));
    const isNumbered = all(({ cells }, i) => cells[0] === `${i + 1}`);
    if (all(({ cells }) => cells.at(-1) === '')) return isShifted || isNumbered;
    const isCut = this.mark === ',' && all(({ cells }) => isGrouped(cells.slice(0, 2).join()));
    return all(({ text }) => text.startsWith('"')) || ((isShifted || isNumbered) && !isCut);
  }

  /** Whether a row is a header with no name over the rows' labels. A name can be a number if they start at 0. */
  private isIndexed(i: number, width = this.rows[i].cells.length): boolean {
    const [{ cells }, ...below] = this.rows.slice(i);
    if (!/^(Unnamed: 0)?$/.test(cells[0]) || filled(cells) !== width) return false;
    const isCounted = below[0]?.cells[0] === '0' || !cells.some((cell) => isSum(cell));
    return (
      below.length > 0 && isCounted && below.every((row) => row.cells[0] && row.cells.length > 1)
    );
  }

  /** Whether a row could not be data with N in this place. */
  private isTitle(i: number, place: number): boolean {
    const [{ cells, text }, ...below] = this.rows.slice(i);
    // If the row below counts on from this one, it is a row with a bad N.
    const isCounted =
      /^[1-9]\d*$/.test(cells[0]) && below[0]?.cells[0] === `${Number(cells[0]) + 1}`;
    if (!looksNumeric(cells[place] ?? '')) return !isCounted || cells.length <= place;
    // pandas numbers the columns that have no names.
    const isNumbering =
      cells.length > 1 && !isSum(cells[place]) && cells.every((x, j) => x === `${j}`);
    if (!this.isProse) return isNumbering || this.isIndexed(i);
    // A sentence can have a number in any place. It is told from a row by the rows below.
    if (below.length === 0 || looksNumeric(text.trim())) return false;
    const [next, isWorded] = [below[0].cells, /^\s*\p{L}/u.test(text) && !looksNumeric(cells[0])];
    if (!/\d/.test(below[0].text) || cells[place].endsWith(',')) return true;
    if (next.length === cells.length)
      return isWorded && below.every((row) => /^\d+$/.test(row.cells[0]));
    return isWorded || looksNumeric(next[1] ?? '') || below.every((row) => row.cells.length === 1);
  }

  private byNumber(place: number): Reading | undefined {
    const { rows, mark } = this;
    const top = rows.slice(0, MAX_TITLES + 1);
    // What stands above a title is one too, unless it has a whole number for N.
    const first = top.findIndex(({ cells }) => /^\d+$/.test(cells[place]) || isSum(cells[place]));
    const isHeaded = first > 0 && this.isTitle(first - 1, place);
    const found = top.findIndex(
      (_, i) => i >= (isHeaded ? first - 1 : 0) && !this.isTitle(i, place),
    );
    // With no such row, the data can still be in lines that start with #.
    const start = found < 0 ? Math.min(rows.length, MAX_TITLES) : found;
    const data = rows.slice(start);
    if (this.isProse && found >= 0 && !(isSpaced(data[0].text) && this.isParted(start)))
      return undefined;
    const above = mark === SPACES ? 0 : filled(rows[start - 1]?.cells ?? []);
    const isFree = this.hints.delimiter !== undefined || (found < 0 && mark !== SPACES);
    const width = isFree
      ? Infinity
      : Math.max(above, rows[Math.max(first, start)]?.cells.length ?? place + 1);
    // With no header, 2,000 above 4,050 is as likely to be one column as two.
    const padded = data.find(({ cells }) => /^0\d\d/.test(cells[1]));
    if (
      padded &&
      above < width &&
      !isFree &&
      data.every(({ text }) => isGrouped(text) && /[02468]\s*$/.test(text))
    )
      return refusal(
        padded.number,
        new RangeError(`${ambiguous(padded.text.trim()).message}, or give --delimiter`),
      );
    return this.table(start, place, width);
  }

  /** With no header that names N: a header in a comment, the only column, or a list. */
  private unnamed(): Reading | undefined {
    const { rows, mark, hints } = this;
    // Prose such as "Sums, 2026" is a title if a single column follows.
    const isTitle = ({ cells, text }: Row, i: number): boolean =>
      !cells.some(looksNumeric) || (/^\p{L}.*[,;] /u.test(text) && rows[i + 1]?.cells.length === 1);
    const start = rows.slice(0, MAX_TITLES + 1).findIndex((row, i) => !isTitle(row, i));
    if (start < 0 || (this.isProse && !(isSpaced(rows[start].text) && this.isParted(start))))
      return undefined;
    const [{ text, number, comment = '', isCut }, next] = rows.slice(start) as [Row, Row?];
    // After a lone number, a comment can hold any mark.
    const cells =
      text.includes('#') && isSum(withoutComment(text).trim()) ? ['0'] : rows[start].cells;
    const width = filled(cells);
    for (const header of [comment.replace(/^\s*#+/, ''), comment]) {
      const names = new Splitter(mark).split(header) ?? [];
      const place = filled(names) === width ? placeOf(names, hints.column) : -1;
      if (place >= 0) return this.table(start, place, width, names);
    }
    const names = (rows[start - 1]?.cells ?? []).slice(0, width);
    const isHeaded = filled(names) === width;
    if (hints.column === undefined) {
      if (cells.filter(Boolean).length === 1) return this.table(start, width - 1, width);
      // Some programs end every row of a table with the mark, but they write no space after it.
      const isWrapped =
        cells.at(-1) === '' && (text.includes(`${mark} `) || next?.cells.at(-1) !== '');
      const items = mark === SPACES ? words(withoutComment(text)) : cells.slice(0, width);
      if (!isHeaded && (isCut || !next || isWrapped) && items.every(looksNumeric))
        return listReading(rows.slice(0, start), number, hints);
      if (!isHeaded && isGrouped(text)) return refusal(number, ambiguous(text.trim()));
    }
    const advice = isHeaded ? '' : ', or put [ and ] around a list';
    return refusal(number, noSuchColumn(isHeaded ? names : [], width, hints.column, advice));
  }
}
