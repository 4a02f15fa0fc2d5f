// The sums in a list or a table. Every row gives a sum or an error, or is reported as a title.

import { createReadStream, fstatSync, openSync } from 'node:fs';
import { quoted } from '../../text/number.js';
import { note } from '../progress.js';
import { ambiguous, looksNumeric, parseSum } from './cell.js';
import { readLines } from './decode.js';
import { readRows, type Row } from './rows.js';

export interface Batch {
  sums: bigint[];
  /** How much of the input has been read, where its size is known. */
  fraction?: number;
}

const MAX_TITLE_ROWS = 100;

function filled({ cells }: Row): number {
  return cells.findLastIndex((cell) => cell !== '') + 1;
}

/** Finds the column of N in the rows above the data, and then reads it. */
class Column {
  private readonly above: Row[] = [];
  private headerLine = 0;
  private index = -1;
  /** How many cells a row may fill. More means that a number has been cut at its commas. */
  private width = 0;

  constructor(private readonly wanted: string | undefined) {}

  /** Looks ahead for the header, so that a title with a date or a year in it is not taken for data. */
  preview(rows: Row[]): void {
    if (this.index >= 0 || /^\d+$/.test(this.wanted ?? '')) return;
    const first = rows
      .slice(0, MAX_TITLE_ROWS)
      .find(
        ({ cells }) =>
          cells.some((cell) => this.matches(cell)) || cells.every((cell) => /^\d*$/.test(cell)),
      );
    if (first?.cells.some((cell) => this.matches(cell))) this.headerLine = first.line;
  }

  private matches(cell: string): boolean {
    return cell.normalize().toLowerCase() === (this.wanted ?? 'N').trim().normalize().toLowerCase();
  }

  /** The row's sum, or nothing for a title or a header. */
  read(row: Row, separator: string): bigint | undefined {
    if (this.index < 0 && !this.locate(row, separator)) return undefined;
    if (filled(row) > this.width) {
      this.refuseGrouped(row, separator);
      throw new RangeError(
        `the row has ${filled(row)} cells and the table ${this.width}; quote a cell that holds ${quoted(separator)}`,
      );
    }
    return parseSum(row.cells[this.index] ?? '');
  }

  /** Refuses an input that ended among its titles, unless that was a header with no rows. */
  finish(): void {
    if (this.index >= 0) return;
    const last = this.above.at(-1);
    if (last === undefined || this.named(last) >= 0) note('the input holds no rows of data');
    else
      throw new RangeError(
        `line ${last.line}: found no number${this.wanted === undefined ? '' : ` in column ${this.wanted}`}, only ${quoted(last.cells.join(' '))}`,
      );
  }

  private refuseGrouped({ cells }: Row, separator: string): void {
    if (separator === ',' && /^\d{1,3}(,\d{3})+$/.test(cells.join())) throw ambiguous(cells.join());
  }

  /** The paper has both N and n, so an exact match comes before one in any case. */
  private named({ cells }: Row): number {
    const name = (this.wanted ?? 'N').trim().normalize();
    const exact = cells.flatMap((cell, i) => (cell.normalize() === name ? [i] : []));
    const loose = cells.flatMap((cell, i) => (this.matches(cell) ? [i] : []));
    const found = exact.length > 0 ? exact : loose;
    if (found.length > 1)
      throw new RangeError(
        `${found.length} columns are named ${quoted(name)}; pick one by number with --column`,
      );
    return found[0] ?? -1;
  }

  /** Whether this is the first row of data. If so, the column is now known. */
  private locate(row: Row, separator: string): boolean {
    const position = /^\d+$/.test(this.wanted ?? '') ? Number(this.wanted) - 1 : undefined;
    const headerOf = (candidate: Row): number =>
      position === undefined ? this.named(candidate) : -1;
    const named = this.above.findLast((candidate) => headerOf(candidate) >= 0);
    const isNumeric =
      position === undefined
        ? row.cells.some(looksNumeric)
        : looksNumeric(row.cells[position] ?? '');
    if (named === undefined && (row.line <= this.headerLine || !isNumeric)) {
      if (this.above.push(row) > MAX_TITLE_ROWS)
        throw new RangeError(`no number for N in the first ${MAX_TITLE_ROWS} rows`);
      return false;
    }
    this.index = named ? headerOf(named) : (position ?? this.onlyColumn(row, separator));
    const header = named ?? (position === undefined ? undefined : this.above.at(-1));
    this.width = Math.max(header ? filled(header) : 0, named ? 0 : filled(row));
    for (const { line, cells } of this.above.filter((other) => other !== named)) {
      note(`line ${line} is taken as a heading: ${quoted(cells.join(separator))}`);
    }
    return true;
  }

  private onlyColumn(row: Row, separator: string): number {
    if (this.wanted !== undefined)
      throw new RangeError(`no column above this row is named ${quoted(this.wanted)}`);
    if (row.cells.filter((cell) => cell !== '').length === 1) return filled(row) - 1;
    this.refuseGrouped(row, separator);
    throw new RangeError(
      `the row has ${filled(row)} cells and no column is named N; pick one with --column`,
    );
  }
}

function open(path: string): { descriptor: number; size: number } {
  try {
    const descriptor = path === '-' ? 0 : openSync(path, 'r');
    const stats = fstatSync(descriptor);
    if (stats.isDirectory()) throw new Error('it is a directory');
    return { descriptor, size: stats.isFile() ? stats.size : 0 };
  } catch (cause) {
    throw new RangeError(`cannot read ${path}: ${(cause as Error).message}`, { cause });
  }
}

export async function* readSums(path: string, wanted: string | undefined): AsyncGenerator<Batch> {
  if (/^0+$/.test(wanted ?? '')) throw new RangeError('--column counts from 1; got 0');
  const { descriptor, size } = open(path);
  const stream = path === '-' ? process.stdin : createReadStream('', { fd: descriptor });
  const column = new Column(wanted);
  for await (const { rows, separator } of readRows(readLines(stream))) {
    const sums: bigint[] = [];
    column.preview(rows);
    for (const row of rows) {
      try {
        const N = column.read(row, separator);
        if (N !== undefined) sums.push(N);
      } catch (cause) {
        throw new RangeError(`line ${row.line}: ${(cause as Error).message}`, { cause });
      }
    }
    if (sums.length > 0) yield { sums, fraction: size > 0 ? stream.bytesRead / size : undefined };
  }
  column.finish();
}
