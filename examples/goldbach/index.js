// Goldbach partitions from g: node examples/goldbach [N]
//
// With the primes up to √N avoided, the parts that remain are the larger primes, and 1.

import { g, gRange, primesUpTo } from 'coprime-pairs';

const N = Number(process.argv[2] ?? 1e8);
const small = primesUpTo(Math.floor(Math.sqrt(N)));
/** @type {(x: number) => boolean} */
const isPrime = (x) => x > 1 && small.every((q) => x % q !== 0 || x === q);

// One count, for an even N from 10: take away 1 + (N − 1), and put back the pairs with a small prime.
const count = g(N, small) - Number(isPrime(N - 1)) + small.filter((q) => isPrime(N - q)).length;
console.log(`${N} has ${count} Goldbach partitions`);

// The comet: the same correction for every even sum up to 10^4, from one call.
const avoided = primesUpTo(100);
const primes = new Set(primesUpTo(1e4));
const comet = gRange(2, 1e4, avoided).map((pairs, i) => {
  const sum = 2 + 2 * i;
  const withSmall = avoided.filter((q) => 2 * q <= sum && primes.has(sum - q)).length;
  return pairs - Number(sum === 2 || (sum > 101 && primes.has(sum - 1))) + withSmall;
});
console.log(`the comet begins ${comet.subarray(0, 50).join(' ')} and ends ${comet.at(-1)}`);
