// Calls that take a microsecond or less, where making a plan would cost more than the work.
// These refuse nothing themselves: they give nothing, and the long way round says why.

import { U32, U64 } from '../kernel/abi.js';
import { blockLength, type Values } from '../kernel/kernel.js';
import { acquire, release, stateless } from '../kernel/pool.js';
import { TWO_TO_64 } from './arguments.js';
import { knownSet } from './prime-set.js';
import { elementTypeOf, trimmed } from './results.js';
import { STREAM_MEGABYTES } from './run.js';

const SHORT_SECONDS = 1e-3;

function isNatural(x: unknown): x is number | bigint {
  return typeof x === 'bigint'
    ? x > 0n && x < TWO_TO_64
    : Number.isSafeInteger(x) && (x as number) > 0;
}

function isSum(N: unknown): N is number | bigint {
  return isNatural(N) && (typeof N === 'number' ? (N & 1) === 0 : (N & 1n) === 0n);
}

export function shortValue(N: unknown, primes: unknown): number | bigint | undefined {
  let value: number | bigint = -1;
  if (typeof N === 'number' && typeof primes === 'number') value = stateless().countF64(N, primes);
  else if (isNatural(N) && isNatural(primes)) {
    value = stateless().count(BigInt(N), BigInt(primes));
    if (typeof N === 'number') value = Number(value);
  }
  return value >= 0 ? value : undefined;
}

/** For a set that has been used before, and a window of one block. */
export function shortRange(
  from: unknown,
  to: unknown,
  primes: unknown,
  out?: Values,
): Values | undefined {
  const set = knownSet(primes);
  if (!set || !isSum(from) || !isSum(to) || typeof from !== typeof to || from > to)
    return undefined;
  const length = Number((to as number) - (from as number)) / 2 + 1;
  const type = out === undefined ? (typeof to === 'bigint' ? U64 : U32) : elementTypeOf(out);
  const last = BigInt(to);
  if (type === undefined || length > Math.min(blockLength(type), out?.length ?? length))
    return undefined;
  if (last > set.sumLimits[type]) return undefined;
  const kernel = acquire();
  try {
    kernel.load(set);
    kernel.startRange(BigInt(from), last, type, STREAM_MEGABYTES);
    if (kernel.abi.estimate() > SHORT_SECONDS) return undefined;
    for (let done = 0; done < length;) done += kernel.next(type, done, length);
    const values = kernel.block(type, length);
    if (out === undefined) return values.slice();
    out.set(values as never);
    return trimmed(out, length);
  } finally {
    release(kernel);
  }
}
