// The blocking face: each function checks its arguments and runs its plan on this thread.

import {
  allowsShortCut,
  block,
  blockStream,
  checkOptionNames,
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
  BigintCounts,
  BigintSums,
  Chunk,
  ChunkOptions,
  Counts,
  Like,
  NumberSums,
  OptionalOut,
  OutOptions,
  PairsOptions,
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
function mayTakeShortCut(options?: OptionalOut<Values>): boolean {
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

/**
 * How many ways an even N is h + k, with 1 ≤ h ≤ k and neither part divisible by 2, 3 or any of
 * `primes`: a prime from 5 up, or a list of primes. With `'goldbach'`, both parts are prime
 * instead. A bigint N gives a bigint.
 *
 * @throws TypeError for a wrong type or option; RangeError for an N that is odd or below 2, a
 * `primes` that is not prime, or a job past a limit, which has a `code`.
 * @example g(100, 7); // 6
 */
export function g<N extends Sum>(N: N, primes: Primes, options?: WorkOptions): Like<N> {
  const value = options === undefined ? shortValue(N, primes) : undefined;
  return (value ?? watchedValue(N, primes, options)) as Like<N>;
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
  primes: Primes,
  options: OutOptions<Out>,
): Out;
export function gRange<Out extends Values>(
  from: bigint,
  to: bigint,
  primes: Primes,
  options: OutOptions<Out>,
): Out;
export function gRange(from: number, to: number, primes: Primes, options?: WorkOptions): Counts;
export function gRange<Out extends Values = never>(
  from: number,
  to: number,
  primes: Primes,
  options: OptionalOut<Out>,
): Counts<Out> | Counts;
export function gRange<Out extends Values = never>(
  from: bigint,
  to: bigint,
  primes: Primes,
  options: OptionalOut<Out>,
): Out | BigintCounts;
export function gRange(
  from: bigint,
  to: bigint,
  primes: Primes,
  options?: WorkOptions,
): BigintCounts;
export function gRange(from: Sum, to: Sum, primes: Primes, options?: OptionalOut<Values>): Values {
  const values = mayTakeShortCut(options) && shortRange(from, to, primes, options?.out);
  return values || run(watchOf(options, OUT_OPTIONS), request.gRange(from, to, primes, options));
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
  primes: Primes,
  options?: ChunkOptions,
): Generator<Chunk<number, Counts>, void>;
export function gChunks(
  from: bigint,
  to: bigint,
  primes: Primes,
  options?: ChunkOptions,
): Generator<Chunk<bigint, BigintCounts>, void>;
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

/**
 * g for each of the even `sums`, in their order. `primes` is a prime from 5 up, a list of primes,
 * or `'goldbach'`.
 *
 * @throws TypeError for a wrong type or option; RangeError for a sum that is odd or below 2, a
 * `primes` that is not prime, or a job past a limit, which has a `code`.
 * @example gMany([100, 32], 7); // Uint32Array.of(6, 2)
 */
export function gMany<Out extends Values>(
  sums: NumberSums | BigintSums,
  primes: Primes,
  options: OutOptions<Out>,
): Out;
export function gMany(sums: NumberSums, primes: Primes, options?: WorkOptions): Counts;
export function gMany<Out extends Values = never>(
  sums: NumberSums,
  primes: Primes,
  options: OptionalOut<Out>,
): Counts<Out> | Counts;
export function gMany<Out extends Values = never>(
  sums: BigintSums,
  primes: Primes,
  options: OptionalOut<Out>,
): Out | BigintCounts;
export function gMany(sums: BigintSums, primes: Primes, options?: WorkOptions): BigintCounts;
export function gMany(
  sums: NumberSums | BigintSums,
  primes: Primes,
  options?: OptionalOut<Values>,
): Values {
  const values = mayTakeShortCut(options) && shortList(sums, primes, options?.out);
  return values || run(watchOf(options, OUT_OPTIONS), request.gMany(sums, primes, options));
}

/**
 * g for an even N by the paper's brute force, a gcd test on every h ≤ N/2. `primes` is a prime from
 * 5 up, a list of primes, or `'goldbach'`.
 *
 * @throws TypeError for a wrong type or option; RangeError for an N that is odd or below 2, a
 * `primes` that is not prime, or a job past a limit, which has a `code`.
 * @example oracle(100, 7); // 6
 */
export function oracle<N extends Sum>(N: N, primes: Primes, options?: WorkOptions): Like<N> {
  return run(watchOf(options), request.oracle(N, primes));
}

/**
 * Compares the fast path with brute force for every even sum from `from` to `to`. `primes` is a
 * prime from 5 up, a list of primes, or `'goldbach'`.
 *
 * @throws TypeError for a wrong type or option; RangeError for odd or reversed bounds, a `primes`
 * that is not prime, or a job past a limit, which has a `code`.
 * @example verify(2, 100, 7); // { checked: 50, mismatches: [] }
 */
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

/**
 * The straight line on which g lies for an even N and every sum a whole number of periods from it,
 * and the main term at N. `primes` is a prime from 5 up, or a list of primes.
 *
 * @throws TypeError for a wrong type or option; RangeError for an odd N, `'goldbach'`, a `primes`
 * that is not prime, or a job past a limit, which has a `code`.
 * @example family(100, 7).step; // 5
 */
export function family<N extends Sum>(
  N: N,
  primes: Primes,
  options?: WorkOptions,
): Family<Like<N>> {
  return run(watchOf(options), request.family(N, primes));
}

/**
 * The sum and the extremes of g from `from` to `to`, and the extremes of g minus the main term,
 * with nothing stored. `primes` is a prime from 5 up, a list of primes, or `'goldbach'`.
 *
 * @throws TypeError for a wrong type or option; RangeError for odd or reversed bounds, a `primes`
 * that is not prime, or a job past a limit, which has a `code`.
 * @example summary(4, 1e6, 'goldbach').greatest; // { N: 990990, value: 15594 }
 */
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

/**
 * Every even N with no pair, in rising order, between the options `from` and `to`. Without `to` the
 * list is complete. `primes` is a prime from 5 up, a list of primes, or `'goldbach'`.
 *
 * @throws TypeError for a wrong type or option; RangeError for reversed bounds, `'goldbach'`
 * without `to`, a `primes` that is not prime, or a job past a limit, which has a `code`.
 * @example zeros([5, 7]); // [4, 6, 8, 10, 16]
 */
export function zeros<N extends Sum = number>(
  primes: Primes,
  options?: ZerosOptions<N>,
): Like<N>[] {
  return run(
    watchOf(options, ['from', 'to', ...WORK_OPTIONS]),
    request.zeros(primes, options),
  ) as Like<N>[];
}

/**
 * The pairs [h, k] of an even N that g counts, lazily, by rising h from the option `from`.
 * `primes` is a prime from 5 up, a list of primes, or `'goldbach'`.
 *
 * @throws TypeError for a wrong type or option; RangeError for an N that is odd or below 2, a
 * `primes` that is not prime, or a job past a limit, which has a `code`.
 * @example [...pairs(22, 7)]; // [[5, 17], [11, 11]]
 */
export function pairs<N extends Sum>(
  N: N,
  primes: Primes,
  options?: PairsOptions,
): Generator<[Like<N>, Like<N>], void> {
  if (options !== undefined) checkOptionNames(options, ['from']);
  return pairsOf(N, request.parts(N, primes, options?.from));
}
