// One value past 2^64, where the kernel cannot go: Legendre's recursion on bigints, O(3^k) terms.

import { delta, minimalSolution } from '../reference/remainder.js';
import type { Portion } from './portion.js';

/** Subtrees are dealt out among threads after this many primes. */
const DEALING_DEPTH = 10;
const GOLDEN_RATIO = 0.6180339887498949;

/**
 * About how many inverses and terms the recursion makes. A class whose modulus has passed N is
 * empty but for a chance of N / modulus, and the smallest primes give the smallest moduli.
 */
function size(N: bigint, primes: BigUint64Array): { inverses: number; terms: number } {
  let bitsLeft = N.toString(2).length - Math.log2(6);
  let [subsets, inverses, terms] = [1, 0, 1];
  for (let depth = 0; depth < primes.length && bitsLeft > -64 && terms < 1e30; depth++) {
    subsets *= (primes.length - depth) / (depth + 1);
    inverses += subsets * 2 ** Math.min(bitsLeft + depth, 0);
    terms += subsets * 2 ** (depth + 1 + Math.min(bitsLeft, 0));
    bitsLeft -= Math.log2(Number(primes[depth]));
  }
  return { inverses, terms };
}

export function wideSeconds(N: bigint, primes: BigUint64Array): number {
  const { inverses, terms } = size(N, primes);
  const primeBits = Math.log2(Number(primes.at(-1) ?? 1n));
  const words = N.toString(16).length / 16;
  return (inverses * (250 * primeBits + 20 * words) + terms * 60) * 1e-9;
}

/** Yields the fraction done now and then. */
export function* countWide(
  N: bigint,
  primes: BigUint64Array,
  { first, end, part, parts }: Portion,
): Generator<number, bigint> {
  const low = 6n * first + (N % 6n === 4n ? 5n : 1n);
  const span = 6n * (end - first);
  const terms = size(N, primes).terms / parts;
  const dealAt = Math.max(primes.length - DEALING_DEPTH, 0);
  let done = 0;
  let turn = 0;
  let sincePause = 0;
  const pauseAfter = Math.min(terms / 8, 16_384);

  /** The subclasses that are not empty and in which q divides h or N − h. */
  function split(offsets: bigint[], modulus: bigint, q: bigint): bigint[] {
    const unit = minimalSolution(q, modulus, 1n);
    const subclasses: bigint[] = [];
    for (const target of new Set([delta(q, -low), delta(q, N - low)])) {
      for (const offset of offsets) {
        const next = offset + modulus * (((target + q - (offset % q)) * unit) % q);
        if (next < span) subclasses.push(next);
      }
    }
    return subclasses;
  }

  /** The survivors of the first j primes, in the classes h − low ≡ offset (mod modulus). */
  function* phi(offsets: bigint[], modulus: bigint, j: number): Generator<number, bigint> {
    let struck = 0n;
    for (; ; j--) {
      if (j === dealAt && Math.floor(((turn++ * GOLDEN_RATIO) % 1) * parts) !== part)
        return -struck;
      if (j === 0) break;
      const subclasses = split(offsets, modulus, primes[j - 1]);
      done += 2 * offsets.length;
      if ((sincePause += offsets.length + 8) > pauseAfter) {
        sincePause = 0;
        yield done / (terms + done / 100);
      }
      if (subclasses.length > 0) struck += yield* phi(subclasses, modulus * primes[j - 1], j - 1);
    }
    const rest = span % modulus;
    const longer = offsets.filter((offset) => offset < rest).length;
    return (span / modulus) * BigInt(offsets.length) + BigInt(longer) - struck;
  }

  return yield* phi([0n], 6n, primes.length);
}
