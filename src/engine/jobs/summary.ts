// The sum and the extremes over a window, with nothing stored.
//
// The kernel finds the residuals in doubles. Only those within their tolerance of an extreme are
// worked out finely, so ties and near ties go to the right N.

import { U64 } from '../../../assembly/constants/abi.js';
import { Survey } from '../../kernel/survey.js';
import { like } from '../arguments/checks.js';
import { checkReach, type PrimeSet } from '../arguments/prime-set.js';
import { productUpTo } from '../mathematics/law.js';
import {
  Residuals,
  residualSeconds,
  residualsUpTo,
  TIE,
  toNumber,
} from '../mathematics/main-term.js';
import type { Piece } from '../running/join-check.js';
import { type Job, type Order, order, type Plan } from '../running/job.js';
import { blocksOf, estimateWindow, spanOf, splitWindow, type Window } from '../running/window.js';
import type { Like, Sum, Summary } from '../types.js';
import range from './range.js';

const SCAN_SECONDS = 1e-9;
const NAMES = ['least', 'greatest', 'leastResidual', 'greatestResidual'] as const;

/** Residuals are in fixed point. */
type Extremes = Partial<Record<(typeof NAMES)[number], { N: bigint; value: bigint }>>;
type Tally = Extremes & { sum: bigint };

/** A residual that may be an extreme. Most are outdone before they have to be worked out finely. */
type Suspect = Record<'N' | 'g', bigint> & Record<'height' | 'tolerance', number>;
const MAX_SUSPECTS = 4096;

/** Keeps the more extreme, or of two that are equal the earlier. */
function offer(extremes: Extremes, name: keyof Extremes, N: bigint, value: bigint): void {
  const old = extremes[name];
  if (old === undefined) {
    extremes[name] = { N, value };
    return;
  }
  const isLeast = name === 'least' || name === 'leastResidual';
  const isResidual = name === 'leastResidual' || name === 'greatestResidual';
  const gain = isLeast ? old.value - value : value - old.value;
  const tie = isResidual ? TIE : 0n;
  if (gain > tie || (gain >= -tie && N < old.N)) extremes[name] = { N, value };
}

/** The period of the first primes, in places, as long as a block holds it several times. */
function shortPeriod({ primes }: PrimeSet): number {
  let period = 6;
  for (let i = 0; i < primes.length && period * Number(primes[i]) < 8192; i++)
    period *= Number(primes[i]);
  return period;
}

