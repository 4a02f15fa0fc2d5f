// The `primes` argument: checked, sorted, freed of repeats and proved, once.

import { F64, U32, U64 } from '../kernel/abi.js';
import type { Kernel } from '../kernel/kernel.js';
import { acquire, release, stateless } from '../kernel/pool.js';
import { checkInteger, describe, TWO_TO_64 } from './arguments.js';

const MAX_PRIMES = 1_000_000;

export class PrimeSet {
  /** By element type: up to this sum, every g is sure to fit. */
  readonly sumLimits: readonly bigint[];

  /** `primes` are above 3 and ascending. The kernel proves them. */
  constructor(readonly primes: BigUint64Array) {
    const kernel = acquire();
    try {
      if (!kernel.load(primes)) throw notPrime(primes.find((p) => stateless().count(2n, p) < 0n));
      this.sumLimits = ([U32, F64, U64] as const).map((type) =>
        BigInt.asUintN(64, kernel.abi.largestSum(type)),
      );
    } finally {
      release(kernel);
    }
  }

  /** Runs `work` on an instance that has these primes loaded. */
  run<T>(work: (kernel: Kernel) => T): T {
    const kernel = acquire();
    try {
      kernel.load(this.primes);
      return work(kernel);
    } finally {
      release(kernel);
    }
  }
}

function notPrime(value: unknown): RangeError {
  return new RangeError(`primes must all be prime; got ${describe(value)}, which is not`);
}

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}

/** Sorts in place, moves the distinct values to the front, and returns how many they are. */
function sortDistinct(values: BigUint64Array): number {
  let count = 0;
  for (const value of values.sort())
    if (count === 0 || value !== values[count - 1]) values[count++] = value;
  return count;
}

function toSet(list: readonly unknown[]): PrimeSet {
  const sorted = new BigUint64Array(list.length);
  let isAscending = true;
  for (let i = 0; i < list.length; i++) {
    const p = list[i];
    checkInteger('each of primes', p);
    if (p < 2) throw notPrime(p);
    if (typeof p === 'bigint' && p >= TWO_TO_64)
      throw new RangeError(`primes must be below 2^64; got ${describe(p)}`);
    isAscending &&= i === 0 || (list[i - 1] as number) < p;
    sorted[i] = BigInt(p);
  }
  const count = isAscending ? sorted.length : sortDistinct(sorted);
  if (count > MAX_PRIMES)
    throw new RangeError(`primes can hold at most 1,000,000 primes; got ${count}`);
  const small = sorted.subarray(0, Math.min(count, 2)).filter((p) => p <= 3n);
  if (small.length === 1) {
    throw new RangeError(
      `primes must name both 2 and 3 or neither, since both are always avoided; got only ${small[0]}`,
    );
  }
  return new PrimeSet(sorted.subarray(small.length, count));
}

/** The last argument, copied since a caller can change a list, and its set. */
let lastList: readonly unknown[] = [];
let lastSet: PrimeSet | undefined;

function isLast(list: ArrayLike<unknown>): boolean {
  if (list.length !== lastList.length) return false;
  for (let i = 0; i < list.length; i++) if (list[i] !== lastList[i]) return false;
  return true;
}

export function primeSet(primes: unknown): PrimeSet {
  const isOne = typeof primes === 'number' || typeof primes === 'bigint';
  const list = isOne ? [primes] : primes;
  if (!isList(list))
    throw new TypeError(`primes must be a prime or an array of primes; got ${describe(primes)}`);
  if (lastSet === undefined || !isLast(list)) {
    const copy = Array.from(list);
    lastSet = toSet(copy);
    lastList = copy;
  }
  return lastSet;
}
