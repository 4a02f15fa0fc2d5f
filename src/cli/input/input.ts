// An input as its lines come: they gather in a sample until that settles a reading, which is then
// held to.

import type { Sum } from '../../api/index.js';
import { quoted } from '../../text/number.js';
import { Account } from './account.js';
import { type Lines, UnbrokenLine } from './decode.js';
import { withNoSumsAbove } from './headings.js';
import { listReading } from './list.js';
import { type Choice, omissions } from './omissions.js';
import {
  EarlierFault,
  type Hints,
  type Line,
  type Reader,
  type Reading,
  someOf,
} from './reader.js';
import { Sample } from './sample.js';
import { LETTER } from './patterns.js';
import { BLANK } from './split.js';
import { sniff, type Verdict } from './sniff.js';
import { SumColumn } from './sum-column.js';

/** As `sep=;`. It captures the separator. */
const EXCEL_HINT = /^"?sep=(.)"?[\t;|,]*$/i;
const ONLY_BLANKS = /^\s*$/;
const SEVERAL_WORDS = /^\s*\p{L}.* /u;
const STARTS_WITH_NO_LETTER = /^\s*\P{L}/u;

/** In characters. A sample doubles until it settles the reading, so trying it takes linear time. */
const FIRST_SAMPLE = 1 << 14;
const MAX_SAMPLE = 1 << 26;
/** Trying a line costs as much as this many more characters, so a sample of short lines is tried sooner. */
const LINE_COST = 63;
/** A comment that no reading takes for a row: its # has a space after it, or it has no number. */
const REMARK = /^\s*#(?:\s+[^\s;|,]|[^\d/!?]*$)/;

function describe({ kind = 'a list', column }: Reading): string {
  return column ? `${kind}, from its column ${quoted(column.name)}` : kind;
}

export class Input {
  /** Whether it has more than blank rows. */
  hasText = false;
  private readonly column = new SumColumn((kind, message) => this.note(kind, message));
  private readonly noted = new Set<string>();
  /** What has been guessed. It is told with the first sums, which show what it led to. */
  private guesses: string[] = [];
  private readonly account = new Account();
  private choice: Choice | undefined;
  /** For the note: as many as it shows, and one more. */
  private firstSums: Sum[] = [];
  /** Whether to end now would leave no sum and no table. */
  private lacksSum = false;
  private hasFault = false;
  private reader: Reader | undefined;
  private line: Line = { text: '', number: 0, isCut: false };
  private sample = new Sample();
  private due = FIRST_SAMPLE;
  /** The separator in Excel's hint, which only the first line can hold. */
  private declared: string | undefined;

  constructor(
    private readonly hints: Hints,
    private readonly tell: (message: string) => void,
  ) {}

  private note(kind: string, message: string): void {
    if (!this.noted.has(kind)) this.tell(message);
    this.noted.add(kind);
  }

  /** The sums that have been read since the last call. After the `last`, no note is kept back. */
  drain(isLast = false): Sum[] {
    const { sums } = this.column;
    this.column.sums = [];
    this.lacksSum &&= sums.length === 0;
    if (this.firstSums.length < 4) this.firstSums.push(...sums.slice(0, 4));
    if (sums.length > 0 || isLast) this.tellReading();
    return sums;
  }

  /** One note says what was guessed, what was taken and what was left out. */
  private tellReading(): void {
    const { account, choice, firstSums } = this;
    if (!choice) return;
    const owesNote = account.needsNote && !this.hasFailed;
    if (this.guesses.length === 0 && !owesNote) return;
    const clauses = this.guesses.splice(0);
    if (clauses.length === 0) clauses.push(`the input is read as ${describe(choice.reading)}`);
    if (firstSums.length > 0) clauses.push(`the sums begin ${someOf(firstSums)}`);
    if (owesNote) {
      clauses.push(omissions(account, choice));
      account.isClosed = true;
    }
    this.tell(clauses.join('; '));
  }

  /** A job that stops before its first sum has its error, and leaves out nothing in silence. */
  private get hasFailed(): boolean {
    return this.hasFault && this.firstSums.length === 0;
  }

  add({ texts, isCut }: Lines): void {
    // Whether the first of these texts is the rest of a line that was cut.
    const isContinued = this.line.isCut;
    // One object serves all these lines, since a reader keeps none.
    const numberBefore = isContinued ? this.line.number - 1 : this.line.number;
    const line = { text: '', number: numberBefore, isCut };
    this.line = line;
    for (let i = 0; i < texts.length; i++) {
      line.text = texts[i];
      line.number++;
      this.column.line = line.number;
      if (this.reader) {
        this.reader.read(line, texts);
        continue;
      }
      const isRest = isContinued && i === 0;
      this.gather({ ...line }, !isCut && !isRest);
    }
  }

