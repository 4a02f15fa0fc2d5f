// A set of primes: checked, sorted, freed of repeats and proved, once.

import { F64, U32, U64 } from '../../../assembly/constants/abi.js';
import { rangeError, tooLarge, typeError } from '../../kernel/errors.js';
import { stateless, withKernel } from '../../kernel/instances.js';
import type { Loadable } from '../../kernel/kernel.js';
import type { Steps } from '../steps.js';
import { checkInteger, copyOf, describe, isIterable, isList, TWO_TO_64 } from './checks.js';
import { type Entry, SetCache } from './set-cache.js';

const MAX_PRIMES = 1_000_000;
/** What a cached set takes apart from its primes, and what a bigint takes in an array. */
const SET_BYTES = 800;
const BIGINT_BYTES = 32;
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
  return rangeError(`primes must all be prime; got ${describe(value)}, which is not`);
}

function tooManyPrimes(count: number | 'more'): RangeError {
  return tooLarge(`primes can hold at most 1,000,000 primes; got ${count}`);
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
  if (count > MAX_PRIMES) throw tooManyPrimes(count);
  const small = Number(count > 0 && sorted[0] <= 3n) + Number(count > 1 && sorted[1] <= 3n);
  if (small === 1) {
    const advice = count > 1 ? 'which you can leave out' : 'and a single prime must be 5 or more';
    throw rangeError(
      `primes must name both 2 and 3 or neither, since both are always avoided; got only ${sorted[0]}, ${advice}`,
    );
  }
  // A view on a short array would cost as much as the rest of this, since it needs a buffer.
  const primes = count - small === sorted.length ? sorted : sorted.slice(small, count);
  if (!isProved) yield* prove(primes);
  return new PrimeSet(primes);
}

/** Calls that are made at once share the checking of their argument. */
interface Checking {
  steps?: Steps<PrimeSet>;
  set?: PrimeSet;
  error?: Error;
}

const cache = /* @__PURE__ */ new SetCache<Checking>();

function remember(list: ArrayLike<unknown>): Entry<Checking> {
  const itemBytes = Array.isArray(list) && typeof list.at(-1) === 'bigint' ? BIGINT_BYTES : 8;
  return cache.add(list, { steps: setOfList(list) }, SET_BYTES + (itemBytes + 8) * list.length);
}

function* onceChecked(entry: Entry<Checking>): Steps<PrimeSet> {
  const checking = entry.value;
  while (!checking.set) {
    if (checking.error) throw checking.error;
    try {
      checking.set = checking.steps?.next().value;
    } catch (error) {
      cache.remove(entry);
      checking.error = error as Error;
      throw error;
    }
    if (!checking.set) yield;
  }
  checking.steps = undefined;
  return checking.set;
}

/** The set for a `primes` argument that is in the cache. */
export function knownSet(primes: unknown): PrimeSet | undefined {
  if (ONE_PRIME) return isList(primes) ? undefined : cache.find(primes)?.value.set;
  return primes === 'goldbach' ? goldbachSet() : cache.find(primes)?.value.set;
}

/** Counts memory that lasts as long as the set of a `primes` argument towards the cache's bound. */
export function chargeToCache(primes: unknown, bytes: number): void {
  const entry = cache.find(primes);
  if (entry) cache.grow(entry, bytes);
}

/** An iterable as an array, so that it is read just once. Any other argument stays as it is. */
export function listedPrimes(primes: unknown): unknown {
  if (ONE_PRIME || isList(primes) || !isIterable(primes)) return primes;
  const list = [];
  for (const p of primes) {
    if (list.length === MAX_PRIMES) throw tooManyPrimes('more');
    list.push(p);
  }
  return list;
}

/** The set that a caller's `primes` argument stands for. */
export function primeSet(primes: unknown): PrimeSet | Steps<PrimeSet> {
  const isOne = typeof primes === 'number' || typeof primes === 'bigint';
  if (ONE_PRIME && !isOne)
    throw typeError(
      `primes must be one prime here; got ${describe(primes)}. For a set or 'goldbach', import from 'coprime-pairs'`,
    );
  if (primes instanceof PrimeSet) return primes;
  if (!ONE_PRIME && primes === 'goldbach') return goldbachSet();
  const list = ONE_PRIME || isOne ? [primes] : listedPrimes(primes);
  if (!isList(list))
    throw typeError(
      `primes must be a prime, an array or other iterable of primes, or 'goldbach'; got ${describe(primes)}`,
    );
  const entry = cache.find(list) ?? remember(copyOf(list));
  return entry.value.set ?? onceChecked(entry);
}
