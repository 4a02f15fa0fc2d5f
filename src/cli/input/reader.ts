// What the readings of an input have in common.

import type { Sum } from '../../api/index.js';

export interface Line {
  text: string;
  /** From 1. */
  number: number;
  /** Whether it is only a part of a line that is too long to hold. */
  isCut: boolean;
}

/** What the options say of the layout. */
export interface Hints {
  /** The name of N's column, or its place from 0. */
  column?: string | number;
  delimiter?: string;
  skip?: number;
}

export interface Sink {
  take(N: Sum): void;
  /** Only the first note of each kind is shown. */
  note(kind: string, message: string): void;
}

export interface Reader {
  /** Passes on each sum in a line, or throws. `ahead` holds this line and those that came with it. */
  read(line: Line, ahead?: string[]): void;
  /** Throws if the input ended in the middle of something. */
  end(): void;
}

/** One way to read an input. */
export interface Reading {
  /** The reader gets the lines after this one. Those up to it are titles, comments and a header. */
  after: number;
  titles: Line[];
  /** Whether a header bears it out, which counts as a row taken in. */
  hasHeader?: boolean;
  /** What parts its columns, if it is a table, and how to ask for it. */
  mark?: string;
  remedy: string;
  open(sink: Sink): Reader;
}

/** A fault that began on an earlier line than the one being read. */
export class EarlierFault extends RangeError {
  constructor(
    readonly line: number,
    message: string,
  ) {
    super(message);
  }
}

/** A reading that fails at once. It says what is wrong if no other reading gives a sum. */
export function refusal(line: number, error: unknown): Reading {
  function fail(): never {
    throw error instanceof RangeError ? new EarlierFault(line, error.message) : error;
  }
  return { after: line - 1, titles: [], remedy: '', open: () => ({ read: fail, end: fail }) };
}

/** A spreadsheet's error value is no comment. */
export function isComment(text: string): boolean {
  return /^\s*#(?!(?:N\/A|[A-Z/0]+[!?])\s*(?:[\t;|,]|$))/.test(text);
}

/** A comment follows a space, since 23# is a primorial. */
export function withoutComment(text: string): string {
  return text.includes('#') ? text.replace(/\s+#.*/s, '') : text;
}
