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

/** The same kind of array on a buffer of its own, in words that every TypeScript 5 knows. */
type CopyOf<A> = A extends { slice(): infer Copy } ? Copy : never;

/* eslint-disable @typescript-eslint/ban-ts-comment, @typescript-eslint/no-explicit-any */
/** @ts-ignore Before TypeScript 5.7 these take no argument, and `Result` then does not use them. */
type OnAnyBuffer = Uint32Array<any> | Float64Array<any> | BigUint64Array<any>;
/* eslint-enable */

/**
 * An array that a function makes. Its type leaves the buffer open, so that a `Blob` takes it, and a
 * variable that began with it takes any other array too.
 */
type Result = Uint32Array extends CopyOf<Uint32Array> ? Values : OnAnyBuffer;

/**
 * What lets `reduce` be called on a union of array types, and on the arrays that come from it.
 * TypeScript allows that only for overloads that every member of the union has alike.
 */
export interface Reducing<A> {
  reduce(
    step: (
      total: number,
      value: number,
      index: number,
      array: Uint32Array | Float64Array,
    ) => number,
    initial?: number,
  ): number;
  reduce<T>(
    step: (total: T, value: number, index: number, array: Uint32Array | Float64Array) => T,
    initial: T,
  ): T;
  reduceRight: Reducing<A>['reduce'];
  subarray(begin?: number, end?: number): Counts<A>;
  slice(start?: number, end?: number): Counts<CopyOf<A>>;
  map(
    change: (value: number, index: number, array: Uint32Array | Float64Array) => number,
    thisArg?: unknown,
  ): Counts<CopyOf<A>>;
  filter(
    keep: (value: number, index: number, array: Uint32Array | Float64Array) => unknown,
    thisArg?: unknown,
  ): Counts<CopyOf<A>>;
}

/** Counts as numbers: a `Uint32Array` if they all fit, and a `Float64Array` if not. */
export type Counts<A = Exclude<Result, BigUint64Array>> = A extends Uint32Array | Float64Array
  ? Reducing<A> & A
  : A;

/** Counts as bigints. */
export type BigintCounts = Extract<Result, BigUint64Array>;

/** The arrays that results for such an N can lie in. */
export type ValuesFor<N extends number | bigint> = N extends bigint
  ? BigUint64Array
  : Counts<Uint32Array | Float64Array>;

export interface WorkOptions {
  /** Refuses a job estimated to take longer. 600 unless given; `Infinity` lifts the limit. */
  maxSeconds?: number | undefined;
  /** The workspace of the whole job, however many threads run it. The result is not counted. */
  maxMegabytes?: number | undefined;
  /** Called with the fraction done, which rises to 1. What it throws ends the job. */
  onProgress?: ((fraction: number) => void) | undefined;
  /** An `AbortSignal`. It is read between steps, and its reason is thrown. */
  signal?: { readonly aborted: boolean; readonly reason?: unknown } | undefined;
}

export interface OutOptions<Out extends Values> extends WorkOptions {
  /** Receives the values, from index 0. */
  out: Out;
}

/** For a caller that passes `out` only at times. */
export interface OptionalOut<Out extends Values> extends WorkOptions {
  out?: Out | undefined;
}

export interface Chunk<N extends number | bigint, V = ValuesFor<N>> {
  /** The sum of `values[0]`; `values[i]` is g(from + 2i). */
  from: Like<N>;
  values: V;
}

export interface VerifyOptions extends WorkOptions {
  /** `'bitset'`, unless the paper's far slower `'gcd'` loop is asked for. */
  oracle?: 'bitset' | 'gcd' | undefined;
}

export interface Verification<N extends number | bigint> {
  checked: number;
  mismatches: { N: Like<N>; fast: Like<N>; bruteForce: Like<N> }[];
}

export interface ChunkOptions extends WorkOptions {
  /** Gives each chunk without a copy. It is then valid only until this iterator advances. */
  borrow?: boolean | undefined;
}

export type NumberSums = readonly number[] | Exclude<Integers, BigUint64Array | BigInt64Array>;
export type BigintSums = readonly bigint[] | BigUint64Array | BigInt64Array;

export interface ZerosOptions<N extends Sum> extends WorkOptions {
  /** Begins the search here. */
  from?: N | undefined;
  /** Ends the search here, whether or not the list is then complete. */
  to?: N | undefined;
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

export interface PairsOptions extends WorkOptions {
  /** Leaves out the pairs whose smaller part is below this. */
  from?: Sum | undefined;
}
