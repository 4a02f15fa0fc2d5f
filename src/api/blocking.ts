// The blocking face: each function checks its arguments and runs its plan on this thread.

import {
  allowsShortCut,
  block,
  blockStream,
  type Family,
  pairsOf,
  shortChunk,
  shortList,
  shortRange,
  shortValue,
  type Watch,
  watchOf,
  WORK_OPTIONS,
} from '../engine/index.js';
import type {
  BigintSums,
  Chunk,
  ChunkOptions,
  Like,
  NumberSums,
  OutOptions,
  Primes,
  Sum,
  Summary,
  Values,
  Verification,
  VerifyOptions,
  WorkOptions,
  ZerosOptions,
} from '../engine/index.js';
import * as request from './requests.js';

const OUT_OPTIONS = ['out', ...WORK_OPTIONS];
const CHUNK_OPTIONS = ['borrow', ...WORK_OPTIONS];
const VERIFY_OPTIONS = ['oracle', ...WORK_OPTIONS];

function run<Result>(watch: Watch, asked: request.Request<Result>): Result {
  return block(watch.through(asked), watch);
}

function* alone(chunk: Chunk<Sum>): Generator<Chunk<Sum>, void> {
  yield chunk;
}

/** `out` alone is the usual case, in which checking the options would cost as much as fifty values. */
function mayTakeShortCut(options?: Partial<OutOptions<Values>>): boolean {
  let isPlain = options?.out !== undefined;
  for (const name in options) isPlain &&= name === 'out';
  if (isPlain) return true;
  const watch = watchOf(options, OUT_OPTIONS);
  return !watch.isWatched && allowsShortCut(watch);
}

function watchedValue(N: Sum, primes: Primes, options?: WorkOptions): Sum {
  const watch = watchOf(options);
  const value = options && allowsShortCut(watch) ? shortValue(N, primes) : undefined;
  if (value === undefined) return run(watch, request.g(N, primes));
  watch.report(1);
  return value;
}

/** How many ways N = h + k, with 1 ≤ h ≤ k and neither part divisible by 2, 3 or any of `primes`. */
export function g<N extends Sum>(N: N, primes: Primes, options?: WorkOptions): Like<N> {
  const value = options === undefined ? shortValue(N, primes) : undefined;
  return (value ?? watchedValue(N, primes, options)) as Like<N>;
}

/** g for every even sum from `from` to `to`, inclusive: element i is g(from + 2i). */
export function gRange<Out extends Values>(
  from: number,
  to: number,
  primes: Primes,
  options: OutOptions<Out>,
): Out;
export function gRange<Out extends Values>(
  from: bigint,
  to: bigint,
  primes: Primes,
  options: OutOptions<Out>,
): Out;
export function gRange(
  from: number,
  to: number,
  primes: Primes,
  options?: WorkOptions,
): Uint32Array | Float64Array;
export function gRange(
  from: bigint,
  to: bigint,
  primes: Primes,
  options?: WorkOptions,
): BigUint64Array;
export function gRange(
  from: Sum,
  to: Sum,
  primes: Primes,
  options?: Partial<OutOptions<Values>>,
): Values {
  const values = mayTakeShortCut(options) && shortRange(from, to, primes, options?.out);
  return values || run(watchOf(options, OUT_OPTIONS), request.gRange(from, to, primes, options));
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
  const watch = watchOf(options, CHUNK_OPTIONS);
  const values = options === undefined && shortChunk(from, to, primes);
  if (values) return alone({ from, values });
  return blockStream(watch.through(request.gChunks(from, to, primes, options?.borrow)), watch);
}

/** g for each of `sums`, in their order. */
export function gMany<Out extends Values>(
  sums: NumberSums | BigintSums,
  primes: Primes,
  options: OutOptions<Out>,
): Out;
export function gMany(
  sums: NumberSums,
  primes: Primes,
  options?: WorkOptions,
): Uint32Array | Float64Array;
export function gMany(sums: BigintSums, primes: Primes, options?: WorkOptions): BigUint64Array;
export function gMany(
  sums: NumberSums | BigintSums,
  primes: Primes,
  options?: Partial<OutOptions<Values>>,
): Values {
  const values = mayTakeShortCut(options) && shortList(sums, primes, options?.out);
  return values || run(watchOf(options, OUT_OPTIONS), request.gMany(sums, primes, options));
}

/** g(N) by the paper's brute force, a gcd test on every h ≤ N/2. */
export function oracle<N extends Sum>(N: N, primes: Primes, options?: WorkOptions): Like<N> {
  return run(watchOf(options), request.oracle(N, primes));
}

/** Compares the fast path with brute force for every even sum from `from` to `to`. */
export function verify(
  from: number,
  to: number,
  primes: Primes,
  options?: VerifyOptions,
): Verification<number>;
export function verify(
  from: bigint,
  to: bigint,
  primes: Primes,
  options?: VerifyOptions,
): Verification<bigint>;
export function verify(
  from: Sum,
  to: Sum,
  primes: Primes,
  options?: VerifyOptions,
): Verification<Sum> {
  return run(watchOf(options, VERIFY_OPTIONS), request.verify(from, to, primes, options));
}

/** The exact affine law of N's residue class, and the main term at N. */
export function family<N extends Sum>(
  N: N,
  primes: Primes,
  options?: WorkOptions,
): Family<Like<N>> {
  return run(watchOf(options), request.family(N, primes));
}

/** The sum and the extremes of g, and the extremes of g minus the main term, with nothing stored. */
export function summary(
  from: number,
  to: number,
  primes: Primes,
  options?: WorkOptions,
): Summary<number>;
export function summary(
  from: bigint,
  to: bigint,
  primes: Primes,
  options?: WorkOptions,
): Summary<bigint>;
export function summary(from: Sum, to: Sum, primes: Primes, options?: WorkOptions): Summary<Sum> {
  return run(watchOf(options), request.summary(from, to, primes));
}

/** Every N with g(N) = 0, ascending. Without `to` the list is complete: the error bound ends the search. */
export function zeros<N extends Sum = number>(
  primes: Primes,
  options?: ZerosOptions<N>,
): Like<N>[] {
  return run(
    watchOf(options, ['from', 'to', ...WORK_OPTIONS]),
    request.zeros(primes, options),
  ) as Like<N>[];
}

/** The pairs [h, k] that g counts, lazily, by rising h. */
export function pairs<N extends Sum>(N: N, primes: Primes): Generator<[Like<N>, Like<N>], void> {
  return pairsOf(N, request.parts(N, primes));
}
