// g itself: by the theorem, by inclusion–exclusion for a set, and by brute force.

import { avoidedPrimes, checkSum, type Primes } from './arguments.js';
import { delta, floor, gcd, minimalSolution } from './remainder.js';
import { Q, Q0 } from './theorem.js';

/** The h in [1, n] with h ≡ first (mod modulus), for which no prime divides h or N − h. */
function survivors(N: bigint, first: bigint, modulus: bigint, primes: bigint[]): bigint {
  const n = N / 2n;
  if (first > n) return 0n;
  if (first + modulus > n)
    return primes.some((q) => first % q === 0n || (N - first) % q === 0n) ? 0n : 1n;
  let count = floor(n - first, modulus) + 1n;
  for (const [i, q] of primes.entries()) {
    for (const forbidden of new Set([0n, delta(q, N)])) {
      const x = minimalSolution(q, modulus, delta(q, forbidden - first));
      count -= survivors(N, first + modulus * x, modulus * q, primes.slice(0, i));
    }
  }
  return count;
}

/**
 * g for an even N: by the theorem for one prime, and by up to 2 · 3^k terms for a list of k.
 *
 * @throws TypeError unless N is a bigint; RangeError for an odd N, or a `primes` that is not prime.
 * @example g(100n, 7n); // 6n
 */
export function g(N: bigint, primes: Primes): bigint {
  checkSum(N);
  const avoided = avoidedPrimes(primes);
  const n = N / 2n;
  if (avoided.length === 1) return delta(3n, n) === 0n ? Q0(n, avoided[0]) : Q(n, avoided[0]);
  const classes = [1n, 5n].filter((first) => delta(3n, N - first) !== 0n);
  return classes.reduce((sum, first) => sum + survivors(N, first, 6n, avoided), 0n);
}

/**
 * The paper's oracle, which tries every h ≤ N/2. It takes the arguments of `g`.
 *
 * @throws what `g` throws.
 * @example bruteForce(100n, 7n); // 6n
 */
export function bruteForce(N: bigint, primes: Primes): bigint {
  checkSum(N);
  const modulus = avoidedPrimes(primes).reduce((product, q) => product * q, 6n);
  let total = 0n;
  for (let h = 1n; h <= N / 2n; h++) {
    if (gcd(h, modulus) === 1n && gcd(N - h, modulus) === 1n) total++;
  }
  return total;
}
