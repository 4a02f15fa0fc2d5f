// The zeros of a block of sums, from their counts. That is for sets whose cover leaves much open.

import { U32, U64 } from '../../../../assembly/constants/abi.js';
import { checked } from '../../../kernel/abi.js';
import { traced } from '../../../kernel/errors.js';
import { BLOCK_BYTES } from '../../../kernel/kernel.js';
import { halves } from '../../arguments/arrays.js';
import type { Context, Pieces } from '../../running/job.js';
import { blocksOf, estimateWindow, lengthOf, spanOf } from '../../running/window.js';
import { bufferBytes, openWithinMemory } from '../../running/workspace.js';
import { findingsOf, MAX_MEGABYTES, openSearch, type Task } from './covering.js';
import { type Found, harder, type Hardest, NO_HARDEST } from './joiner.js';

/** In sums. No column of the cover is longer. */
const MIN_BLOCK = 1 << 17;
/** The kernel takes a bitmap of this many sums at once, at a bit each. */
const SUMS_PER_COVER = 8 * BLOCK_BYTES;
const SUMS_PER_PIECE = BLOCK_BYTES / 8;

export interface PricedBlock extends Task {
  seconds: number;
}

/** The kernel gets three quarters of the memory. The rest holds the bitmap and the pieces. */
function forKernel(context: Context): Context {
  return { ...context, megabytes: Math.max(0.75 * Math.min(context.megabytes, MAX_MEGABYTES), 1) };
}

/** At most `length` of a task's sums, from the one numbered `start`. */
function sumsFrom(task: Task, start: number, length: number): Task {
  const from = task.from + BigInt(2 * start);
  const last = from + BigInt(2 * (length - 1));
  return { ...task, from, to: last < task.to ? last : task.to };
}

function blockOf(context: Context, rest: Task, length: number): PricedBlock {
  const block = sumsFrom(rest, 0, length);
  if (block.to > context.set.largestSum) return { ...block, seconds: Infinity };
  const { seconds } = estimateWindow(forKernel(context), { ...block, type: U64 });
  return { ...block, seconds };
}

/** The longest start of a task that can be counted in this time, or else the shortest. */
export function blockWithin(context: Context, rest: Task, seconds: number): PricedBlock {
  const longest = bufferBytes(Math.min(context.megabytes, MAX_MEGABYTES));
  let block = blockOf(context, rest, MIN_BLOCK);
  for (let length = 2 * MIN_BLOCK; length <= longest && block.to < rest.to; length *= 2) {
    const longer = blockOf(context, rest, length);
    if (longer.seconds > seconds) break;
    block = longer;
  }
  return block;
}

/** Sets the bit of each zero. */
function* markZeros(context: Context, { from, to }: Task, bitmap: Uint32Array): Generator<number> {
  for (const step of blocksOf(context, { from, to, type: U64 })) {
    if (typeof step === 'number') {
      yield step;
      continue;
    }
    const start = Number(step.from - from) / 2;
    const words = halves(step.values);
    for (let i = 0; i < step.values.length; i++) {
      const place = start + i;
      if (words[2 * i] === 0 && words[2 * i + 1] === 0) bitmap[place >> 5] |= 1 << place;
    }
  }
}

/** Counts do not show the least pairs, so the cover finds those, and passes over the zeros. */
function* hardestOf(
  context: Context,
  block: Task,
  bitmap: Uint32Array,
): Generator<number, Hardest> {
  const { kernel } = context;
  let hardest = NO_HARDEST;
  for (let start = 0; start < lengthOf(block); start += SUMS_PER_COVER) {
    const task = sumsFrom(block, start, SUMS_PER_COVER);
    openWithinMemory(context, (megabytes) => openSearch(context, task, megabytes));
    const bits = bitmap.subarray(start / 32, (start + SUMS_PER_COVER) / 32);
    checked(kernel.abi._skipZeros(kernel.put(bits, U32)));
    while (kernel.abi.progress() < 1) {
      const zeros = kernel.next(U64, 0, 1);
      if (zeros > 0)
        throw traced(new Error('a sum that has a count has no pair; please report this'));
      yield 1;
    }
    hardest = harder(hardest, findingsOf(context).hardest);
  }
  return hardest;
}

function zerosAmong(bitmap: Uint32Array, from: bigint): BigUint64Array {
  const zeros = new BigUint64Array(32 * bitmap.length);
  let count = 0;
  for (let i = 0; i < zeros.length; i++) {
    if (((bitmap[i >> 5] >> i) & 1) === 0) continue;
    zeros[count] = from + BigInt(2 * i);
    count++;
  }
  return zeros.slice(0, count);
}

export function* byCounting(whole: Context, block: Task): Pieces<Found> {
  const context = forKernel(whole);
  const bitmap = new Uint32Array(Math.ceil(lengthOf(block) / 32));
  yield* markZeros(context, block, bitmap);
  const hardest = block.wantsHardest ? yield* hardestOf(context, block, bitmap) : NO_HARDEST;
  for (let start = 0; start < lengthOf(block); start += SUMS_PER_PIECE) {
    const piece = sumsFrom(block, start, SUMS_PER_PIECE);
    const bits = bitmap.subarray(start / 32, (start + SUMS_PER_PIECE) / 32);
    const sums = zerosAmong(bits, piece.from);
    yield { ...spanOf(piece), sums, covered: BigInt(lengthOf(piece)), hardest };
    yield 1;
  }
}
