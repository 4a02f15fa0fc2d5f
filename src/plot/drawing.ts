// Chooses how a series is drawn: as vector lines, from a law, as dots, by counting every value, or
// from a sample.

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
import type { Family } from './families.js';
import { drawLines, liesOnLines } from './lines.js';
import { countOf, type Marks, stripMarks } from './marks.js';
import { inBandOf, planPoints, planSample, pointMarks, type Points, type Timer } from './points.js';
import { planRepeats } from './repeats.js';
import { endsOf, planStrokes, type Stroke } from './strokes.js';

export interface Drawing {
  marks: Marks;
  /** How many values it shows. */
  shown: bigint;
  /** Whether its marks share the values out by a law, and have not counted them. */
  isRough?: boolean;
  /** The values in view, unless they were only counted. */
  points?: Points;
  /** The families in view, where each is drawn as its line. */
  families?: Family[];
  /** Where the values of one period stand for all, that period. */
  period?: bigint;
  /** The whole series as a few straight lines. Its marks are then only their ends. */
  strokes?: Stroke[];
}

export interface DrawingPlan extends Plan<Drawing> {
  /** Where it is a sample: its size, and the seconds that every value would take. */
  sample?: { size: number; wholeSeconds: number };
  /** What it takes beyond its orders. */
  finishSeconds?: number;
}

export interface Budget {
  /** What every value may take, before the series is sampled. */
  seconds: number;
  timer: Timer;
  /** The height of the plot in pixels, where it can have vector lines. */
  vectorRows?: number;
}

/** Up to this many values of a series are kept one by one. */
export const MAX_DOTS = 12_000;
/** Up to this many are counted so soon that no shorter way is sought. */
const QUICK_COUNT = 1e7;
const SAMPLE: [least: number, most: number] = [100, 100_000];
/** The longest that a sample may take. */
const SAMPLE_SECONDS = 10;
/** The measured time to draw one family as a straight line. */
const FAMILY_SECONDS = 2e-5;

export function* planDrawing(
  set: PrimeSet,
  asked: Frame,
  { seconds, timer, vectorRows }: Budget,
): Steps<DrawingPlan> {
  checkReach(set, asked.last);
  const frame = { ...asked, familyPrimes: Math.min(asked.familyPrimes, set.primes.length + 1) };
  const count = countOf(frame);
  const whole = (marks: Marks): Drawing => ({ marks, shown: count });
  const rough = (law: Omit<Drawing, 'shown'>): Drawing => ({ ...law, shown: count, isRough: true });
  function dotted(computed: Points): Drawing {
    const points = inBandOf(frame, computed);
    return { marks: pointMarks(points, frame), shown: BigInt(computed.sums.length), points };
  }
  if (vectorRows && count > frame.columns) {
    const vectors = yield* planStrokes(set, frame, vectorRows);
    if (vectors) return mapPlan(vectors, (strokes) => rough({ marks: endsOf(strokes), strokes }));
  }
  const isLong = count > QUICK_COUNT;
  if (isLong && liesOnLines(set, frame)) {
    const finish = (): Drawing | Steps<Drawing> => andThen(drawLines(set, frame), rough);
    return {
      set,
      orders: [],
      finish,
      finishSeconds: FAMILY_SECONDS * 2 ** (set.primes.length + 1),
    };
  }

  function* planEveryValue(): Steps<Plan<Drawing>> {
    const repeats = isLong ? planRepeats(set, frame) : undefined;
    if (repeats) return mapPlan(repeats, rough);
    if (count <= MAX_DOTS) return mapPlan(yield* planPoints(set, frame, MAX_DOTS), dotted);
    return mapPlan(complete(request.strips(frame, set)), (strips) =>
      whole(stripMarks(strips, frame)),
    );
  }

  const full = yield* planEveryValue();
  const wholeSeconds = timer(full);
  if (wholeSeconds <= seconds) return full;
  // Values come far cheaper in bulk, so a sample can save too little to be worth having.
  const sample = yield* planSample(
    set,
    frame,
    SAMPLE,
    Math.min(seconds / 2, SAMPLE_SECONDS),
    timer,
  );
  if (wholeSeconds <= 2 * timer(sample) || sample.size >= count) return full;
  return { ...mapPlan(sample, dotted), sample: { size: sample.size, wholeSeconds } };
}
