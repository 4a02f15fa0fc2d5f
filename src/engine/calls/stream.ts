// A window of any length, as chunks in order. The reader sets the pace, and may never come back.

import { F64, U32, U64 } from '../../../assembly/constants/abi.js';
import { acquire, holdForStream, release, releaseHeld } from '../../kernel/instances.js';
import { checkReach, type PrimeSet } from '../arguments/prime-set.js';
import range from '../jobs/range.js';
import { JoinCheck } from '../running/join-check.js';
import { type Estimate, type Limits, order, type Pieces, type Plan } from '../running/job.js';
import { narrowed } from '../running/results.js';
import { estimatesOf, intervalsOf, secondsOf } from '../running/run.js';
import type { Watch } from '../running/watch.js';
import { type Block, blocksOf, lengthOf, spanOf, type Window } from '../running/window.js';
import { STREAM_MEGABYTES } from '../running/workspace.js';
import { complete } from '../steps.js';
import type { Chunk, Sum } from '../types.js';

export interface Stream extends Plan<void> {
  /** One order each. Numbers stream as u32 for as long as that is sure to hold them. */
  windows: Window[];
  /** Whether a chunk need last only until the next. */
  borrow: boolean;
}

export function planStream(set: PrimeSet, first: Sum, last: Sum, borrow: boolean): Stream {
  checkReach(set, last);
  const from = BigInt(first);
  const to = BigInt(last);
  const limit = set.sumLimits[U32];
  const windows: Window[] = [];
  if (typeof first === 'bigint') windows.push({ from, to, type: U64 });
  else {
    if (from <= limit) windows.push({ from, to: to < limit ? to : limit, type: U32 });
    if (to > limit) windows.push({ from: from > limit ? from : limit + 2n, to, type: F64 });
  }
  const orders = windows.map((window) => order(range, window, () => undefined));
  return { set, orders, windows, borrow, finish: () => undefined };
}

export function chunkOf({ from, values }: Block, { type }: Window, borrow: boolean): Chunk<Sum> {
  const mayNarrow = type === F64 && values[values.length - 1] <= 0xffffffff;
  const narrowest = mayNarrow ? complete(narrowed(values as Float64Array)) : values;
  const needsCopy = narrowest === values && !borrow;
  return {
    from: type === U64 ? from : Number(from),
    values: needsCopy ? values.slice() : narrowest,
  };
}

/** For a stream with no instance of its own. It borrows one, and starts anew if another call has used it. */
export function* onPooled(set: PrimeSet, window: Window, limits: Limits): Pieces<Block> {
  const token = {};
  let steps: Pieces<Block> | undefined;
  // The fraction of the window that remained when the job was last started.
  let left = 1;
  let { from } = window;
  while (from <= window.to) {
    const kernel = acquire(token);
    let block: Block;
    try {
      if (steps === undefined || kernel.owner !== token) {
        kernel.load(set);
        const known = window.known?.subarray(Number(from - window.from) / 2);
        steps = blocksOf({ kernel, set, ...limits }, { ...window, from, known });
        kernel.owner = token;
        left = lengthOf({ from, to: window.to }) / lengthOf(window);
      }
      // The instance is kept for a whole block, since a job that began anew at each pause could not end.
      let step = steps.next().value;
      while (typeof step === 'number') {
        yield 1 - left * (1 - step);
        step = steps.next().value;
      }
      block = { ...(step as Block), values: (step as Block).values.slice() };
    } finally {
      release(kernel);
    }
    from = block.end;
    yield block;
  }
}

/** The chunks from this thread. `report` gets the progress within each window, and a pause follows it. */
export function* chunksHere(
  { set, windows, borrow }: Stream,
  limits: Limits,
  report?: (window: number, fraction: number) => void,
): Generator<Chunk<Sum> | undefined, void> {
  const { megabytes, maxSeconds } = limits;
  const kernel = holdForStream();
  // A borrowed chunk lasts until the next is asked for. A reader who leaves the loop early never asks,
  // so the instance that holds that chunk is not given back.
  let lent = borrow;
  try {
    kernel?.load(set);
    for (const [i, window] of windows.entries()) {
      const joins = new JoinCheck(spanOf(window), true);
      const steps = kernel
        ? blocksOf({ kernel, set, megabytes, maxSeconds }, window)
        : onPooled(set, window, limits);
      for (const step of steps) {
        if (typeof step === 'number') {
          if (report) {
            report(i, step);
            yield;
          }
        } else {
          joins.add(step);
          // A pooled instance's blocks are copies already.
          yield chunkOf(step, window, borrow || !kernel);
        }
      }
      joins.close();
    }
    lent = false;
  } finally {
    if (kernel && !lent) releaseHeld(kernel);
  }
}

function* watched(
  stream: Stream,
  limits: Limits,
  watch: Watch,
  estimates: Estimate[],
): Generator<Chunk<Sum>, void> {
  const intervals = intervalsOf(estimates);
  const report = (i: number, x: number): void => watch.reportWithin(intervals[i], x);
  for (const chunk of chunksHere(stream, limits, report)) if (chunk) yield chunk;
  watch.report(1);
}

/** The chunks, without a pause. A job past the limit is refused at once, and not at the first chunk. */
export function streamSync(stream: Stream, watch: Watch): Generator<Chunk<Sum>, void> {
  const megabytes = watch.maxMegabytes ?? STREAM_MEGABYTES;
  const estimates = estimatesOf(stream, megabytes);
  watch.admit(secondsOf(estimates));
  const limits = { megabytes, maxSeconds: watch.maxSeconds };
  return watch.isWatched
    ? watched(stream, limits, watch, estimates)
    : (chunksHere(stream, limits) as Generator<Chunk<Sum>, void>);
}
