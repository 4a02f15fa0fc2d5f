// Tables whose columns line up are read by position, since counting words lets an empty cell and a
// cell of two words cancel out. The *guide* shows where the columns are: it is a rule such as
// `--  ---`, or else the header.

import { quoted } from '../../text/number.js';
import { looksNumeric } from './cell.js';
import { ONLY_DIGITS, TWO_WORDS } from './patterns.js';
import { noRow, REMOVE_REMARK, withoutComment } from './reader.js';
import { unwrapped, WORD } from './split.js';

/** A space at the start, or two before a word. */
const PADDING = /^ | {2}\S/;
const BEYOND_ASCII = /[^ -~]/;
/** Printable ASCII with no quote and no #. */
const PLAIN_ASCII = /^[ !$-~]*$/;
const COMBINING_MARKS = /\p{M}/gu;
const QUOTED_TEXTS = /"[^"]*"/g;
const OPERATOR = /^[*+^]+$/;
const SPACE_CODE = 32;

/** It takes the positions from `start` up to but not including `end`. */
type Word = { text: string; start: number; end: number };

/** The characters that take two columns of a terminal. */
const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uff00-\uff60]|\p{Emoji_Presentation}/gu;

// Some programs pad a text by its characters, and others by its width on a terminal.
const characters = (text: string): number => [...text].length;
const terminalWidth = (text: string): number =>
  characters(text.replace(WIDE, '..').replace(COMBINING_MARKS, ''));

const sharesEdge = (x: Word, y: Word): boolean => x.start === y.start || x.end === y.end;
const isPadded = (text: string): boolean => PADDING.test(text);

/** Those of a line's words that lie over or under another. A row can have 500,000, so it bisects. */
function overlapping(words: Word[], { start, end }: Word): Word[] {
  let first = 0;
  let high = words.length;
  while (first < high) {
    const middle = (first + high) >> 1;
    if (words[middle].end <= start) first = middle + 1;
    else high = middle;
  }
  let last = first;
  while (last < words.length && words[last].start < end) last++;
  return words.slice(first, last);
}

const textOf = (words: Word[]): string => words.map(({ text }) => text).join(' ');

function joined(words: Word[]): Word {
  return { text: textOf(words), start: words[0].start, end: words[words.length - 1].end };
}

/** For ASCII with no quote and no comment, which nearly every row is. */
function plainWordsOf(line: string): Word[] {
  const words: Word[] = [];
  let start = 0;
  while (start < line.length) {
    let end = line.charCodeAt(start) === SPACE_CODE ? start : line.indexOf(' ', start);
    if (end < 0) end = line.length;
    if (end > start) words.push({ text: line.slice(start, end), start, end });
    start = end + 1;
  }
  return words;
}

/** A word with all those that follow each other around it at one space. */
function phraseAround(words: Word[], word: Word): Word {
  let first = words.indexOf(word);
  let last = first;
  while (words[first - 1]?.end + 1 === words[first].start) first--;
  while (words[last].end + 1 === words[last + 1]?.start) last++;
  return joined(words.slice(first, last + 1));
}

/** Words that are merely joined by one wide gap hide no empty cell, and no cell of two words. */
function isEvenlyGapped(words: Word[]): boolean {
  const gaps = new Set(words.slice(1).map(({ start }, i) => start - words[i].end));
  return gaps.size === 1 && !gaps.has(1) && words[0].start === 0;
}

/** An operator one space from a cell shows that the cell is only some of an expression. */
function hasOperatorBeside(words: Word[], cell: Word): boolean {
  const isBeside = ({ start, end }: Word): boolean =>
    start === cell.end + 1 || end === cell.start - 1;
  return words.some((word) => OPERATOR.test(word.text) && isBeside(word));
}

export class Alignment {
  /** Where the guide has each column. */
  readonly spans: Word[];
  private readonly starts: Set<number>;
  private readonly ends: Set<number>;

  private constructor(
    guide: string,
    private readonly isRuled: boolean,
    private readonly measure: (text: string) => number,
  ) {
    this.spans = this.wordsOf(guide);
    this.starts = new Set(this.spans.map(({ start }) => start));
    this.ends = new Set(this.spans.map(({ end }) => end));
  }

  /**
   * Nothing if there is a tab, or if too few rows line up with the guide. Half of them must, or all if
   * nothing is padded. A row of one word counts only if it does line up.
   */
  static of(guide: string, isRuled: boolean, rows: string[]): Alignment | undefined {
    const lines = [guide, ...rows];
    if (lines.some((text) => text.includes('\t'))) return undefined;
    const hasPadding = lines.some(isPadded);
    if (!hasPadding && !isRuled) return undefined;
    // The measures of width agree on ASCII, so one of them is enough there.
    const isAscii = !lines.some((text) => BEYOND_ASCII.test(text));
    const measures = isAscii ? [characters] : [terminalWidth, characters];
    const alignments = measures.map((measure) => new Alignment(guide, isRuled, measure));
    const [best] = alignments.sort((x, y) => y.edgesIn(rows) - x.edgesIn(rows));
    const votes = rows.filter((row) => best.linesUp(row)).length;
    // A row of one word can have left its other cells empty.
    const voters = rows.filter((row) => TWO_WORDS.test(row) || best.linesUp(row)).length;
    const needed = Math.max(voters / (hasPadding ? 2 : 1), Math.min(rows.length, 1));
    return votes >= needed ? best : undefined;
  }

