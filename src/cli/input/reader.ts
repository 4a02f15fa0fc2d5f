// What the readings of an input have in common.

import type { Sum } from '../../api/index.js';
import { quoted } from '../../text/number.js';

/** A leading #, unless it begins a spreadsheet's error value, such as #N/A or #DIV/0!. */
const COMMENT_START = /^\s*#(?!(?:N\/A|[A-Z/0]+[!?])\s*(?:[\t;|,]|$))/;
const TRAILING_COMMENT = /\s#/;

export interface Line {
  text: string;
  /** From 1. */
  number: number;
  /** Whether it is only a piece of a line that is too long to hold. */
  isCut: boolean;
}

/** What the options say of the layout. */
export interface Hints {
  /** The name of N's column, or its place from 0. */
  column?: string | number;
  delimiter?: string;
  skip?: number;
  /** Whether the file's name is that of a b-file. */
  isBfile?: boolean;
}

export interface Notes {
  /** Only the first note of each kind is shown. */
  note(kind: string, message: string): void;
}

export interface Sink extends Notes {
  /** A sum that the reader has worked out from this text, or else from the whole line. */
  take(N: Sum, text?: string): void;
  /** A cell is in doubt if its commas could as well separate several sums. */
  takeCell(text: string, isInDoubt?: boolean): void;
}

export interface Reader {
  /** Passes on each sum in a line, or throws. `ahead` holds this line and those that came with it. */
  read(line: Line, ahead?: string[]): void;
  /** Throws if the input ended in the middle of something. */
  end(): void;
  /** Whether the last line left a row open, whose sum is still to come. */
  readonly isMidRow?: boolean;
}

/** One way to read an input. */
export interface Reading {
  /** The reader gets the lines after this one. Those up to it are titles, comments and a header. */
  after: number;
  titles: Line[];
  /** Whether a header confirms it, which counts as a row taken in. */
  hasHeader?: boolean;
  /** Whether N is a whole cell of a header that a separator divides, or a field of each JSON record. */
  isNamed?: boolean;
  isRefusal?: boolean;
  /** Whether it is a table or a list even if it has no rows. */
  mayBeEmpty?: boolean;
  /** Whether a rule under a header that names N shows its columns. No other table is then tried. */
  isRuled?: boolean;
  /** What separates its columns, if it is a table. */
  separator?: string;
  /** The name of the column or field that it takes, and all the names. */
  column?: { name: string; among: string[] };
  /** The reading that takes the labels of its rows for the sums. */
  byLabels?: Reading;
  /** How to ask for it. */
  remedy: string;
  /** Its entry in the list of readings, and what it must tell the user if it is not sure. */
  kind?: string;
  guess?: string;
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
    if (error instanceof EarlierFault || !(error instanceof RangeError)) throw error;
    throw new EarlierFault(line, error.message);
  }
  const open = (): Reader => ({ read: fail, end: fail });
  return { after: line - 1, titles: [], isRefusal: true, remedy: '', open };
}

/** The first few. */
export function someOf(sums: unknown[], most = 3): string {
  return `${sums.slice(0, most).join(', ')}${sums.length > most ? ', …' : ''}`;
}

/** A message lists this many of the numbers that are lost. */
export const MAX_LISTED = 8;

export function listed(numbers: string[]): string {
  return someOf(numbers, MAX_LISTED);
}

/** Some sums, and how to ask for the reading that gives them. */
export type Offer = { sums: unknown[]; remedy: string };

export function twoReadings(...offers: [Offer, Offer]): RangeError {
  const shown = offers.flatMap(({ sums, remedy }) =>
    sums.length > 0 ? `${someOf(sums)} ${remedy}` : [],
  );
  return new RangeError(`the input can be read as ${shown.join(', or as ')}`);
}

export function isComment(text: string): boolean {
  return COMMENT_START.test(text);
}

/** A comment follows a space, since 23# is a primorial. */
export function withoutComment(text: string): string {
  const start = text.includes('#') ? text.search(TRAILING_COMMENT) : -1;
  return start < 0 ? text : text.slice(0, start).trimEnd();
}

/** The advice where no option is known to give the sums. */
export const SAVE_AS_CSV = 'save the file as CSV with a column named N';
/** The advice for lines that each hold several sums, and could be a table as well as a list. */
export const BRACKET_THE_LIST = `if every number is a sum, put [ and ] around the list or write one a line; if not, ${SAVE_AS_CSV}`;
/** The advice for a line of prose among the rows. */
export const REMOVE_REMARK = 'remove it, or put # and a space before it';

export function noRow(text: string): RangeError {
  return new RangeError(
    `${quoted(text.trim())} is no row of the table, since it has no cell for N; ${REMOVE_REMARK}`,
  );
}
