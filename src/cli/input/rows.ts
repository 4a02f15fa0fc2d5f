// A sample's lines as rows under one mark, leniently: a title can hold anything.

import { words } from './list.js';
import { isComment, type Line, withoutComment } from './reader.js';
import { filled, hasPairedQuotes, Splitter } from './split.js';
import { RULE } from './table.js';

/** A line that is neither blank, a rule nor a comment, with any further lines of a quoted cell. */
export interface Row extends Line {
  last: number;
  cells: string[];
  /** The comment just above it. */
  comment?: string;
}

const MAX_ROWS = 400;

export function rowsOf(lines: Line[], mark: string): Row[] {
  const [splitter, rows] = [new Splitter(mark), [] as Row[]];
  let comment: string | undefined;
  for (let i = 0; i < lines.length && rows.length < MAX_ROWS; i++) {
    const line = lines[i];
    const isLabelled =
      /^#\d+[\t;|,]/.test(line.text) || (/^#\S.*"/.test(line.text) && !splitter.split(line.text));
    if (isComment(line.text) && !isLabelled) {
      if (/\p{L}/u.test(line.text)) comment = line.text;
      continue;
    }
    let [text, cells, end] = [line.text, splitter.split(line.text), i];
    while (
      !cells &&
      ++end < Math.min(lines.length, i + 1000) &&
      (end === i + 1 || !hasPairedQuotes(text))
    )
      if (hasPairedQuotes((text += `\n${lines[end].text}`))) cells = splitter.split(text);
    // A quote that is never closed may be a title's.
    if (cells) i = end;
    cells = (cells ?? [line.text]).map(withoutComment);
    if (filled(cells) === 0 || RULE.test(line.text)) continue;
    rows.push({ ...line, last: lines[i].number, cells, comment });
    comment = undefined;
  }
  return rows;
}

/** Whether blanks part the cells of a row, and not the pieces of 10^15 + 2. */
export function isSpaced(text: string): boolean {
  const items = words(withoutComment(text).replace(/"[^"]*"/g, '0'));
  return items.length > 1 && !/^\S*[*^#!]\S* [-+]\d+$/.test(items.join(' '));
}
