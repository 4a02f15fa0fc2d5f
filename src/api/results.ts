// Array results: which element type they get, and how blocks from the kernel reach them.

import { type ElementType, F64, U32, U64 } from '../kernel/abi.js';
import { ARRAYS } from '../kernel/kernel.js';
import { describe } from './arguments.js';
import type { PrimeSet } from './prime-set.js';
import type { Values } from './types.js';
import { WORK_OPTIONS } from './watch.js';

export const OUT_OPTIONS = ['out', ...WORK_OPTIONS];
const MAX_LENGTH = 2 ** 30;
const NAMES = ['Uint32Array', 'Float64Array', 'BigUint64Array'];

/** Computes all the values in the given type, handing them over in blocks that do not last. */
export type Source = (type: ElementType, take: (block: Values, offset: number) => void) => void;

/** By tag and not by `instanceof`, which fails for the arrays of another realm. */
export function elementTypeOf(array: unknown): ElementType | undefined {
  const index = ArrayBuffer.isView(array)
    ? NAMES.indexOf((array as Values)[Symbol.toStringTag])
    : -1;
  return index < 0 ? undefined : (index as ElementType);
}

export function checkLength(length: number): void {
  if (length > MAX_LENGTH) {
    throw new RangeError(
      `one array holds at most 2^30 values; got ${length}. Use gChunks to stream them`,
    );
  }
}

export function checkOut(out: Values, length: number): ElementType {
  const type = elementTypeOf(out);
  if (type === undefined)
    throw new TypeError(
      `out must be a Uint32Array, Float64Array or BigUint64Array; got ${describe(out)}`,
    );
  if (out.length < length) {
    const hint = out.length === 0 ? ', so it is empty or detached' : '';
    throw new RangeError(
      `out must have room for ${length} values; got length ${out.length}${hint}`,
    );
  }
  return type;
}

/** The same values as a Uint32Array if they all fit. Large ones come last, so it looks there first. */
export function narrowed(values: Float64Array): Uint32Array | Float64Array {
  for (let i = values.length - 1; i >= 0; i--) if (values[i] > 0xffffffff) return values;
  return new Uint32Array(values);
}

/** The low and high halves of each u64. WebAssembly is little-endian. */
export function halves(block: Values): Uint32Array {
  return new Uint32Array(block.buffer, block.byteOffset, 2 * block.length);
}

function checkFit(block: Values, offset: number, type: ElementType): void {
  const words = halves(block);
  const highLimit = type === U32 ? 1 : 2 ** 21;
  for (let i = 0; i < block.length; i++) {
    if (words[2 * i + 1] >= highLimit) {
      throw new RangeError(
        `out is too narrow: a ${NAMES[type]} cannot hold ${block[i]}, the value at index ${offset + i}. ` +
          `Pass a ${words[2 * i + 1] < 2 ** 21 ? 'Float64Array or a ' : ''}BigUint64Array`,
      );
    }
  }
}

/** Copies u64 values that are known to fit. */
function copyAsNumbers(block: Values, out: Uint32Array | Float64Array, offset: number): void {
  const words = halves(block);
  for (let i = 0; i < block.length; i++)
    out[offset + i] = words[2 * i] + words[2 * i + 1] * 2 ** 32;
}

/** Blocks of u64 values as one array: `out` if they all fit it, or the type that sums like `model` get. */
export function joined(blocks: BigUint64Array[], model: number | bigint, out?: Values): Values {
  if (out === undefined && typeof model === 'bigint' && blocks.length === 1) return blocks[0];
  let length = 0;
  const offsets = blocks.map((block) => (length += block.length) - block.length);
  const values = out ?? new ARRAYS[typeof model === 'bigint' ? U64 : F64](length);
  const type = checkOut(values, length);
  if (type === U64) blocks.forEach((block, i) => values.set(block as never, offsets[i]));
  else {
    blocks.forEach((block, i) => checkFit(block, offsets[i], type));
    blocks.forEach((block, i) => copyAsNumbers(block, values as Float64Array, offsets[i]));
  }
  return out === undefined && type === F64
    ? narrowed(values as Float64Array)
    : trimmed(values, length);
}

/** The array itself where it has just this length, so that no view is made. */
export function trimmed(out: Values, length: number): Values {
  return out.length === length ? out : out.subarray(0, length);
}

/** Where no bound shows that the values fit `out`, a first run looks at them and writes nothing. */
function fillNarrow(source: Source, out: Uint32Array | Float64Array, type: ElementType): void {
  source(U64, (block, offset) => checkFit(block, offset, type));
  source(U64, (block, offset) => copyAsNumbers(block, out, offset));
}

/** The type in which to compute values for sums up to `largest` when the caller gives no array. */
function usualType(set: PrimeSet, largest: number | bigint): ElementType {
  if (typeof largest === 'bigint') return U64;
  return largest <= set.sumLimits[U32] ? U32 : F64;
}

/** Gathers `length` values, for sums up to `largest`, into `out` or a new array. */
export function collect(
  source: Source,
  length: number,
  largest: number | bigint,
  set: PrimeSet,
  out?: Values,
): Values {
  if (out === undefined) {
    const type = usualType(set, largest);
    // Allocated with the first block, so that a job that is refused has cost no memory.
    let values: Values | undefined;
    source(type, (block, offset) => {
      (values ??= new ARRAYS[type](length)).set(block as never, offset);
    });
    values ??= new ARRAYS[type](0);
    return type === F64 ? narrowed(values as Float64Array) : values;
  }
  const type = checkOut(out, length);
  if (largest > set.sumLimits[type]) fillNarrow(source, out as Float64Array, type);
  else {
    source(type, (block, offset) => {
      out.set(block as never, offset);
    });
  }
  return trimmed(out, length);
}
