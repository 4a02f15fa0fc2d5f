// allocate: an array that a range is written into with no copy.

import type { ElementType } from '../../kernel/abi.js';
import { rangeError, tooLarge, typeError } from '../../kernel/errors.js';
import { Home } from '../../kernel/home.js';
import { holdForArray } from '../../kernel/instances.js';
import { ARRAYS, newArray, type Values } from '../../kernel/kernel.js';
import { NAMES } from '../arguments/arrays.js';
import { describe } from '../arguments/checks.js';

/** An instance has 4 GB, and needs a little of that itself. */
const MAX_BYTES = 4e9;
/** A copy this small costs less than a call, and is not worth an instance's 10 GB of addresses. */
const SMALL_BYTES = 1 << 14;

/**
 * An array of `length` zeros that `gRange` fills in place, with no copy, when it is passed as `out`.
 * It is an ordinary array if it is short, or if WebAssembly instances run low.
 *
 * @throws TypeError unless `Type` is `Uint32Array`, `Float64Array` or `BigUint64Array`.
 * @throws RangeError if `length` is no whole number, or the array would pass 4 GB.
 * @example gRange(2, 2e6, 7, { out: allocate(Uint32Array, 1e6) });
 */
export function allocate(Type: Uint32ArrayConstructor, length: number): Uint32Array;
export function allocate(Type: Float64ArrayConstructor, length: number): Float64Array;
export function allocate(Type: BigUint64ArrayConstructor, length: number): BigUint64Array;
export function allocate(Type: unknown, length: number): Values {
  // By name, which holds across realms.
  const type = NAMES.indexOf(typeof Type === 'function' ? Type.name : '') as ElementType | -1;
  if (type === -1) {
    const got = typeof Type === 'function' ? Type.name : describe(Type);
    throw typeError(`Type must be Uint32Array, Float64Array or BigUint64Array; got ${got}`);
  }
  const width = ARRAYS[type].BYTES_PER_ELEMENT;
  const rule = `length must be a whole number from 0 to ${MAX_BYTES / width}; got ${describe(length)}`;
  if (typeof length !== 'number') throw typeError(rule);
  if (!Number.isInteger(length) || length < 0) throw rangeError(rule);
  if (length * width > MAX_BYTES) throw tooLarge(rule);
  if (length * width <= SMALL_BYTES) return newArray(type, length);
  const home = holdForArray(() => new Home(type, length));
  return home ? home.array : newArray(type, length);
}