  private gather(line: Line, isWhole: boolean): void {
    const { text } = line;
    const { sample } = this;
    const isLeading = sample.lines.length < 2 && sample.lines.every((one) => REMARK.test(one.text));
    const blank = isLeading ? BLANK : ONLY_BLANKS;
    if (isWhole && !sample.isFull && blank.test(text)) return;
    this.hasText = true;
    if (line.number === 1) {
      this.declared = EXCEL_HINT.exec(text)?.[1];
      if (this.declared) return;
    }
    if (line.number <= (this.hints.skip ?? 0)) return;
    // Of the comments at the top only the last can matter, as a header.
    if (isWhole && isLeading && REMARK.test(text)) {
      const hasWords = LETTER.test(text);
      for (const dropped of hasWords ? sample.lines : [line]) this.account.enterRemark(dropped);
      if (hasWords) sample.lines = [line];
      return;
    }
    sample.add(line);
    const isLargest = sample.size >= MAX_SAMPLE;
    const cost = sample.size + LINE_COST * sample.lines.length;
    if (cost < this.due && !isLargest) return;
    this.due = 2 * cost;
    const { reading, isSettled } = this.verdict();
    if (isSettled || isLargest) this.begin(reading);
  }

  private verdict(): Verdict {
    return sniff(this.sample, this.hints, this.declared);
  }

  /** Nobody who types should wait for a later line to settle a separator. */
  private begin(chosen: Reading, isTyped = false): void {
    const { account, column, hints, sample, line: latest } = this;
    const reading = withNoSumsAbove(chosen, sample.top().lines, hints);
    this.choice = { reading, sample: sample.top(), hints, declared: this.declared };
    account.isClosed = hints.column !== undefined || reading.isNamed === true;
    this.guesses = reading.titles.map(
      ({ number, text }) => `line ${number} is taken as a heading: ${quoted(text)}`,
    );
    if (reading.guess) this.guesses.push(reading.guess);
    this.sample = new Sample();
    this.lacksSum = !reading.mayBeEmpty;
    column.mayWait = !isTyped;
    this.reader = account.open(reading, column);
    for (const line of sample.from(0)) {
      this.line = line;
      column.line = line.number;
      if (line.number > reading.after) this.reader.read(line);
      else account.enterRemark(line);
    }
    this.line = latest;
  }

  /** No more has come for a while, so a reading that has given a sum is kept. */
  pause(): void {
    if (this.reader || this.sample.lines.length === 0) return;
    const { reading, sums } = this.verdict();
    // One row of words, or of several numbers, could yet be a title or the first row of a table.
    const [first, second] = this.sample.after(reading.after).lines;
    const isInDoubt = !second && (sums.length > 1 || SEVERAL_WORDS.test(first?.text));
    if (sums.length > 0 && (reading.hasHeader || !isInDoubt)) this.begin(reading);
  }

  /** A typed line is answered at once. Unless a header comes first, every line is a list. */
  type(text: string): void {
    this.add({ texts: [text], isCut: false });
    if (this.reader || this.sample.lines.every((line) => REMARK.test(line.text))) return;
    const { reading, sums } = this.verdict();
    if (this.hints.column === undefined && !reading.hasHeader && STARTS_WITH_NO_LETTER.test(text))
      return this.begin(listReading([], this.line.number, this.hints), true);
    if (reading.hasHeader || sums.length > 0) return this.begin(reading, true);
    this.sample = new Sample();
    throw new RangeError(`found no number for N, only ${quoted(text)}`);
  }

  end(): void {
    this.sample.isAll = true;
    if (!this.reader) this.begin(this.verdict().reading);
    this.reader?.end();
    this.column.end();
    if (this.lacksSum && this.column.sums.length === 0)
      throw new RangeError('the input ends with no sum in it');
  }

  /** A fault of the input, with its line. A cell above it that is still in doubt comes first. */
  located(thrown: unknown): unknown {
    this.hasFault = true;
    if (!(thrown instanceof RangeError)) return thrown;
    const error = this.column.doubt ?? thrown;
    const isNext = error instanceof UnbrokenLine && !this.line.isCut;
    const number = error instanceof EarlierFault ? error.line : this.line.number + Number(isNext);
    return number === 0
      ? error
      : new RangeError(`line ${number}: ${error.message}`, { cause: error });
  }
}
