// One value past 2^64, where the kernel cannot go: Legendre's recursion on bigints, O(3^k) terms.

import { delta, minimalSolution } from '../reference/remainder.js';
import type { Portion } from './portion.js';
import type { Watch } from './watch.js';

/** Subtrees are dealt out among threads after this many primes. */
const DEALING_DEPTH = 10;
const GOLDEN_RATIO = 0.6180339887498949;

/** The terms that survive pruning, at most: no class outlasts a product of primes above N. */
function termCount(N: bigint, primes: BigUint64Array): number {
  let total = 1;
  let atDepth = 1;
  let product = 6n;
  for (let depth = 0; depth < primes.length && product < N; depth++) {
    atDepth *= (2 * (primes.length - depth)) / (depth + 1);
    total += atDepth;
    product *= primes[depth];
  }
  return total;
}

export function wideSeconds(N: bigint, primes: BigUint64Array): number {
  const words = N.toString(16).length / 16;
  return termCount(N, primes) * (60 + words) * 1e-9;
}

export function countWide(
  N: bigint,
  primes: BigUint64Array,
  { first, end, part, parts }: Portion,
  watch: Watch,
): bigint {
  const low = 6n * first + (N % 6n === 4n ? 5n : 1n);
  const span = 6n * (end - first);
  const terms = termCount(N, primes) / parts;
  const dealAt = Math.max(primes.length - DEALING_DEPTH, 0);
  let done = 0;
  let turn = 0;

  /** The survivors of the first j primes, in the classes h − low ≡ offset (mod modulus). */
  function phi(offsets: bigint[], modulus: bigint, j: number): bigint {
    if (j === dealAt && Math.floor(((turn++ * GOLDEN_RATIO) % 1) * parts) !== part) return 0n;
    if (j === 0) {
      watch.report(Math.min((done += offsets.length) / terms, 0.99));
      const rest = span % modulus;
      return (
        (span / modulus) * BigInt(offsets.length) +
        BigInt(offsets.filter((offset) => offset < rest).length)
      );
    }
    const q = primes[j - 1];
    const unit = minimalSolution(q, modulus, 1n);
    const targets = [...new Set([delta(q, -low), delta(q, N - low)])];
    const struck: bigint[] = [];
    for (const offset of offsets) {
      for (const target of targets) {
        const next = offset + modulus * (((target + q - (offset % q)) * unit) % q);
        if (next < span) struck.push(next);
      }
    }
    return (
      phi(offsets, modulus, j - 1) - (struck.length > 0 ? phi(struck, modulus * q, j - 1) : 0n)
    );
  }

  const count = phi([0n], 6n, primes.length);
  watch.report(1);
  return count;
}
