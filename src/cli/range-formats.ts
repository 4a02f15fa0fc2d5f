// Turns blocks of a range into the bytes of each output format.

import { RowPrinter } from '../api/rows.js';
import { delta, m } from '../reference/index.js';
import type { Series } from '../text/series.js';
import {
  columnNames,
  FIRST_QUOTED,
  header,
  rowFormatter,
  rowTexts,
  TABLE_FORMATS,
  type TextFormat,
} from './table.js';

export const RANGE_FORMATS = [...TABLE_FORMATS, 'bfile', 'npy', 'raw'] as const;
export type RangeFormat = (typeof RANGE_FORMATS)[number];

export interface Encoder {
  header: string | Uint8Array;
  /** The most rows that `encode` takes from the sum `from` on. */
  capacity(from: bigint): number;
  /** One column for each series. The result is valid until the next call. */
  encode(from: bigint, columns: BigUint64Array[]): string | Uint8Array;
}

/** Version 1.0 of NumPy's format: a magic string, a length, and a dictionary padded to 128 bytes. */
function npyHeader(rows: bigint, columns: number): Uint8Array {
  const shape = columns === 1 ? `(${rows},)` : `(${rows}, ${columns})`;
  const dictionary = `{'descr': '<u8', 'fortran_order': False, 'shape': ${shape}, }`.padEnd(117);
  return Buffer.from(`\x93NUMPY\x01\x00\x76\x00${dictionary}\n`, 'latin1');
}

function binary(start: string | Uint8Array, width: number): Encoder {
  const capacity = Math.ceil(32_768 / width);
  const rows = new BigUint64Array(capacity * width);
  return {
    header: start,
    capacity: () => capacity,
    encode(_, columns) {
      if (width === 1) rows.set(columns[0]);
      else
        columns.forEach((values, j) => values.forEach((value, i) => (rows[i * width + j] = value)));
      return new Uint8Array(rows.buffer, 0, 8 * width * columns[0].length);
    },
  };
}

function text(format: TextFormat, names: string[]): Encoder {
  const [plain, quoted] = [false, true].map(
    (isQuoted) => new RowPrinter(rowTexts(format, names, isQuoted)),
  );
  return {
    header: header(format, names),
    capacity: (from) =>
      from < FIRST_QUOTED
        ? Math.min(plain.capacity, Number(FIRST_QUOTED - from) / 2)
        : quoted.capacity,
    encode(from, columns) {
      const printer = from < FIRST_QUOTED ? plain : quoted;
      return format === 'bfile'
        ? printer.print(from / 2n, 1, columns)
        : printer.print(from, 2, columns);
    },
  };
}

function detailed(format: TextFormat, names: string[], series: Series[]): Encoder {
  const allNames = [...names, 'n', 'delta3', 'm', ...columnNames('delta_p', series)];
  const formatRow = rowFormatter(format, allNames);
  const primes = series.map(({ set }) => set.primes[0]);
  return {
    header: header(format, allNames),
    capacity: () => 1024,
    encode: (from, columns) =>
      Array.from(columns[0], (_, i) => {
        const n = from / 2n + BigInt(i);
        const mOfN = m(n);
        return formatRow([
          2n * n,
          ...columns.map((values) => values[i]),
          n,
          n % 3n,
          mOfN,
          ...primes.map((p) => delta(p, mOfN)),
        ]);
      }).join(''),
  };
}

/** `rows` counts those of every shard. */
export function encoderFor(
  format: RangeFormat,
  series: Series[],
  rows: bigint,
  detail: boolean,
): Encoder {
  if (detail && (format === 'bfile' || format === 'npy' || format === 'raw')) {
    throw new RangeError(`--detail needs named columns, so use csv, tsv or jsonl; got ${format}`);
  }
  if (detail && series.some(({ set }) => set.primes.length !== 1)) {
    throw new RangeError(
      '--detail shows the theorem, which is for one prime; give each prime its own -p',
    );
  }
  if (format === 'bfile' && series.length > 1)
    throw new RangeError('a b-file holds one series; give one -p');
  if (format === 'npy' || format === 'raw')
    return binary(format === 'npy' ? npyHeader(rows, series.length) : '', series.length);
  const names = ['N', ...columnNames('g', series)];
  return detail ? detailed(format, names, series) : text(format, names);
}
