// Every sum with no pair.

import { F64 } from '../../kernel/abi.js';
import { describe } from '../arguments/checks.js';
import { checkReach, type PrimeSet } from '../arguments/prime-set.js';
import type { Piece } from '../running/cover.js';
import { type Job, order, type Plan } from '../running/job.js';
import { blocksOf, estimateWindow, spanOf, splitWindow, type Window } from '../running/window.js';

const SCAN_SECONDS = 1e-9;

const zeros: Job<Window, Piece & { sums: number[] }> = {
  name: 'zeros',
  span: spanOf,
  estimate(context, task) {
    const { seconds, values, megabytes } = estimateWindow(context, task);
    return { seconds: seconds + values * SCAN_SECONDS, values: 0, megabytes };
  },
  split: (context, task, threads) => splitWindow(zeros, context, task, threads, Infinity),
  *run(context, task) {
    for (const step of blocksOf(context, task)) {
      if (typeof step === 'number') yield step;
      else {
        const values = step.values as Float64Array;
        const sums: number[] = [];
        for (let i = -1; (i = values.indexOf(0, i + 1)) >= 0;) sums.push(Number(step.from) + 2 * i);
        yield { from: step.from, end: step.end, sums };
      }
    }
  },
};
export default zeros;

/**
 * g(N) > N · ∏(1 − 2/q) / 12 − 2 · 3^k, so no zero lies past the N at which that reaches 0.
 * The last factor covers the rounding.
 */
export function lastPossibleZero(set: PrimeSet): number {
  if (set.isGoldbach) return Infinity;
  const limit = set.primes.reduce((bound, q) => (3 * bound) / (1 - 2 / Number(q)), 24);
  return 2 * Math.ceil((limit / 2) * (1 + 1e-9));
}

const ADVICE = 'search up to a bound with the option to';

export function planZeros(set: PrimeSet, bound: number | bigint = Infinity): Plan<number[]> {
  const to = Math.min(lastPossibleZero(set), 2 * Math.floor(Number(bound) / 2));
  if (set.isGoldbach && to === Infinity)
    throw new RangeError(`that Goldbach's count has no zero past 2 is his conjecture; ${ADVICE}`);
  if (!Number.isSafeInteger(to)) {
    throw new RangeError(
      bound === Infinity
        ? `for ${set.primes.length} primes a complete search would pass 2^53; ${ADVICE}`
        : `the option to must be below 2^53; got ${describe(bound)}`,
    );
  }
  checkReach(set, to);
  const found: number[][] = [];
  const take = ({ sums }: { sums: number[] }): void => void (sums.length > 0 && found.push(sums));
  return {
    set,
    orders: to < 2 ? [] : [order(zeros, { from: 2n, to: BigInt(to), type: F64 }, take)],
    advice: bound === Infinity ? ADVICE : undefined,
    finish: () => found.sort((x, y) => x[0] - y[0]).flat(),
  };
}
