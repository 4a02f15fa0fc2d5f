// A row of text as trimmed cells, with the quoting of CSV.

import { withoutComment } from './reader.js';

/** By preference. The comma comes last, since files with another mark write decimals with it. */
export const MARKS = ['\t', ';', '|', ','];
/** The mark of columns that are parted by any run of blanks. */
export const SPACES = ' ';

const QUOTED = / *"([^"]*(?:""[^"]*)*)("?)/y;

function splitQuoted(text: string, marks: string): string[] | undefined {
  const cells: string[] = [];
  for (let at = 0; at <= text.length;) {
    QUOTED.lastIndex = at;
    const [quotation = '', inside, closing] = QUOTED.exec(text) ?? [];
    if (closing === '') return undefined;
    let end = at + quotation.length;
    while (end < text.length && !marks.includes(text[end])) end++;
    const isQuoted =
      closing && withoutComment(text.slice(at + quotation.length, end)).trim() === '';
    // Within one line a stray quote costs nothing. Across lines it has swallowed rows.
    if (!isQuoted && inside?.includes('\n')) return undefined;
    cells.push((isQuoted ? inside.replaceAll('""', '"') : text.slice(at, end)).trim());
    at = end + 1;
  }
  return cells;
}

/** Nothing if a quote is open at the end, or was closed on a later line in the middle of a cell. */
export function split(text: string, mark: string): string[] | undefined {
  if (mark === SPACES) {
    const cells = withoutComment(text).match(/"[^"]*"(?![^ \t])|[^ \t]+/g) ?? [];
    return text.includes('"') ? cells.map((cell) => cell.replace(/^"(.*)"$/, '$1')) : cells;
  }
  if (text.includes('"')) return splitQuoted(text, mark);
  return text.includes(mark) ? text.split(mark).map((cell) => cell.trim()) : [text.trim()];
}

/** Whether more lines belong to this row, under any of the marks. */
export function isUnfinished(text: string): boolean {
  return splitQuoted(text, MARKS.join('')) === undefined;
}

/** How many cells there are, up to the last that holds something. */
export function filled(cells: string[]): number {
  let count = cells.length;
  while (count > 0 && cells[count - 1] === '') count--;
  return count;
}

/** Whether a row could be one number with its thousands marked. */
export function isGrouped(text: string): boolean {
  return /^\s*\d{1,3}([, ])\d{3}(\1\d{3}){0,6}(\.0+)?\s*$/.test(text);
}
