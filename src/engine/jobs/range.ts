// A window of values, into an array.

import type { ElementType } from '../../kernel/abi.js';
import { Home } from '../../kernel/home.js';
import type { Values } from '../../kernel/kernel.js';
import { tagOf } from '../arguments/checks.js';
import { checkReach, type PrimeSet } from '../arguments/prime-set.js';
import type { Piece, Span } from '../running/join-check.js';
import { type Job, order, type Pieces, type Plan, unsplit } from '../running/job.js';
import { type ArrayOptions, planArray } from '../running/results.js';
import {
  type Block,
  blocksOf,
  estimateWindow,
  lengthOf,
  spanOf,
  splitWindow,
  type Window,
} from '../running/window.js';

interface Task extends Window {
  /** Shared memory that the threads write themselves, and the sum of its first value. */
  shared?: { out: Values; from: bigint };
}

/** A shorter array is filled from cache, where one core is as fast as two. */
const MIN_SHARED_FILL = 2 ** 24;

/** A block, or a piece whose values are in their place already. */
type Delivery = Block | (Piece & { values?: undefined });

const range: Job<Task, Delivery> = {
  name: 'range',
  span: spanOf,
  estimate(context, task) {
    const estimate = estimateWindow(context, task);
    return task.shared ? { ...estimate, values: 0, place: 'workers' } : estimate;
  },
  split: (context, task, threads, maxValues) =>
    ONE_PRIME
      ? unsplit(range, task, 0)
      : splitWindow(range, context, task, threads, maxValues, range),
  run(context, task) {
    const blocks = blocksOf(context, task);
    return !ONE_PRIME && task.shared ? fill(blocks, task.from, task.shared) : blocks;
  },
};
export default range;

function* fill(
  steps: Pieces<Block>,
  from: bigint,
  shared: NonNullable<Task['shared']>,
): Pieces<Span> {
  let end = from;
  for (const step of steps) {
    if (typeof step === 'number') yield step;
    else {
      shared.out.set(step.values as never, Number(end - shared.from) / 2);
      end += step.end - step.from;
    }
  }
  yield { from, end };
}

/** About 2 ms of writing. */
const IN_PLACE_STEP = 1 << 21;

/** For an array on a kernel's own memory. It is quick, so it is never sent to a worker. */
const inPlace: Job<Window & { home: Home; out: Values }, Delivery> = {
  name: 'in place',
  span: spanOf,
  estimate: (context, task) => ({ ...estimateWindow(context, task), values: 0, place: 'here' }),
  split: (_, task) => unsplit(inPlace, task, 0),
  *run(context, task) {
    const { home, out, from, to, type } = task;
    // Another call can have taken the instance since this one was planned.
    if (!home.tryOpen(context.set, from, to, type, context.megabytes))
      return yield* blocksOf(context, task);
    home.isBusy = true;
    try {
      let done = 0;
      while (done < out.length) {
        done += home.write(out, done, Math.min(out.length - done, IN_PLACE_STEP));
        yield home.abi.progress();
      }
      yield { from, end: from + BigInt(2 * done) };
    } finally {
      home.isBusy = false;
    }
  },
};

/** What a copy from another instance is taken to cost: once, and for each value. */
const COPY_SETUP_SECONDS = 1e-3;
const COPY_VALUE_SECONDS = 1e-9;

/** Where the values cost far more than copying them, a home's small workspace would only slow them. */
function suits(home: Home, set: PrimeSet, window: Window): boolean {
  const { from, to, type } = window;
  if (!home.tryOpen(set, from, to, type, Infinity)) return false;
  return home.abi.estimate() < COPY_SETUP_SECONDS + COPY_VALUE_SECONDS * lengthOf(window);
}

/** The type of the bounds decides the type of a new array. */
export function planRange(
  set: PrimeSet,
  first: number | bigint,
  last: number | bigint,
  options: ArrayOptions = {},
): Plan<Values> {
  checkReach(set, last);
  const from = BigInt(first);
  const to = BigInt(last);
  const length = lengthOf({ from, to });
  return planArray(set, length, last, options, (type: ElementType, take, target) => {
    const window = { from, to, type };
    function put(piece: Delivery): void {
      if (piece.values) take(piece.values, Number(piece.from - from) / 2);
    }
    const home = target && Home.of(target);
    if (home && suits(home, set, window))
      return [order(inPlace, { ...window, home, out: target }, put)];
    const isShared =
      length >= MIN_SHARED_FILL && target && tagOf(target.buffer) === 'SharedArrayBuffer';
    return [order(range, { ...window, shared: isShared ? { out: target, from } : undefined }, put)];
  });
}
