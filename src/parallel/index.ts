// coprime-pairs/parallel: the costly functions, asynchronous and on all cores, on any host.
// Each awaits its result, since the stack of an error can follow only an `await` back to the caller.

import * as request from '../api/requests.js';
import { copyOf, isList } from '../engine/index.js';
import type {
  BigintCounts,
  BigintSums,
  Chunk,
  Counts,
  Like,
  NumberSums,
  OptionalOut,
  OutOptions,
  Primes,
  Sum,
  Summary,
  Values,
  Verification,
  VerifyOptions,
  ZerosOptions,
} from '../engine/index.js';
import { type ParallelOptions, Runner } from './runner.js';

export type * from '../api/types.js';
export type { ParallelOptions };

/**
 * How many ways an even N is h + k, with 1 ≤ h ≤ k and neither part divisible by 2, 3 or any of
 * `primes`: a prime from 5 up, or a list of primes. With `'goldbach'`, both parts are prime
 * instead. A bigint N gives a bigint. It does not block, and a long job runs on threads.
 *
 * @throws TypeError for a wrong type or option; RangeError for an N that is odd or below 2, a
 * `primes` that is not prime, or a job past a limit, which has a `code`.
 * @example await g(100, 7); // 6
 */
export async function g<N extends Sum>(
  N: N,
  primes: Primes | Iterable<Sum>,
  options?: ParallelOptions,
): Promise<Like<N>> {
  return await new Runner(options).run(request.g(N, primes));
}

/**
 * g for every even sum from `from` to `to`, inclusive: element i is g(from + 2i). The values go
 * into `out` if it is given. `primes` is a prime from 5 up, a list of primes, or `'goldbach'`. It
 * does not block, and a long job runs on threads.
 *
 * @throws TypeError for a wrong type or option; RangeError for odd or reversed bounds, an `out`
 * that is too short or narrow, a `primes` that is not prime, or a job past a limit, which has a
 * `code`.
 * @example await gRange(2, 10, 7); // Uint32Array.of(1, 0, 1, 0, 1)
 */
export function gRange<Out extends Values>(
  from: number,
  to: number,
  primes: Primes | Iterable<Sum>,
  options: ParallelOptions & OutOptions<Out>,
): Promise<Out>;
export function gRange<From extends Sum, Out extends Values>(
  from: From,
  to: [From] extends [bigint] ? number : bigint,
  primes: Primes | Iterable<Sum>,
  options: ParallelOptions & OutOptions<Out>,
): Promise<Out>;
export function gRange<From extends Sum, Out extends Values = never>(
  from: From,
  to: [From] extends [bigint] ? number : bigint,
  primes: Primes | Iterable<Sum>,
  options?: ParallelOptions & OptionalOut<Out>,
): Promise<Out | BigintCounts>;
export function gRange<Out extends Values>(
  from: bigint,
  to: bigint,
  primes: Primes | Iterable<Sum>,
  options: ParallelOptions & OutOptions<Out>,
): Promise<Out>;
export function gRange(
  from: number,
  to: number,
  primes: Primes | Iterable<Sum>,
  options?: ParallelOptions,
): Promise<Counts>;
export function gRange<Out extends Values = never>(
  from: number,
  to: number,
  primes: Primes | Iterable<Sum>,
  options: ParallelOptions & OptionalOut<Out>,
): Promise<Counts<Out> | Counts>;
export function gRange<Out extends Values = never>(
  from: bigint,
  to: bigint,
  primes: Primes | Iterable<Sum>,
  options: ParallelOptions & OptionalOut<Out>,
): Promise<Out | BigintCounts>;
export function gRange(
  from: bigint,
  to: bigint,
  primes: Primes | Iterable<Sum>,
  options?: ParallelOptions,
): Promise<BigintCounts>;
export async function gRange(
  from: Sum,
  to: Sum,
  primes: Primes | Iterable<Sum>,
  options?: ParallelOptions & OptionalOut<Values>,
): Promise<Values> {
  return await new Runner(options, ['out']).run(request.gRange(from, to, primes, options));
}

/**
 * g for every even sum from `from` to `to`, in consecutive chunks and in constant memory. `primes`
 * is a prime from 5 up, a list of primes, or `'goldbach'`. It does not block, and a long job runs
 * on threads.
 *
 * @throws TypeError for a wrong type or option; RangeError for odd or reversed bounds, a `primes`
 * that is not prime, or a job past a limit, which has a `code`.
 * @example for await (const { from, values } of gChunks(2, 1e9, 7)) console.log(from, values[0]);
 */
export function gChunks(
  from: number,
  to: number,
  primes: Primes | Iterable<Sum>,
  options?: ParallelOptions,
): AsyncGenerator<Chunk<number, Counts>, void>;
export function gChunks<From extends Sum>(
  from: From,
  to: [From] extends [bigint] ? number : bigint,
  primes: Primes | Iterable<Sum>,
  options?: ParallelOptions,
): AsyncGenerator<Chunk<bigint, BigintCounts>, void>;
export function gChunks(
  from: bigint,
  to: bigint,
  primes: Primes | Iterable<Sum>,
  options?: ParallelOptions,
): AsyncGenerator<Chunk<bigint, BigintCounts>, void>;
export function gChunks(
  from: Sum,
  to: Sum,
  primes: Primes | Iterable<Sum>,
  options?: ParallelOptions,
): AsyncGenerator<Chunk<Sum>, void> {
  return new Runner(options).stream(request.gChunks(from, to, primes));
}

