// Deterministic Miller–Rabin below 2^64. It works in Montgomery's form, where x stands for x · 2^64
// modulo n, so that a product needs no division.

import { read, write } from '../runtime/memory';
import { addMod, mulMod } from './modular';
import { lookUpPrime, PRIME, UNKNOWN } from './prime-segments';

/** As bases, the first two, three or four suffice below the bounds in `prove` (OEIS A014233). */
const FIRST_PRIMES = memory.data<u32>([2, 3, 5, 7]);
/** These suffice below 2^64. */
const SINCLAIR_BASES = memory.data<u32>([2, 325, 9375, 28178, 450775, 9780504, 1795265022]);
const SMALL_PRIMES = memory.data<u8>([
  3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71, 73, 79, 83, 89, 97,
]);
const SMALL_PRIME_COUNT = 24;
/** Primes already proved, by hash, so that a short job does not pay for the proof again. */
const PROVED_LOG: u64 = 12;
const PROVED = memory.data(8 << i32(PROVED_LOG), 8);
/** The time to prove a prime of 32 bits and a longer one, and the average time to test an odd number. */
const SHORT_PROOF_NS = 500.0;
const LONG_PROOF_NS = 1600.0;
const TESTING_NS = 100.0;
const LOW: u64 = 0xffffffff;

/** ⌊x · y / 2^64⌋. */
function highProduct(x: u64, y: u64): u64 {
  const cross = (x >> 32) * (y & LOW) + (((x & LOW) * (y & LOW)) >> 32);
  const middle = (x & LOW) * (y >> 32) + (cross & LOW);
  return (x >> 32) * (y >> 32) + (cross >> 32) + (middle >> 32);
}

/** x · y / 2^64 modulo n, where n · inverse ≡ 1 (mod 2^64). The multiple of n cancels the low word. */
function times(x: u64, y: u64, n: u64, inverse: u64): u64 {
  const high = inline.always(highProduct(x, y));
  const taken = inline.always(highProduct(x * y * inverse, n));
  return high - taken + select<u64>(n, 0, high < taken);
}

/** `inverse` is 1/n modulo 2^64, and `one` is 1 in Montgomery's form. */
function isStrongProbablePrime(n: u64, base: u64, inverse: u64, one: u64): bool {
  const twos = ctz(n - 1);
  let square = mulMod(base, one, n);
  let x = one;
  for (let exponent = (n - 1) >> twos; exponent != 0; exponent >>= 1) {
    x = select<u64>(inline.always(times(x, square, n, inverse)), x, exponent & 1);
    square = inline.always(times(square, square, n, inverse));
  }
  if (x == one) return true;
  for (let i: u64 = 1; i < twos && x != n - one; i++) x = times(x, x, n, inverse);
  return x == n - one;
}

/** 1/n modulo 2^64. An odd n is its own inverse modulo 8, and each of Newton's steps doubles the bits. */
function wordInverse(n: u64): u64 {
  let inverse = n;
  for (let i = 0; i < 5; i++) inverse *= 2 - n * inverse;
  return inverse;
}

/** Whether an odd n is a strong probable prime to each of the first `count` bases of a list. */
function passesAll(n: u64, bases: usize, count: i32): bool {
  const inverse = wordInverse(n);
  const one = (0 - n) % n;
  for (let i = 0; i < count; i++)
    if (!isStrongProbablePrime(n, u64(read<u32>(bases, i)), inverse, one)) return false;
  return true;
}

/** For an odd n from 5 up. */
function prove(n: u64): bool {
  if (n < 1_373_653) return passesAll(n, FIRST_PRIMES, 2);
  if (n < 25_326_001) return passesAll(n, FIRST_PRIMES, 3);
  if (n < 3_215_031_751) return passesAll(n, FIRST_PRIMES, 4);
  return passesAll(n, SINCLAIR_BASES, 7);
}

/**
 * Fermat's test to base 2, for an odd n from 3 up. Nearly every composite fails it. To multiply by 2 is
 * only to add, so it takes half the products of a strong test.
 */
export function mayBePrime(n: u64): bool {
  const inverse = wordInverse(n);
  const one = (0 - n) % n;
  let x = addMod(one, one, n);
  for (let bit = 62 - i64(clz(n)); bit >= 0; bit--) {
    x = inline.always(times(x, x, n, inverse));
    x = inline.always(addMod(x, select<u64>(x, 0, ((n - 1) >> bit) & 1), n));
  }
  return x == one;
}

function proveAndKeep(n: u64): bool {
  if ((n & 1) == 0) return false;
  const proofCost = n >> 32 == 0 ? SHORT_PROOF_NS : LONG_PROOF_NS;
  const known = ONE_PRIME ? UNKNOWN : lookUpPrime(n, proofCost);
  const isProved = known == UNKNOWN ? prove(n) : known == PRIME;
  if (isProved) write<u64>(PROVED, slotOf(n), n);
  return isProved;
}

/** Fibonacci hashing: the top bits of n times 2^64 over the golden ratio. */
function slotOf(n: u64): i32 {
  return i32((n * 0x9e3779b97f4a7c15) >> (64 - PROVED_LOG));
}

/** Whether n is a prime above 3. It tries no small divisors first, so it suits an n that is likely to be one. */
export function isAvoidable(n: u64): bool {
  if (n < 5) return false;
  if (read<u64>(PROVED, slotOf(n)) == n) return true;
  return proveAndKeep(n);
}

export function isPrime(n: u64): bool {
  if ((n & 1) == 0 || n == 1) return n == 2;
  const known = lookUpPrime(n, TESTING_NS);
  if (known != UNKNOWN) return known == PRIME;
  for (let i = 0; i < SMALL_PRIME_COUNT; i++) {
    const q = u64(read<u8>(SMALL_PRIMES, i));
    if (n % q == 0) return n == q;
    if (q * q > n) return true;
  }
  return prove(n);
}
