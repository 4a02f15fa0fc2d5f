// The wheel of a search for zeros: 6, times 5 and 7 as far as they are avoided. A sum is
// modulus · t + ν and a part is modulus · t + κ, where t is its turn and κ is coprime to the modulus.
// Each κ has a bit array over the turns, in which the parts that are not allowed are set.

import { prime } from '../../arithmetic/prime-set';
import { read, write } from '../../runtime/memory';
import { isDue } from '../../runtime/work';
import { segmentBits, sieve, sieveCost } from '../sieve';

const MOST_SPOKES = 2;
const RESIDUES = memory.data(48);
const CLASSES = memory.data(210);

export let modulus: u32 = 0;
/** How many primes of the set it has. */
export let spokes: i32 = 0;
export let classes: i32 = 0;
let primes: i32 = 0;

/** For the first `count` primes. */
export function buildWheel(count: i32): void {
  primes = count;
  modulus = 6;
  for (spokes = 0; spokes < min(count, MOST_SPOKES) && prime(spokes) <= 7; spokes++)
    modulus *= u32(prime(spokes));
  classes = 0;
  for (let r: u32 = 0; r < modulus; r++) {
    let isCoprime = r % 2 != 0 && r % 3 != 0;
    for (let i = 0; i < spokes; i++) if (u64(r) % prime(i) == 0) isCoprime = false;
    write<i8>(CLASSES, r, isCoprime ? i8(classes) : -1);
    if (isCoprime) write<u8>(RESIDUES, classes++, u8(r));
  }
}

/** The number of the class with this residue, or −1. */
export function classOf(residue: u32): i32 {
  return i32(read<i8>(CLASSES, residue));
}

/** Estimated nanoseconds to sieve this many turns. */
export function turnsCost(turns: f64): f64 {
  return f64(classes) * sieveCost(turns, spokes, primes, 1);
}

/**
 * Sieves the turns [first, first + turns) of each class, in units, into arrays that are `stride` bytes
 * apart. `turns` is a multiple of 8, and so is `first` if it is negative.
 */
export function sieveTurns(arrays: usize, stride: usize, first: i64, turns: u32): void {
  const skipped = u32(min(max(-first, 0), i64(turns)));
  const pieces = (turns - skipped) / segmentBits() + 1;
  const piece = ((turns - skipped) / pieces + 8) & ~7;
  for (let i = 0; i < classes; i++, arrays += stride) {
    for (let done = skipped; done < turns; done += piece) {
      const length = min(piece, turns - done);
      const part = u64(first + i64(done)) * u64(modulus) + u64(read<u8>(RESIDUES, i));
      if (isDue(sieveCost(f64(length), spokes, primes, 1)))
        sieve(arrays + (done >> 3), length, part, false);
    }
    // No part is negative.
    memory.fill(arrays, 0xff, skipped >> 3);
  }
}
