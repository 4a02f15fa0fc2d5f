// The wheel of a search for zeros: 6, times 5 and 7 as far as they are avoided. A sum is
// modulus · t + ν and a part is modulus · t + κ, where t, its *turn* of the wheel, is a whole number and
// κ is coprime to the modulus.
// Each κ has a bit array over the turns, in which the parts that are not allowed are set.

import { prime } from '../../arithmetic/prime-set';
import { read, write } from '../../runtime/memory';
import { tryEnterUnit } from '../../runtime/units';
import { SPARE_BYTES } from '../sieve/bits';
import { segmentBits, sieve, sieveCost } from '../sieve/sieve';

const MAX_WHEEL_PRIMES = 2;
const RESIDUES = memory.data(48);
const CLASSES = memory.data(210);

export let modulus: u32 = 0;
/** How many primes of the set it has. */
export let wheelPrimes: i32 = 0;
export let classes: i32 = 0;
let primes: i32 = 0;

/** How many of the first `count` primes their wheel has. */
function wheelPrimesOf(count: i32): i32 {
  let size = 0;
  while (size < min(count, MAX_WHEEL_PRIMES) && prime(size) <= 7) size++;
  return size;
}

/** The modulus of the wheel for the first `count` primes. */
export function modulusFor(count: i32): u32 {
  let product: u32 = 6;
  for (let i = 0; i < wheelPrimesOf(count); i++) product *= u32(prime(i));
  return product;
}

export function classesFor(count: i32): i32 {
  let product = 2;
  for (let i = 0; i < wheelPrimesOf(count); i++) product *= i32(prime(i)) - 1;
  return product;
}

/** Sets up the wheel of the job that is starting, for the first `count` primes. */
export function buildWheel(count: i32): void {
  primes = count;
  wheelPrimes = wheelPrimesOf(count);
  // The tables depend on the modulus alone.
  if (modulus == modulusFor(count)) return;
  modulus = modulusFor(count);
  classes = 0;
  for (let r: u32 = 0; r < modulus; r++) {
    let isCoprime = r % 2 != 0 && r % 3 != 0;
    for (let i = 0; i < wheelPrimes; i++) if (u64(r) % prime(i) == 0) isCoprime = false;
    write<i8>(CLASSES, r, isCoprime ? i8(classes) : -1);
    if (!isCoprime) continue;
    write<u8>(RESIDUES, classes, u8(r));
    classes++;
  }
}

/** The number of the class with this residue, or −1. */
export function classOf(residue: u32): i32 {
  return i32(read<i8>(CLASSES, residue));
}

export function residueOf(number: i32): u32 {
  return u32(read<u8>(RESIDUES, number));
}

/** For arrays of this many bytes. An odd number of cache lines keeps them in different sets of the cache. */
export function strideFor(bytes: u32): usize {
  return usize((bytes + SPARE_BYTES + 63) & ~63) | 64;
}

/** Estimated nanoseconds to sieve this many turns by the first `count` primes. */
export function turnsCost(turns: f64, count: i32): f64 {
  return f64(classesFor(count)) * sieveCost(turns, wheelPrimesOf(count), count, 1);
}

/**
 * Sieves the turns [first, first + turns) of each class, in units, into arrays that are `stride` bytes
 * apart. `turns` is a multiple of 8, and so is `first` if it is negative.
 */
export function sieveTurns(arrays: usize, stride: usize, first: i64, turns: u32): void {
  const skipped = u32(min(max(-first, 0), i64(turns)));
  const segments = (turns - skipped) / segmentBits() + 1;
  const segment = ((turns - skipped) / segments + 8) & ~7;
  for (let i = 0; i < classes; i++) {
    for (let done = skipped; done < turns; done += segment) {
      const length = min(segment, turns - done);
      const part = u64(first + i64(done)) * u64(modulus) + u64(residueOf(i));
      if (tryEnterUnit(sieveCost(f64(length), wheelPrimes, primes, 1)))
        sieve(arrays + (done >> 3), length, part, false);
    }
    // No part is negative.
    memory.fill(arrays, 0xff, skipped >> 3);
    arrays += stride;
  }
}