  private edgesIn(rows: string[]): number {
    const words = rows.flatMap((row) => this.wordsOf(row));
    return words.filter((word) => this.isOnAnEdge(word)).length;
  }

  private isOnAnEdge({ start, end }: Word): boolean {
    return this.starts.has(start) || this.ends.has(end);
  }

  private wordsOf(line: string): Word[] {
    if (PLAIN_ASCII.test(line)) return plainWordsOf(line);
    // A # within quotes starts no comment.
    const masked = line.replace(QUOTED_TEXTS, (text) => '"'.repeat(text.length));
    const words: Word[] = [];
    let read = 0;
    let end = 0;
    for (const { index, 0: text } of line.slice(0, withoutComment(masked).length).matchAll(WORD)) {
      // Only blanks lie between two words, and each takes one column.
      const start = end + index - read;
      end = start + this.measure(text);
      read = index + text.length;
      words.push({ text, start, end });
    }
    return words;
  }

  /**
   * Whether some word stands under one column alone, and not by chance: it is on an edge of the column,
   * wholly inside it, or in a padded row. The first column counts only if it is the only one.
   */
  private linesUp(row: string): boolean {
    const hasPadding = isPadded(row);
    return this.wordsOf(row).some((word) => {
      const [span, ...others] = overlapping(this.spans, word);
      if (span === undefined || others.length > 0) return false;
      if (span === this.spans[0]) return this.spans.length === 1 && sharesEdge(word, span);
      const isInside = span.start < word.start && word.end < span.end;
      return sharesEdge(word, span) || hasPadding || isInside;
    });
  }

  /** The column over a row's word with this index, or −1. */
  columnOver(row: string, index: number): number {
    const word = this.wordsOf(row).at(index);
    return word ? this.spans.indexOf(overlapping(this.spans, word)[0]) : -1;
  }

  names(header: string): string[] {
    const words = this.wordsOf(header);
    return this.spans.map((span) => unwrapped(textOf(overlapping(words, span))));
  }

  private countColumnsOver(word: Word): number {
    return overlapping(this.spans, word).length;
  }

  /** Whether a cell that is too wide has pushed a word to the right, where it is in no column's place. */
  private isPushed(words: Word[], word: Word, span: Word): boolean {
    const { end } = phraseAround(words, word);
    return word.start >= span.end && !this.isOnAnEdge({ ...word, end });
  }

  /** Whether a word is digits alone, with no word one space away, and on an edge of its column. */
  private isPlainCell(words: Word[], column: number): boolean {
    const word = words[column];
    const followsClosely = words[column - 1]?.end + 1 === word.start;
    const isFollowedClosely = words[column + 1]?.start - 1 === word.end;
    if (followsClosely || isFollowedClosely) return false;
    return sharesEdge(word, this.spans[column]) && ONLY_DIGITS.test(word.text);
  }

  /** The words under a column, as one. A guide can be narrower than a sum of several words, as in 10 * 20. */
  private cellUnder(words: Word[], span: Word): Word | undefined {
    const under = overlapping(words, span);
    if (under.length === 0) return undefined;
    if (under.length > 1) return joined(under);
    const phrase = phraseAround(words, under[0]);
    return this.countColumnsOver(phrase) === 1 && looksNumeric(phrase.text) ? phrase : under[0];
  }

  /**
   * The text of a row's cell in this column, which can be empty. Nothing if the row is out of line, so
   * that its words must be counted. It throws if neither the position nor the count can be trusted.
   */
  cellOf(row: string, column: number): string | undefined {
    if (row.includes('\t')) return undefined;
    const words = this.wordsOf(row);
    const span = this.spans[column];
    // The word that counting would give, where the row has one for each column.
    const counted = words.length === this.spans.length ? words[column] : undefined;
    if (counted && this.isPlainCell(words, column)) return counted.text;
    if (counted && isEvenlyGapped(words)) return undefined;

    const cell = this.cellUnder(words, span);
    if (!cell) return counted && this.isPushed(words, counted, span) ? undefined : '';
    const isOneCell = this.countColumnsOver(cell) === 1 && !hasOperatorBeside(words, cell);
    const isInPlace = this.isRuled || sharesEdge(cell, span) || cell.text === counted?.text;
    if (isOneCell && isInPlace) return unwrapped(cell.text);
    // Counting is still sound, unless the word that it gives lies wholly to the left of the column.
    const isCountedTooFarLeft = counted !== undefined && counted.end <= span.start;
    if (!isOneCell && !isCountedTooFarLeft) return undefined;
    if (!words.some(({ text }) => looksNumeric(text))) throw noRow(row);
    throw new RangeError(
      `${quoted(row.trim())} does not line up with the header. If it is a remark, ${REMOVE_REMARK}; if not, put its sum under the header, or separate the columns with commas`,
    );
  }
}
