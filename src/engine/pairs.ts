// pairs: the representations themselves.

import type { PrimeSet } from './prime-set.js';
import type { Like } from './types.js';

function* allowedParts(N: bigint, primes: BigUint64Array): Generator<number, void> {
  // No loop lives to see h reach 2^53, so a prime or residue that is rounded here is never met.
  const moduli = [3n, ...primes.filter((q) => q < N)];
  const forbidden = moduli.map((q) => Number(N % q));
  const divisors = moduli.map(Number);
  const n = Number(N / 2n);
  for (let h = 1; h <= n; h += 2) {
    if (divisors.every((q, i) => h % q !== 0 && h % q !== forbidden[i])) yield h;
  }
}

function* withPartners(
  N: number | bigint,
  parts: Iterable<number>,
): Generator<[unknown, unknown], void> {
  for (const h of parts) yield typeof N === 'number' ? [h, N - h] : [BigInt(h), N - BigInt(h)];
}

/** The pairs [h, k] that g counts, lazily, by rising h. */
export function pairsOf<N extends number | bigint>(
  { primes }: PrimeSet,
  N: N,
): Generator<[Like<N>, Like<N>], void> {
  return withPartners(N, allowedParts(BigInt(N), primes)) as Generator<[Like<N>, Like<N>], void>;
}
