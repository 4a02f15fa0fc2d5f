// The `sums` argument: checked, and in an array that the kernel reads.

import { type ElementType, F64, U64 } from '../kernel/abi.js';
import { ARRAYS, blockLength, type Values } from '../kernel/kernel.js';
import { acquire, release } from '../kernel/instances.js';
import { checkKernelSum, describe, isList, tagOf } from './arguments.js';
import type { Steps } from './job.js';
import { checkLength, elementTypeOf } from './results.js';

export interface SumList {
  sums: Values;
  type: ElementType;
  /** In the type of the sums. */
  largest: number | bigint;
}

/** How many sums the kernel takes at once. */
export const LIST_BLOCK = blockLength(U64);

/** Throws at the first bad sum from `start` on. */
function refuse(sums: ArrayLike<unknown>, start: number, kind: string): never {
  for (let i = start; ; i++) {
    checkKernelSum(`sums[${i}]`, sums[i]);
    if (typeof sums[i] !== kind)
      throw new TypeError(
        `sums must be all numbers or all bigints; got a ${typeof sums[i]} at index ${i}`,
      );
  }
}

/** False if a sum is of another type, or would wrap. The kernel checks the rest. */
function convert(sums: ArrayLike<unknown>, into: Values, start: number, end: number): boolean {
  const isWide = into instanceof BigUint64Array;
  for (let i = start; i < end; i++) {
    const N = sums[i];
    if (isWide ? typeof N !== 'bigint' || BigInt.asUintN(64, N) !== N : typeof N !== 'number')
      return false;
    into[i] = N as number;
  }
  return true;
}

function largestIn(block: Values, type: ElementType): bigint {
  const kernel = acquire();
  kernel.owner = undefined;
  const largest = kernel.abi.largestOfList(kernel.put(block, type), block.length, type);
  release(kernel);
  return BigInt.asUintN(64, largest);
}

export function* sumList(given: unknown): Steps<SumList> {
  if (!isList(given))
    throw new TypeError(`sums must be an array or a typed array; got ${describe(given)}`);
  checkLength(given.length);
  const ownType = elementTypeOf(given);
  const isWide = typeof given[0] === 'bigint' || tagOf(given).startsWith('Big');
  const type = ownType ?? (isWide ? U64 : F64);
  const sums = ownType === undefined ? new ARRAYS[type](given.length) : (given as Values);
  let largest = 0n;
  for (let start = 0; start < sums.length; start += LIST_BLOCK, yield) {
    const end = Math.min(start + LIST_BLOCK, sums.length);
    const isTyped = sums === given || convert(given, sums, start, end);
    const most = isTyped ? largestIn(sums.subarray(start, end), type) : 0n;
    if (most === 0n) refuse(given, start, isWide ? 'bigint' : 'number');
    if (most > largest) largest = most;
  }
  return { sums, type, largest: isWide ? largest : Number(largest) };
}
