// allocate: an array that a range is written into with no copy.

import type { ElementType } from '../../kernel/abi.js';
import { Home } from '../../kernel/home.js';
import { ARRAYS, type Values } from '../../kernel/kernel.js';
import { describe } from '../arguments/checks.js';

/** An instance has 4 GB, and needs a little of that itself. */
const MAX_BYTES = 4e9;
/** A copy this small costs less than a call, and is not worth an instance's 10 GB of addresses. */
const SMALL_BYTES = 1 << 14;

/** An array of zeros on a kernel's own memory. As `out`, `gRange` fills it in place. */
export function allocate(Type: Uint32ArrayConstructor, length: number): Uint32Array;
export function allocate(Type: Float64ArrayConstructor, length: number): Float64Array;
export function allocate(Type: BigUint64ArrayConstructor, length: number): BigUint64Array;
export function allocate(Type: unknown, length: number): Values {
  // By name, which holds across realms.
  const type = ARRAYS.findIndex(({ name }) => typeof Type === 'function' && Type.name === name);
  if (type < 0) {
    const got = typeof Type === 'function' ? Type.name : describe(Type);
    throw new TypeError(`Type must be Uint32Array, Float64Array or BigUint64Array; got ${got}`);
  }
  const width = ARRAYS[type].BYTES_PER_ELEMENT;
  if (!Number.isInteger(length) || length < 0 || length * width > MAX_BYTES) {
    const Fault = typeof length === 'number' ? RangeError : TypeError;
    throw new Fault(
      `length must be a whole number from 0 to ${MAX_BYTES / width}; got ${describe(length)}`,
    );
  }
  return length * width <= SMALL_BYTES
    ? new ARRAYS[type](length)
    : new Home(type as ElementType, length).array;
}
