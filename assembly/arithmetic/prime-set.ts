// The avoided primes above 3, ascending, and what follows from them alone.

import { largestOf } from '../runtime/elements';
import { allocate, read, write } from '../runtime/memory';
import { squareRoot } from './modular';

export const MAX_PRIMES: u32 = 1000000;

/** −1 while no set is loaded. */
export let primeCount: i32 = -1;
/** Whether the set stands for Goldbach's problem, and so depends on the job. */
export let isGoldbach: bool = false;
let primes: usize = 0;
let reciprocalSums: usize = 0;
const SUM_LIMITS = memory.data(3 * 8, 8);

export function prime(index: i32): u64 {
  return read<u64>(primes, index);
}

/** The same, where the index −1 stands for 3. */
export function oddPrime(index: i32): u64 {
  return index < 0 ? 3 : prime(index);
}

/** The sum of 1/q over the first `count` primes, to single precision: for cost estimates only. */
export function reciprocalSum(count: i32): f64 {
  return f64(read<f32>(reciprocalSums, count));
}

export function countPrimesUpTo(limit: u64): i32 {
  let low = 0;
  let high = primeCount;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (prime(middle) <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** How many of the primes matter to this sum. */
export function primesFor(N: u64): i32 {
  return countPrimesUpTo(isGoldbach ? squareRoot(N) : N);
}

/** No g(N) with N up to this passes the largest value of the element type. */
export function sumLimit(type: i32): u64 {
  return read<u64>(SUM_LIMITS, type);
}

/**
 * g(N) < (N/6) · ∏(1 − 1/q) + 2 · 3^k, and leaving primes out only raises g, so the first eight
 * give a bound for any set. The margin of 2^-40 covers every rounding here many times over.
 */
function findSumLimit(largest: u64): u64 {
  let density = 1.0 / 6.0;
  let error = 2.0;
  for (let i = 0; i < min(primeCount, 8); i++) {
    density *= 1.0 - 1.0 / f64(prime(i));
    error *= 3.0;
  }
  const limit = ((f64(largest) - error) / density) * (1.0 - 1.0 / f64(u64(1) << 40));
  return u64(limit) & ~u64(1); // the conversion saturates at 2^64 − 1
}

export function clearPrimes(): void {
  primeCount = -1;
  isGoldbach = false;
}

export function allocatePrimes(count: i32): void {
  primes = allocate(u64(count) * 8);
  reciprocalSums = allocate(u64(count + 1) * 4);
}

let reciprocals: f64 = 0;

/** Primes are written in order, from index 0. */
export function appendPrime(index: i32, q: u64): void {
  if (index == 0) reciprocals = 0;
  write<u64>(primes, index, q);
  reciprocals += 1.0 / f64(q);
  write<f32>(reciprocalSums, index + 1, f32(reciprocals));
}

export function loadPrimes(source: usize, count: i32, goldbach: bool): void {
  primeCount = count;
  isGoldbach = goldbach;
  write<f32>(reciprocalSums, 0, 0);
  for (let i = 0; i < count; i++) appendPrime(i, read<u64>(source, i));
  for (let type = 0; type < 3; type++) write<u64>(SUM_LIMITS, type, findSumLimit(largestOf(type)));
}

/** Of the `count` primes that have been written, makes the set those up to `limit`. */
export function useFirstPrimes(count: i32, limit: u64): void {
  primeCount = count;
  primeCount = countPrimesUpTo(limit);
}
