// What the jobs on a window of sums share: its values in blocks, and how it is cut for threads.

import { U64 } from '../../../assembly/constants/abi.js';
import { checked, type ElementType } from '../../kernel/abi.js';
import { blockLength, type Values } from '../../kernel/kernel.js';
import type { Share } from '../mathematics/portion.js';
import type { Piece, Span } from './join-check.js';
import {
  type Context,
  type Estimate,
  type Job,
  type Pieces,
  type Split,
  type Subtask,
  subtaskCount,
  unsplit,
  WRITING_SECONDS,
} from './job.js';
import { copyInto } from './results.js';
import { bufferBytes, openWithinMemory } from './workspace.js';

export interface Window {
  from: bigint;
  to: bigint;
  type: ElementType;
  /** If it is set, only this share of each value is computed. The shares add up modulo 2^64. */
  share?: Share;
  /** The values, where they have been added up from shares. */
  known?: BigUint64Array;
}

/** `values[i]` is g(from + 2i). */
export interface Block extends Piece {
  values: Values;
}

/** A window is shared only up to this length. A thread gets further shares only while all hold no more values. */
const MAX_SHARED_VALUES = 2 ** 22;
/** A subtask shorter than this is not worth its message. */
const MIN_SUBTASK_SECONDS = 0.03;
/** To send one value of one share, and add it to the total. */
const ADDING_SECONDS = 1e-7;
/** Shares repeat a little of each other's work, and so take this many times as long together. */
const SHARING_FACTOR = 1.1;
/** Shares divide the numbers below a window, so they pay only if those outnumber its own this many times. */
const FAR_FACTOR = 8n;
/** This many lengths of subtask are tried, each this fraction of the last. */
const LENGTHS_TRIED = 4;
const SHORTENING = 1 / 4;
/** Shorter subtasks hold less memory, so they win even if they take this many times as long. */
const MAX_SLOWDOWN = 1.02;

/** Above 2^53 it is rounded. */
export function lengthOf({ from, to }: { from: bigint; to: bigint }): number {
  return Number(to - from) / 2 + 1;
}

export function spanOf({ from, to }: { from: bigint; to: bigint }): Span {
  return { from, end: to + 2n };
}

interface WindowEstimate extends Estimate {
  /** Whether its method can deal the work out among shares. */
  canShare: boolean;
}

export function estimateWindow({ kernel, megabytes }: Context, window: Window): WindowEstimate {
  kernel.startRange(window.from, window.to, window.type, megabytes);
  const { abi } = kernel;
  return {
    seconds: abi.estimate(),
    values: lengthOf(window),
    megabytes: abi.workspace(),
    canShare: !ONE_PRIME && Boolean(abi.canShare()),
  };
}

/** The values of the job that is open, in blocks. */
export function* blocksOfJob(
  { kernel }: Context,
  { from, to, type, share }: Window,
): Pieces<Block> {
  const size = blockLength(type);
  const reach = BigInt(2 * size);
  // Counted as a number, since comparing bigints costs as much as writing a thousand values.
  for (let blocksAfter = Number((to - from) / reach); ; blocksAfter--) {
    const end = blocksAfter > 0 ? from + reach : to + 2n;
    const length = blocksAfter > 0 ? size : lengthOf({ from, to });
    let done = kernel.next(type, 0, length);
    while (done < length) {
      yield kernel.abi.progress();
      done += kernel.next(type, done, length);
    }
    const block = { from, end, values: kernel.block(type, length) };
    yield share ? { ...block, share: { ...share, deal: kernel.abi._deal() } } : block;
    if (blocksAfter === 0) return;
    from = end;
    yield kernel.abi.progress();
  }
}

function* knownBlocks(
  { kernel }: Context,
  { from, type }: Window,
  known: BigUint64Array,
): Pieces<Block> {
  for (let at = 0; at < known.length; at += blockLength(U64)) {
    const some = known.subarray(at, at + blockLength(U64));
    const values = kernel.block(type, some.length);
    copyInto(values, some, 0);
    yield { from: from + BigInt(2 * at), end: from + BigInt(2 * (at + some.length)), values };
    // All the work is done, but this is still a pause.
    yield 1;
  }
}

/** The window's values, in blocks that lie in the kernel's memory. */
export function blocksOf(context: Context, window: Window): Pieces<Block> {
  const { from, to, type, known, share } = window;
  const open = (megabytes: number): void => context.kernel.startRange(from, to, type, megabytes);
  // A share may not plan again with less memory, since its partners might not. Known values need
  // none, but opening their window tells the kernel which primes are in use.
  if (known || share) open(context.megabytes);
  else openWithinMemory(context, open);
  if (share) checked(context.kernel.abi.share(share.index, share.count));
  return !ONE_PRIME && known ? knownBlocks(context, window, known) : blocksOfJob(context, window);
}

