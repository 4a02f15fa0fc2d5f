// The blocking functions that check, explain and search.

import { type Family, watchOf, withPartners, WORK_OPTIONS } from '../engine/index.js';
import type {
  Like,
  PairsOptions,
  Primes,
  Sum,
  Summary,
  Verification,
  VerifyOptions,
  WorkOptions,
  ZerosOptions,
} from '../engine/index.js';
import * as request from './requests.js';
import { run } from './run.js';

const VERIFY_OPTIONS = ['oracle', ...WORK_OPTIONS];

/**
 * g for an even N by the paper's brute force, a gcd test on every h ≤ N/2. `primes` is a prime from
 * 5 up, a list of primes, or `'goldbach'`.
 *
 * @throws TypeError for a wrong type or option; RangeError for an N that is odd or below 2, a
 * `primes` that is not prime, or a job past a limit, which has a `code`.
 * @example oracle(100, 7); // 6
 */
export function oracle<N extends Sum>(
  N: N,
  primes: Primes | Iterable<Sum>,
  options?: WorkOptions,
): Like<N> {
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
  primes: Primes | Iterable<Sum>,
  options?: VerifyOptions,
): Verification<number>;
export function verify<From extends Sum>(
  from: From,
  to: [From] extends [bigint] ? number : bigint,
  primes: Primes | Iterable<Sum>,
  options?: VerifyOptions,
): Verification<bigint>;
export function verify(
  from: bigint,
  to: bigint,
  primes: Primes | Iterable<Sum>,
  options?: VerifyOptions,
): Verification<bigint>;
export function verify(
  from: Sum,
  to: Sum,
  primes: Primes | Iterable<Sum>,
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
  primes: Primes | Iterable<Sum>,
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
  primes: Primes | Iterable<Sum>,
  options?: WorkOptions,
): Summary<number>;
export function summary<From extends Sum>(
  from: From,
  to: [From] extends [bigint] ? number : bigint,
  primes: Primes | Iterable<Sum>,
  options?: WorkOptions,
): Summary<bigint>;
export function summary(
  from: bigint,
  to: bigint,
  primes: Primes | Iterable<Sum>,
  options?: WorkOptions,
): Summary<bigint>;
export function summary(
  from: Sum,
  to: Sum,
  primes: Primes | Iterable<Sum>,
  options?: WorkOptions,
): Summary<Sum> {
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
export function zeros(
  primes: Primes | Iterable<Sum>,
  options: ZerosOptions<Sum> & ({ from: bigint } | { to: bigint }),
): bigint[];
export function zeros<N extends Sum = number>(
  primes: Primes | Iterable<Sum>,
  options?: ZerosOptions<N>,
): Like<N>[];
export function zeros(primes: Primes | Iterable<Sum>, options?: ZerosOptions<Sum>): Sum[] {
  return run(watchOf(options, ['from', 'to', ...WORK_OPTIONS]), request.zeros(primes, options));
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
  primes: Primes | Iterable<Sum>,
  options?: PairsOptions,
): Generator<[Like<N>, Like<N>], void> {
  const watch = watchOf(options, ['from', ...WORK_OPTIONS]);
  const search = request.parts(N, primes, options?.from);
  return withPartners(N, search, watch) as Generator<[Like<N>, Like<N>], void>;
}
