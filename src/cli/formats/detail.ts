// The columns that --detail adds: n, δ₃(n), m(n) and, for each prime, δ_p(m(n)).

import { delta, m } from '../../reference/index.js';
import type { Series } from '../../text/series.js';
import type { Encoder } from './encoders.js';
import { columnNames } from './text.js';

export function detailNames(format: string, series: Series[]): string[] {
  if (['bfile', 'npy', 'raw'].includes(format))
    throw new RangeError(`--detail needs named columns, so use csv, tsv or jsonl; got ${format}`);
  if (series.some(({ set }) => set.primes.length !== 1)) {
    throw new RangeError(
      '--detail shows the theorem, which is for one prime and not for a set or goldbach; give each prime its own -p',
    );
  }
  return ['n', 'delta3', 'm', ...columnNames('delta_p', series)];
}

/** From its first three rows on, a column is `rise` higher every three rows, modulo `modulus`. */
function extend(column: BigUint64Array, rise: bigint, modulus: bigint): void {
  // With `asUintN`, V8 keeps these in registers and makes no bigint.
  for (let i = 3; i < column.length; i++) {
    const value = BigInt.asUintN(64, column[i - 3] + rise);
    column[i] = value === modulus ? 0n : value;
  }
}

/** Adds the columns to the rows of a range. */
export function withDetail(encoder: Encoder, series: Series[]): Encoder {
  const primes = series.map(({ set }) => set.primes[0]);
  const detailOf = (n: bigint): bigint[] => [n, n % 3n, m(n), ...primes.map((p) => delta(p, m(n)))];
  // Each column's rise over three rows, and its modulus or 0 for none, in the order of `detailOf`.
  const laws = [[3n, 0n], [0n, 0n], [1n, 0n], ...primes.map((p) => [1n, p])] as [bigint, bigint][];
  let space: BigUint64Array[] = [];
  return {
    ...encoder,
    *encode(from, columns) {
      let n = (from as bigint) / 2n;
      // m(2) = −1 is the one number that no u64 holds.
      for (; n <= 2n && columns[0].length > 0; n++) {
        yield encoder.encodeRow([2n * n, ...columns.map(([value]) => value), ...detailOf(n)]);
        columns = columns.map((values) => values.subarray(1));
      }
      const { length } = columns[0];
      if (length === 0) return;
      const hasRoom = space.length > 0 && space[0].length >= length;
      if (!hasRoom) space = laws.map(() => new BigUint64Array(length + 3));
      for (let i = 0; i < 3; i++) {
        for (const [j, x] of detailOf(n + BigInt(i)).entries()) space[j][i] = x;
      }
      const details = space.map((column) => column.subarray(0, length));
      details.forEach((column, j) => extend(column, ...laws[j]));
      yield* encoder.encode(2n * n, [...columns, ...details]);
    },
  };
}
