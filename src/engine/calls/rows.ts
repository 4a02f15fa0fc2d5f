// Rows of decimal text from the kernel: columns of u64 values, of which the first can be a counter.

import { NO_MEMORY } from '../../../assembly/constants/abi.js';
import { checked } from '../../kernel/abi.js';
import { instantiate } from '../../kernel/load.js';

const FIELD_BYTES = 12;
const MAX_DIGITS = 20;
/** The kernel reads and writes whole words, up to this far past the end of a text. */
const SLACK = 8;
/** Room for the longest rows. Usual ones fill under half, and stay in the second-level cache. */
const OUTPUT_BYTES = 1 << 19;

export interface Counter {
  from: bigint;
  step: number;
}

export class RowPrinter {
  /** The most rows that `print` takes at once. */
  readonly capacity: number;
  private readonly abi = instantiate();
  private readonly fields: number;
  private readonly columns: number[] = [];
  private readonly out: number;
  private readonly room: number;
  private readonly opening: number;

  /** A row is texts[0], a number, texts[1], a number, and so on to the last text. */
  constructor(texts: string[]) {
    // The kernel puts text only after numbers, so each row ends by opening the next.
    const [opening, ...after] = texts.map((text, i) =>
      new TextEncoder().encode(i === texts.length - 1 ? text + texts[0] : text),
    );
    const rowBytes = after.reduce((bytes, text) => bytes + MAX_DIGITS + text.length, 0);
    this.capacity = Math.ceil(OUTPUT_BYTES / rowBytes);
    this.room = this.capacity * rowBytes + SLACK;
    this.opening = opening.length;
    const columnBytes = 8 * this.capacity;
    const bytes =
      after.length * (FIELD_BYTES + columnBytes) + rowBytes + opening.length + this.room;
    const firstColumn = checked(this.abi.reserve(bytes) || NO_MEMORY);
    this.fields = firstColumn + after.length * columnBytes;

    const { buffer } = this.abi.memory;
    let at = this.fields + after.length * FIELD_BYTES;
    for (const [i, text] of after.entries()) {
      const values = firstColumn + i * columnBytes;
      this.columns.push(values);
      new Uint32Array(buffer, this.fields + i * FIELD_BYTES).set([values, at, text.length]);
      new Uint8Array(buffer, at).set(text);
      at += text.length;
    }
    new Uint8Array(buffer, at).set(opening);
    this.out = at + opening.length;
  }

  /** The text is valid until the next call. */
  print(first: Counter | BigUint64Array, others: BigUint64Array[]): Uint8Array {
    const { abi, out, room, fields, columns } = this;
    const { buffer } = abi.memory;
    const rows = others[0].length;
    for (const [i, values] of [first, ...others].entries())
      if ('length' in values) new BigUint64Array(buffer, columns[i], rows).set(values);
    const length =
      'length' in first
        ? abi.formatColumns(out, room, rows, fields, columns.length)
        : abi.formatRows(out, room, first.from, first.step, rows, fields, columns.length);
    return new Uint8Array(buffer, out - this.opening, checked(length));
  }
}
