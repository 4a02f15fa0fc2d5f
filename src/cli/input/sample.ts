// The lines from the top of an input, which are kept until they settle how to read it.

import type { Line } from './reader.js';

/** Only a JSON object can need more lines, and those are kept many to a string. */
const MAX_LINES = 1 << 20;
const PACKED_LINES = 1 << 12;

const TOP_LINES = 1000;

export class Sample {
  /** In characters. */
  size = 0;
  /** Whether it is the whole input. */
  isAll = false;
  private readonly packed: Line[] = [];
  private loose: Line[] = [];

  constructor(public lines: Line[] = []) {}

  get isFull(): boolean {
    return this.lines.length >= MAX_LINES;
  }

  add(line: Line): void {
    this.size += line.text.length + 1;
    if (!this.isFull) {
      this.lines.push(line);
      return;
    }
    // The lines of one string follow each other, and only the last can be cut.
    const last = this.loose.at(-1);
    if (last && (line.number !== last.number + 1 || this.loose.length === PACKED_LINES)) {
      const text = this.loose.map((one) => one.text).join('\n');
      this.packed.push({ ...last, text, number: this.loose[0].number });
      this.loose = [];
    }
    this.loose.push(line);
  }

  /** Every line, from the one with this index. */
  *from(index: number): Generator<Line> {
    for (let i = index; i < this.lines.length; i++) yield this.lines[i];
    for (const { text, number, isCut } of this.packed) {
      const texts = text.split('\n');
      for (const [i, one] of texts.entries())
        yield { text: one, number: number + i, isCut: isCut && i === texts.length - 1 };
    }
    yield* this.loose;
  }

  /** The first lines, which hold every title and enough rows to try another reading on. */
  top(): Sample {
    const top = new Sample(this.lines.slice(0, TOP_LINES));
    top.isAll = this.isAll && this.lines.length <= TOP_LINES;
    return top;
  }

  /** What follows a line. */
  after(number: number): Sample {
    const rest = new Sample(this.lines.filter((line) => line.number > number));
    rest.isAll = this.isAll;
    return rest;
  }
}
