// Cuts a window into tasks, by the kernel's own estimates.

import { windowLength } from '../api/arguments.js';
import type { PrimeSet } from '../api/prime-set.js';
import { rangeSeconds } from '../api/range.js';
import { GRAIN_SECONDS, type Job, type Planned } from './job.js';
import type { Task } from './worker.js';

export type RangeTask = Extract<Task, { kind: 'range' }>;

/** A cut may add this much to the work. A convolution costs nearly as much for half a window. */
const CUT_OVERHEAD = 1.2;
/** The shares of one window, which must all be added up, hold at most this many values. */
const MAX_SHARED_VALUES = 2 ** 22;

/** Halves a window until the pieces are short jobs, or halving stops paying. */
export function* pieces(
  from: bigint,
  to: bigint,
  cost: (from: bigint, to: bigint) => number,
  seconds = cost(from, to),
): Generator<{ from: bigint; to: bigint; seconds: number }> {
  if (seconds > GRAIN_SECONDS && from < to) {
    const middle = from + ((to - from) / 4n) * 2n;
    const [low, high] = [cost(from, middle), cost(middle + 2n, to)];
    if (low + high <= seconds * CUT_OVERHEAD) {
      yield* pieces(from, middle, cost, low);
      yield* pieces(middle + 2n, to, cost, high);
      return;
    }
  }
  yield { from, to, seconds };
}

/** Pieces of at most `longest` values. One that is still a long job is shared among tasks. */
export function* planRange(
  job: Job,
  set: PrimeSet,
  from: bigint,
  to: bigint,
  megabytes: number,
  longest: number,
): Generator<Planned<RangeTask>> {
  const reach = BigInt(2 * longest);
  for (let first = from; first <= to; first += reach) {
    const last = first + reach <= to ? first + reach - 2n : to;
    for (const { seconds, ...piece } of pieces(first, last, (x, y) =>
      rangeSeconds(set, x, y, megabytes),
    )) {
      // Shares deal out the parts below the window, so there must be many more of those.
      const canShare = seconds > GRAIN_SECONDS && piece.from > 8n * (piece.to - piece.from);
      const parts = canShare
        ? job.taskCount(seconds, MAX_SHARED_VALUES / windowLength(piece.from, piece.to))
        : 1;
      for (let part = 0; part < parts; part++) {
        yield {
          task: { kind: 'range', ...piece, megabytes, part, parts },
          seconds: seconds / parts,
        };
      }
    }
  }
}
