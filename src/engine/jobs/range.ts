// A window of values, into an array.

import type { ElementType } from '../../kernel/abi.js';
import type { Values } from '../../kernel/kernel.js';
import { tagOf } from '../arguments.js';
import { type Job, order, type Plan } from '../job.js';
import type { PrimeSet } from '../prime-set.js';
import { planArray } from '../results.js';
import {
  type Block,
  blocksOf,
  estimateWindow,
  lengthOf,
  splitWindow,
  type Window,
} from '../window.js';

interface Task extends Window {
  /** Shared memory that the threads write themselves, and the sum of its first value. */
  shared?: { out: Values; from: bigint };
}

/** A shorter array is filled from cache, where one core is as fast as two. */
const SHORTEST_SHARED_FILL = 2 ** 24;

const range: Job<Task, Block> = {
  name: 'range',
  estimate(context, task) {
    const estimate = estimateWindow(context, task);
    return task.shared ? { ...estimate, values: 0, isWorthThreads: true } : estimate;
  },
  split: (context, task, threads, longest) =>
    splitWindow(range, context, task, threads, longest, range),
  run: (context, task) =>
    task.shared ? fill(blocksOf(context, task), task.shared) : blocksOf(context, task),
};
export default range;

function* fill(
  steps: Iterable<number | Block>,
  { out, from }: NonNullable<Task['shared']>,
): Generator<number, void> {
  for (const step of steps) {
    if (typeof step === 'number') yield step;
    else out.set(step.values as never, Number(step.from - from) / 2);
  }
}

/** The type of the bounds decides the type of a new array. */
export function planRange(
  set: PrimeSet,
  first: number | bigint,
  last: number | bigint,
  out?: Values,
): Plan<Values> {
  const [from, to] = [BigInt(first), BigInt(last)];
  const length = lengthOf({ from, to });
  return planArray(set, length, last, out, (type: ElementType, take, target) => {
    const isShared =
      length >= SHORTEST_SHARED_FILL && target && tagOf(target.buffer) === 'SharedArrayBuffer';
    const task: Task = { from, to, type, shared: isShared ? { out: target, from } : undefined };
    return [
      order(range, task, (block) =>
        take(block.values, block.from === from ? 0 : Number(block.from - from) / 2),
      ),
    ];
  });
}
