// Reads a list strictly: every item is an N, however many stand on a line.

import { quoted } from '../../text/number.js';
import { ambiguous, parseSum } from './cell.js';
import { isComment, type Reader, type Take, withoutComment } from './reader.js';
import { isGrouped, MARKS, SPACES } from './split.js';

export interface List {
  kind: 'list';
}

/** As PARI, Mathematica, Python and R print or take a list. */
export const OPENING = /^\s*(?:(?:%\d+ = |Out\[\d+\]= ?|array\()?[[{]|c?\((?=[^)]*,))/;
const CLOSINGS: Record<string, RegExp> = { '[': /\][~)]?;?\s*$/, '{': /\};?\s*$/, '(': /\);?\s*$/ };

/** Splits at the blanks that part two numbers, and not at those inside 10^15 + 2. */
export function words(text: string): string[] {
  return text.trim().split(/(?<![-+*^( \t])[ \t]+(?![ \t*^)#!]|[-+] )/);
}

export class ListReader implements Reader {
  private closing: RegExp | undefined;
  private isFirst = true;
  private isClosed = false;

  constructor(private readonly take: Take) {}

  read(line: string, isCut: boolean): void {
    let text = isComment(line) ? '' : withoutComment(line).trimEnd();
    if (text === '') return;
    if (this.isClosed)
      throw new RangeError(
        `${quoted(text)} follows the end of the list; if each line is a row, add --column`,
      );
    const [opening] = (this.isFirst && OPENING.exec(text)) || [];
    if (opening) [this.closing, text] = [CLOSINGS[opening.slice(-1)], text.slice(opening.length)];
    this.isFirst = false;
    const closing = isCut ? null : this.closing?.exec(text);
    if (closing) [this.isClosed, text] = [true, text.slice(0, closing.index)];
    this.takeItems(text.trim());
  }

  private takeItems(text: string): void {
    const mark = MARKS.find((candidate) => text.includes(candidate)) ?? SPACES;
    const items = mark === SPACES ? words(text) : text.split(mark);
    if (this.closing === undefined && isGrouped(text)) throw ambiguous(text);
    for (const [i, item] of items.entries()) {
      // A line that is wrapped can begin or end with its mark.
      if (item === '' && (i === 0 || i === items.length - 1)) continue;
      if (item.includes('-') || item.includes('+')) this.refuseSigned(item.trim(), items.length);
      this.take(parseSum(item.trim().replace(/^(["'])(.*)\1$/, '$2')));
    }
  }

  private refuseSigned(item: string, count: number): void {
    if (count > 1 && /^[-+]/.test(item))
      throw new RangeError(
        `${quoted(item)} could be a number or a part of one; drop its sign, or pick a column with --column`,
      );
  }

  end(): void {
    if (this.closing !== undefined && !this.isClosed)
      throw new RangeError('the input ends before the bracket of its list is closed');
  }
}
