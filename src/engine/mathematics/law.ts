// The period law on bigints, for one N of any size.
//
// The ordered count G(N) is 2g or 2g − 1. Each 6P added to N adds c(N) to it, and the h from N up to
// 6P are the pairs of 6P − N, so G(N) + G(6P − N) = c(N). Any N so comes down to at most 3P.

import type { PrimeSet } from '../arguments/prime-set.js';
import { candidatesOf, type Portion } from './portion.js';

/** `unit` · P, or the first partial product to pass `enough`, which is far quicker for a large set. */
export function productUpTo(
  { primes, isGoldbach }: PrimeSet,
  unit: bigint,
  enough: bigint,
): bigint {
  // Goldbach's count has no period, so its product passes any bound.
  if (isGoldbach) return enough + 1n;
  let product = unit;
  for (let i = 0; i < primes.length && product <= enough; i++) product *= primes[i];
  return product;
}

/** What q gives to c(N). */
export function factorOf(q: bigint, N: bigint): bigint {
  return q - (N % q === 0n ? 1n : 2n);
}

/** The least sum, or 0, from whose count g(N) follows, and `lift`, which turns that count into g(N). */
export function reduce(
  set: PrimeSet,
  N: bigint,
): { least: bigint; lift: (count: bigint) => bigint } {
  const modulus = productUpTo(set, 6n, 2n * N);
  if (modulus >= 2n * N) return { least: N, lift: (count) => count };
  const nearest = (N + modulus / 2n) / modulus;
  const rest = N - nearest * modulus;
  const least = rest < 0n ? -rest : rest;
  function lift(count: bigint): bigint {
    const primes = [3n, ...set.primes];
    const hasDiagonal = [2n, ...primes].every((q) => (least / 2n) % q !== 0n);
    const ordered = 2n * count - BigInt(hasDiagonal);
    const step = primes.reduce((product, q) => product * factorOf(q, N), 1n);
    const orderedOfN = rest < 0n ? nearest * step - ordered : nearest * step + ordered;
    return (orderedOfN + 1n) / 2n;
  }
  return { least, lift };
}

/** g for one prime and an N of at most 3p, where the only multiple of p that can be a part is p. */
export function countUpToThrice(N: bigint, p: bigint): bigint {
  const isPart = N > p && (N - p) % 3n !== 0n;
  return candidatesOf(N) - BigInt(isPart);
}

/** Any P candidates in a row hold the same number of pairs. `periods` counts those that are cut off. */
export function reducePortion(
  set: PrimeSet,
  N: bigint,
  portion: Portion,
): { rest: Portion; periods: bigint } {
  const length = portion.end - portion.first;
  const P = productUpTo(set, 1n, length);
  if (P >= length) return { rest: portion, periods: 0n };
  return {
    rest: { ...portion, end: portion.first + (length % P) },
    periods: set.primes.reduce((product, q) => product * factorOf(q, N), length / P),
  };
}
