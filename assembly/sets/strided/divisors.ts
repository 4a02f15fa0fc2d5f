// The divisors of P, numbered by the bits of their primes.

import { prime } from '../../arithmetic/prime-set';
import { allocate, read, write } from '../../runtime/memory';

/** The number of the divisor that has every prime. */
export let allPrimes: u32 = 0;
let table: usize = 0;

export function allocateDivisors(primes: i32): void {
  allPrimes = (1 << primes) - 1;
  table = allocate(u64(8) << u64(primes));
}

/** 0 for a divisor that no sum reaches. */
export function divisor(bits: u32): u64 {
  return read<u64>(table, bits);
}

/** μ of that divisor. */
export function sign(bits: u32): i32 {
  return 1 - 2 * i32(popcnt(bits) & 1);
}

export function listDivisors(largest: u64): void {
  write<u64>(table, 0, 1);
  for (let bits: u32 = 1; bits <= allPrimes; bits++) {
    const rest = divisor(bits & (bits - 1));
    const q = prime(ctz(bits));
    write<u64>(table, bits, rest <= largest / q ? rest * q : 0);
  }
}

/** The next smaller subset of `among`. After the empty one comes `among` again. */
export function nextSubset(bits: u32, among: u32): u32 {
  return (bits - 1) & among;
}
