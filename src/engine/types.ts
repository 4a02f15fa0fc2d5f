// The types that the public functions share.

import type { Values } from '../kernel/kernel.js';

export type { Values };

export type Sum = number | bigint;

/** One prime from 5 up, or a list, to avoid beside 2 and 3; or `'goldbach'`, for the pairs of primes. */
export type Primes = number | bigint | readonly (number | bigint)[] | Integers | 'goldbach';

/** A typed array of integers. */
export type Integers =
  Values | Int8Array | Uint8Array | Int16Array | Uint16Array | Int32Array | BigInt64Array;

/** `number` for a number and `bigint` for a bigint. */
export type Like<N extends number | bigint> = N extends bigint ? bigint : number;

/** The arrays that results for such an N arrive in. */
export type ValuesFor<N extends number | bigint> = N extends bigint
  ? BigUint64Array
  : Uint32Array | Float64Array;

export interface WorkOptions {
  /** Refuses a job estimated to take longer. 600 unless given; `Infinity` lifts the limit. */
  maxSeconds?: number;
  /** The workspace of the whole job, however many threads run it. The result is not counted. */
  maxMegabytes?: number;
  /** Called with the fraction done, which rises to 1. What it throws ends the job. */
  onProgress?: (fraction: number) => void;
  /** An `AbortSignal`. It is read between steps, and its reason is thrown. */
  signal?: { readonly aborted: boolean; readonly reason?: unknown };
}

export interface OutOptions<Out extends Values> extends WorkOptions {
  /** Receives the values, from index 0. */
  out: Out;
}

export interface Chunk<N extends number | bigint> {
  /** The sum of `values[0]`; `values[i]` is g(from + 2i). */
  from: Like<N>;
  values: ValuesFor<N>;
}

export interface VerifyOptions extends WorkOptions {
  /** `'bitset'`, unless the paper's far slower `'gcd'` loop is asked for. */
  oracle?: 'bitset' | 'gcd';
}

export interface Verification<N extends number | bigint> {
  checked: number;
  mismatches: { N: Like<N>; fast: Like<N>; bruteForce: Like<N> }[];
}

export interface ChunkOptions extends WorkOptions {
  /** Gives each chunk without a copy. It is then valid only until this iterator advances. */
  borrow?: boolean;
}

export type NumberSums = readonly number[] | Exclude<Integers, BigUint64Array | BigInt64Array>;
export type BigintSums = readonly bigint[] | BigUint64Array | BigInt64Array;

export interface ZerosOptions<N extends Sum> extends WorkOptions {
  /** Begins the search here. */
  from?: N;
  /** Ends the search here, whether or not the list is then complete. */
  to?: N;
}

/** Each extreme is at the first N that reaches it. A residual is g minus the main term. */
export interface Summary<N extends Sum> {
  count: Like<N>;
  sum: bigint;
  least: { N: Like<N>; value: Like<N> };
  greatest: { N: Like<N>; value: Like<N> };
  leastResidual: { N: Like<N>; value: number };
  greatestResidual: { N: Like<N>; value: number };
}
