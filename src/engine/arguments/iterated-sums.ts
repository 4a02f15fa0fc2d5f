// A `sums` argument that is neither an array nor a typed array, copied into a typed array.

import { F64, U64 } from '../../../assembly/constants/abi.js';
import { tooLarge, typeError } from '../../kernel/errors.js';
import { newArray, type Values } from '../../kernel/kernel.js';
import type { Steps } from '../steps.js';
import { describe, isIterable } from './checks.js';
import { checkItem } from './sum-list.js';

/** The copy then takes 512 MB, so an endless iterable is refused before it takes the host's memory. */
const MAX_LENGTH = 2 ** 26;
const STEP_LENGTH = 2 ** 20;
const FIRST_CAPACITY = 8;

export function* gatheredSums(sums: unknown): Steps<Values> {
  if (!isIterable(sums))
    throw typeError(`sums must be an array or another iterable; got ${describe(sums)}`);
  let copy = newArray(F64, 0);
  let kind = '';
  let length = 0;
  for (const N of sums) {
    kind ||= typeof N;
    checkItem(N, length, kind);
    if (length === copy.length) {
      if (length === MAX_LENGTH)
        throw tooLarge('sums can hold at most 2^26 sums unless it is an array or a typed array');
      const longer = newArray(kind === 'bigint' ? U64 : F64, 2 * length || FIRST_CAPACITY);
      if (length > 0) longer.set(copy as never);
      copy = longer;
    }
    copy[length] = N;
    length++;
    if (length % STEP_LENGTH === 0) yield;
  }
  return copy.subarray(0, length);
}
