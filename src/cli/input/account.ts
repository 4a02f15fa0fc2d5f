// The one check on whichever reading was chosen. Unless the options or the input name N, every
// number that the reading does not take is entered here, and a note must then tell of them.

import { digitsIn, numbersIn } from './numbers.js';
import {
  isComment,
  type Line,
  MAX_LISTED,
  type Reader,
  type Reading,
  type Sink,
} from './reader.js';

/** The first few numbers that were left out, and the line of the first. */
export interface LeftOut {
  numbers: string[];
  line: number;
}

/** The numbers of a text that are in none of these cells. */
function numbersBeside(text: string, cells: string[]): string[] {
  const unmatched = new Map<string, number>();
  for (const number of cells.flatMap(numbersIn))
    unmatched.set(number, (unmatched.get(number) ?? 0) + 1);
  return numbersIn(text).filter((number) => {
    const count = unmatched.get(number) ?? 0;
    unmatched.set(number, count - 1);
    return count <= 0;
  });
}

/** A quick test that spares most rows the search for their numbers. */
function hasSameDigits(text: string, cells: string[]): boolean {
  if (cells[0] === text) return true;
  return digitsIn(text) === cells.reduce((count, cell) => count + digitsIn(cell), 0);
}

/** One more than a note lists, so that it can say that there are more. */
const isFull = ({ numbers }: LeftOut): boolean => numbers.length > MAX_LISTED;

function enter(leftOut: LeftOut, numbers: string[], line: number): void {
  if (leftOut.numbers.length === 0) leftOut.line = line;
  leftOut.numbers.push(...numbers.slice(0, MAX_LISTED + 1));
}

export class Account {
  /** The numbers that are left out among the data. */
  readonly inRows: LeftOut = { numbers: [], line: 0 };
  /** Those in headings and comments. */
  readonly inRemarks: LeftOut = { numbers: [], line: 0 };
  /** Whether nothing more needs entering: N is named, or the note has been given. */
  isClosed = false;
  /** The earlier lines of the row that is being read, and what has been taken from the row. */
  private openRow = '';
  private taken: string[] = [];
  private isTakenWhole = false;

  /** Whether numbers were left out that no note has reported yet. */
  get needsNote(): boolean {
    return !this.isClosed && this.inRows.numbers.length + this.inRemarks.numbers.length > 0;
  }

  /** For a line that no reader gets. */
  enterRemark({ text, number }: Line): void {
    if (!isFull(this.inRemarks)) enter(this.inRemarks, numbersIn(text), number);
  }

  /** The reading's reader, with each of its rows compared with what it took. */
  open(reading: Reading, sink: Sink): Reader {
    if (this.isClosed) return reading.open(sink);
    const reader = reading.open({
      note: (kind, message) => sink.note(kind, message),
      take: (N, text) => {
        if (text === undefined) this.isTakenWhole = true;
        else this.taken.push(text);
        sink.take(N);
      },
      takeCell: (text, isInDoubt) => {
        this.taken.push(text);
        sink.takeCell(text, isInDoubt);
      },
    });
    return { read: (line, ahead) => this.read(reader, line, ahead), end: () => reader.end() };
  }

  private read(reader: Reader, line: Line, ahead?: string[]): void {
    this.isTakenWhole = false;
    reader.read(line, ahead);
    if (this.isTakenWhole) return;
    const row = this.openRow + line.text;
    this.openRow = reader.isMidRow ? `${row}\n` : '';
    if (reader.isMidRow) return;
    this.enterRow(row, line.number);
    this.taken = [];
  }

  private enterRow(row: string, line: number): void {
    const { taken } = this;
    if (this.isClosed || isFull(this.inRows) || hasSameDigits(row, taken)) return;
    const leftOut = taken.length === 0 && isComment(row) ? this.inRemarks : this.inRows;
    if (!isFull(leftOut)) enter(leftOut, numbersBeside(row, taken), line);
  }
}
