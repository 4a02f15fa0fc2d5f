// Reads a table strictly: every row that holds anything gives its N or stops the job.

import { quoted } from '../../text/number.js';
import type { Alignment } from './aligned.js';
import {
  ambiguous,
  isGrouped,
  isGroupedByCommas,
  isSum,
  isUnpaddedSum,
  looksNumeric,
  shortInteger,
} from './cell.js';
import {
  EarlierFault,
  isComment,
  type Line,
  noRow,
  type Reader,
  REMOVE_REMARK,
  type Sink,
  withoutComment,
} from './reader.js';
import { ONLY_DIGITS } from './patterns.js';
import { BLANK, delimiterOption, filled, RULE, SPACES, Splitter } from './split.js';

const NUMBERED_LABEL = /^#\d+$/;
/** What a spreadsheet shows in a cell that is too narrow. */
const OVERFLOW = /^##+$/;
const SPACED_COMMENT = /^#\s+\S/;
const WORDS_WITHOUT_NUMBERS = /^\D*\S \S\D*$/;
const LETTER_FIRST = /^\p{L}/u;
/** A row whose first cell is `Total` or `Grand total`. */
const TOTAL_ROW = /^[\s"]*(grand )?totals?:?["\s]*(?:[^\w\s]|\s\d|\t| {2}|$)/i;

export interface Table {
  separator: string;
  /** The column of N, from 0. */
  place: number;
  /** How many cells a row may fill. More means that a cell has been cut at its separators. */
  width: number;
  /** Where the columns line up, and the rule that shows them. */
  alignment?: Alignment;
  rule?: string;
}

const STRAY_QUOTE =
  'a quote opens a cell and is not closed as CSV requires; remove it or double it';
/** As psql and MySQL count the rows. */
const FOOTER = /^\((\d+) rows?\)$|^(\d+) rows? in set(?:, \d+ warnings?)?(?: \([\w. ]+\))?$/;
export const LONG_ROW = 'the row is over 1 MB long';

export class TableReader implements Reader {
  private readonly splitter: Splitter;
  /** A row whose quoted cell goes on. */
  private held: Line | undefined;
  private rule: string | undefined;
  private rows = 0;
  private readonly isLoneColumn: boolean;

  constructor(
    private readonly table: Table,
    private readonly sink: Sink,
  ) {
    this.splitter = new Splitter(table.separator);
    this.rule = table.rule;
    this.isLoneColumn = table.width === 1 && table.place === 0;
  }

  get isMidRow(): boolean {
    return this.held !== undefined;
  }

  read(line: Line, ahead?: string[]): void {
    const { text } = line;
    if (line.isCut) throw new RangeError(LONG_ROW);
    if (this.held) return this.continueRow(this.held, text);
    // Nearly every row of a list is digits alone.
    const N = this.isLoneColumn ? shortInteger(text) : 0;
    if (N > 0 && N % 2 === 0) {
      this.sink.take(N);
      this.rows++;
      return;
    }
    if (this.isLoneColumn && this.table.separator === ',' && isGroupedByCommas(text))
      return this.takeGrouped(text.trim());
    if (this.rows === 0 && RULE.test(text)) this.rule ??= text;
    if (text === this.rule || (text.includes(' row') && this.isFooter(text))) return;
    if (text.includes('#') && isComment(text)) {
      const isRow = this.judgeLabelAndNote(text);
      if (!isRow) return;
    }
    const aligned = this.table.alignment?.cellOf(text, this.table.place);
    if (aligned !== undefined && !BLANK.test(text)) return this.takeCell(aligned, text);
    const cells = this.splitter.split(text, ahead);
    if (cells) this.takeRow(cells, text);
    else this.held = { ...line };
  }

  end(): void {
    const { held } = this;
    this.held = undefined;
    if (held) throw new EarlierFault(held.number, STRAY_QUOTE);
  }

  /** A column that is pasted from a spreadsheet has no quotes around 1,000,000. */
  private takeGrouped(text: string): void {
    const couldBeList = text.split(',').every(isUnpaddedSum);
    this.sink.takeCell(text, couldBeList);
    this.rows++;
  }

  private isFooter(text: string): boolean {
    const [, psql, mysql] = FOOTER.exec(text) ?? [];
    return Number(psql ?? mysql) === this.rows;
  }

