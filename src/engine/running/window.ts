// What the jobs on a window of sums share: its values in blocks, and how it is cut for threads.

import { checked, type ElementType, U64 } from '../../kernel/abi.js';
import { blockLength, type Values } from '../../kernel/kernel.js';
import type { Piece, Span } from './join-check.js';
import {
  type Context,
  type Estimate,
  type Job,
  type Part,
  partCount,
  type Run,
  type Split,
  WRITING_SECONDS,
} from './job.js';
import { copyInto } from './results.js';
import { bufferBytes, openWithinMemory } from './workspace.js';

export interface Window {
  from: bigint;
  to: bigint;
  type: ElementType;
  /** One of `parts` shares of the work. The shares add up to the values, modulo 2^64. */
  share?: { part: number; parts: number };
  /** The values, where they have been added up from shares. */
  known?: BigUint64Array;
}

/** `values[i]` is g(from + 2i). */
export interface Block extends Piece {
  values: Values;
}

/** The shares of one window, which must all be added up, hold at most this many values. */
const MAX_SHARED_VALUES = 2 ** 22;
/** A part shorter than this is not worth its message. */
const SHORTEST_SECONDS = 0.03;
/** To send one value of one share, and add it to the total. */
const ADDING_SECONDS = 1e-7;

/** Above 2^53 it is rounded. */
export function lengthOf({ from, to }: { from: bigint; to: bigint }): number {
  return Number(to - from) / 2 + 1;
}

export function spanOf({ from, to }: { from: bigint; to: bigint }): Span {
  return { from, end: to + 2n };
}

export function estimateWindow({ kernel, megabytes }: Context, window: Window): Estimate {
  kernel.startRange(window.from, window.to, window.type, megabytes);
  const { abi } = kernel;
  return { seconds: abi.estimate(), values: lengthOf(window), megabytes: abi.workspace() };
}

/** The values of the job that is open, in blocks. */
export function* blocksOfJob({ kernel }: Context, { from, to, type, share }: Window): Run<Block> {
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
): Run<Block> {
  for (let at = 0; at < known.length; at += blockLength(U64)) {
    const part = known.subarray(at, at + blockLength(U64));
    const values = kernel.block(type, part.length);
    copyInto(values, part, 0);
    yield { from: from + BigInt(2 * at), end: from + BigInt(2 * (at + part.length)), values };
    yield 1;
  }
}

/** The window's values, in blocks that lie in the kernel's memory. */
export function blocksOf(context: Context, window: Window): Run<Block> {
  const { from, to, type, known, share } = window;
  const open = (megabytes: number): void => context.kernel.startRange(from, to, type, megabytes);
  // A share may not plan again with less memory, since its partners might not. Known values need
  // none, but opening their window tells the kernel which primes are in use.
  if (known || share) open(context.megabytes);
  else openWithinMemory(context, open);
  if (share) checked(context.kernel.abi.share(share.part, share.parts));
  return !ONE_PRIME && known ? knownBlocks(context, window, known) : blocksOfJob(context, window);
}

/** Cuts a window into parts of `length` values. Only the first, middle and last are estimated. */
function cut<Task extends Window>(
  job: Job<Task>,
  context: Context,
  task: Task,
  threads: number,
  length: number,
): Split<Task> {
  const reach = 2n * BigInt(length);
  const piece = (from: bigint): Task => ({
    ...task,
    from,
    to: from + reach <= task.to ? from + reach - 2n : task.to,
  });
  const spare = task.to - task.from + 2n - reach;
  const [first, middle, last] = [0n, (spare / 4n) * 2n, spare].map(
    (offset) => job.estimate(context, piece(task.from + offset)).seconds + WRITING_SECONDS * length,
  );
  const count = lengthOf(task) / length;
  const total = (count * (first + 2 * middle + last)) / 4;
  function* parts(): Generator<Part> {
    for (let from = task.from; from <= task.to; from += reach) {
      const x = Number(from - task.from) / Number(spare || 1n);
      const seconds =
        x < 0.5 ? first + 2 * x * (middle - first) : middle + (2 * x - 1) * (last - middle);
      yield { job, task: piece(from), weight: seconds / total };
    }
  }
  // Threads end unevenly, by about half a piece, unless each has just one.
  const longest = Math.max(first, last);
  const seconds = count <= threads ? longest : total / threads + (threads > 1 ? longest / 2 : 0);
  return { seconds, parts: parts() };
}

/** Each thread does a share of every value. That suits a short window that is far from 2. */
function shared<Task extends Window>(
  values: Job<Window>,
  task: Task,
  seconds: number,
  threads: number,
): Split<Task> {
  const { from, to } = task;
  const known = new BigUint64Array(lengthOf(task));
  const parts = Math.max(
    Math.min(
      partCount(seconds, threads),
      threads * Math.floor(MAX_SHARED_VALUES / known.length / threads),
    ),
    threads,
  );
  function take(block: Block): void {
    const offset = Number(block.from - from) / 2;
    (block.values as BigUint64Array).forEach((value, i) => {
      known[offset + i] += value;
    });
  }
  return {
    seconds: (1.1 * seconds) / threads + ADDING_SECONDS * known.length * parts,
    parts: Array.from({ length: parts }, (_, part) => ({
      job: values,
      task: { from, to, type: U64, share: { part, parts } },
      weight: 1 / parts,
    })),
    gather: { take, task: { ...task, known } },
  };
}

/** The quickest split. With `values`, the job that gives a window's values, shares are tried too. */
export function splitWindow<Task extends Window>(
  job: Job<Task>,
  context: Context,
  task: Task,
  threads: number,
  longest: number,
  values?: Job<Window>,
): Split<Task> {
  const total = lengthOf(task);
  const { seconds } = job.estimate(context, task);
  const canShare = context.kernel.abi.canShare();
  let best: Split<Task> = {
    seconds: seconds + WRITING_SECONDS * total,
    parts: [{ job, task, weight: 1 }],
  };
  if (threads === 1) return best;
  // Shares divide among the threads the numbers below the window. That pays only if there are many
  // more of those than there are sums in it.
  if (
    values &&
    canShare &&
    total <= Math.min(MAX_SHARED_VALUES, longest, bufferBytes(context.megabytes) / 8) &&
    task.from > 8n * (task.to - task.from)
  )
    best = shared(values, task, seconds, threads);
  let length = Math.min(Math.ceil(total / threads), longest);
  for (let tries = 0; tries < 4 && length < total; tries++) {
    const split = cut(job, context, task, threads, length);
    // Of two that are level the shorter pieces win, since they hold less memory.
    if (split.seconds < (tries === 0 ? 1 : 1.02) * best.seconds) best = split;
    if ((split.seconds * threads * length) / total < 4 * SHORTEST_SECONDS || length === 1) break;
    length = Math.ceil(length / 4);
  }
  return best;
}
