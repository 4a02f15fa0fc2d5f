// The blocking functions that count. Each checks its arguments and runs its plan on this thread.

import {
  allowsFastPath,
  fastChunk,
  fastList,
  fastRange,
  fastValue,
  listedPrimes,
  streamSync,
  watchOf,
  WORK_OPTIONS,
} from '../engine/index.js';
import type {
  BigintCounts,
  BigintSums,
  Chunk,
  ChunkOptions,
  Counts,
  Like,
  NumberSums,
  OptionalOut,
  OutOptions,
  Primes,
  Sum,
  Values,
  WorkOptions,
} from '../engine/index.js';
import * as request from './requests.js';
import { run } from './run.js';

const OUT_OPTIONS = ['out', ...WORK_OPTIONS];
const CHUNK_OPTIONS = ['borrow', ...WORK_OPTIONS];

function* alone(chunk: Chunk<Sum>): Generator<Chunk<Sum>, void> {
  yield chunk;
}

/** Options that hold only `out` are the usual case. Checking them would cost as much as fifty values. */
function mayTakeFastPath(options?: OptionalOut<Values>): boolean {
  let isPlain = options?.out !== undefined;
  for (const name in options) isPlain &&= name === 'out';
  if (isPlain) return true;
  const watch = watchOf(options, OUT_OPTIONS);
  return !watch.isWatched && allowsFastPath(watch);
}

function watchedValue(N: Sum, primes: unknown, options?: WorkOptions): Sum {
  const watch = watchOf(options);
  const value = options && allowsFastPath(watch) ? fastValue(N, primes, watch) : undefined;
  if (value === undefined) return run(watch, request.g(N, primes));
  watch.report(1);
  return value;
}

/**
 * How many ways an even N is h + k, with 1 ≤ h ≤ k and neither part divisible by 2, 3 or any of
 * `primes`: a prime from 5 up, or a list of primes. With `'goldbach'`, both parts are prime
 * instead. A bigint N gives a bigint.
 *
 * @throws TypeError for a wrong type or option; RangeError for an N that is odd or below 2, a
 * `primes` that is not prime, or a job past a limit, which has a `code`.
 * @example g(100, 7); // 6
 */
export function g<N extends Sum>(
  N: N,
  primes: Primes | Iterable<Sum>,
  options?: WorkOptions,
): Like<N> {
  const listed = listedPrimes(primes);
  const value = options === undefined ? fastValue(N, listed) : undefined;
  return (value ?? watchedValue(N, listed, options)) as Like<N>;
}

/**
 * g for every even sum from `from` to `to`, inclusive: element i is g(from + 2i). The values go
 * into `out` if it is given. `primes` is a prime from 5 up, a list of primes, or `'goldbach'`.
 *
 * @throws TypeError for a wrong type or option; RangeError for odd or reversed bounds, an `out`
 * that is too short or narrow, a `primes` that is not prime, or a job past a limit, which has a
 * `code`.
 * @example gRange(2, 10, 7); // Uint32Array.of(1, 0, 1, 0, 1)
 */
export function gRange<Out extends Values>(
  from: number,
  to: number,
  primes: Primes | Iterable<Sum>,
  options: OutOptions<Out>,
): Out;
export function gRange<From extends Sum, Out extends Values>(
  from: From,
  to: [From] extends [bigint] ? number : bigint,
  primes: Primes | Iterable<Sum>,
  options: OutOptions<Out>,
): Out;
export function gRange<From extends Sum, Out extends Values = never>(
  from: From,
  to: [From] extends [bigint] ? number : bigint,
  primes: Primes | Iterable<Sum>,
  options?: OptionalOut<Out>,
): Out | BigintCounts;
export function gRange<Out extends Values>(
  from: bigint,
  to: bigint,
  primes: Primes | Iterable<Sum>,
  options: OutOptions<Out>,
): Out;
export function gRange(
  from: number,
  to: number,
  primes: Primes | Iterable<Sum>,
  options?: WorkOptions,
): Counts;
export function gRange<Out extends Values = never>(
  from: number,
  to: number,
  primes: Primes | Iterable<Sum>,
  options: OptionalOut<Out>,
): Counts<Out> | Counts;
export function gRange<Out extends Values = never>(
  from: bigint,
  to: bigint,
  primes: Primes | Iterable<Sum>,
  options: OptionalOut<Out>,
): Out | BigintCounts;
export function gRange(
  from: bigint,
  to: bigint,
  primes: Primes | Iterable<Sum>,
  options?: WorkOptions,
): BigintCounts;
export function gRange(
  from: Sum,
  to: Sum,
  primes: Primes | Iterable<Sum>,
  options?: OptionalOut<Values>,
): Values {
  const listed = listedPrimes(primes);
  const values = mayTakeFastPath(options) ? fastRange(from, to, listed, options?.out) : undefined;
  return values ?? run(watchOf(options, OUT_OPTIONS), request.gRange(from, to, listed, options));
}

