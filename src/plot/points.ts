// Single values of a series: all of a short window, or a sample of a long one.

import {
  columnOf,
  type Frame,
  mapPlan,
  type Plan,
  type PrimeSet,
  primesUpTo,
  request,
  residualsUpTo,
  type Steps,
  stepsOf,
  toNumber,
} from '../api/index.js';
import { countOf, type Marks } from './marks.js';

export interface Points {
  sums: BigUint64Array;
  values: BigUint64Array;
  /** g less the band's origin, or g minus the main term. */
  heights: Float64Array;
  families: Uint8Array;
}

/** What a plan takes from start to end. */
export type Timer = (plan: Plan<unknown>) => number;

/** The odd primes that the families go by. */
export function familyPrimesOf({ primes }: PrimeSet, count: number): bigint[] {
  return [3n, ...primes.subarray(0, 2)].slice(0, count);
}

/** The products of the primes' subsets. Bit j of a place says whether prime j is in it. */
export function divisorsOf(primes: bigint[]): bigint[] {
  return primes.reduce((all, q) => [...all, ...all.map((d) => d * q)], [1n]);
}

/** At most `most` sums, ascending: all of the window's, or a fixed scatter over it. */
function sumsOf(set: PrimeSet, frame: Frame, most: number): BigUint64Array {
  const { first, last } = frame;
  const count = countOf(frame);
  if (count <= most)
    return BigUint64Array.from({ length: Number(count) }, (_, i) => first + 2n * BigInt(i));
  // The greatest values are at the multiples of primorials, which a scatter would never meet.
  const peaks = [];
  let primorial = 6n;
  for (const q of set.isGoldbach ? primesUpTo(50) : set.primes.subarray(0, 14))
    peaks.unshift(last - (last % (primorial *= BigInt(q))));
  const chosen = new Set(peaks.filter((N) => N >= first).slice(0, most / 4));
  const length = BigInt(most - chosen.size);
  for (let i = 0n, state = 0n; i < length; i++) {
    state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n);
    const [start, end] = [(count * i) / length, (count * (i + 1n)) / length];
    chosen.add(first + 2n * (start + ((state * (end - start)) >> 64n)));
  }
  return BigUint64Array.from(chosen).sort();
}

export function* planPoints(set: PrimeSet, frame: Frame, most: number): Steps<Plan<Points>> {
  const sums = sumsOf(set, frame, most);
  return mapPlan(yield* stepsOf(request.gMany(sums, set)), function* (result): Steps<Points> {
    const values = result as BigUint64Array;
    const residualOf = frame.residual && residualsUpTo(set, frame.last);
    const primes = familyPrimesOf(set, frame.familyPrimes);
    const [heights, families] = [new Float64Array(sums.length), new Uint8Array(sums.length)];
    for (const [i, N] of sums.entries()) {
      heights[i] = residualOf
        ? toNumber(residualOf(N, values[i]))
        : Number(values[i] - (frame.band?.origin ?? 0n));
      families[i] = primes.reduce((bits, q, j) => bits | (Number(N % q === 0n) << j), 0);
      if (i % 256 === 255) yield;
    }
    return { sums, values, heights, families };
  });
}

/** As many points as the time allows, from `least` to `most`. */
export function* planSample(
  set: PrimeSet,
  frame: Frame,
  [least, most]: [number, number],
  seconds: number,
  timer: Timer,
): Steps<Plan<Points>> {
  const fewest = yield* planPoints(set, frame, least);
  const affordable = Math.floor((least * seconds) / timer(fewest));
  return affordable > least ? yield* planPoints(set, frame, Math.min(affordable, most)) : fewest;
}

export function isInBand({ band }: Frame, height: number): boolean {
  return band === undefined || (band.low <= height && height <= band.high);
}

export function pointMarks({ sums, heights, families }: Points, frame: Frame): Marks {
  const columns = Array.from(sums, (N) => columnOf(frame, N));
  return (visit) =>
    heights.forEach((y, i) => isInBand(frame, y) && visit(columns[i], y, y, 1, families[i]));
}
