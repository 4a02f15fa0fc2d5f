// Turns rows of integers into the bytes of each output format. The first column is N.

import { halves, RowPrinter } from '../../api/index.js';
import { type Format, isBinary } from './names.js';
import { FIRST_QUOTED, header, rowTexts, type TextFormat } from './text.js';

/** The sums of some rows: listed, or rising by 2 from this one. */
export type SumColumn = BigUint64Array | bigint;
export type Bytes = string | Uint8Array;

export interface Encoder {
  header(rows: bigint): Bytes;
  /** Each piece is valid until the next is asked for. */
  encode(sums: SumColumn, columns: BigUint64Array[]): Iterable<Bytes>;
  /** One row, whose numbers need not fit 64 bits. */
  encodeRow(row: bigint[]): Bytes;
  /** The bytes of a row whose numbers have these many digits. */
  rowBytes(digits: number[]): number;
}

const total = (sizes: number[]): number => sizes.reduce((x, y) => x + y, 0);

/** Version 1.0 of NumPy's format: a magic string, a length, and a dictionary padded to 128 bytes. */
function npyHeader(rows: bigint, columns: number): Uint8Array {
  const shape = columns === 1 ? `(${rows},)` : `(${rows}, ${columns})`;
  const dictionary = `{'descr': '<u8', 'fortran_order': False, 'shape': ${shape}, }`.padEnd(117);
  return Buffer.from(`\x93NUMPY\x01\x00\x76\x00${dictionary}\n`, 'latin1');
}

function binary(format: Format, width: number): Encoder {
  const bytesOf = (values: BigUint64Array): Uint8Array =>
    new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
  return {
    header: (rows) => (format === 'npy' ? npyHeader(rows, width) : ''),
    encode(_, columns) {
      if (width === 1) return [bytesOf(columns[0])];
      const rows = new BigUint64Array(columns[0].length * width);
      for (const [j, values] of columns.entries())
        for (let i = 0; i < values.length; i++) rows[i * width + j] = values[i];
      return [bytesOf(rows)];
    },
    encodeRow([, ...values]) {
      if (values.some((value) => value >= 2n ** 64n))
        throw new RangeError(`${format} holds values below 2^64; use csv for larger ones`);
      return bytesOf(BigUint64Array.from(values));
    },
    rowBytes: () => 8 * width,
  };
}

/** Where the rows from `start` stop being all quoted or all plain, and which they are. */
function groupFrom(sums: SumColumn, start: number, end: number): [end: number, isQuoted: boolean] {
  if (typeof sums === 'bigint') {
    const firstQuoted = Number(FIRST_QUOTED - sums) / 2;
    return start < firstQuoted ? [Math.min(end, firstQuoted), false] : [end, true];
  }
  const words = halves(sums);
  const isQuoted = (i: number): boolean => words[2 * i + 1] >= 2 ** 21;
  let stop = start + 1;
  while (stop < end && isQuoted(stop) === isQuoted(start)) stop++;
  return [stop, isQuoted(start)];
}

function text(format: TextFormat, names: string[]): Encoder {
  const texts = [false, true].map((isQuoted) => rowTexts(format, names, isQuoted));
  const printers: RowPrinter[] = [];
  // A b-file is indexed by n = N/2.
  const shift = format === 'bfile' ? 1n : 0n;

  function printerFor(isQuoted: boolean): RowPrinter {
    const index = Number(isQuoted);
    printers[index] ??= new RowPrinter(texts[index]);
    return printers[index];
  }

  function firstColumn(
    sums: SumColumn,
    start: number,
    end: number,
  ): Parameters<RowPrinter['print']>[0] {
    if (typeof sums === 'bigint')
      return { from: (sums + BigInt(2 * start)) >> shift, step: shift ? 1 : 2 };
    const listed = sums.subarray(start, end);
    return shift ? listed.map((N) => N >> 1n) : listed;
  }

  return {
    header: () => header(format, names),
    *encode(sums, columns) {
      const { length } = columns[0];
      let start = 0;
      while (start < length) {
        const [stop, isQuoted] =
          format === 'jsonl' ? groupFrom(sums, start, length) : [length, false];
        const printer = printerFor(isQuoted);
        while (start < stop) {
          const end = Math.min(stop, start + printer.capacity);
          const first = firstColumn(sums, start, end);
          const rest = columns.map((values) => values.subarray(start, end));
          yield printer.print(first, rest);
          start = end;
        }
      }
    },
    encodeRow([N, ...values]) {
      const around = texts[Number(N >= FIRST_QUOTED)];
      return [N >> shift, ...values].reduce((line, x, i) => line + x + around[i + 1], around[0]);
    },
    rowBytes: (digits) => total(digits) - Number(shift) + texts[0].join('').length,
  };
}

/** Columns as wide as `largest`, or as the rows need. If later rows need more, a new header comes. */
function aligned(names: string[], largest: bigint): Encoder {
  let widths: number[] = [];
  function lines(rows: string[][]): string {
    const needed = names.map((name, j) =>
      rows.reduce(
        (most, row) => Math.max(most, row[j].length),
        widths[j] ?? Math.max(name.length, String(largest).length),
      ),
    );
    if (needed.join() !== widths.join()) rows.unshift(names);
    widths = needed;
    return rows
      .map((row) => `${row.map((cell, j) => cell.padStart(widths[j])).join('  ')}\n`)
      .join('');
  }
  return {
    header: () => '',
    encode(sums, columns) {
      const rows = Array.from(columns[0], (_, i) => {
        const N = typeof sums === 'bigint' ? sums + BigInt(2 * i) : sums[i];
        return [N, ...columns.map((values) => values[i])].map(String);
      });
      return [lines(rows)];
    },
    encodeRow: (row) => lines([row.map(String)]),
    rowBytes: (digits) => digits.length * (String(largest).length + 2) - 1,
  };
}

/** `largest` is the largest number that is expected in any column. */
export function encoderFor(format: Format | 'aligned', names: string[], largest: bigint): Encoder {
  if (format === 'aligned') return aligned(names, largest);
  if (isBinary(format)) return binary(format, names.length - 1);
  if (format === 'bfile' && names.length > 2)
    throw new RangeError('a b-file holds one series; give one -p');
  return text(format as TextFormat, names);
}
