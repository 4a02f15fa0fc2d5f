// One value past 2^64, where the kernel cannot go: Legendre's recursion on bigints, O(3^k) terms.

import { delta } from '../../reference/remainder.js';
import type { Portion } from './portion.js';

/** Subtrees are dealt out among threads after this many primes. */
const DEALING_DEPTH = 10;
const GOLDEN_RATIO = 0.6180339887498949;

/**
 * About how many inverses and terms the recursion makes, by the bits of their moduli. A prime that
 * divides N has one branch and any other two, and a class whose modulus has passed N is empty but
 * for a chance of N / modulus.
 */
function size(N: bigint, primes: BigUint64Array): { inverses: number; terms: number } {
  const room = N.toString(2).length - Math.log2(8);
  let levels = new Map([[0, { batches: 1, classes: 1 }]]);
  let [inverses, terms] = [0, 1];
  // From the largest, as the recursion goes, unless there are so many that it is out of reach.
  for (let i = 0; i < primes.length && terms < 1e30; i++) {
    const q = primes[primes.length > 1000 ? i : primes.length - 1 - i];
    const branches = N % q === 0n ? 1 : 2;
    const next = new Map(levels);
    for (const [bits, { batches, classes }] of levels) {
      const alive = classes * 2 ** Math.min(room - bits, 0);
      inverses += Math.min(batches, alive);
      terms += branches * alive;
      const key = Math.round(bits + Math.log2(Number(q)));
      const old = next.get(key) ?? { batches: 0, classes: 0 };
      if (key < room + 64)
        next.set(key, {
          batches: old.batches + batches,
          classes: old.classes + branches * classes,
        });
    }
    levels = next;
  }
  return { inverses, terms };
}

export function wideSeconds(N: bigint, primes: BigUint64Array): number {
  const { inverses, terms } = size(N, primes);
  const primeBits = Math.log2(Number(primes[primes.length >> 1] ?? 1n));
  const words = N.toString(16).length / 16;
  return (inverses * (600 + 40 * primeBits + 20 * words) + terms * 90) * 1e-9;
}

/** The x in [0, q) with a · x ≡ 1. */
function inverse(a: bigint, q: bigint): bigint {
  let [r, s, x, y] = [a % q, q, 1n, 0n];
  while (r > 1n) {
    const quotient = s / r;
    [r, s, x, y] = [s - quotient * r, r, y - quotient * x, x];
  }
  return delta(q, x);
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
  const targets = Array.from(primes, (q) => [...new Set([delta(q, -low), delta(q, N - low)])]);
  let done = 0;
  let turn = 0;
  let sincePause = 0;
  const pauseAfter = Math.min(terms / 8, 16_384);

  /** The subclasses that are not empty and in which q divides h or N − h. */
  function split(offsets: bigint[], modulus: bigint, i: number): bigint[] {
    const q = primes[i];
    const unit = inverse(modulus, q);
    const subclasses: bigint[] = [];
    for (const target of targets[i]) {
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
      const subclasses = split(offsets, modulus, j - 1);
      done += offsets.length * targets[j - 1].length;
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
