// The fast path against brute force, over a window.

import { U64 } from '../../../assembly/constants/abi.js';
import { halves } from '../arguments/arrays.js';
import { like } from '../arguments/checks.js';
import { checkReach, type PrimeSet } from '../arguments/prime-set.js';
import type { Piece } from '../running/join-check.js';
import { type Job, order, type Plan } from '../running/job.js';
import { runTask } from '../running/run.js';
import { type Block, blocksOf, estimateWindow, spanOf, splitWindow } from '../running/window.js';
import { STREAM_MEGABYTES } from '../running/workspace.js';
import type { Like, Sum, Verification } from '../types.js';
import oracle, { type OracleTask } from './oracle.js';

type Comparison = Piece & Verification<bigint>;

function compare({ from, end, values }: Block, expected: Block['values']): Comparison {
  const x = halves(values);
  const y = halves(expected);
  const mismatches = [];
  for (let i = 0; i < values.length; i++) {
    if (x[2 * i] !== y[2 * i] || x[2 * i + 1] !== y[2 * i + 1])
      mismatches.push({
        N: from + BigInt(2 * i),
        fast: values[i] as bigint,
        bruteForce: expected[i] as bigint,
      });
  }
  return { from, end, checked: values.length, mismatches };
}

const verify: Job<OracleTask, Comparison> = {
  name: 'verify',
  // The fast method and the oracle run side by side.
  instances: 2,
  span: spanOf,
  estimate(context, task) {
    const { seconds, megabytes } = estimateWindow(context, task);
    return { seconds: seconds + oracle.estimate(context, task).seconds, values: 0, megabytes };
  },
  split: (context, task, threads) => splitWindow(verify, context, task, threads, Infinity),

  *run(context, task) {
    const fast = blocksOf(
      { ...context, megabytes: Math.min(context.megabytes, STREAM_MEGABYTES) },
      task,
    );
    let fraction = 0;
    for (const step of runTask(oracle, context.set, task, context)) {
      if (typeof step === 'number') {
        fraction = step;
        yield fraction;
        continue;
      }
      // Both give blocks of the same length.
      let actual = fast.next().value;
      while (typeof actual === 'number') {
        yield fraction;
        actual = fast.next().value;
      }
      yield compare(actual as Block, step.values);
    }
  },
};
export default verify;

export function planVerify<N extends Sum>(
  set: PrimeSet,
  from: N,
  to: N,
  literal: boolean,
): Plan<Verification<N>> {
  checkReach(set, to);
  const task: OracleTask = { from: BigInt(from), to: BigInt(to), type: U64, literal };
  const typed = (x: bigint): Like<N> => like(from, x) as Like<N>;
  const total: Verification<N> = { checked: 0, mismatches: [] };
  function take({ checked, mismatches }: Verification<bigint>): void {
    total.checked += checked;
    for (const { N, fast, bruteForce } of mismatches)
      total.mismatches.push({ N: typed(N), fast: typed(fast), bruteForce: typed(bruteForce) });
  }
  function finish(): Verification<N> {
    total.mismatches.sort((x, y) => (x.N < y.N ? -1 : 1));
    return total;
  }
  return { set, orders: [order(verify, task, take)], finish };
}
