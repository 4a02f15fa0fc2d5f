// How large an output is, without computing it.

import { type PrimeSet } from '../../api/index.js';
import type { Encoder } from './encoders.js';

/** The sums that a prime divides lift the mean of g about this far above its least slope. */
const MEAN_OVER_LEAST = 1.4;

function leastSlope({ primes }: PrimeSet): number {
  return primes.reduce((product, q) => product * (1 - 2 / Number(q)), 1 / 12);
}

/** g(N) is above N · ∏(1 − 2/q) / 12 − 2 · 3^k. */
export function leastCount(set: PrimeSet): (N: number) => number {
  if (set.isGoldbach) return () => 0;
  const slope = leastSlope(set);
  const error = 2 * 3 ** set.primes.length;
  return (N) => (slope * N > error ? slope * N - error : 0);
}

export function typicalCount(set: PrimeSet): (N: number) => number {
  if (set.isGoldbach) return (N) => N / Math.log(N + 2) ** 2;
  const slope = MEAN_OVER_LEAST * leastSlope(set);
  return (N) => slope * N;
}

export function digitsOf(x: number): number {
  return Math.floor(Math.log10(Math.max(x, 1))) + 1;
}

/** Adds up intervals of rows, each a little longer than the last and measured by its first. */
export function rangeBytes(
  encoder: Encoder,
  first: bigint,
  last: bigint,
  rowAt: (N: number) => number[],
): number {
  let bytes = 0;
  let N = first;
  while (N <= last) {
    const step = N / 512n + 1n;
    const left = (last - N) / 2n + 1n;
    const rows = step < left ? step : left;
    bytes += Number(rows) * encoder.rowBytes(rowAt(Number(N)).map(digitsOf));
    N += 2n * rows;
  }
  return bytes;
}
