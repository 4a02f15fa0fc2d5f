// The `sums` argument: checked, and read in blocks of a type that the kernel takes.

import { type ElementType, F64, U64 } from '../../kernel/abi.js';
import { acquire, release } from '../../kernel/instances.js';
import { ARRAYS, BLOCK_BYTES, blockLength, type Values } from '../../kernel/kernel.js';
import type { Steps } from '../steps.js';
import type { Sum } from '../types.js';
import { checkLength, elementTypeOf } from './arrays.js';
import { checkKernelSum, describe, isList, tagOf } from './checks.js';

/** Sums, and the type that holds them. They are in an array of that type unless it would be too large. */
export interface Sums {
  items: ArrayLike<Sum>;
  type: ElementType;
}

export interface SumList extends Sums {
  /** In the type of the sums. */
  largest: Sum;
  /** The size of the copy, if one was made. */
  heldBytes: number;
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

/** Fills `into` with the sums from `start` on. It refuses what would change; the kernel checks the rest. */
export function convert(items: ArrayLike<unknown>, start: number, into: Values): Values {
  const isWide = into instanceof BigUint64Array;
  if (elementTypeOf(items) !== undefined)
    into.set((items as Values).subarray(start, start + into.length) as never);
  else {
    for (let i = 0; i < into.length; i++) {
      const N = items[start + i];
      if (isWide ? typeof N !== 'bigint' || BigInt.asUintN(64, N) !== N : typeof N !== 'number')
        refuse(items, start, isWide ? 'bigint' : 'number');
      into[i] = N as number;
    }
  }
  return into;
}

let spare: ArrayBuffer | undefined;

/** The block from `start`. It can be a view that the next call overwrites. */
export function blockOf({ items, type }: Sums, start: number): Values {
  const length = Math.min(LIST_BLOCK, items.length - start);
  if (elementTypeOf(items) !== undefined) return (items as Values).subarray(start, start + length);
  return convert(
    items,
    start,
    new ARRAYS[type]((spare ??= new ArrayBuffer(BLOCK_BYTES)), 0, length),
  );
}

function largestIn(block: Values, type: ElementType): bigint {
  const kernel = acquire();
  kernel.owner = undefined;
  const largest = kernel.abi.largestOfList(kernel.put(block, type), block.length, type);
  release(kernel);
  return BigInt.asUintN(64, largest);
}

/** A list of another type is copied if that takes at most `spareBytes`. */
export function* sumList(given: unknown, spareBytes: number): Steps<SumList> {
  if (!isList(given))
    throw new TypeError(`sums must be an array or a typed array; got ${describe(given)}`);
  checkLength(given.length);
  const ownType = elementTypeOf(given);
  const isWide = typeof given[0] === 'bigint' || tagOf(given).startsWith('Big');
  const sums: Sums = { items: given as ArrayLike<Sum>, type: ownType ?? (isWide ? U64 : F64) };
  const isCopied = ownType === undefined && 8 * given.length <= spareBytes;
  const copy = isCopied ? new ARRAYS[sums.type](given.length) : undefined;
  let largest = 0n;
  for (let start = 0; start < given.length; start += LIST_BLOCK, yield) {
    const block = copy
      ? convert(given, start, copy.subarray(start, start + LIST_BLOCK))
      : blockOf(sums, start);
    const most = largestIn(block, sums.type);
    if (most === 0n) refuse(given, start, isWide ? 'bigint' : 'number');
    if (most > largest) largest = most;
  }
  return {
    items: copy ?? sums.items,
    type: sums.type,
    largest: isWide ? largest : Number(largest),
    heldBytes: copy?.byteLength ?? 0,
  };
}