/** To copy a longer list would hold up the thread. */
const MAX_SNAPSHOT_LENGTH = 2 ** 21;

/** A copy lets the caller reuse a list as soon as the call returns. */
function snapshot(sums: unknown): unknown {
  return isList(sums) && sums.length <= MAX_SNAPSHOT_LENGTH ? copyOf(sums) : sums;
}

/**
 * g for each of the even `sums`, in their order. `primes` is a prime from 5 up, a list of primes,
 * or `'goldbach'`. It does not block, and a long job runs on threads.
 *
 * @throws TypeError for a wrong type or option; RangeError for a sum that is odd or below 2, a
 * `primes` that is not prime, or a job past a limit, which has a `code`.
 * @example await gMany([100, 32], 7); // Uint32Array.of(6, 2)
 */
export function gMany(
  sums: NumberSums | Iterable<number>,
  primes: Primes | Iterable<Sum>,
  options?: ParallelOptions,
): Promise<Counts>;
export function gMany(
  sums: BigintSums | Iterable<bigint>,
  primes: Primes | Iterable<Sum>,
  options?: ParallelOptions,
): Promise<BigintCounts>;
export async function gMany(
  sums: NumberSums | BigintSums | Iterable<number> | Iterable<bigint>,
  primes: Primes | Iterable<Sum>,
  options?: ParallelOptions,
): Promise<Values> {
  return await new Runner(options).run(request.gMany(snapshot(sums), primes, options));
}

/**
 * Compares the fast path with brute force for every even sum from `from` to `to`. `primes` is a
 * prime from 5 up, a list of primes, or `'goldbach'`. It does not block, and a long job runs on
 * threads.
 *
 * @throws TypeError for a wrong type or option; RangeError for odd or reversed bounds, a `primes`
 * that is not prime, or a job past a limit, which has a `code`.
 * @example await verify(2, 100, 7); // { checked: 50, mismatches: [] }
 */
export function verify(
  from: number,
  to: number,
  primes: Primes | Iterable<Sum>,
  options?: ParallelOptions & VerifyOptions,
): Promise<Verification<number>>;
export function verify<From extends Sum>(
  from: From,
  to: [From] extends [bigint] ? number : bigint,
  primes: Primes | Iterable<Sum>,
  options?: ParallelOptions & VerifyOptions,
): Promise<Verification<bigint>>;
export function verify(
  from: bigint,
  to: bigint,
  primes: Primes | Iterable<Sum>,
  options?: ParallelOptions & VerifyOptions,
): Promise<Verification<bigint>>;
export async function verify(
  from: Sum,
  to: Sum,
  primes: Primes | Iterable<Sum>,
  options?: ParallelOptions & VerifyOptions,
): Promise<Verification<Sum>> {
  return await new Runner(options, ['oracle']).run(request.verify(from, to, primes, options));
}

/**
 * The sum and the extremes of g from `from` to `to`, and the extremes of g minus the main term,
 * with nothing stored. `primes` is a prime from 5 up, a list of primes, or `'goldbach'`. It does
 * not block, and a long job runs on threads.
 *
 * @throws TypeError for a wrong type or option; RangeError for odd or reversed bounds, a `primes`
 * that is not prime, or a job past a limit, which has a `code`.
 * @example (await summary(4, 1e6, 'goldbach')).greatest; // { N: 990990, value: 15594 }
 */
export function summary(
  from: number,
  to: number,
  primes: Primes | Iterable<Sum>,
  options?: ParallelOptions,
): Promise<Summary<number>>;
export function summary<From extends Sum>(
  from: From,
  to: [From] extends [bigint] ? number : bigint,
  primes: Primes | Iterable<Sum>,
  options?: ParallelOptions,
): Promise<Summary<bigint>>;
export function summary(
  from: bigint,
  to: bigint,
  primes: Primes | Iterable<Sum>,
  options?: ParallelOptions,
): Promise<Summary<bigint>>;
export async function summary(
  from: Sum,
  to: Sum,
  primes: Primes | Iterable<Sum>,
  options?: ParallelOptions,
): Promise<Summary<Sum>> {
  return await new Runner(options).run(request.summary(from, to, primes));
}

/**
 * Every even N with no pair, in rising order, between the options `from` and `to`. Without `to` the
 * list is complete. `primes` is a prime from 5 up, a list of primes, or `'goldbach'`.
 * It does not block, and a long job runs on threads.
 *
 * @throws TypeError for a wrong type or option; RangeError for reversed bounds, `'goldbach'`
 * without `to`, a `primes` that is not prime, or a job past a limit, which has a `code`.
 * @example await zeros([5, 7]); // [4, 6, 8, 10, 16]
 */
export function zeros(
  primes: Primes | Iterable<Sum>,
  options: ParallelOptions & ZerosOptions<Sum> & ({ from: bigint } | { to: bigint }),
): Promise<bigint[]>;
export function zeros<N extends Sum = number>(
  primes: Primes | Iterable<Sum>,
  options?: ParallelOptions & ZerosOptions<N>,
): Promise<Like<N>[]>;
export async function zeros(
  primes: Primes | Iterable<Sum>,
  options?: ParallelOptions & ZerosOptions<Sum>,
): Promise<Sum[]> {
  const runner = new Runner(options, ['from', 'to']);
  return await runner.run(request.zeros(primes, options));
}