  /** Whether a line that starts with # is a row and no comment. A note tells of a doubtful case. */
  private judgeLabelAndNote(text: string): boolean {
    const { separator, place, width } = this.table;
    const cells = this.splitter.split(text);
    // The rest of its quoted cell would otherwise be taken for a row.
    if (cells === undefined) return place > 0 && /^#\S/.test(text);
    const hasColumns = separator !== SPACES && filled(cells) > 1 && width > 1;
    if (hasColumns && NUMBERED_LABEL.test(cells[0])) return true;
    if (hasColumns && OVERFLOW.test(cells[0])) return place === 0 || isSum(cells[place]);
    if (place === 0 || !looksNumeric(cells[place] ?? '')) return false;
    const fits =
      separator === SPACES ? cells.length === width && cells[0] !== '#' : filled(cells) <= width;
    const isRow = fits && isSum(cells[place]) && !SPACED_COMMENT.test(cells[0]);
    if (isRow)
      this.sink.note(
        'label',
        `rows such as ${quoted(text)} are data; a space after # makes a comment`,
      );
    else if (separator !== SPACES)
      this.sink.note(
        'comment',
        `rows such as ${quoted(text)} are comments; quote a label that starts so`,
      );
    return isRow;
  }

  private continueRow(held: Line, text: string): void {
    const cells = this.splitter.extend(held, text);
    if (cells === 'open') return;
    if (cells === 'broken') return this.end();
    const lines = held.text.split('\n');
    if (lines.filter((line) => this.couldBeRow(line)).length > 1) {
      if (this.hasDitto(lines[0])) this.end();
      this.sink.note(
        'quote',
        `the lines inside a quoted cell, such as ${quoted(text)}, are not rows`,
      );
    }
    this.held = undefined;
    this.takeRow(cells, held.text);
  }

  /** Whether a line is a whole row if its quotes are taken as plain text. */
  private couldBeRow(line: string): boolean {
    const cells = line.split(this.table.separator);
    return cells.length === this.table.width && isSum(cells[this.table.place]?.trim());
  }

  /** Whether a cell is a lone quote, which people write for "the same as above". */
  private hasDitto(line: string): boolean {
    return line.split(this.table.separator).some((cell) => cell.trim() === '"');
  }

  private takeRow(cells: string[], text: string): void {
    const { place, width } = this.table;
    const count = filled(cells);
    if (count === 0 || (count === 1 && BLANK.test(text))) return;
    if (count !== width && width !== Infinity) this.checkRagged(cells, count, text);
    const isRemark = cells.length === 1 && width > 1 && !/\d/.test(text);
    if (cells.length <= place || isRemark) throw noRow(text);
    this.takeCell(withoutComment(cells[place]), text);
  }

  private takeCell(cell: string, row: string): void {
    // Under another separator, an empty cell or a single word is more likely to be a missing N.
    const couldBeProse = this.table.separator === SPACES || cell.includes(' ');
    if (couldBeProse && !looksNumeric(cell) && WORDS_WITHOUT_NUMBERS.test(row)) throw noRow(row);
    if (this.table.place > 0 && TOTAL_ROW.test(row))
      this.sink.note('total', `the row ${quoted(row)} is counted like any other`);
    this.sink.takeCell(cell);
    this.rows++;
  }

  /** Cells can be missing or spare only where that cannot have moved N or cut it. */
  private checkRagged(cells: string[], count: number, text: string): void {
    const { separator, place, width } = this.table;
    if (separator === SPACES) {
      // N comes first, and no further number follows that could be more of it.
      const isWhole =
        place === 0 &&
        (cells.length < 2 || (looksNumeric(cells[0]) && LETTER_FIRST.test(cells[1])));
      if (cells.length === width || isWhole) return;
    } else if (count < width) {
      if (cells.length < width && this.hasDitto(text) && this.couldBeRow(text))
        throw new RangeError(STRAY_QUOTE);
      return;
    } else if (cells.slice(place, width).some((cell) => withoutComment(cell) !== cell)) {
      // The spare cells lie in a comment.
      return;
    }
    if (isGrouped(text)) throw ambiguous(text.trim());
    if (!cells.some(looksNumeric)) throw noRow(text);
    if (width === 1 && cells.every((cell) => ONLY_DIGITS.test(cell)))
      throw new RangeError(
        `${quoted(text.trim())} stands in a list that has one N a line; write one number there, with no ${quoted(separator)}`,
      );
    const advice =
      separator === SPACES
        ? 'fill every cell, and quote one that holds a space'
        : `quote a cell that holds ${quoted(separator)}`;
    const isWholeSum =
      isSum(cells[place]) && !isGrouped(cells.slice(place, place + 2).join(separator));
    const otherwise = isWholeSum
      ? `If N is cell ${place + 1} of every row, add ${delimiterOption(separator)} --column ${place + 1}`
      : `If it is a remark, ${REMOVE_REMARK}`;
    throw new RangeError(
      `the row has ${count} cells and the table ${width}; ${advice}. ${otherwise}`,
    );
  }
}
