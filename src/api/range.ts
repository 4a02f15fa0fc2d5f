// gRange: a window of values in one array.

import { checked, type ElementType, U64 } from '../kernel/abi.js';
import { blockLength, type Kernel } from '../kernel/kernel.js';
import { checkWindow, windowLength } from './arguments.js';
import { type PrimeSet, primeSet } from './prime-set.js';
import { checkLength, collect, OUT_OPTIONS, type Source } from './results.js';
import type { OutOptions, Primes, Values, WorkOptions } from './types.js';
import { type Watch, watchOf } from './watch.js';

/** Workspace for an array: enough to square the indicator up to N = 10^8 in one piece. */
export const ARRAY_MEGABYTES = 1024;

export type RangeShare = Record<'from' | 'to', bigint> &
  Record<'megabytes' | 'part' | 'parts', number>;

/** Hands over the values of the open job. */
export function drain(
  kernel: Kernel,
  type: ElementType,
  length: number,
  watch: Watch,
  take: Parameters<Source>[1],
): void {
  const size = blockLength(type);
  const afterStep = watch.steps();
  for (let done = 0; done < length; done += size) {
    take(kernel.read(type, Math.min(size, length - done), afterStep), done);
  }
}

/** Opens the job for a window, and returns its estimate in seconds. Nothing is computed yet. */
export function startRange(
  kernel: Kernel,
  from: number | bigint,
  to: number | bigint,
  type: ElementType,
  megabytes: number,
): number {
  checked(kernel.abi.startRange(BigInt(from), BigInt(to), type, megabytes));
  return kernel.abi.estimate();
}

export function rangeSeconds(
  set: PrimeSet,
  from: number | bigint,
  to: number | bigint,
  megabytes: number,
): number {
  return set.run((kernel) => startRange(kernel, from, to, U64, megabytes));
}

export function rangeValues(
  set: PrimeSet,
  from: number | bigint,
  to: number | bigint,
  watch: Watch,
  out?: Values,
): Values {
  const length = windowLength(from, to);
  const source: Source = (type, take) => {
    set.run((kernel) => {
      watch.admit(startRange(kernel, from, to, type, ARRAY_MEGABYTES));
      drain(kernel, type, length, watch, take);
    });
  };
  return collect(source, length, to, set, out);
}

/** One thread's share of a window. The shares add up to its values, modulo 2^64. */
export function rangeShare(
  set: PrimeSet,
  { from, to, megabytes, part, parts }: RangeShare,
  watch: Watch,
): BigUint64Array {
  const share = new BigUint64Array(windowLength(from, to));
  set.run((kernel) => {
    startRange(kernel, from, to, U64, megabytes);
    checked(kernel.abi.share(part, parts));
    drain(kernel, U64, share.length, watch, (block, offset) =>
      share.set(block as BigUint64Array, offset),
    );
  });
  return share;
}

/** g for every even sum from `from` to `to`, inclusive: element i is g(from + 2i). */
export function gRange<Out extends Values>(
  from: number,
  to: number,
  primes: Primes,
  options: OutOptions<Out>,
): Out;
export function gRange<Out extends Values>(
  from: bigint,
  to: bigint,
  primes: Primes,
  options: OutOptions<Out>,
): Out;
export function gRange(
  from: number,
  to: number,
  primes: Primes,
  options?: WorkOptions,
): Uint32Array | Float64Array;
export function gRange(
  from: bigint,
  to: bigint,
  primes: Primes,
  options?: WorkOptions,
): BigUint64Array;
export function gRange(
  from: number | bigint,
  to: number | bigint,
  primes: Primes,
  options?: Partial<OutOptions<Values>>,
): Values {
  checkLength(checkWindow(from, to));
  const watch = watchOf(options, OUT_OPTIONS);
  return rangeValues(primeSet(primes), from, to, watch, options?.out);
}
