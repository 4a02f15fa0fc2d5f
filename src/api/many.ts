// gMany: scattered sums.

import { type ElementType, F64, U32, U64 } from '../kernel/abi.js';
import { blockLength, type Kernel } from '../kernel/kernel.js';
import { checkKernelSum, describe, tagOf } from './arguments.js';
import { isList, type PrimeSet, primeSet } from './prime-set.js';
import { checkLength, collect, elementTypeOf, OUT_OPTIONS, type Source } from './results.js';
import type { Integers, OutOptions, Primes, Values, WorkOptions } from './types.js';
import { type Watch, watchOf } from './watch.js';

export type NumberSums = readonly number[] | Exclude<Integers, BigUint64Array | BigInt64Array>;
export type BigintSums = readonly bigint[] | BigUint64Array | BigInt64Array;

/** Sums in an array that the kernel reads. `largest` has the type of the sums. */
export interface SumList {
  sums: Values;
  type: ElementType;
  largest: number | bigint;
}

const BLOCK_LENGTH = blockLength(U64);

function refuse(sums: ArrayLike<unknown>, index: number): never {
  checkKernelSum(`sums[${index}]`, sums[index]);
  throw new TypeError(
    `sums must be all numbers or all bigints; got a ${typeof sums[index]} at index ${index}`,
  );
}

/** Throws at the first bad sum. */
function largestNumber(sums: ArrayLike<unknown>): number {
  let largest = 0;
  for (let i = 0; i < sums.length; i++) {
    const N = sums[i];
    if (typeof N !== 'number' || !(N >= 2 && N < 2 ** 53) || Math.floor(N / 2) * 2 !== N)
      refuse(sums, i);
    if (N > largest) largest = N;
  }
  return largest;
}

function largestBigint(sums: ArrayLike<unknown>): bigint {
  let largest = 0n;
  for (let i = 0; i < sums.length; i++) {
    const N = sums[i];
    if (typeof N !== 'bigint' || N === 0n || (N & 0xfffffffffffffffen) !== N) refuse(sums, i);
    if (N > largest) largest = N;
  }
  return largest;
}

export function checkSums(sums: unknown): SumList {
  if (!isList(sums))
    throw new TypeError(`sums must be an array or a typed array; got ${describe(sums)}`);
  checkLength(sums.length);
  const type = elementTypeOf(sums);
  // `listSeconds` has the kernel check these, ten times as fast. Every value will fit a u32.
  if (type === U32) return { sums: sums as Values, type, largest: 2 ** 32 - 2 };
  if (typeof sums[0] === 'bigint' || tagOf(sums).startsWith('Big')) {
    const largest = largestBigint(sums);
    return {
      sums: type === U64 ? (sums as Values) : BigUint64Array.from(sums as ArrayLike<bigint>),
      type: U64,
      largest,
    };
  }
  const largest = largestNumber(sums);
  return {
    sums: type === F64 ? (sums as Values) : new Float64Array(sums as ArrayLike<number>),
    type: F64,
    largest,
  };
}

/** Opens the job of each block of the list in turn. */
function* blocks(
  kernel: Kernel,
  list: SumList,
  type: ElementType,
): Generator<[offset: number, length: number]> {
  for (let offset = 0; offset < list.sums.length; offset += BLOCK_LENGTH) {
    const block = list.sums.subarray(offset, offset + BLOCK_LENGTH);
    if (!kernel.startList(block, list.type, type)) largestNumber(list.sums);
    yield [offset, block.length];
  }
}

/** The estimate, from a pass over the whole list that refuses any bad sum. */
export function listSeconds(set: PrimeSet, list: SumList): number {
  return set.run((kernel) =>
    Array.from(blocks(kernel, list, U64), () => kernel.abi.estimate()).reduce((x, y) => x + y, 0),
  );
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
  const watch = watchOf(options, OUT_OPTIONS);
  const set = primeSet(primes);
  const list = checkSums(sums);
  watch.admit(listSeconds(set, list));
  return listValues(set, list, watch, options?.out);
}

export function listValues(set: PrimeSet, list: SumList, watch: Watch, out?: Values): Values {
  const { length } = list.sums;
  if (mayOverwrite(out, list.sums)) list = { ...list, sums: list.sums.slice() };
  const source: Source = (type, take) => {
    set.run((kernel) => {
      for (const [offset, count] of blocks(kernel, list, type)) {
        take(kernel.read(type, count, watch.steps(offset / length, count / length)), offset);
      }
    });
  };
  const values = collect(source, length, list.largest, set, out);
  watch.report(1);
  return values;
}

/** Whether writing `out` could reach sums not yet read. Two SharedArrayBuffers can be one memory. */
function mayOverwrite(out: Values | undefined, sums: Values): boolean {
  if (out === sums || !ArrayBuffer.isView(out)) return false;
  return (
    out.buffer === sums.buffer ||
    [out, sums].every((array) => tagOf(array.buffer) === 'SharedArrayBuffer')
  );
}
