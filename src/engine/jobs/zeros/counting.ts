// The zeros of a block of sums, from their counts. That is for sets whose cover leaves much open.

import { checked, NO_JOB, U64 } from '../../../kernel/abi.js';
import { blockLength } from '../../../kernel/kernel.js';
import { digitsOf, halves } from '../../arguments/arrays.js';
import type { Context, Pieces } from '../../running/job.js';
import { blocksOf, estimateWindow, lengthOf } from '../../running/window.js';
import { bufferBytes, openWithinMemory } from '../../running/workspace.js';
import { findingsOf, MAX_MEGABYTES, OPEN_SUMS, openSearch, type Task } from './covering.js';
import { type Found, type Hardest, harder, NO_HARDEST } from './joiner.js';

/** What is known of a sum, in one byte. A sum that is neither has a pair that the cover found. */
const OPEN = 1;
const ZERO = 2;

/** In sums. No column of the cover is longer. */
const SHORTEST_BLOCK = 1 << 17;

export interface PricedBlock extends Task {
  seconds: number;
}

/** The kernel gets three quarters of the memory. The rest holds the marks, of one byte for each sum. */
function forKernel(context: Context): Context {
  return { ...context, megabytes: Math.max(0.75 * Math.min(context.megabytes, MAX_MEGABYTES), 1) };
}

function blockOf(context: Context, rest: Task, length: number): PricedBlock {
  const last = rest.from + 2n * BigInt(length - 1);
  const block = { ...rest, to: last < rest.to ? last : rest.to };
  if (block.to > context.set.largestSum) return { ...block, seconds: Infinity };
  const { seconds } = estimateWindow(forKernel(context), { ...block, type: U64 });
  return { ...block, seconds };
}

/** The longest start of a task that can be counted in this time, or else the shortest. */
export function blockWithin(context: Context, rest: Task, seconds: number): PricedBlock {
  const longest = bufferBytes(Math.min(context.megabytes, MAX_MEGABYTES));
  let block = blockOf(context, rest, SHORTEST_BLOCK);
  for (let length = 2 * SHORTEST_BLOCK; length <= longest && block.to < rest.to; length *= 2) {
    const longer = blockOf(context, rest, length);
    if (longer.seconds > seconds) break;
    block = longer;
  }
  return block;
}

/** Returns the hardest of the sums that are not left open. */
function* markOpen(context: Context, block: Task, marks: Uint8Array): Generator<number, Hardest> {
  const { kernel } = context;
  openWithinMemory(context, (megabytes) => openSearch(context, block, megabytes, OPEN_SUMS));
  const firstLow = Number(BigInt.asUintN(32, block.from));
  for (;;) {
    const count = kernel.abi.next(kernel.base, blockLength(U64));
    if (count === NO_JOB) return findingsOf(context).hardest;
    const words = halves(kernel.block(U64, checked(count)));
    // A block is far shorter than 2^32, so the low words give the distance.
    for (let i = 0; i < count; i++) marks[(words[2 * i] - firstLow) >>> 1] = OPEN;
    yield 0;
  }
}

function* markZeros(context: Context, { from, to }: Task, marks: Uint8Array): Generator<number> {
  for (const step of blocksOf(context, { from, to, type: U64 })) {
    if (typeof step === 'number') {
      yield step;
      continue;
    }
    const start = Number(step.from - from) / 2;
    const words = halves(step.values);
    for (let i = 0; i < step.values.length; i++)
      if (words[2 * i] === 0 && words[2 * i + 1] === 0) marks[start + i] = ZERO;
  }
}

/** The least part of any of N's pairs, by the sieve. N must have a pair. */
function* leastPart({ kernel }: Context, N: bigint): Generator<number, bigint> {
  kernel.startPairs(digitsOf(N), 1n);
  for (;;) {
    const count = kernel.next(U64, 0, 1);
    if (count > 0) return kernel.block(U64, 1)[0] as bigint;
    yield 1;
  }
}

function zerosAmong(marks: Uint8Array, from: bigint): BigUint64Array {
  const zeros = new BigUint64Array(marks.length);
  let count = 0;
  for (let i = 0; i < marks.length; i++) {
    if (marks[i] !== ZERO) continue;
    zeros[count] = from + BigInt(2 * i);
    count++;
  }
  return zeros.slice(0, count);
}

export function* byCounting(whole: Context, block: Task): Pieces<Found> {
  const context = forKernel(whole);
  const marks = new Uint8Array(lengthOf(block));
  let hardest = block.wantsHardest ? yield* markOpen(context, block, marks) : NO_HARDEST;
  yield* markZeros(context, block, marks);
  for (let i = marks.indexOf(OPEN); i >= 0; i = marks.indexOf(OPEN, i + 1)) {
    const N = block.from + BigInt(2 * i);
    hardest = harder(hardest, { N, h: yield* leastPart(context, N) });
    yield 1;
  }
  for (let start = 0; start < marks.length; start += blockLength(U64)) {
    const some = marks.subarray(start, start + blockLength(U64));
    const from = block.from + BigInt(2 * start);
    const covered = BigInt(some.length);
    yield { from, end: from + 2n * covered, sums: zerosAmong(some, from), covered, hardest };
    yield 1;
  }
}
