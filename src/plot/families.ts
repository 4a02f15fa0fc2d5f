// The sums that share a slope: those that the same ones of 3 and the primes divide. The main term is
// a straight line on each such family, and g is within 2 · 3^k of it.

import { type Frame, POINT, type PrimeSet, slopesOf, toNumber } from '../api/index.js';
import { divisorsOf } from './points.js';

export interface Family {
  /** Bit j says whether the j-th of 3 and the primes divides its sums. */
  bits: number;
  /** Its sums are multiples of `spacing`, which has `multiples` multiples in the window. */
  spacing: bigint;
  multiples: number;
  /** The fraction of those that it has. */
  density: number;
  /** Its height at the window's first sum, above the band's origin, and its rise for each 1 in N. */
  start: number;
  slope: number;
}

/** Those that can have a sum in the window. */
export function* familiesOf(set: PrimeSet, { first, last, band }: Frame): Generator<Family> {
  const primes = [3n, ...set.primes];
  const slopes = slopesOf(set, set.primes.length);
  const densities = primes.reduce((all, q) => [...all.map((x) => x - x / Number(q)), ...all], [1]);
  for (const [bits, divisor] of divisorsOf(primes).entries()) {
    const spacing = 2n * divisor;
    const multiples = Number(last / spacing - (first - 1n) / spacing);
    if (multiples === 0) continue;
    const start = toNumber(slopes[bits] * first - ((band?.origin ?? 0n) << POINT));
    yield {
      bits,
      spacing,
      multiples,
      density: densities[bits],
      start,
      slope: toNumber(slopes[bits]),
    };
  }
}

/** Each of its sums, less the window's first, by a sieve of the multiples. Past 2^53 that is rounded. */
export function forEachSum(
  set: PrimeSet,
  { first }: Frame,
  { bits, spacing, multiples }: Family,
  visit: (offset: number) => void,
): void {
  const least = (first - 1n) / spacing + 1n;
  const isStruck = new Uint8Array(multiples);
  for (const [j, q] of [3n, ...set.primes].entries()) {
    if ((bits >> j) & 1) continue;
    const stride = Math.min(Number(q), multiples) | 0;
    let i = Math.min(Number((q - (least % q)) % q), multiples) | 0;
    for (; i < multiples; i += stride) isStruck[i] = 1;
  }
  const offset = Number(least * spacing - first);
  const step = Number(spacing);
  for (let i = 0; i < multiples; i++) if (!isStruck[i]) visit(offset + i * step);
}

/** Its first sum from `first` to `last`, if it has one. */
export function firstSumOf(
  set: PrimeSet,
  { bits, spacing }: Family,
  { first, last }: Pick<Frame, 'first' | 'last'>,
): bigint | undefined {
  const others = [3n, ...set.primes].filter((_, j) => ((bits >> j) & 1) === 0);
  for (let N = ((first - 1n) / spacing + 1n) * spacing; N <= last; N += spacing) {
    if (others.every((q) => N % q !== 0n)) return N;
  }
  return undefined;
}