const summary: Job<Window, Piece & Tally> = {
  name: 'summary',
  span: spanOf,
  estimate(context, task) {
    const { seconds, values, megabytes } = estimateWindow(context, task);
    const each = SCAN_SECONDS + residualSeconds(context.set, task.to);
    return { seconds: seconds + values * each, values: 0, megabytes };
  },
  split: (context, task, threads) => splitWindow(summary, context, task, threads, Infinity, range),

  *run(context, task) {
    const { set, kernel } = context;
    const survey = new Survey(kernel);
    const residuals = new Residuals(set, survey, task, false);
    const residualOf = residualsUpTo(set, task.to);
    const period = shortPeriod(set);
    const tally: Piece & Tally = { from: task.from, end: task.from, sum: 0n };
    // The least residual so far is at most `low`, and the greatest is at least `high`.
    let low = Infinity;
    let high = -Infinity;
    let suspects: Suspect[] = [];
    let fraction = 0;
    const couldWin = ({ height, tolerance }: Suspect): boolean =>
      height - tolerance <= low || height + tolerance >= high;
    function* settle(spare: number): Generator<number, void> {
      suspects = suspects.filter(couldWin);
      if (suspects.length <= spare) return;
      // The likeliest go first, since each that is known finely rules out more of the rest.
      const likeliestFirst = suspects.sort((x, y) => Math.abs(y.height) - Math.abs(x.height));
      suspects = [];
      for (const suspect of likeliestFirst) {
        if (!couldWin(suspect)) continue;
        const residual = residualOf(suspect.N, suspect.g);
        offer(tally, 'leastResidual', suspect.N, residual);
        offer(tally, 'greatestResidual', suspect.N, residual);
        low = Math.min(low, toNumber(residual));
        high = Math.max(high, toNumber(residual));
        yield fraction;
      }
    }
    for (const step of blocksOf(context, task)) {
      if (typeof step === 'number') {
        fraction = step;
        yield fraction;
        continue;
      }
      const values = step.values as BigUint64Array;
      const sumAt = (i: number): bigint => step.from + BigInt(2 * i);
      const [sum, least, greatest] = survey.scanValues(values.length);
      tally.sum += sum;
      tally.end += step.end - step.from;
      offer(tally, 'least', sumAt(least), values[least]);
      offer(tally, 'greatest', sumAt(greatest), values[greatest]);

      const { tolerance, isOnLines } = residuals.subtract(step.from, values.length);
      const [bottom, top] = survey.scanHeights(0, values.length);
      low = Math.min(low, bottom + tolerance);
      high = Math.max(high, top - tolerance);
      if (bottom > low + tolerance && top < high - tolerance) continue;
      // The kernel can leave out a sum whose value is midway between those a stride before and after
      // it, since its residual is then midway too, and so no first extreme. That holds only if the
      // main terms of all three lie on one straight line. A stride of 0 leaves out none.
      const stride = isOnLines ? period : 0;
      const heights = survey.heights(values.length);
      for (const i of survey.listOutside(values.length, low + tolerance, high - tolerance, stride))
        suspects.push({ N: sumAt(i), g: values[i], height: heights[i], tolerance });
      if (suspects.length > MAX_SUSPECTS) yield* settle(MAX_SUSPECTS / 2);
    }
    yield* settle(0);
    yield tally;
  },
};
export default summary;

/**
 * Residuals repeat with the period, and g rises from each to the next. So the first period has all
 * the extremes but the greatest, which is in the last, and the sum follows from the law.
 */
export function planSummary<N extends Sum>(set: PrimeSet, first: N, last: N): Plan<Summary<N>> {
  checkReach(set, last);
  const from = BigInt(first);
  const to = BigInt(last);
  const reach = to - from + 2n;
  const period = productUpTo(set, 12n, reach);
  const total: Tally = { sum: 0n };
  /** The order for some sums, if there are any. Their values count `weight` times in the total. */
  function over(start: bigint, end: bigint, weight: bigint): Order[] {
    if (start > end) return [];
    function take(tally: Tally): void {
      total.sum += weight * tally.sum;
      for (const name of NAMES)
        if (tally[name]) offer(total, name, tally[name].N, tally[name].value);
    }
    return [order(summary, { from: start, to: end, type: U64 }, take)];
  }
  let orders = over(from, to, 1n);
  if (2n * period < reach) {
    const periods = reach / period;
    const remainder = reach % period;
    // Each period adds up to Σ c(N) more than the one before. That is 2 ∏ (q − 1)², with 3 among the q.
    const rise = set.primes.reduce((x, q) => x * (q - 1n) ** 2n, 8n);
    total.sum = (rise * periods * (periods - 1n)) / 2n;
    // The first period counts once for each whole period. The last has the greatest value, and of its sums only
    // those after the whole periods are added.
    orders = [
      ...over(from, from + period - 2n, periods),
      ...over(to - period + 2n, to - remainder, 0n),
      ...over(to - remainder + 2n, to, 1n),
    ];
  }
  function finish(): Summary<N> {
    const typed = (x: bigint): Like<N> => like(first, x) as Like<N>;
    const { sum, least, greatest, leastResidual, greatestResidual } = total as Required<Tally>;
    const count = ({ N, value }: typeof least): Summary<N>['least'] => ({
      N: typed(N),
      value: typed(value),
    });
    const residual = ({ N, value }: typeof least): Summary<N>['leastResidual'] => ({
      N: typed(N),
      value: toNumber(value),
    });
    return {
      count: typed(reach / 2n),
      sum,
      least: count(least),
      greatest: count(greatest),
      leastResidual: residual(leastResidual),
      greatestResidual: residual(greatestResidual),
    };
  }
  return { set, orders, finish };
}
