// The sums that a reader has found. The column as a whole decides what its commas and dots mean:
// 2,048 is in doubt until a cell such as 1,234,568 settles it, and the cells after it wait until then.

import type { Sum } from '../../api/index.js';
import { quoted } from '../../text/number.js';
import { ambiguous, ambiguousSeparator, type Meaning, meaningsIn, parseSum } from './cell.js';
import { EarlierFault, type Notes, type Sink } from './reader.js';

type Doubt = { text: string; line: number };

const MAX_WAITING = 1 << 24;

export class SumColumn implements Sink {
  sums: Sum[] = [];
  /** The line that is being read. */
  line = 0;
  /** Whether a cell in doubt waits for a later one to settle it, or is refused at once. */
  mayWait = false;
  /** By separator. Cells that disagree settle nothing. */
  readonly meanings = new Map<string, Meaning | 'both'>();
  /** By separator: a cell that was read as the others said. */
  private readonly settled = new Map<string, string>();
  /** From the first cell in doubt. */
  private waiting: (Sum | Doubt)[] = [];

  constructor(readonly note: Notes['note']) {}

  take(N: Sum): void {
    if (this.waiting.length === 0) this.sums.push(N);
    else {
      this.waiting.push(N);
      if (this.waiting.length > MAX_WAITING) this.end();
    }
  }

  takeCell(text: string, isInDoubt = false): void {
    if (!text.includes('.') && !text.includes(',')) return this.take(parseSum(text, this));
    const separator = isInDoubt ? ',' : ambiguousSeparator(text);
    if (separator !== undefined) return this.takeDoubtful({ text, line: this.line }, separator);
    const N = parseSum(text, this);
    for (const [shown, meaning] of meaningsIn(text)) this.learn(shown, meaning, text);
    this.take(N);
  }

  /** The refusal of a cell that is still in doubt. */
  get doubt(): RangeError | undefined {
    const first = this.waiting[0] as Doubt | undefined;
    return first && new EarlierFault(first.line, ambiguous(first.text).message);
  }

  end(): void {
    if (this.doubt) throw this.doubt;
  }

  private takeDoubtful(doubt: Doubt, separator: string): void {
    const meaning = this.meanings.get(separator);
    if (meaning === undefined && this.mayWait) {
      this.waiting.push(doubt);
      return;
    }
    if (meaning === undefined || meaning === 'both') throw ambiguous(doubt.text);
    this.settled.set(separator, doubt.text);
    this.take(parseSum(doubt.text, this, meaning));
  }

  private learn(separator: string, meaning: Meaning, text: string): void {
    const known = this.meanings.get(separator);
    const earlier = this.settled.get(separator);
    if (known === meaning) return;
    this.meanings.set(separator, known ? 'both' : meaning);
    if (earlier !== undefined)
      throw new RangeError(
        `${quoted(text)} has its separator for ${meaning}, so ${quoted(earlier)} above is ambiguous; write the sums with no separators`,
      );
    for (const cell of this.waiting.splice(0)) {
      if (typeof cell !== 'object') this.take(cell);
      else
        try {
          this.takeDoubtful(cell, ambiguousSeparator(cell.text) ?? ',');
        } catch (error) {
          throw new EarlierFault(cell.line, (error as Error).message);
        }
    }
  }
}
