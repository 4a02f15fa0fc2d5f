// Single values of a series: all of a short window, or a sample of a long one.

import {
  columnOf,
  type Frame,
  type Listing,
  mapPlan,
  type Plan,
  type PrimeSet,
  request,
  residualsUpTo,
  type Steps,
  stepsOf,
  toNumber,
} from '../api/index.js';
import { countOf, type Marks } from './marks.js';

export interface Points extends Listing {
  /** g less the band's origin, or g minus the main term. */
  heights: Float64Array;
  families: Uint8Array;
}

export type PointPlan = Plan<Points> & { size: number };

/** The seconds that a plan takes on one thread, so that the threads do not change a figure. */
export type Timer = (plan: Plan<unknown>) => number;

/** The odd primes that the families go by. */
export function familyPrimesOf({ primes }: PrimeSet, count: number): bigint[] {
  return [3n, ...primes.subarray(0, 2)].slice(0, count);
}

/** The products of the primes' subsets. Bit j of a place says whether prime j is in it. */
export function divisorsOf(primes: bigint[]): bigint[] {
  return primes.reduce((all, q) => [...all, ...all.map((d) => d * q)], [1n]);
}

/** At most `most` sums, ascending: all of the window's, or one from each of that many equal intervals. */
function sumsOf(frame: Frame, most: number): BigUint64Array {
  const { first } = frame;
  const count = countOf(frame);
  if (count <= most)
    return BigUint64Array.from({ length: Number(count) }, (_, i) => first + 2n * BigInt(i));
  const length = BigInt(most);
  let state = 0n;
  return BigUint64Array.from({ length: most }, (_, i) => {
    // Knuth's linear congruential generator, so that a figure is the same each time.
    state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n);
    const start = (count * BigInt(i)) / length;
    const end = (count * BigInt(i + 1)) / length;
    return first + 2n * (start + ((state * (end - start)) >> 64n));
  });
}

export function* withHeights(
  set: PrimeSet,
  frame: Frame,
  { sums, values }: Listing,
): Steps<Points> {
  const residualOf = frame.residual && residualsUpTo(set, frame.last);
  const primes = familyPrimesOf(set, frame.familyPrimes);
  const heights = new Float64Array(sums.length);
  const families = new Uint8Array(sums.length);
  for (const [i, N] of sums.entries()) {
    heights[i] = residualOf
      ? toNumber(residualOf(N, values[i]))
      : Number(values[i] - (frame.band?.origin ?? 0n));
    families[i] = primes.reduce((bits, q, j) => bits | (Number(N % q === 0n) << j), 0);
    if (i % 256 === 255) yield;
  }
  return { sums, values, heights, families };
}

export function* planPointsAt(set: PrimeSet, frame: Frame, sums: BigUint64Array): Steps<PointPlan> {
  const plan = mapPlan(yield* stepsOf(request.gMany(sums, set)), (values) =>
    withHeights(set, frame, { sums, values: values as BigUint64Array }),
  );
  return { ...plan, size: sums.length };
}

export function planPoints(set: PrimeSet, frame: Frame, most: number): Steps<PointPlan> {
  return planPointsAt(set, frame, sumsOf(frame, most));
}

/** As many points as the time allows, from `least` to `most`. */
export function* planSample(
  set: PrimeSet,
  frame: Frame,
  [least, most]: [number, number],
  seconds: number,
  timer: Timer,
): Steps<PointPlan> {
  const fewest = yield* planPoints(set, frame, least);
  const fitting = (least * seconds) / timer(fewest);
  const affordable = Math.floor(Number(fitting.toPrecision(2)));
  return affordable > least ? yield* planPoints(set, frame, Math.min(affordable, most)) : fewest;
}

export function isInBand({ band }: Frame, height: number): boolean {
  return band === undefined || (band.low <= height && height <= band.high);
}

/** Those of the points that are in view. */
export function inBandOf(frame: Frame, points: Points): Points {
  const isShown = (_: unknown, i: number): boolean => isInBand(frame, points.heights[i]);
  return {
    sums: points.sums.filter(isShown),
    values: points.values.filter(isShown),
    heights: points.heights.filter(isShown),
    families: points.families.filter(isShown),
  };
}

export function pointMarks({ sums, heights, families }: Points, frame: Frame): Marks {
  const columns = Array.from(sums, (N) => columnOf(frame, N));
  return (visit) => heights.forEach((y, i) => visit(columns[i], y, y, 1, families[i]));
}
