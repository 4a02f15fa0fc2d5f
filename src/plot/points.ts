// The points of one series: exact values at thinned sums, and what is drawn for each.

import { windowLength } from '../api/arguments.js';
import { STREAM_MEGABYTES, streamChunks } from '../api/chunks.js';
import { checkSums, listSeconds, listValues } from '../api/many.js';
import type { PrimeSet } from '../api/prime-set.js';
import { primesUpTo } from '../api/primes-up-to.js';
import { rangeSeconds } from '../api/range.js';
import type { Watch } from '../api/watch.js';
import { thin } from './thin.js';

export interface Points {
  sums: BigUint64Array;
  values: BigUint64Array;
  /** g, or g minus the main term. */
  heights: Float64Array;
  /** gcd(N/2, 3P), which sets the slope of the point's affine family. */
  families: BigUint64Array;
}

/** A point takes at most 14 bytes of SVG, so a file stays well under 1 MB. */
const MAX_POINTS = 24_000;
/** Streaming a value past costs about this much, beside computing it. */
const PASSING_SECONDS = 1e-10;
/** The main term is held in fixed point, fine enough that N · slope is right far below 2^-32. */
const POINT = 160n;

/** With many primes it is cheaper to compute the whole window and keep a few than to count each. */
function valuesAt(set: PrimeSet, sums: BigUint64Array, watch: Watch): BigUint64Array {
  const [from, to] = [sums[0], sums[sums.length - 1]];
  const list = checkSums(sums);
  const oneByOne = listSeconds(set, list);
  const streamed =
    rangeSeconds(set, from, to, STREAM_MEGABYTES) + windowLength(from, to) * PASSING_SECONDS;
  watch.admit(Math.min(oneByOne, streamed));
  if (oneByOne <= streamed) return listValues(set, list, watch) as BigUint64Array;
  const values = new BigUint64Array(sums.length);
  let i = 0;
  for (const chunk of streamChunks(set, from, to, true, watch)) {
    const place = (): number => Number(sums[i] - BigInt(chunk.from)) / 2;
    for (; i < sums.length && place() < chunk.values.length; i++)
      values[i] = chunk.values[place()] as bigint;
  }
  return values;
}

/** Finds the avoided odd primes that divide a sum up to `largest`. */
function factoriser(set: PrimeSet, largest: bigint): (N: bigint) => bigint[] {
  const odd = [3n, ...set.primes];
  const root = Math.ceil(Math.sqrt(Number(largest)));
  if (10 * odd.length < root) return (N) => odd.filter((q) => N % q === 0n);
  // The set is so large that factorising N takes fewer divisions.
  const [trial, avoided] = [primesUpTo(root).map(BigInt), new Set(odd)];
  return (N) => {
    const factors = new Set<bigint>();
    for (const q of trial) {
      if (q * q > N) break;
      for (; N % q === 0n; N /= q) factors.add(q);
    }
    return [...factors.add(N)].filter((q) => avoided.has(q));
  };
}

/** How many points each of this many series may have. */
export function budgetAmong(series: number): number {
  return Math.floor(MAX_POINTS / series);
}

export function plotPoints(
  set: PrimeSet,
  from: bigint,
  to: bigint,
  budget: number,
  residual: boolean,
  watch: Watch,
): Points {
  const sums = thin(set.primes, from, to, budget);
  const values = valuesAt(set, sums, watch);
  const leastSlope = set.primes.reduce((slope, q) => (slope * (q - 2n)) / q, (1n << POINT) / 12n);
  const factorsOf = factoriser(set, to);
  const heights = new Float64Array(sums.length);
  const families = sums.map((N, i) => {
    const factors = factorsOf(N);
    const slope = factors.reduce((product, q) => (product * (q - 1n)) / (q - 2n), leastSlope);
    heights[i] = residual
      ? Number(((values[i] << POINT) - N * slope) >> (POINT - 32n)) / 2 ** 32
      : Number(values[i]);
    return factors.reduce((product, q) => product * q, 1n);
  });
  return { sums, values, heights, families };
}
