// A set of primes: checked, sorted, freed of repeats and proved, once.

import { F64, U32, U64 } from '../../kernel/abi.js';
import { tooLarge } from '../../kernel/errors.js';
import { stateless, withKernel } from '../../kernel/instances.js';
import type { Loadable } from '../../kernel/kernel.js';
import type { Steps } from '../steps.js';
import { checkInteger, copyOf, describe, isList, TWO_TO_64 } from './checks.js';

const MAX_PRIMES = 1_000_000;
/** Enough for a loop that goes round a few sets. */
const MAX_RECENT = 4;
const STEP_LENGTH = 1 << 14;

export class PrimeSet implements Loadable {
  /** By element type: up to this sum, every g is sure to fit. */
  readonly sumLimits: readonly bigint[];

  /** `primes` must be proved, above 3 and ascending. */
  constructor(
    readonly primes: BigUint64Array,
    readonly isGoldbach = false,
  ) {
    this.sumLimits = withKernel(this, (kernel) =>
      ([U32, F64, U64] as const).map((type) => BigInt.asUintN(64, kernel.abi.largestSum(type))),
    );
  }

  /** The largest sum that the kernel can count for this set. */
  get largestSum(): bigint {
    return this.sumLimits[U64];
  }
}

let goldbach: PrimeSet | undefined;

export function goldbachSet(): PrimeSet {
  goldbach ??= new PrimeSet(new BigUint64Array(0), true);
  return goldbach;
}

/** Throws if the set cannot go as far as this sum. */
export function checkReach(set: PrimeSet, N: number | bigint): void {
  if (ONE_PRIME || !set.isGoldbach || N <= set.largestSum) return;
  throw tooLarge(
    `Goldbach's count needs the primes up to √N, and a set holds a million, so N must be at most ${set.largestSum}; got ${describe(N)}`,
  );
}

function notPrime(value: unknown): RangeError {
  return new RangeError(`primes must all be prime; got ${describe(value)}, which is not`);
}

/** Sorts in place, moves the distinct values to the front, and returns how many they are. */
function* sortDistinct(values: BigUint64Array): Steps<number> {
  values.sort();
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    if (i % STEP_LENGTH === 0) yield;
    if (count === 0 || values[i] !== values[count - 1]) {
      values[count] = values[i];
      count++;
    }
  }
  return count;
}

function* prove(primes: BigUint64Array): Steps<void> {
  const kernel = stateless();
  for (let i = 0; i < primes.length; i++) {
    if (kernel.count(2n, primes[i]) < 0n) throw notPrime(primes[i]);
    if (i % 128 === 127) yield;
  }
}

/** `isProved` is for lists that come from a sieve. */
export function* setOfList(list: ArrayLike<unknown>, isProved = false): Steps<PrimeSet> {
  const sorted = new BigUint64Array(list.length);
  let isAscending = true;
  for (let i = 0; i < list.length; i++) {
    const p = list[i];
    checkInteger('each of primes', p);
    if (p < 2) throw notPrime(p);
    if (typeof p === 'bigint' && p >= TWO_TO_64)
      throw tooLarge(`primes must be below 2^64; got ${describe(p)}`);
    isAscending &&= i === 0 || (list[i - 1] as number) < p;
    sorted[i] = BigInt(p);
    if (i % STEP_LENGTH === STEP_LENGTH - 1) yield;
  }
  const count = isAscending ? sorted.length : yield* sortDistinct(sorted);
  if (count > MAX_PRIMES) throw tooLarge(`primes can hold at most 1,000,000 primes; got ${count}`);
  const small = sorted.subarray(0, Math.min(count, 2)).filter((p) => p <= 3n);
  if (small.length === 1) {
    const advice = count > 1 ? 'which you can leave out' : 'and a single prime must be 5 or more';
    throw new RangeError(
      `primes must name both 2 and 3 or neither, since both are always avoided; got only ${small[0]}, ${advice}`,
    );
  }
  const primes = sorted.subarray(small.length, count);
  if (!isProved) yield* prove(primes);
  return new PrimeSet(primes);
}

/** A `primes` argument, copied since a caller can change a list. Calls at once share its checking. */
interface Recent {
  list: ArrayLike<unknown>;
  checking: Steps<PrimeSet>;
  set?: PrimeSet;
  fault?: Error;
}

let recent: Recent[] = [];

function isSame(list: ArrayLike<unknown>, other: ArrayLike<unknown>): boolean {
  if (list.length !== other.length) return false;
  for (let i = 0; i < list.length; i++) if (list[i] !== other[i]) return false;
  return true;
}

function recall(primes: unknown): Recent | undefined {
  const isOne = !isList(primes);
  for (let i = 0; i < recent.length; i++) {
    const { list } = recent[i];
    if (isOne ? list.length === 1 && list[0] === primes : isSame(primes, list)) return recent[i];
  }
  return undefined;
}

function remember(list: ArrayLike<unknown>): Recent {
  const entry = { list, checking: setOfList(list) };
  // A large set is megabytes, so it is kept only while it is the last.
  const small = recent.filter((old) => old.list.length < STEP_LENGTH);
  recent = [entry, ...small].slice(0, MAX_RECENT);
  return entry;
}

function* onceChecked(entry: Recent): Steps<PrimeSet> {
  while (!entry.set) {
    if (entry.fault) throw entry.fault;
    try {
      entry.set = entry.checking.next().value;
    } catch (error) {
      recent = recent.filter((other) => other !== entry);
      entry.fault = error as Error;
      throw error;
    }
    if (!entry.set) yield;
  }
  return entry.set;
}

/** The set for a `primes` argument that has been seen lately. */
export function knownSet(primes: unknown): PrimeSet | undefined {
  if (ONE_PRIME) return isList(primes) ? undefined : recall(primes)?.set;
  return primes === 'goldbach' ? goldbachSet() : recall(primes)?.set;
}

/** The set that a caller's `primes` argument stands for. */
export function primeSet(primes: unknown): PrimeSet | Steps<PrimeSet> {
  const list = typeof primes === 'number' || typeof primes === 'bigint' ? [primes] : primes;
  if (ONE_PRIME && list === primes)
    throw new TypeError(
      `primes must be one prime here; got ${describe(primes)}. For a set or 'goldbach', import from 'coprime-pairs'`,
    );
  if (primes instanceof PrimeSet) return primes;
  if (!ONE_PRIME && primes === 'goldbach') return goldbachSet();
  if (!isList(list))
    throw new TypeError(
      `primes must be a prime, an array of primes or 'goldbach'; got ${describe(primes)}`,
    );
  const entry = recall(list) ?? remember(copyOf(list));
  return entry.set ?? onceChecked(entry);
}
