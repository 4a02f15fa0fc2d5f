// The first lines of an input, held until its layout is known, and seen as rows.

import { looksNumeric } from './cell.js';
import { MAX_LINE } from './decode.js';
import { EarlierFault, isComment } from './reader.js';
import { isUnfinished } from './split.js';

/** A line that is neither blank nor a comment, with any further lines of a quoted cell. */
export interface Row {
  index: number;
  text: string;
  /** The numbers of its first and last lines, from 1. */
  line: number;
  last: number;
  isCut: boolean;
}

/** Thrown on asking for a row that has not come yet. */
export const UNDECIDED = new Error('more lines are needed');

/** Spreadsheets save an empty row as its marks alone. */
const BLANK = /^(?:[\s;|,]|"")*$/;

/** Whether a line has a first cell such as #1 or #a, and a later one that is a number. */
function isLabelled(text: string): boolean {
  return /^#\S/.test(text) && text.split(/[\t;|,]/).some((cell) => looksNumeric(cell.trim()));
}

export function located(error: unknown, line: number): unknown {
  if (!(error instanceof RangeError)) return error;
  const start = line - (error instanceof EarlierFault ? error.linesBack : 0);
  return new RangeError(`line ${start}: ${error.message}`, { cause: error });
}

export function atLine<T>(line: number, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw located(error, line);
  }
}

export class Head {
  readonly lines: string[] = [];
  /** Whether the last line goes on. */
  isCut = false;
  private length = 0;
  private isAll = false;
  private rows: Row[] = [];
  private labelsAreRows = false;

  /** Nothing waits for a later line where a person types them. */
  constructor(readonly isTyped: boolean) {}

  /** Excel's hint, which only the first line can hold. */
  get declaredMark(): string | undefined {
    return /^"?sep=(.)"?[\t;|,]*$/i.exec(this.lines[0] ?? '')?.[1];
  }

  add(texts: string[], isCut: boolean): void {
    for (const text of texts) {
      this.lines.push(text);
      this.length += text.length + 1;
    }
    this.isCut = isCut;
  }

  close(): void {
    this.isAll = true;
  }

  /** Whether to judge by the lines that are here. */
  private get isEnough(): boolean {
    return this.isAll || this.isCut || this.length > 16 * MAX_LINE;
  }

  /** Nothing if the input has no such row. */
  row(index: number): Row | undefined {
    while (index >= this.rows.length) if (!this.findRow()) return undefined;
    return this.rows[index];
  }

  private findRow(): boolean {
    const { lines, rows } = this;
    let first = rows.at(-1)?.last ?? Number(this.declaredMark !== undefined);
    while (first < lines.length && this.isSkipped(lines[first])) first++;
    if (first === lines.length) {
      if (this.isEnough) return false;
      throw UNDECIDED;
    }
    let [text, last] = [lines[first], first + 1];
    for (let isOpen = !/^\s*[[{]/.test(text) && isUnfinished(text); isOpen; last++) {
      if (last === lines.length && !this.isEnough) throw UNDECIDED;
      // The reader will refuse a quote that is never closed.
      if (last === lines.length || last > first + 1000) {
        [text, last] = [lines[first], first + 1];
        break;
      }
      text += `\n${lines[last]}`;
      isOpen = !lines[last].includes('"') || isUnfinished(text);
    }
    const isCut = this.isCut && last === lines.length;
    return rows.push({ index: rows.length, text, line: first + 1, last, isCut }) > 0;
  }

  /** A line with a label is a row if the label is a number, or it has the marks of the row above. */
  private isSkipped(text: string): boolean {
    if (!isComment(text)) return BLANK.test(text);
    if (/^#\d+[\t;|,]/.test(text)) return false;
    const marks = (line = ''): number => line.replace(/"[^"]*"/g, '').split(/[\t;|,]/).length;
    return !(
      isLabelled(text) &&
      (this.labelsAreRows || marks(text) === marks(this.rows.at(-1)?.text))
    );
  }

  /** For an input with no data but in lines that start with #. False if that cannot help. */
  takeLabelsAsRows(): boolean {
    if (this.labelsAreRows || !this.lines.some(isLabelled)) return false;
    this.rows = [];
    return (this.labelsAreRows = true);
  }

  rowsBefore(index: number): Row[] {
    return this.rows.slice(0, index);
  }

  /** The last comment between a row and the one before it, or no text. */
  commentAbove({ index, line }: Row): string {
    const between = this.lines.slice(this.rows[index - 1]?.last ?? 0, line - 1);
    return between.findLast((text) => isComment(text) && /\p{L}/u.test(text)) ?? '';
  }
}
