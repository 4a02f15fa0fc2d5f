// Calls that take under a millisecond, where making a plan would cost much of the time.
// These refuse nothing themselves: they return undefined, and the call then makes a plan, which says why.

import { F64, U32, U64 } from '../../../assembly/constants/abi.js';
import type { ElementType } from '../../kernel/abi.js';
import { Home } from '../../kernel/home.js';
import { acquire, release, stateless } from '../../kernel/instances.js';
import { ARRAYS, blockLength, type Kernel, type Values } from '../../kernel/kernel.js';
import { elementTypeOf, trimmed } from '../arguments/arrays.js';
import { isList, isNatural, isSum } from '../arguments/checks.js';
import { knownSet, type PrimeSet } from '../arguments/prime-set.js';
import type { Watch } from '../running/watch.js';
import type { Sum } from '../types.js';
import { tabledValue } from './value-table.js';

/** No caller can set a lower limit on memory. */
const MEGABYTES = 1;
/** A job that is estimated to take longer, or whose limit is lower, makes a plan. */
const MAX_SECONDS = 1e-3;
/** The kernel checks a longer list faster than this file can. */
const MAX_LIST_LENGTH = 500;
/** These are written in well under a millisecond. */
const MAX_RANGE_LENGTH = 1 << 20;

export function allowsFastPath({ maxSeconds, signal }: Watch): boolean {
  return maxSeconds >= MAX_SECONDS && !signal?.aborted;
}

/** The kernel and the table both give a negative value where they have none. */
export function fastValue(
  N: unknown,
  primes: unknown,
  limits?: Watch,
): number | bigint | undefined {
  let value: number | bigint;
  if (typeof N === 'number' && typeof primes === 'number') value = stateless().countF64(N, primes);
  else if (!isSum(N)) return undefined;
  else if (!isNatural(primes)) value = ONE_PRIME ? -1 : tabledValue(N, primes, limits);
  else {
    value = stateless().count(BigInt(N), BigInt(primes));
    if (typeof N === 'number') value = Number(value);
  }
  return value >= 0 ? value : undefined;
}

/** For values that are sure to fit. */
function fastJob(
  set: PrimeSet,
  largest: Sum,
  length: number,
  out: Values | undefined,
  open: (kernel: Kernel, type: ElementType) => void,
): Values | undefined {
  const defaultType = typeof largest === 'bigint' ? U64 : U32;
  const type = out === undefined ? defaultType : elementTypeOf(out);
  if (type === undefined || length > Math.min(MAX_RANGE_LENGTH, out?.length ?? length))
    return undefined;
  const size = blockLength(type);
  if (largest > set.sumLimits[type]) return undefined;
  const kernel = acquire();
  try {
    kernel.load(set);
    open(kernel, type);
    if (kernel.abi.estimate() > MAX_SECONDS) return undefined;
    const values = out ? trimmed(out, length) : new ARRAYS[type](length);
    for (let at = 0; at < length; at += size) {
      const count = Math.min(size, length - at);
      let done = 0;
      while (done < count) done += kernel.next(type, done, count);
      values.set(kernel.block(type, count) as never, at);
    }
    return values;
  } finally {
    release(kernel);
  }
}

/** For an allocated array that is too long for the copy to be free. */
function fastFill(
  home: Home,
  set: PrimeSet,
  from: Sum,
  to: Sum,
  length: number,
  out: Values,
): Values | undefined {
  const type = elementTypeOf(out);
  if (type === undefined || to > set.sumLimits[type]) return undefined;
  if (length > Math.min(MAX_RANGE_LENGTH, out.length)) return undefined;
  if (!home.tryOpen(set, BigInt(from), BigInt(to), type, MEGABYTES)) return undefined;
  if (home.abi.estimate() > MAX_SECONDS) return undefined;
  let done = 0;
  while (done < length) done += home.write(out, done, length - done);
  return trimmed(out, length);
}

/** This and the next are for a set that has been used before. */
export function fastRange(
  from: unknown,
  to: unknown,
  primes: unknown,
  out?: Values,
): Values | undefined {
  const set = knownSet(primes);
  if (!set || !isSum(from) || !isSum(to) || from > to) return undefined;
  if (typeof from !== typeof to) return fastRange(BigInt(from), BigInt(to), primes, out);
  const length = Number((to as number) - (from as number)) / 2 + 1;
  const home = out && length > blockLength(U64) ? Home.of(out) : undefined;
  if (out && home) return fastFill(home, set, from, to, length, out);
  return fastJob(set, to, length, out, (kernel, type) =>
    kernel.startRange(BigInt(from), BigInt(to), type, MEGABYTES),
  );
}

/** The values of a stream that has just one chunk. */
export function fastChunk(from: unknown, to: unknown, primes: unknown): Values | undefined {
  const isOne = isSum(from) && isSum(to) && Number(to) - Number(from) < blockLength(U64);
  return isOne ? fastRange(from, to, primes) : undefined;
}

export function fastList(given: unknown, primes: unknown, out?: Values): Values | undefined {
  const set = knownSet(primes);
  if (!set || !isList(given) || given.length > MAX_LIST_LENGTH) return undefined;
  const sums = given as ArrayLike<Sum>;
  let largest = sums[0];
  if (!isSum(largest)) return undefined;
  for (let i = 1; i < sums.length; i++) {
    if (!isSum(sums[i]) || typeof sums[i] !== typeof largest) return undefined;
    if (sums[i] > largest) largest = sums[i];
  }
  const sumType = typeof largest === 'bigint' ? U64 : F64;
  return fastJob(set, largest, sums.length, out, (kernel, type) =>
    kernel.startList(sums as Values, sumType, type, sums.length, MEGABYTES),
  );
}
