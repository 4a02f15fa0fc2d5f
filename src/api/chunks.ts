// gChunks: a window of any length, as a stream.

import { type ElementType, F64, U32, U64 } from '../kernel/abi.js';
import { blockLength, type Kernel } from '../kernel/kernel.js';
import { acquire, endLease, lease, release } from '../kernel/pool.js';
import { checkWindow, describe, sumAfter, windowLength } from './arguments.js';
import { type PrimeSet, primeSet } from './prime-set.js';
import { rangeSeconds, startRange } from './range.js';
import { narrowed } from './results.js';
import type { Chunk, Primes, Sum, WorkOptions } from './types.js';
import { type Watch, watchOf, WORK_OPTIONS } from './watch.js';

export interface ChunkOptions extends WorkOptions {
  /** Gives each chunk without a copy. It is then valid only until this iterator advances. */
  borrow?: boolean;
}

/** Workspace for a stream. */
export const STREAM_MEGABYTES = 64;
const CHUNK_OPTIONS = ['borrow', ...WORK_OPTIONS];

/** Numbers stream as u32 for as long as that is sure to hold them. */
function stretches(set: PrimeSet, from: Sum, to: Sum): [Sum, Sum, ElementType][] {
  if (typeof from === 'bigint') return [[from, to, U64]];
  const limit = Number(set.sumLimits[U32]);
  if (to <= limit || from > limit) return [[from, to, to <= limit ? U32 : F64]];
  return [
    [from, limit, U32],
    [limit + 2, to, F64],
  ];
}

/** Runs on `own`, or failing that on a pooled instance, starting anew if another call has used it. */
function* stream(
  own: Kernel | undefined,
  set: PrimeSet,
  from: Sum,
  to: Sum,
  borrow: boolean,
  watch: Watch,
): Generator<Chunk<Sum>, void> {
  const total = windowLength(from, to);
  for (const [first, last, type] of stretches(set, from, to)) {
    const job = {};
    let afterStep;
    for (let N = first; N <= last;) {
      const length = Math.min(blockLength(type), windowLength(N, last));
      const kernel = own ?? acquire(job);
      if (kernel.owner !== job) {
        kernel.load(set.primes);
        startRange(kernel, N, last, type, STREAM_MEGABYTES);
        kernel.owner = job;
        afterStep = watch.steps(1 - windowLength(N, to) / total, windowLength(N, last) / total);
      }
      const view = kernel.read(type, length, afterStep);
      let values = type === F64 ? narrowed(view as Float64Array) : view;
      if (values === view && !(borrow && own)) values = view.slice();
      if (!own) release(kernel);
      yield { from: N, values };
      N = sumAfter(N, length);
    }
  }
  watch.report(1);
}

export function* streamChunks(
  set: PrimeSet,
  from: Sum,
  to: Sum,
  borrow: boolean,
  watch: Watch,
): Generator<Chunk<Sum>, void> {
  const own = lease();
  // Leaving a loop early is no advance, so the chunk that is out keeps its instance.
  let lent = borrow;
  try {
    yield* stream(own, set, from, to, borrow, watch);
    lent = false;
  } finally {
    if (own && !lent) endLease(own);
  }
}

/** The values of `gRange` in consecutive chunks, in constant memory. */
export function gChunks(
  from: number,
  to: number,
  primes: Primes,
  options?: ChunkOptions,
): Generator<Chunk<number>, void>;
export function gChunks(
  from: bigint,
  to: bigint,
  primes: Primes,
  options?: ChunkOptions,
): Generator<Chunk<bigint>, void>;
export function gChunks(
  from: Sum,
  to: Sum,
  primes: Primes,
  options?: ChunkOptions,
): Generator<Chunk<Sum>, void> {
  checkWindow(from, to);
  const watch = watchOf(options, CHUNK_OPTIONS);
  const { borrow = false } = options ?? {};
  if (typeof borrow !== 'boolean')
    throw new TypeError(`borrow must be true or false; got ${describe(borrow)}`);
  const set = primeSet(primes);
  watch.admit(rangeSeconds(set, from, to, STREAM_MEGABYTES));
  return streamChunks(set, from, to, borrow, watch);
}
