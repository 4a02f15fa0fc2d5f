// The `sums` argument: checked, and read in blocks of a type that the kernel takes.

import { F64, U32, U64 } from '../../../assembly/constants/abi.js';
import { type ElementType } from '../../kernel/abi.js';
import { traced, typeError } from '../../kernel/errors.js';
import { acquire, release } from '../../kernel/instances.js';
import { ARRAYS, BLOCK_BYTES, blockLength, newArray, type Values } from '../../kernel/kernel.js';
import type { Steps } from '../steps.js';
import type { Sum } from '../types.js';
import { checkLength, elementTypeOf } from './arrays.js';
import { checkKernelSum, isSum, tagOf, TWO_TO_64 } from './checks.js';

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

export const LIST_CHANGED = 'the list of sums changed while it was being counted';

/** `kind` is what `typeof` gives for the list's sums. */
export function checkItem(N: unknown, index: number, kind: string): asserts N is Sum {
  if (typeof N === kind && isSum(N)) return;
  checkKernelSum(`sums[${index}]`, N);
  throw typeError(`sums must be all numbers or all bigints; got a ${typeof N} at index ${index}`);
}

/** Throws at the first bad sum from `start` on. */
function refuse(sums: ArrayLike<unknown>, start: number, kind: string): never {
  for (let i = start; ; i++) checkItem(sums[i], i, kind);
}

// Each type has a loop of its own, since one loop that has seen every kind of array is several times
// slower. Each stops at the first item that its type would change, and says if there was none.

function tryFillNarrow(items: ArrayLike<unknown>, start: number, into: Uint32Array): boolean {
  const { length } = into;
  for (let i = 0; i < length; i++) {
    const N = items[start + i];
    if (typeof N !== 'number' || N >>> 0 !== N) return false;
    into[i] = N;
  }
  return true;
}

function tryFillDoubles(items: ArrayLike<unknown>, start: number, into: Float64Array): boolean {
  const { length } = into;
  for (let i = 0; i < length; i++) {
    const N = items[start + i];
    if (typeof N !== 'number') return false;
    into[i] = N;
  }
  return true;
}

function tryFillBigints(items: ArrayLike<unknown>, start: number, into: BigUint64Array): boolean {
  const { length } = into;
  for (let i = 0; i < length; i++) {
    const N = items[start + i];
    if (typeof N !== 'bigint' || BigInt.asUintN(64, N) !== N) return false;
    into[i] = N;
  }
  return true;
}

/** From a typed array, a negative item wraps to the upper half of the type. */
function tryFill(items: ArrayLike<unknown>, start: number, into: Values): boolean {
  if (ArrayBuffer.isView(items)) {
    into.set((items as Values).subarray(start, start + into.length) as never);
    return true;
  }
  if (into instanceof Uint32Array) return tryFillNarrow(items, start, into);
  if (into instanceof Float64Array) return tryFillDoubles(items, start, into);
  return tryFillBigints(items, start, into);
}

/** Fills `into` with the sums of a checked list from `start` on. */
export function convert(items: ArrayLike<unknown>, start: number, into: Values): Values {
  if (!tryFill(items, start, into)) throw traced(new Error(LIST_CHANGED));
  return into;
}

let spare: ArrayBuffer | undefined;

/** A view that the next call overwrites. */
function spareBlock(type: ElementType, length: number): Values {
  spare ??= new ArrayBuffer(BLOCK_BYTES);
  return new ARRAYS[type](spare, 0, length);
}

/** The block from `start`. It can be a view that the next call overwrites. */
export function blockOf({ items, type }: Sums, start: number): Values {
  const length = Math.min(LIST_BLOCK, items.length - start);
  if (elementTypeOf(items) !== undefined) return (items as Values).subarray(start, start + length);
  return convert(items, start, spareBlock(type, length));
}

/** 0 if any of the sums is odd, or is 0. */
function largestIn(block: Values, type: ElementType): bigint {
  const kernel = acquire();
  kernel.owner = undefined;
  const largest = kernel.abi.largestOfList(kernel.put(block, type), block.length, type);
  release(kernel);
  return BigInt.asUintN(64, largest);
}

/** The narrowest type that can hold the list. An ordinary array of numbers may yet need doubles. */
function firstTypeFor(given: ArrayLike<unknown>): ElementType {
  const tag = tagOf(given);
  if (typeof given[0] === 'bigint' || tag.startsWith('Big')) return U64;
  if (ArrayBuffer.isView(given)) return tag.startsWith('Float') ? F64 : U32;
  // Once V8 has seen doubles in the loop for u32, it keeps slower code for it. Most arrays that need
  // doubles show that at one end, and so never enter that loop.
  const ends = [given[0], given[given.length - 1]];
  return ends.some((N) => typeof N === 'number' && N >= 2 ** 32) ? F64 : U32;
}

/** By element type: from here up, a sum that came from a signed array was negative. */
const WRAPPED = [2n ** 31n, TWO_TO_64, 2n ** 63n];

/** Where a list of another type is converted to: a copy, or else one block after another in the spare. */
interface Conversion {
  type: ElementType;
  copy?: Values;
}

/** The sums from `start` up to `end`, or nothing if the type cannot hold them. */
function tryBlock(
  items: ArrayLike<unknown>,
  start: number,
  end: number,
  { type, copy }: Conversion,
): Values | undefined {
  if (elementTypeOf(items) !== undefined) return (items as Values).subarray(start, end);
  const block = copy?.subarray(start, end) ?? spareBlock(type, end - start);
  return tryFill(items, start, block) ? block : undefined;
}

/** The same conversion into doubles, with the sums that it has `done`. */
function widened({ copy }: Conversion, done: number): Conversion {
  if (!copy) return { type: F64 };
  const wide = newArray(F64, copy.length);
  wide.set(copy.subarray(0, done) as never);
  return { type: F64, copy: wide };
}

/** A list of another type is copied if that takes at most `spareBytes`. */
export function* sumList(given: ArrayLike<unknown>, spareBytes: number): Steps<SumList> {
  checkLength(given.length);
  const { length } = given;
  const isOwn = elementTypeOf(given) !== undefined;
  const mayWrap = !isOwn && ArrayBuffer.isView(given);
  let conversion: Conversion = { type: firstTypeFor(given) };
  if (!isOwn && 8 * length <= spareBytes) conversion.copy = newArray(conversion.type, length);
  let largest = 0n;
  for (let start = 0; start < length; start += LIST_BLOCK) {
    const end = Math.min(start + LIST_BLOCK, length);
    let block = tryBlock(given, start, end, conversion);
    if (!block && conversion.type === U32) {
      conversion = widened(conversion, start);
      block = tryBlock(given, start, end, conversion);
    }
    const { type } = conversion;
    const most = block ? largestIn(block, type) : 0n;
    if (most === 0n || (mayWrap && most >= WRAPPED[type]))
      refuse(given, start, type === U64 ? 'bigint' : 'number');
    if (most > largest) largest = most;
    yield;
  }
  const { type, copy } = conversion;
  return {
    items: copy ?? (given as ArrayLike<Sum>),
    type,
    largest: type === U64 ? largest : Number(largest),
    heldBytes: copy?.byteLength ?? 0,
  };
}
