// A window by brute force.

import { U64 } from '../../../assembly/constants/abi.js';
import { checked } from '../../kernel/abi.js';
import { checkReach, type PrimeSet } from '../arguments/prime-set.js';
import { type Context, type Job, order, type Plan } from '../running/job.js';
import {
  type Block,
  blocksOfJob,
  lengthOf,
  spanOf,
  splitWindow,
  type Window,
} from '../running/window.js';

export interface OracleTask extends Window {
  /** Whether to use the paper's gcd loop, and not bitsets. */
  literal: boolean;
}

function open({ kernel }: Context, { from, to, type, literal }: OracleTask): void {
  checked(kernel.abi.startOracle(from, to, type, Number(literal)));
}

const oracle: Job<OracleTask, Block> = {
  name: 'oracle',
  span: spanOf,
  estimate(context, task) {
    open(context, task);
    return { seconds: context.kernel.abi.estimate(), values: lengthOf(task), megabytes: 0 };
  },
  split: (context, task, threads, maxValues) =>
    splitWindow(oracle, context, task, threads, maxValues),
  run(context, task) {
    open(context, task);
    return blocksOfJob(context, task);
  },
};
export default oracle;

export function planOracle(set: PrimeSet, N: bigint): Plan<bigint> {
  checkReach(set, N);
  let value = 0n;
  const task: OracleTask = { from: N, to: N, type: U64, literal: true };
  function take({ values }: Block): void {
    value = values[0] as bigint;
  }
  return {
    set,
    orders: [order(oracle, task, take)],
    finish: () => value,
  };
}
