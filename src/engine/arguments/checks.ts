// Checks on integers and options. A message names the argument, what arrived and what would work.

import { rangeError, tooLarge, typeError } from '../../kernel/errors.js';
import type { Sum } from '../types.js';

export const TWO_TO_64 = 1n << 64n;
const MAX_DIGITS = 10_000;

let tooManyDigits: bigint | undefined;

/** The name of an object's built-in type, which holds across realms. */
export function tagOf(value: object): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

export function describe(value: unknown): string {
  if (typeof value === 'bigint') {
    return value > -(1n << 200n) && value < 1n << 200n
      ? String(value)
      : 'an integer of over 60 digits';
  }
  if (typeof value === 'string') return `the string ${JSON.stringify(value.slice(0, 40))}`;
  if (typeof value === 'function' || typeof value === 'symbol') return `a ${typeof value}`;
  if (typeof value !== 'object' || value === null) return String(value);
  return `an object of type ${tagOf(value)}`;
}

/** A positive integer that the kernel can hold. */
export function isNatural(x: unknown): x is number | bigint {
  return typeof x === 'bigint'
    ? x > 0n && x < TWO_TO_64
    : Number.isSafeInteger(x) && (x as number) > 0;
}

export function isSum(N: unknown): N is number | bigint {
  return isNatural(N) && (typeof N === 'number' ? (N & 1) === 0 : (N & 1n) === 0n);
}

/** A safe integer, or a bigint of at most 10,000 digits. */
export function checkInteger(name: string, value: unknown): asserts value is number | bigint {
  if (typeof value === 'bigint') {
    if (value < TWO_TO_64 && value >= 0n) return;
    tooManyDigits ??= 10n ** BigInt(MAX_DIGITS);
    if (value < tooManyDigits && -value < tooManyDigits) return;
    throw tooLarge(`${name} must have at most 10,000 digits; got a longer one`);
  }
  if (typeof value !== 'number')
    throw typeError(`${name} must be a number or a bigint; got ${describe(value)}`);
  if (Number.isSafeInteger(value)) return;
  if (!Number.isInteger(value)) throw rangeError(`${name} must be an integer; got ${value}`);
  throw tooLarge(
    `${name} is past 2^53 − 1, where numbers are rounded; got ${value}. Pass a bigint`,
  );
}

export function checkSum(name: string, N: unknown): asserts N is number | bigint {
  checkInteger(name, N);
  const isEven = typeof N === 'number' ? (N & 1) === 0 : (N & 1n) === 0n;
  if (!isEven || N < 2) {
    throw rangeError(`${name} must be even and at least 2; got ${describe(N)}`);
  }
}

/** A sum that the kernel can hold. */
export function checkKernelSum(name: string, N: unknown): asserts N is number | bigint {
  checkSum(name, N);
  if (typeof N === 'bigint' && N >= TWO_TO_64) {
    throw tooLarge(
      `${name} must be below 2^64; got ${describe(N)}. Larger sums go to g one at a time`,
    );
  }
}

export function checkOrder(from: number | bigint, to: number | bigint): void {
  if (from > to) throw rangeError(`from must not be above to; got from = ${from} and to = ${to}`);
}

/** Returns the bounds in one type, which is bigint if either is one. */
export function checkWindow(from: unknown, to: unknown): [Sum, Sum] {
  checkKernelSum('from', from);
  checkKernelSum('to', to);
  checkOrder(from, to);
  return typeof from === typeof to ? [from, to] : [BigInt(from), BigInt(to)];
}

/** `value` in the type of `model`, or an error if a number cannot hold it. */
export function like(model: number | bigint, value: bigint, name = 'the result'): number | bigint {
  if (typeof model === 'bigint') return value;
  if (Number.isSafeInteger(Number(value))) return Number(value);
  throw tooLarge(
    `${name} is past 2^53 − 1, where numbers are rounded. Pass a bigint to get bigints`,
  );
}

/** Refuses what is no options object, and names that are not known, so that a typo is not ignored. */
export function checkOptionNames(options: unknown, known: readonly string[]): void {
  if (
    typeof options !== 'object' ||
    options === null ||
    ArrayBuffer.isView(options) ||
    Array.isArray(options)
  ) {
    throw typeError(`options must be an object such as { ${known[0]} }; got ${describe(options)}`);
  }
  for (const name in options) {
    if (!known.includes(name)) throw typeError(`options can hold ${known.join(', ')}; got ${name}`);
  }
}

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}

/** A string is not taken for a list of its characters. */
export function isIterable(value: unknown): value is Iterable<unknown> {
  if (typeof value !== 'object' || value === null) return false;
  return Symbol.iterator in value && tagOf(value) !== 'String';
}

export function copyOf(list: ArrayLike<unknown>): ArrayLike<unknown> {
  // A Buffer's own `slice` makes no copy.
  return Array.isArray(list) ? list.slice() : Uint8Array.prototype.slice.call(list);
}
