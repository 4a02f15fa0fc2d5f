// coprime-pairs/parallel: the costly functions, asynchronous and on all cores, on any host.

import * as request from '../api/requests.js';
import { copyOf, isList } from '../engine/index.js';
import type {
  BigintSums,
  Chunk,
  Like,
  NumberSums,
  OutOptions,
  Primes,
  Sum,
  Summary,
  Values,
  Verification,
  VerifyOptions,
} from '../engine/index.js';
import { type ParallelOptions, Runner } from './runner.js';

export type { ParallelOptions };

/** As the main entry's `g`. */
export async function g<N extends Sum>(
  N: N,
  primes: Primes,
  options?: ParallelOptions,
): Promise<Like<N>> {
  return new Runner(options).run(request.g(N, primes));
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
  return new Runner(options, ['out']).run(request.gRange(from, to, primes, options));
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
  return new Runner(options).stream(request.gChunks(from, to, primes));
}

/** The caller may reuse a list as soon as the call returns, unless a copy would hold up the thread. */
function snapshot(sums: unknown): unknown {
  return isList(sums) && sums.length <= 2 ** 21 ? copyOf(sums) : sums;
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
  return new Runner(options).run(request.gMany(snapshot(sums), primes, options));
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
  return new Runner(options, ['oracle']).run(request.verify(from, to, primes, options));
}

/** As the main entry's `summary`. */
export function summary(
  from: number,
  to: number,
  primes: Primes,
  options?: ParallelOptions,
): Promise<Summary<number>>;
export function summary(
  from: bigint,
  to: bigint,
  primes: Primes,
  options?: ParallelOptions,
): Promise<Summary<bigint>>;
export async function summary(
  from: Sum,
  to: Sum,
  primes: Primes,
  options?: ParallelOptions,
): Promise<Summary<Sum>> {
  return new Runner(options).run(request.summary(from, to, primes));
}
