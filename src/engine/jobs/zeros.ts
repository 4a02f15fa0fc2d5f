// The sums with no pair, and of the others the one that is hardest to write as a pair.

import { rangeError, tooLarge } from '../../kernel/errors.js';
import { describe, TWO_TO_64 } from '../arguments/checks.js';
import type { PrimeSet } from '../arguments/prime-set.js';
import { lastPossibleZero } from '../mathematics/last-zero.js';
import { type Shard, shardOf } from '../mathematics/portion.js';
import {
  type Context,
  type Job,
  order,
  type Pieces,
  type Plan,
  type Split,
  type Subtask,
  subtaskCount,
  unsplit,
} from '../running/job.js';
import { lengthOf, spanOf } from '../running/window.js';
import { blockWithin, byCounting } from './zeros/counting.js';
import { type Bounds, byCovering, openSearch, type Task } from './zeros/covering.js';
import { type Found, type Hardest, Joiner, type OnSettled } from './zeros/joiner.js';

/** A stopped search can be resumed only from its first unfinished subtask, so none is longer than this. */
const SUBTASK_SECONDS = 5;
/** Plain searches may always take this long, and this fraction of the cover's estimate besides. */
const MIN_PLAIN_SECONDS = 0.004;
const PLAIN_FRACTION = 0.1;
/** Fewer subtasks are taken only if they need less than this fraction of the time. */
const CLEAR_GAIN = 0.95;
/** Threads have costs that no estimate shows, so a short search is cut only to take less than this. */
const WORTH_CUTTING = 0.8;

/** Near 2 the quicker cover cannot serve, so the start of a long search is a job of its own. */
function legsOf({ kernel }: Context, task: Task): Task[] {
  const cut = kernel.abi._firstSumForLargeParts();
  if (task.wantsHardest || task.from >= cut || task.to < 4n * cut) return [task];
  return [
    { ...task, to: cut - 2n },
    { ...task, from: cut },
  ];
}

/** Passes on the pieces of some work on `some` sums, and rescales its progress to that of `whole`. */
function* within<Result>(
  whole: Bounds,
  some: Bounds,
  work: Generator<number | Found, Result>,
): Generator<number | Found, Result> {
  const before = Number(some.from - whole.from) / 2;
  for (;;) {
    const { done, value } = work.next();
    if (done) return value;
    yield typeof value === 'number' ? (before + value * lengthOf(some)) / lengthOf(whole) : value;
  }
}

/**
 * Searches by the cover, which falls back on a plain search for each sum that it leaves open. Where
 * those searches have cost more than counting would, the next block of sums is counted instead. A
 * block may cost as much as all the plain searches and blocks before it. So the blocks grow, and the
 * whole takes at most a small multiple of the time to count every sum.
 */
function* search(context: Context, leg: Task): Pieces<Found> {
  let rest = leg;
  let spentSeconds = 0;
  // To count a block means to set the cover up again, so the plain searches may first cost as much.
  openSearch(context, { ...leg, to: leg.from }, context.megabytes);
  let plainBudgetSeconds = Math.max(MIN_PLAIN_SECONDS, context.kernel.abi.estimate());
  while (rest.from <= leg.to) {
    const allowance = (seconds: number): number => plainBudgetSeconds + PLAIN_FRACTION * seconds;
    const { next, plainSeconds } = yield* within(leg, rest, byCovering(context, rest, allowance));
    if (next > leg.to) return;
    rest = { ...leg, from: next };
    spentSeconds += plainSeconds;
    const block = blockWithin(context, rest, spentSeconds);
    if (block.seconds > spentSeconds) {
      plainBudgetSeconds = block.seconds;
      continue;
    }
    yield* within(leg, block, byCounting(context, block));
    rest = { ...leg, from: block.to + 2n };
    spentSeconds += block.seconds;
  }
}

/** Cuts a search into `most` equal subtasks, or one for each sum. */
function cut(context: Context, task: Task, most: number, threads: number): Split<Task> {
  const sums = (task.to - task.from) / 2n + 1n;
  const count = Math.min(most, Number(sums));
  function subtaskAt(index: number): Subtask & { task: Task } {
    const { first, end } = shardOf(sums, { index: BigInt(index), count: BigInt(count) });
    const bounds = { from: task.from + 2n * first, to: task.from + 2n * end - 2n };
    return { job: zeros, task: { ...task, ...bounds }, weight: 1 / count };
  }
  function* subtasks(): Generator<Subtask> {
    for (let index = 1; index <= count; index++) yield subtaskAt(index);
  }
  const secondsAt = (index: number): number =>
    zeros.estimate(context, subtaskAt(index).task).seconds;
  // The last thread to end has done its portion of the subtasks, of which one may be the costliest.
  const costliest = Math.max(secondsAt(1), secondsAt(count));
  const others = (Math.ceil(count / threads) - 1) * secondsAt(Math.ceil(count / 2));
  return { seconds: costliest + others, subtasks: subtasks() };
}

