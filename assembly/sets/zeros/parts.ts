// The smallest allowed parts, and the plain search that goes on from them.

import { isPrime } from '../../arithmetic/primality';
import { isGoldbach, prime, primeCount } from '../../arithmetic/prime-set';
import { read, take, write } from '../../runtime/memory';
import { knobOr, SMALL_PARTS } from '../../runtime/tuning';
import { spend } from '../../runtime/work';
import { classOf, modulus, spokes } from './wheel';

/** A sum that needs more is settled by the search. Below 2^48 no Goldbach sum needs 750. */
const USUAL_PARTS: u32 = 1024;

let parts: usize = 0;
export let partCount: i32 = 0;
/** The list holds every allowed part below this. */
export let listedBelow: u32 = 0;

export function mostParts(): i32 {
  return i32(knobOr(SMALL_PARTS, USUAL_PARTS, USUAL_PARTS));
}

export function takePartSpace(): void {
  parts = take(4 * u64(mostParts()) + 16);
}

/** Of the first n primes the set can lack only `count`, and the n-th is below n · (log₂ n + 2). */
export function reachOfParts(count: i32): u32 {
  const n = u32(mostParts() + (isGoldbach ? 0 : count));
  return n * (34 - clz(n));
}

export function partAt(i: i32): u32 {
  return read<u32>(parts, i);
}

/** From the wheel's bit arrays for the first turns, up to `reach`. */
export function listParts(arrays: usize, stride: usize, reach: u32): void {
  partCount = 0;
  // Goldbach's parts include the odd primes of the wheel. 2 pairs only with itself.
  for (let i = -1; isGoldbach && i < spokes; i++)
    write<u32>(parts, partCount++, i < 0 ? 3 : u32(prime(i)));
  let h: u32 = isGoldbach ? partAt(partCount - 1) + 2 : 1;
  for (; h < reach && partCount < mostParts(); h += 2) {
    const number = classOf(h % modulus);
    const turn = h / modulus;
    if (
      number >= 0 &&
      ((read<u8>(arrays + usize(number) * stride, turn >> 3) >> u8(turn & 7)) & 1) == 0
    )
      write<u32>(parts, partCount++, h);
  }
  listedBelow = h;
}

function isAllowed(x: u64): bool {
  spend(isGoldbach ? 1000 : 3 * f64(primeCount));
  if (isGoldbach) return isPrime(x);
  if (x % 2 == 0 || x % 3 == 0) return false;
  for (let i = 0; i < primeCount; i++) if (x % prime(i) == 0) return false;
  return true;
}

/** The least part of a sum that no listed part covers, or 0 if it has no pair. */
export function searchOn(N: u64): u64 {
  // The bit arrays lack the primes of the wheel, which the smallest Goldbach sums need.
  for (let h = isGoldbach && N <= 14 ? u64(2) : u64(listedBelow); h <= N / 2; h++)
    if (isAllowed(h) && isAllowed(N - h)) return h;
  return 0;
}