/**
 * g for every even sum from `from` to `to`, in consecutive chunks and in constant memory. `primes`
 * is a prime from 5 up, a list of primes, or `'goldbach'`.
 *
 * @throws TypeError for a wrong type or option; RangeError for odd or reversed bounds, a `primes`
 * that is not prime, or a job past a limit, which has a `code`.
 * @example for (const { from, values } of gChunks(2, 1e9, 7)) console.log(from, values[0]);
 */
export function gChunks(
  from: number,
  to: number,
  primes: Primes | Iterable<Sum>,
  options?: ChunkOptions,
): Generator<Chunk<number, Counts>, void>;
export function gChunks<From extends Sum>(
  from: From,
  to: [From] extends [bigint] ? number : bigint,
  primes: Primes | Iterable<Sum>,
  options?: ChunkOptions,
): Generator<Chunk<bigint, BigintCounts>, void>;
export function gChunks(
  from: bigint,
  to: bigint,
  primes: Primes | Iterable<Sum>,
  options?: ChunkOptions,
): Generator<Chunk<bigint, BigintCounts>, void>;
export function gChunks(
  from: Sum,
  to: Sum,
  primes: Primes | Iterable<Sum>,
  options?: ChunkOptions,
): Generator<Chunk<Sum>, void> {
  const watch = watchOf(options, CHUNK_OPTIONS);
  const listed = listedPrimes(primes);
  const values = options === undefined ? fastChunk(from, to, listed) : undefined;
  if (values) return alone({ from: typeof to === 'bigint' ? BigInt(from) : from, values });
  return streamSync(watch.runSteps(request.gChunks(from, to, listed, options?.borrow)), watch);
}

/**
 * g for each of the even `sums`, in their order. `primes` is a prime from 5 up, a list of primes,
 * or `'goldbach'`.
 *
 * @throws TypeError for a wrong type or option; RangeError for a sum that is odd or below 2, a
 * `primes` that is not prime, or a job past a limit, which has a `code`.
 * @example gMany([100, 32], 7); // Uint32Array.of(6, 2)
 */
export function gMany<Out extends Values>(
  sums: NumberSums | BigintSums | Iterable<number> | Iterable<bigint>,
  primes: Primes | Iterable<Sum>,
  options: OutOptions<Out>,
): Out;
export function gMany(
  sums: NumberSums | Iterable<number>,
  primes: Primes | Iterable<Sum>,
  options?: WorkOptions,
): Counts;
export function gMany<Out extends Values = never>(
  sums: NumberSums | Iterable<number>,
  primes: Primes | Iterable<Sum>,
  options: OptionalOut<Out>,
): Counts<Out> | Counts;
export function gMany<Out extends Values = never>(
  sums: BigintSums | Iterable<bigint>,
  primes: Primes | Iterable<Sum>,
  options: OptionalOut<Out>,
): Out | BigintCounts;
export function gMany(
  sums: BigintSums | Iterable<bigint>,
  primes: Primes | Iterable<Sum>,
  options?: WorkOptions,
): BigintCounts;
export function gMany(
  sums: NumberSums | BigintSums | Iterable<number> | Iterable<bigint>,
  primes: Primes | Iterable<Sum>,
  options?: OptionalOut<Values>,
): Values {
  const listed = listedPrimes(primes);
  const values = mayTakeFastPath(options) ? fastList(sums, listed, options?.out) : undefined;
  return values ?? run(watchOf(options, OUT_OPTIONS), request.gMany(sums, listed, options));
}
