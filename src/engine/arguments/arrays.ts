// The typed arrays that callers pass and get.

import type { ElementType } from '../../kernel/abi.js';
import { rangeError, tooLarge, typeError } from '../../kernel/errors.js';
import type { Values } from '../../kernel/kernel.js';
import { describe } from './checks.js';

const MAX_LENGTH = 2 ** 30;
export const NAMES = ['Uint32Array', 'Float64Array', 'BigUint64Array'];

/** By tag and not by `instanceof`, which fails for the arrays of another realm. */
export function elementTypeOf(array: unknown): ElementType | undefined {
  if (!ArrayBuffer.isView(array)) return undefined;
  const index = NAMES.indexOf((array as Values)[Symbol.toStringTag]);
  return index < 0 ? undefined : (index as ElementType);
}

export function checkLength(length: number): void {
  if (length > MAX_LENGTH) {
    throw tooLarge(
      `one array holds at most 2^30 values; got ${length}. Use gChunks to stream them`,
    );
  }
}

export function checkOut(out: Values, length: number): ElementType {
  const type = elementTypeOf(out);
  if (type === undefined)
    throw typeError(
      `out must be a Uint32Array, Float64Array or BigUint64Array; got ${describe(out)}`,
    );
  if (out.length < length) {
    const hint = out.length === 0 ? ', so it is empty or detached' : '';
    throw rangeError(`out must have room for ${length} values; got length ${out.length}${hint}`);
  }
  return type;
}

/** The low and high halves of each u64. WebAssembly is little-endian. */
export function halves(block: Values): Uint32Array {
  return new Uint32Array(block.buffer, block.byteOffset, 2 * block.length);
}

/** The u64 at an index, from such halves. It must be a safe integer. Some hosts make bigints slowly. */
export function numberAt(words: Uint32Array, index: number): number {
  return words[2 * index] + words[2 * index + 1] * 2 ** 32;
}

/** The array itself where it has just this length, so that no view is made. */
export function trimmed(out: Values, length: number): Values {
  return out.length === length ? out : out.subarray(0, length);
}

/** The 32-bit digits of each number in turn, least first. Each gets as many as the first needs. */
export function digitsOf(...numbers: bigint[]): number[] {
  const digits = [];
  for (let rest of numbers) {
    for (let restOfFirst = numbers[0]; restOfFirst > 0n; restOfFirst >>= 32n) {
      digits.push(Number(BigInt.asUintN(32, rest)));
      rest >>= 32n;
    }
  }
  return digits;
}
