// Reads a table strictly: every row that holds anything gives its N or stops the job.

import { quoted } from '../../text/number.js';
import { noteOnce } from '../progress.js';
import { ambiguous, isNumber, looksNumeric, parseSum } from './cell.js';
import { MAX_LINE } from './decode.js';
import { EarlierFault, isComment, type Reader, type Take, withoutComment } from './reader.js';
import { filled, isGrouped, SPACES, split } from './split.js';

export interface Table {
  kind: 'table';
  mark: string;
  /** The column of N, from 0. */
  place: number;
  /** How many cells a row may fill. More means that a number has been cut at its marks. */
  width: number;
}

const STRAY_QUOTE =
  'a quote opens a cell and is not closed as CSV requires; remove it or double it';

function refuseGrouped(text: string): void {
  if (isGrouped(text)) throw ambiguous(text.trim());
}

export class TableReader implements Reader {
  /** The lines of a row whose quoted cell goes on. */
  private held: string[] = [];
  private heldLength = 0;

  constructor(
    private readonly table: Table,
    private readonly take: Take,
  ) {}

  read(text: string, isCut: boolean): void {
    if (isCut) throw new RangeError('the row is over 1 MB long');
    if (this.held.length > 0) return this.goOn(text);
    if (text.includes('#') && isComment(text) && !this.isLabelled(text)) return;
    const cells = split(text, this.table.mark);
    if (cells === undefined) [this.held, this.heldLength] = [[text], text.length];
    else this.takeRow(cells, text);
  }

  end(): void {
    if (this.held.length > 0) throw new EarlierFault(this.held.length - 1, STRAY_QUOTE);
  }

  /** Whether a line that starts with # is a row, with a label such as #a or a cell of hashes. */
  private isLabelled(text: string): boolean {
    const { mark, place, width } = this.table;
    const cells = split(text, mark) ?? [text.trim(), ...text.split(mark).slice(1)];
    if (place === 0)
      return mark !== SPACES && width > 1 && cells.length > 1 && /^#+\d*$/.test(cells[0]);
    if (!looksNumeric(cells[place] ?? '')) return false;
    if (mark === SPACES) return cells.length === width && cells[0] !== '#';
    if (!/^#\s+\S/.test(cells[0])) return true;
    noteOnce('comment', `rows such as ${quoted(text)} are comments; quote a label that starts so`);
    return false;
  }

  private goOn(text: string): void {
    this.held.push(text);
    if ((this.heldLength += text.length + 1) > MAX_LINE) this.end();
    if (!text.includes('"')) return;
    const row = this.held.join('\n');
    const cells = split(row, this.table.mark);
    // With its quotes in pairs and still not whole, the row can only swallow more.
    if (cells === undefined) return row.split('"').length % 2 === 1 ? this.end() : undefined;
    if (this.held.filter((line) => this.couldBeRow(line)).length > 1) {
      if (this.hasDitto(this.held[0])) this.end();
      noteOnce('quote', `the lines inside a quoted cell, such as ${quoted(text)}, are not rows`);
    }
    this.held = [];
    this.takeRow(cells, row);
  }

  /** Whether a line is a whole row if its quotes are taken as plain text. */
  private couldBeRow(line: string): boolean {
    const cells = line.split(this.table.mark);
    return cells.length === this.table.width && isNumber(cells[this.table.place]?.trim() ?? '');
  }

  private hasDitto(line: string): boolean {
    return line.split(this.table.mark).some((cell) => cell.trim() === '"');
  }

  private takeRow(cells: string[], text: string): void {
    const { place, width } = this.table;
    const count = filled(cells);
    if (count === 0) return;
    if (count !== width) this.checkRagged(cells, count, text);
    // No program writes a column as 000.
    else if (width > 1 && /^0\d\d/.test(cells[1])) refuseGrouped(text);
    if (place > 0 && /^(grand )?totals?:?$/i.test(cells[0]))
      noteOnce('total', `the row ${quoted(text)} is counted like any other`);
    this.take(parseSum(withoutComment(cells[place] ?? '').trimEnd()));
  }

  /** Cells can be missing or spare only where that cannot have moved N or cut it. */
  private checkRagged(cells: string[], count: number, text: string): void {
    const { mark, place, width } = this.table;
    if (mark === SPACES) {
      if (place === 0 && /^\p{L}/u.test(cells[1] ?? 'none')) return;
    } else if (count < width) {
      if (cells.length < width && this.hasDitto(text) && this.couldBeRow(text))
        throw new RangeError(STRAY_QUOTE);
      return;
    } else if (cells.slice(place, width).some((cell) => withoutComment(cell) !== cell)) return;
    refuseGrouped(text);
    const advice = mark === SPACES ? 'fill every cell' : `quote a cell that holds ${quoted(mark)}`;
    throw new RangeError(`the row has ${count} cells and the table ${width}; ${advice}`);
  }
}
