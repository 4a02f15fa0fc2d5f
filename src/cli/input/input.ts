// An input as its lines come: they gather in a sample until that settles a reading, which is then
// held to.

import type { Sum } from '../../api/index.js';
import { quoted } from '../../text/number.js';
import type { Lines } from './decode.js';
import { listReading } from './list.js';
import {
  EarlierFault,
  type Hints,
  type Line,
  type Reader,
  type Reading,
  type Sink,
} from './reader.js';
import { BLANK } from './split.js';
import { sniff, type Verdict } from './sniff.js';

/** In characters. A sample doubles until it settles the reading, so trying it takes linear time. */
const [FIRST_SAMPLE, LARGEST_SAMPLE, LINE_SIZE] = [1 << 14, 1 << 26, 64];
/** A comment that no reading takes for a row. */
const REMARK = /^\s*#(?:\s+[^\s;|,]|[^\d/!?]*$)/;

export class Input implements Sink {
  private sums: Sum[] = [];
  private readonly noted = new Set<string>();
  private hasSum = false;
  private reader: Reader | undefined;
  private line: Line = { text: '', number: 0, isCut: false };
  private sample: Line[] = [];
  private size = 0;
  private due = FIRST_SAMPLE;
  private hasText = false;
  /** The mark in Excel's hint, which only the first line can hold. */
  private declared: string | undefined;

  constructor(
    private readonly hints: Hints,
    private readonly tell: (message: string) => void,
  ) {}

  note(kind: string, message: string): void {
    if (!this.noted.has(kind)) this.tell(message);
    this.noted.add(kind);
  }

  take(N: Sum): void {
    this.sums.push(N);
    this.hasSum = true;
  }

  /** The sums that have been read since the last call. */
  drain(): Sum[] {
    const { sums } = this;
    this.sums = [];
    return sums;
  }

  add({ texts, isCut }: Lines): void {
    const goesOn = this.line.isCut;
    // One object serves all these lines, since a reader keeps none.
    const line = (this.line = { text: '', number: this.line.number - Number(goesOn), isCut });
    for (let i = 0; i < texts.length; i++) {
      line.text = texts[i];
      line.number++;
      if (this.reader) this.reader.read(line, texts);
      else this.gather({ ...line }, !isCut && !(goesOn && i === 0));
    }
  }

  private gather(line: Line, isWhole: boolean): void {
    const { text } = line;
    const isLeading = this.sample.length < 2 && this.sample.every((one) => REMARK.test(one.text));
    if (isWhole && (isLeading ? BLANK : /^\s*$/).test(text)) return;
    this.hasText = true;
    if (line.number === 1 && (this.declared = /^"?sep=(.)"?[\t;|,]*$/i.exec(text)?.[1])) return;
    if (line.number <= (this.hints.skip ?? 0)) return;
    // Of the comments at the top only the last can matter, as a header.
    if (isWhole && isLeading && REMARK.test(text)) {
      if (/\p{L}/u.test(text)) this.sample = [line];
      return;
    }
    this.sample.push(line);
    if ((this.size += LINE_SIZE + text.length) < this.due) return;
    this.due = Math.min(2 * this.size, LARGEST_SAMPLE);
    const { reading, isSure } = this.verdict();
    if (isSure || this.size >= LARGEST_SAMPLE) this.begin(reading);
  }

  private verdict(isAll = false): Verdict {
    return sniff(this.sample, isAll, this.hints, this.declared);
  }

  private begin(reading: Reading): void {
    for (const { number, text } of reading.titles)
      this.tell(`line ${number} is taken as a heading: ${quoted(text)}`);
    this.reader = reading.open(this);
    const latest = this.line;
    for (this.line of this.sample.splice(0))
      if (this.line.number > reading.after) this.reader.read(this.line);
    this.line = latest;
  }

  /** No more has come for a while, so a reading that has given a sum is kept. */
  pause(): void {
    if (this.reader || this.sample.length === 0) return;
    const { reading, sums } = this.verdict();
    // One row of words, or of several numbers, could yet be a title or the first row of a table.
    const [first, second] = this.sample.filter(({ number }) => number > reading.after);
    const isInDoubt = !second && (sums.length > 1 || /^\s*\p{L}.* /u.test(first?.text));
    if (sums.length > 0 && (reading.hasHeader || !isInDoubt)) this.begin(reading);
  }

  /** A typed line is answered at once. Unless a header comes first, every line is a list. */
  type(text: string): void {
    this.add({ texts: [text], isCut: false });
    if (this.reader || this.sample.every((line) => REMARK.test(line.text))) return;
    const { reading, sums } = this.verdict();
    if (this.hints.column === undefined && !reading.hasHeader && /^\s*\P{L}/u.test(text))
      return this.begin(listReading([], this.line.number, this.hints));
    if (reading.hasHeader || sums.length > 0) return this.begin(reading);
    this.sample = [];
    throw new RangeError(`found no number for N, only ${quoted(text)}`);
  }

  end(): void {
    if (!this.reader && this.sample.length > 0) this.begin(this.verdict(true).reading);
    this.reader?.end();
    if (this.hasText && !this.hasSum) throw new RangeError('the input ends with no sum in it');
  }

  /** A fault of the input, with its line. */
  located(error: unknown): unknown {
    if (!(error instanceof RangeError)) return error;
    const number = error instanceof EarlierFault ? error.line : this.line.number;
    return number === 0
      ? error
      : new RangeError(`line ${number}: ${error.message}`, { cause: error });
  }
}
