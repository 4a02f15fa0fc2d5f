// Every sum with no pair.

import { F64 } from '../../kernel/abi.js';
import { type Job, order, type Plan } from '../job.js';
import type { PrimeSet } from '../prime-set.js';
import { blocksOf, estimateWindow, splitWindow, type Window } from '../window.js';

const SCAN_SECONDS = 1e-9;

const zeros: Job<Window, { sums: number[] }> = {
  name: 'zeros',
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
        if (sums.length > 0) yield { sums };
      }
    }
  },
};
export default zeros;

/**
 * g(N) > N · ∏(1 − 2/q) / 12 − 2 · 3^k, so no zero lies past the N at which that reaches 0.
 * The last factor covers the rounding.
 */
function searchLimit(set: PrimeSet): number {
  const limit = set.primes.reduce((bound, q) => (3 * bound) / (1 - 2 / Number(q)), 24);
  return 2 * Math.ceil((limit / 2) * (1 + 1e-9));
}

export function planZeros(set: PrimeSet): Plan<number[]> {
  const to = searchLimit(set);
  if (!Number.isSafeInteger(to)) {
    throw new RangeError(
      `primes must be few enough to search: for ${set.primes.length} the error bound lies past 2^53, ` +
        'which no maxSeconds reaches. About 15 primes above 3 fit the usual limit',
    );
  }
  const found: number[][] = [];
  return {
    set,
    orders: [order(zeros, { from: 2n, to: BigInt(to), type: F64 }, ({ sums }) => found.push(sums))],
    finish: () => found.sort((x, y) => x[0] - y[0]).flat(),
  };
}
