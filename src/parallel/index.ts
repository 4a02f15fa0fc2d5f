// coprime-pairs/parallel: the costly functions, asynchronous and on all cores. Node only.

import { checkSum, checkWindow, like } from '../api/arguments.js';
import { streamChunks } from '../api/chunks.js';
import { type BigintSums, checkSums, type NumberSums } from '../api/many.js';
import { whole } from '../api/portion.js';
import { primeSet } from '../api/prime-set.js';
import { ARRAY_MEGABYTES, rangeSeconds, rangeValues } from '../api/range.js';
import { checkLength, checkOut, joined, trimmed } from '../api/results.js';
import type {
  Chunk,
  Like,
  OutOptions,
  Primes,
  Sum,
  Values,
  Verification,
  VerifyOptions,
} from '../api/types.js';
import { wantsLiteral } from '../api/verify.js';
import {
  canFillShared,
  countShared,
  fillShared,
  heavyStream,
  isLight,
  listShared,
  sharedChunks,
  unhurried,
  verifyShared,
} from './compute.js';
import { Job, type ParallelOptions } from './job.js';

export type { ParallelOptions };

/** As the main entry's `g`. */
export async function g<N extends Sum>(
  N: N,
  primes: Primes,
  options?: ParallelOptions,
): Promise<Like<N>> {
  checkSum('N', N);
  return like(
    N,
    await countShared(new Job(options), primeSet(primes), BigInt(N), whole(BigInt(N))),
  ) as Like<N>;
}

/** As the main entry's `gRange`. A long `out` on a SharedArrayBuffer is written by all threads. */
export function gRange<Out extends Values>(
  from: number,
  to: number,
  primes: Primes,
  options: ParallelOptions & OutOptions<Out>,
): Promise<Out>;
export function gRange<Out extends Values>(
  from: bigint,
  to: bigint,
  primes: Primes,
  options: ParallelOptions & OutOptions<Out>,
): Promise<Out>;
export function gRange(
  from: number,
  to: number,
  primes: Primes,
  options?: ParallelOptions,
): Promise<Uint32Array | Float64Array>;
export function gRange(
  from: bigint,
  to: bigint,
  primes: Primes,
  options?: ParallelOptions,
): Promise<BigUint64Array>;
export async function gRange(
  from: Sum,
  to: Sum,
  primes: Primes,
  options?: ParallelOptions & { out?: Values },
): Promise<Values> {
  const length = checkWindow(from, to);
  checkLength(length);
  const job = new Job(options, ['out']);
  const set = primeSet(primes);
  const out = options?.out;
  const isSureToFit = out !== undefined && to <= set.sumLimits[checkOut(out, length)];
  const seconds = rangeSeconds(set, from, to, ARRAY_MEGABYTES);
  job.watch.admit(seconds);
  if (!isLight(seconds, length)) {
    const blocks: BigUint64Array[] = [];
    for await (const { values } of sharedChunks(
      job,
      set,
      BigInt(from),
      BigInt(to),
      ARRAY_MEGABYTES,
      length,
    ))
      blocks.push(values);
    return joined(blocks, from, out);
  }
  if (!isSureToFit || !canFillShared(out, length))
    return rangeValues(set, from, to, job.watch, out);
  await fillShared(job, set, BigInt(from), out.subarray(0, length));
  return trimmed(out, length);
}

/** As the main entry's `gChunks`, for `for await`. Each chunk is the caller's to keep. */
export function gChunks(
  from: number,
  to: number,
  primes: Primes,
  options?: ParallelOptions,
): AsyncGenerator<Chunk<number>, void>;
export function gChunks(
  from: bigint,
  to: bigint,
  primes: Primes,
  options?: ParallelOptions,
): AsyncGenerator<Chunk<bigint>, void>;
export function gChunks(
  from: Sum,
  to: Sum,
  primes: Primes,
  options?: ParallelOptions,
): AsyncGenerator<Chunk<Sum>, void> {
  checkWindow(from, to);
  const job = new Job(options);
  const set = primeSet(primes);
  const heavy = heavyStream(job, set, BigInt(from), BigInt(to));
  return heavy ? retyped(heavy, from) : unhurried(streamChunks(set, from, to, false, job.watch));
}

async function* retyped(
  chunks: AsyncIterable<Chunk<bigint>>,
  model: Sum,
): AsyncGenerator<Chunk<Sum>, void> {
  for await (const { from, values } of chunks)
    yield { from: like(model, from), values: joined([values], model) };
}

/** As the main entry's `gMany`, into a new array. */
export function gMany(
  sums: NumberSums,
  primes: Primes,
  options?: ParallelOptions,
): Promise<Uint32Array | Float64Array>;
export function gMany(
  sums: BigintSums,
  primes: Primes,
  options?: ParallelOptions,
): Promise<BigUint64Array>;
export async function gMany(
  sums: NumberSums | BigintSums,
  primes: Primes,
  options?: ParallelOptions,
): Promise<Values> {
  return listShared(new Job(options), primeSet(primes), checkSums(sums));
}

/** As the main entry's `verify`. */
export function verify(
  from: number,
  to: number,
  primes: Primes,
  options?: ParallelOptions & VerifyOptions,
): Promise<Verification<number>>;
export function verify(
  from: bigint,
  to: bigint,
  primes: Primes,
  options?: ParallelOptions & VerifyOptions,
): Promise<Verification<bigint>>;
export async function verify(
  from: Sum,
  to: Sum,
  primes: Primes,
  options?: ParallelOptions & VerifyOptions,
): Promise<Verification<Sum>> {
  checkWindow(from, to);
  const job = new Job(options, ['oracle']);
  const { checked, mismatches } = await verifyShared(
    job,
    primeSet(primes),
    BigInt(from),
    BigInt(to),
    wantsLiteral(options),
  );
  return {
    checked,
    mismatches: mismatches.map(({ N, fast, bruteForce }) => ({
      N: like(from, N),
      fast: like(from, fast),
      bruteForce: like(from, bruteForce),
    })),
  };
}
