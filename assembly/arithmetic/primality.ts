// Deterministic Miller–Rabin below 2^64.

import { read, write } from '../runtime/memory';
import { mulMod, powMod } from './modular';

const BASES = memory.data<u8>([2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37]);
/** Primes already proved, by hash, so that a short job does not pay for the proof again. */
const PROVED = memory.data(256 * 8, 8);

/** The thresholds are the least composites that pass the first 2, 3, 4 and 7 bases: OEIS A014233. */
function basesFor(n: u64): i32 {
  if (n < 1373653) return 2;
  if (n < 25326001) return 3;
  if (n < 3215031751) return 4;
  return n < 341550071728321 ? 7 : 12;
}

function isStrongProbablePrime(n: u64, base: u64): bool {
  const twos = ctz(n - 1);
  let x = powMod(base, (n - 1) >> twos, n);
  if (x == 1) return true;
  for (let i: u64 = 1; i < twos && x != n - 1; i++) x = mulMod(x, x, n);
  return x == n - 1;
}

function prove(n: u64): bool {
  if ((n & 1) == 0) return false;
  for (let i = 0; i < basesFor(n); i++) {
    if (!isStrongProbablePrime(n, u64(read<u8>(BASES, i)))) return false;
  }
  write<u64>(PROVED, slotOf(n), n);
  return true;
}

function slotOf(n: u64): i32 {
  return i32((n * 0x9e3779b97f4a7c15) >> 56);
}

/** Whether n is a prime above 3. */
export function isAvoidable(n: u64): bool {
  return n >= 5 && (read<u64>(PROVED, slotOf(n)) == n || prove(n));
}

export function isPrime(n: u64): bool {
  return n == 2 || n == 3 || isAvoidable(n);
}