/** Cuts a window into subtasks of `length` values. */
function cut<Task extends Window>(
  job: Job<Task>,
  context: Context,
  task: Task,
  threads: number,
  length: number,
): Split<Task> {
  const reach = 2n * BigInt(length);
  const startingAt = (from: bigint): Task => ({
    ...task,
    from,
    to: from + reach <= task.to ? from + reach - 2n : task.to,
  });
  const secondsAt = (offset: bigint): number =>
    job.estimate(context, startingAt(task.from + offset)).seconds + WRITING_SECONDS * length;
  // Only three subtasks are estimated. The times of the others lie on the straight lines between those.
  const lastOffset = task.to - task.from + 2n - reach;
  const first = secondsAt(0n);
  const middle = secondsAt((lastOffset / 4n) * 2n);
  const last = secondsAt(lastOffset);
  const count = lengthOf(task) / length;
  const total = (count * (first + 2 * middle + last)) / 4;
  function* subtasks(): Generator<Subtask> {
    for (let from = task.from; from <= task.to; from += reach) {
      const x = Number(from - task.from) / Number(lastOffset || 1n);
      const seconds =
        x < 0.5 ? first + 2 * x * (middle - first) : middle + (2 * x - 1) * (last - middle);
      yield { job, task: startingAt(from), weight: seconds / total };
    }
  }
  const slowest = Math.max(first, last);
  if (count <= threads) return { seconds: slowest, subtasks: subtasks() };
  // Threads that have several subtasks each end unevenly, by about half of one.
  const unevenness = threads > 1 ? slowest / 2 : 0;
  return { seconds: total / threads + unevenness, subtasks: subtasks() };
}

/** Each thread does a share of every value. That suits a short window that is far from 2. */
function shared<Task extends Window>(
  valuesJob: Job<Window>,
  task: Task,
  seconds: number,
  threads: number,
): Split<Task> {
  const { from, to } = task;
  const known = new BigUint64Array(lengthOf(task));
  const maxPerThread = Math.max(Math.floor(MAX_SHARED_VALUES / known.length / threads), 1);
  const count = Math.min(subtaskCount(seconds, threads), threads * maxPerThread);
  function take(block: Block): void {
    const offset = Number(block.from - from) / 2;
    (block.values as BigUint64Array).forEach((value, i) => {
      known[offset + i] += value;
    });
  }
  return {
    seconds: (SHARING_FACTOR * seconds) / threads + ADDING_SECONDS * known.length * count,
    subtasks: Array.from({ length: count }, (_, index) => ({
      job: valuesJob,
      task: { from, to, type: U64, share: { index, count } },
      weight: 1 / count,
    })),
    gather: { take, task: { ...task, known } },
  };
}

/**
 * Shares take the place of the whole task wherever they suit it, and a cut takes the place of either if
 * it is quicker. Shares need `valuesJob`, which gives a window's values. No subtask has over `maxValues`.
 */
export function splitWindow<Task extends Window>(
  job: Job<Task>,
  context: Context,
  task: Task,
  threads: number,
  maxValues: number,
  valuesJob?: Job<Window>,
): Split<Task> {
  const total = lengthOf(task);
  const { seconds } = job.estimate(context, task);
  let best = unsplit(job, task, seconds + WRITING_SECONDS * total);
  if (threads === 1) return best;
  const isShort =
    total <= Math.min(MAX_SHARED_VALUES, maxValues, bufferBytes(context.megabytes) / 8);
  const isFar = task.from > FAR_FACTOR * (task.to - task.from);
  if (valuesJob && isShort && isFar && estimateWindow(context, task).canShare)
    best = shared(valuesJob, task, seconds, threads);
  let length = Math.min(Math.ceil(total / threads), maxValues);
  for (let tries = 0; tries < LENGTHS_TRIED && length < total; tries++) {
    const split = cut(job, context, task, threads, length);
    const toBeat = tries === 0 ? best.seconds : MAX_SLOWDOWN * best.seconds;
    if (split.seconds < toBeat) best = split;
    const secondsEach = (split.seconds * threads * length) / total;
    if (SHORTENING * secondsEach < MIN_SUBTASK_SECONDS || length === 1) break;
    length = Math.ceil(SHORTENING * length);
  }
  return best;
}
