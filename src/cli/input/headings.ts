// What may be left above the data. A line that holds only valid sums is data, unless a header
// follows it, and only --skip leaves it out.

import { quoted } from '../../text/number.js';
import { isSum } from './cell.js';
import { holdsOnlySums, numbersIn } from './numbers.js';
import { LETTER } from './patterns.js';
import { type Hints, isComment, type Line, listed, type Reading, refusal } from './reader.js';

/** As `[2026]` or `N = 4`. Every release reads that as a title, above data of another form. */
const NUMBERED_TITLE = /^\s*(?:\[\d+\]|N ?= ?\d+)\s*$/;
const LONE_IN_BRACKETS = /^\s*\[\s*\d+\s*\]\s*$/;

const isOfSums = ({ text }: Line): boolean => holdsOnlySums(text);

/** The option that leaves out the lines up to this one, with the sums that would be lost. */
export function skipAdvice(lines: Line[], last: number): string {
  const skipped = lines.filter(({ number, text }) => number <= last && !isComment(text));
  const lost = skipped.flatMap(({ text }) => numbersIn(text)).filter((text) => isSum(text));
  return lost.length > 0 ? `--skip ${last}, which loses ${listed(lost)}` : `--skip ${last}`;
}

/** The lines above the data that no header follows. */
function unheaded(reading: Reading, above: Line[], data: Line[], hints: Hints): Line[] {
  const hasOption = hints.column !== undefined;
  if (reading.hasHeader) {
    const titles = new Set(reading.titles.map(({ number }) => number));
    const header = above.filter(({ number }) => !titles.has(number));
    // `N,10,20` is a header if an option says so, or if its rows cannot be more of a list.
    const isHeader = data.length > 0 && (hasOption || !data.every(isOfSums));
    return isHeader ? [] : header;
  }
  // With --column as a number, any words can be the header.
  const lastWithWords = above.findLastIndex((line) => LETTER.test(line.text) && !isOfSums(line));
  return hasOption ? above.slice(lastWithWords + 1) : above;
}

/** The reading, or a refusal if it would take a line of sums for a heading. */
export function withNoSumsAbove(reading: Reading, lines: Line[], hints: Hints): Reading {
  const rows = lines.filter(({ text }) => !isComment(text));
  const above = rows.filter(({ number }) => number <= reading.after);
  const data = rows.slice(above.length);
  const canHaveTitle = !LONE_IN_BRACKETS.test(data.at(0)?.text ?? '');
  const lost = unheaded(reading, above, data, hints)
    .filter(isOfSums)
    .filter(({ text }) => !(canHaveTitle && NUMBERED_TITLE.test(text)));
  if (lost.length === 0 || reading.isRefusal) return reading;
  const [first] = lost;
  const last = lost[lost.length - 1];
  const skipping =
    data.length > 0 ? `. If it is a heading, add ${skipAdvice(lines, last.number)}` : '';
  const message = `${quoted(first.text.trim())} holds only sums, so it is not taken as a heading; write one sum a line, or one list with a single [ and ] around it${skipping}`;
  return refusal(first.number, new RangeError(message));
}
