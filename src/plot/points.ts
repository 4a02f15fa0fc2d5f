// The points of one series: exact values at thinned sums, and what is drawn for each.

import {
  mapPlan,
  type Plan,
  planList,
  type PrimeSet,
  primesUpTo,
  type Steps,
  sumList,
} from '../engine/index.js';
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
/** The main term is held in fixed point, fine enough that N · slope is right far below 2^-32. */
const POINT = 160n;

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

export function* planPoints(
  set: PrimeSet,
  from: bigint,
  to: bigint,
  budget: number,
  residual: boolean,
): Steps<Plan<Points>> {
  const sums = thin(set.primes, from, to, budget);
  const plan = yield* planList(set, yield* sumList(sums));
  return mapPlan(plan, (values) => pointsOf(set, sums, values as BigUint64Array, to, residual));
}

function pointsOf(
  set: PrimeSet,
  sums: BigUint64Array,
  values: BigUint64Array,
  to: bigint,
  residual: boolean,
): Points {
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
