// A window of values, into an array.

import { checked, type ElementType } from '../../kernel/abi.js';
import { Home } from '../../kernel/home.js';
import type { Values } from '../../kernel/kernel.js';
import { tagOf } from '../arguments.js';
import { type Job, order, type Plan, unsplit } from '../job.js';
import { checkReach, type PrimeSet } from '../prime-set.js';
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
    return task.shared ? { ...estimate, values: 0, place: 'workers' } : estimate;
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

/** About 2 ms of writing. */
const IN_PLACE_STEP = 1 << 21;

/** For an array on a kernel's own memory. It is quick, so it is never sent to a worker. */
const inPlace: Job<Window & { home: Home; out: Values }, Block> = {
  name: 'in place',
  estimate: (context, task) => ({ ...estimateWindow(context, task), values: 0, place: 'here' }),
  split: (_, task) => unsplit(inPlace, task, 0),
  *run(context, task) {
    const { home, out, from, to, type } = task;
    // Another call can have taken the instance since this one was planned.
    if (!home.open(context.set, from, to, type, context.megabytes))
      return yield* blocksOf(context, task);
    home.isBusy = true;
    try {
      for (let done = 0; done < out.length; yield home.abi.progress()) {
        const at = out.byteOffset + done * out.BYTES_PER_ELEMENT;
        done += checked(home.abi.next(at, Math.min(out.length - done, IN_PLACE_STEP)));
      }
    } finally {
      home.isBusy = false;
    }
  },
};

/** Where the values cost far more than copying them, a home's small workspace would only slow them. */
function suits(home: Home, set: PrimeSet, window: Window): boolean {
  const { from, to, type } = window;
  return (
    home.open(set, from, to, type, Infinity) && home.abi.estimate() < 1e-3 + 1e-9 * lengthOf(window)
  );
}

/** The type of the bounds decides the type of a new array. */
export function planRange(
  set: PrimeSet,
  first: number | bigint,
  last: number | bigint,
  out?: Values,
): Plan<Values> {
  checkReach(set, last);
  const [from, to] = [BigInt(first), BigInt(last)];
  const length = lengthOf({ from, to });
  return planArray(set, length, last, out, (type: ElementType, take, target) => {
    const window = { from, to, type };
    const put = (block: Block): void => take(block.values, Number(block.from - from) / 2);
    const home = target && Home.of(target);
    if (home && suits(home, set, window))
      return [order(inPlace, { ...window, home, out: target }, put)];
    const isShared =
      length >= SHORTEST_SHARED_FILL && target && tagOf(target.buffer) === 'SharedArrayBuffer';
    return [order(range, { ...window, shared: isShared ? { out: target, from } : undefined }, put)];
  });
}
