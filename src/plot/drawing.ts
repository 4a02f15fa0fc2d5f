// Chooses how a series is drawn: as points, as lines, by counting every value, or from a sample.

import {
  andThen,
  checkReach,
  complete,
  type Frame,
  mapPlan,
  type Plan,
  type PrimeSet,
  request,
  type Steps,
} from '../api/index.js';
import { liesOnLines, lineMarks, planRepeats } from './lines.js';
import { countOf, type Marks, stripMarks } from './marks.js';
import { planPoints, planSample, pointMarks, type Points, type Timer } from './points.js';

export interface Drawing {
  marks: Marks;
  /** How many values it shows. */
  shown: bigint;
  /** The values themselves, unless they were only counted. */
  points?: Points;
}

/** What a whole figure may take before it is sampled. */
export const PATIENCE_SECONDS = 8;
/** Up to this many values of a series can be told apart as dots. */
export const MAX_DOTS = 1200;
/** Up to this many are counted so soon that no shorter way is sought. */
const QUICK_COUNT = 1e7;
const SAMPLE: [least: number, most: number] = [100, 100_000];

export function* planDrawing(
  set: PrimeSet,
  asked: Frame,
  seconds: number,
  timer: Timer,
): Steps<Plan<Drawing>> {
  checkReach(set, asked.last);
  const frame = { ...asked, familyPrimes: Math.min(asked.familyPrimes, set.primes.length + 1) };
  const count = countOf(frame);
  const whole = (marks: Marks): Drawing => ({ marks, shown: count });
  const dotted = (points: Points): Drawing => ({
    marks: pointMarks(points, frame),
    shown: BigInt(points.sums.length),
    points,
  });
  const isLong = count > QUICK_COUNT;
  if (isLong && liesOnLines(set, frame))
    return { set, orders: [], finish: () => andThen(lineMarks(set, frame), whole) };

  const counted = (): Plan<Marks> =>
    mapPlan(complete(request.strips(frame, set)), (strips) => stripMarks(strips, frame));
  const full =
    count <= MAX_DOTS
      ? mapPlan(yield* planPoints(set, frame, MAX_DOTS), dotted)
      : mapPlan((isLong && planRepeats(set, frame)) || counted(), whole);
  const needed = timer(full);
  if (needed <= seconds) return full;
  // Values come far cheaper in bulk, so a sample can save too little to be worth having.
  const sample = yield* planSample(set, frame, SAMPLE, seconds / 2, timer);
  return needed <= 2 * timer(sample) ? full : mapPlan(sample, dotted);
}
