// Reads a list strictly: every item is an N, however many stand on a line.

import { quoted } from '../../text/number.js';
import { ambiguous, isGrouped, isSum } from './cell.js';
import {
  type Hints,
  isComment,
  type Line,
  type Reader,
  type Reading,
  type Sink,
  withoutComment,
} from './reader.js';
import { delimiterOption, SEPARATORS, SPACES } from './split.js';

/** Blanks with no operator on either side. A sign that touches the next number is no operator. */
const BLANKS_BETWEEN_NUMBERS = /(?<![-+*^( \t])[ \t]+(?![ \t*^)#!]|[-+] )/;
const IN_QUOTES = /^(["'])(.*)\1$/;
const LEADING_SIGN = /^\s*[-+]/;

/** A variable, or the name that a console gives its result, as `%1` and `Out[1]`. */
const NAME = /(?:const |let |var )?[a-z_][\w.]*|%\d+|Out\[\d+\]/.source;
const ASSIGNS = /:?=|<-/.source;
/** `[` or `{`, perhaps inside NumPy's `array(`. */
const BRACKET = /(?:(?:np\.)?array\()?[[{]/.source;
/** R's `c(`, or the `(` of a tuple. A comma must follow, or it could be arithmetic. */
const PARENTHESIS = /c?\((?=[^)]*,)/.source;
/** As PARI, Mathematica, Python and R print, take or assign a list. */
export const OPENING = RegExp(
  `^\\s*(?:(?:${NAME}) ?(?:${ASSIGNS}) ?)?(?:${BRACKET}|${PARENTHESIS})`,
  'i',
);
/** By the opening bracket. PARI writes a column as `]~`, and NumPy's `array(` ends in `])`. */
const CLOSINGS: Record<string, RegExp> = { '[': /\][~)]?;?\s*$/, '{': /\};?\s*$/, '(': /\);?\s*$/ };

/** Splits at the blanks that separate two numbers, and not at those inside 10^15 + 2. */
export function words(text: string): string[] {
  return text.trim().split(BLANKS_BETWEEN_NUMBERS);
}

function signed(item: string): RangeError {
  return new RangeError(
    `${quoted(item)} could be a number or a part of one; drop its sign, or pick a column with --column`,
  );
}

class ListReader implements Reader {
  private closing: RegExp | undefined;
  private isFirst = true;
  private isClosed = false;

  constructor(
    private readonly sink: Sink,
    private readonly delimiter?: string,
  ) {}

  read({ text: line, isCut }: Line): void {
    let text = isComment(line) ? '' : withoutComment(line).trimEnd();
    if (text === '') return;
    if (this.isClosed)
      throw new RangeError(
        `${quoted(text)} follows the end of the list; if each line is a row, add --column`,
      );
    const opening = this.isFirst ? OPENING.exec(text)?.[0] : undefined;
    if (opening) {
      this.closing = CLOSINGS[opening.slice(-1)];
      text = text.slice(opening.length);
    }
    this.isFirst = false;
    const closing = isCut ? null : this.closing?.exec(text);
    if (closing) {
      this.isClosed = true;
      text = text.slice(0, closing.index);
    }
    this.takeItems(text.trim());
  }

  private takeItems(text: string): void {
    const separator =
      this.delimiter ?? SEPARATORS.find((candidate) => text.includes(candidate)) ?? SPACES;
    const items = separator === SPACES ? words(text) : text.split(separator);
    if (!this.closing && !this.delimiter && isGrouped(text))
      throw ambiguous(
        text,
        items.every((item) => isSum(item))
          ? `add ${delimiterOption(separator)} for the list`
          : undefined,
      );
    for (const [i, item] of items.entries()) {
      // A line that is wrapped can begin or end with its separator.
      if (item === '' && (i === 0 || i === items.length - 1)) continue;
      if (items.length > 1 && LEADING_SIGN.test(item)) throw signed(item.trim());
      this.sink.takeCell(item.trim().replace(IN_QUOTES, '$2'));
    }
  }

  end(): void {
    if (this.closing !== undefined && !this.isClosed)
      throw new RangeError('the input ends before the bracket of its list is closed');
  }
}

/** A list that starts on this line. */
export function listReading(titles: Line[], number: number, { delimiter }: Hints): Reading {
  const open = (sink: Sink): Reader => new ListReader(sink, delimiter);
  return { after: number - 1, titles, mayBeEmpty: true, remedy: 'with [ and ] around it', open };
}