const zeros: Job<Task, Found> = {
  name: 'zeros',
  span: spanOf,
  estimate(context, task) {
    const { abi } = context.kernel;
    const total = { seconds: 0, values: 0, megabytes: 0 };
    for (const leg of legsOf(context, task)) {
      openSearch(context, leg, context.megabytes);
      total.seconds += abi.estimate();
      total.megabytes = Math.max(total.megabytes, abi.workspace());
    }
    return total;
  },

  split(context, task, threads) {
    const { seconds } = zeros.estimate(context, task);
    const shortEnough = threads * Math.ceil(seconds / threads / SUBTASK_SECONDS);
    // The sieve grows costlier with N, so its subtasks should be many to balance the threads.
    let count = Math.max(task.wantsHardest ? subtaskCount(seconds, threads) : 1, shortEnough);
    let best = cut(context, task, count, threads);
    // But each repeats the set-up, which can be most of the work.
    while (count > shortEnough) {
      count -= threads;
      const fewer = cut(context, task, count, threads);
      if (fewer.seconds < CLEAR_GAIN * best.seconds) best = fewer;
    }
    const mayStayWhole = seconds < SUBTASK_SECONDS;
    const isWorthCutting = best.seconds < WORTH_CUTTING * seconds;
    return mayStayWhole && !isWorthCutting ? unsplit(zeros, task, seconds) : best;
  },

  *run(context, task) {
    for (const leg of legsOf(context, task)) yield* within(task, leg, search(context, leg));
  },
};
export default zeros;

export interface Zeros extends Bounds {
  /** Those that no `onSettled` has taken. */
  sums: BigUint64Array;
  /** How many sums were searched, as the kernel counted them. They end at `lastPossibleZero`. */
  covered: bigint;
  hardest?: Hardest;
}

/** How messages name the upper bound, and how they ask for one. The command has its own words. */
type Wording = Record<'to' | 'bounding', string>;

const API_WORDING: Wording = { to: 'to', bounding: 'the option to' };

export interface Search {
  shard?: Shard;
  /** Only the slower cover finds the hardest sum, and only as far as the set can be sieved. */
  wantsHardest?: boolean;
  onSettled?: OnSettled;
  wording?: Wording;
}

function endOfProof(set: PrimeSet, advice: string): bigint {
  if (set.isGoldbach)
    throw rangeError(
      `no bound on Goldbach's last zero is known, since that is his conjecture; ${advice}`,
    );
  const last = lastPossibleZero(set);
  if (Number.isSafeInteger(last)) return BigInt(last);
  throw tooLarge(`for ${set.primes.length} primes a complete search would pass 2^53; ${advice}`);
}

/** The even sums from `least` to `most`, or one shard of them. Without `most`, as far as a proof needs. */
export function planZeros(
  set: PrimeSet,
  least = 2n,
  most?: bigint,
  { shard, wantsHardest = false, onSettled, wording = API_WORDING }: Search = {},
): Plan<Zeros> & Bounds {
  const start = least < 2n ? 2n : least + (least % 2n);
  const advice = `search up to a bound with ${wording.bounding}`;
  const stop = most ?? endOfProof(set, advice);
  const count = stop < start ? 0n : (stop - start) / 2n + 1n;
  const { first, end } = shardOf(count, shard);
  const from = start + 2n * first;
  const to = start + 2n * end - 2n;
  const bound = lastPossibleZero(set);
  const last = bound < to ? BigInt(bound) : to;
  if (from <= last && last >= TWO_TO_64)
    throw tooLarge(`${wording.to} must be below 2^64; got ${describe(stop)}`);
  const task = { from, to: last, wantsHardest: wantsHardest && last <= set.largestSum };
  const joiner = new Joiner(from, onSettled);
  return {
    set,
    from,
    to,
    orders: from > last ? [] : [order(zeros, task, (piece) => joiner.take(piece))],
    advice: most === undefined ? advice : undefined,
    finish: () => ({ from, to, ...joiner.result() }),
  };
}
