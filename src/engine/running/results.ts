// Array results: which element type they get, and how blocks from the kernel reach them.

import { F64, U32, U64 } from '../../../assembly/constants/abi.js';
import { type ElementType } from '../../kernel/abi.js';
import { rangeError } from '../../kernel/errors.js';
import { newArray } from '../../kernel/kernel.js';
import { checkOut, elementTypeOf, halves, NAMES, numberAt, trimmed } from '../arguments/arrays.js';
import type { PrimeSet } from '../arguments/prime-set.js';
import type { Steps } from '../steps.js';
import type { Values } from '../types.js';
import type { Order, Plan } from './job.js';
import { ARRAY_MEGABYTES, bufferBytes } from './workspace.js';

/** Long arrays are gone over this many values at a time. */
const STEP_LENGTH = 1 << 17;
/** Up to this length, values that may not fit `out` are held back, and not computed twice. */
const MAX_HELD_VALUES = 1 << 22;
/** The high half of 2^53. */
const UNSAFE_HIGH_HALF = 2 ** 21;

/** Value i belongs at offset + i, or at offset + places[i]. */
export type Put = (block: Values, offset: number, places?: Uint16Array) => void;
/** The orders that compute all the values in one type. `target` is where `put` copies them as they are. */
export type Source = (type: ElementType, put: Put, target?: Values) => Order[];

/** The same values as a Uint32Array if they all fit. Large ones come last, so it looks there first. */
export function* narrowed(values: Float64Array): Steps<Uint32Array | Float64Array> {
  const fits = (some: Float64Array): boolean => {
    for (let i = some.length - 1; i >= 0; i--) if (some[i] > 0xffffffff) return false;
    return true;
  };
  for (let end = values.length; end > 0; end -= STEP_LENGTH) {
    if (!fits(values.subarray(Math.max(end - STEP_LENGTH, 0), end))) return values;
    yield;
  }
  const narrow = newArray(U32, values.length) as Uint32Array;
  for (let at = 0; at < values.length; at += STEP_LENGTH) {
    narrow.set(values.subarray(at, at + STEP_LENGTH), at);
    yield;
  }
  return narrow;
}

function checkFit(block: Values, type: ElementType, offset: number, places?: Uint16Array): void {
  const words = halves(block);
  const highLimit = type === U32 ? 1 : UNSAFE_HIGH_HALF;
  for (let i = 0; i < block.length; i++) {
    const high = words[2 * i + 1];
    if (high < highLimit) continue;
    const index = offset + (places?.[i] ?? i);
    const wider = high < UNSAFE_HIGH_HALF ? 'Float64Array or a BigUint64Array' : 'BigUint64Array';
    throw rangeError(
      `out is too narrow: a ${NAMES[type]} cannot hold ${block[i]}, the value at index ${index}. Pass a ${wider}`,
    );
  }
}

/** Copies values that are known to fit, from a block of the array's own type or of u64. */
export function copyInto(out: Values, block: Values, offset: number, places?: Uint16Array): void {
  if (elementTypeOf(out) !== elementTypeOf(block)) {
    const words = halves(block);
    for (let i = 0; i < block.length; i++)
      out[offset + (places ? places[i] : i)] = numberAt(words, i);
  } else if (places) {
    for (let i = 0; i < block.length; i++) out[offset + places[i]] = block[i];
  } else {
    out.set(block as never, offset);
  }
}

/** Where no bound shows that the values fit `out`, all are looked at before one is written. */
function planNarrow(set: PrimeSet, out: Values, megabytes: number, source: Source): Plan<Values> {
  const type = elementTypeOf(out) as ElementType;
  const check: Put = (block, offset, places) => checkFit(block, type, offset, places);
  const write: Put = (block, offset, places) => copyInto(out, block, offset, places);
  if (out.length > Math.min(MAX_HELD_VALUES, bufferBytes(megabytes) / 8))
    return { set, orders: [...source(U64, check), ...source(U64, write)], finish: () => out };
  const held = new BigUint64Array(out.length);
  function* finish(): Steps<Values> {
    for (const put of [check, write])
      for (let at = 0; at < held.length; at += STEP_LENGTH) {
        put(held.subarray(at, at + STEP_LENGTH), at);
        yield;
      }
    return out;
  }
  const hold: Put = (block, offset, places) => copyInto(held, block, offset, places);
  return { set, orders: source(U64, hold), heldBytes: held.byteLength, finish };
}

/** The type in which to compute values for sums up to `largest` when the caller gives no array. */
function defaultType(set: PrimeSet, largest: number | bigint): ElementType {
  if (typeof largest === 'bigint') return U64;
  return largest <= set.sumLimits[U32] ? U32 : F64;
}

/** Where an array's values go, and the workspace of the job that makes them. */
export interface ArrayOptions {
  out?: Values;
  maxMegabytes?: number;
}

/** Gathers `length` values, for sums up to `largest`, into `out` or a new array. */
export function planArray(
  set: PrimeSet,
  length: number,
  largest: number | bigint,
  { out, maxMegabytes = ARRAY_MEGABYTES }: ArrayOptions,
  source: Source,
): Plan<Values> {
  const type = out === undefined ? defaultType(set, largest) : checkOut(out, length);
  const target = out && trimmed(out, length);
  if (target && largest > set.sumLimits[type]) return planNarrow(set, target, maxMegabytes, source);
  // A new array is made with the first block, so that a job that is refused has cost no memory.
  let values = target;
  function made(): Values {
    values ??= newArray(type, length);
    return values;
  }
  return {
    set,
    orders: source(
      type,
      (block, offset, places) => copyInto(made(), block, offset, places),
      target,
    ),
    finish: () => (!out && type === F64 ? narrowed(made() as Float64Array) : made()),
  };
}
