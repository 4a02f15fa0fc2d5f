// What is to be counted: the z in [0, L) for which no prime divides h = low + 6z or N − h.
// Only the remainders of N and low are used, so their size does not matter.

import { addMod, inverse, mulMod, wideMod } from '../../arithmetic/modular';
import { prime } from '../../arithmetic/prime-set';
import { allocate } from '../../runtime/memory';

/** A prime up to this is taken by the q − 2 residues that it allows, which costs less than striking. */
const MAX_PRIME_IN_WHEEL: u64 = 7;

@unmanaged
export class Factor {
  q!: u64;
  /** ⌊2^64 / q⌋. */
  reciprocal!: u64;
  /** The z modulo q at which it divides a part, the lesser first. They are equal if q divides N. */
  root!: u64;
  otherRoot!: u64;
  /** L mod q. */
  remainder!: u64;
  index!: i32;
  /** How many residues a class can have modulo q. */
  choices!: u32;
}

const FACTOR = offsetof<Factor>();

@unmanaged
export class Slice {
  /** Where N, low and L lie, each of `digits` 32-bit digits. */
  numbers!: usize;
  digits!: i32;

  digitsOfL(): usize {
    return this.numbers + 8 * usize(this.digits);
  }

  sumModulo(q: u64): u64 {
    return wideMod(this.numbers, this.digits, q);
  }

  lowModulo(q: u64): u64 {
    return wideMod(this.numbers + 4 * usize(this.digits), this.digits, q);
  }
}

/** The slice that is being counted. */
export const counted = changetype<Slice>(memory.data(offsetof<Slice>(), 8));
let factors: usize = 0;

export function allocateSlice(primes: i32): void {
  factors = allocate(u64(primes) * FACTOR);
}

export function useSlice(slice: Slice): void {
  counted.numbers = slice.numbers;
  counted.digits = slice.digits;
}

export function wheelSize(primes: i32): i32 {
  let size = 0;
  while (size < primes && prime(size) <= MAX_PRIME_IN_WHEEL) size++;
  return size;
}

/** It must have been described. */
export function factorOf(index: i32): Factor {
  return changetype<Factor>(factors + usize(index) * FACTOR);
}

export function describeFactor(index: i32): void {
  const q = prime(index);
  const sixth = inverse(6, q);
  const ofH = mulMod(counted.lowModulo(q), q - sixth, q);
  const ofPartner = addMod(ofH, mulMod(counted.sumModulo(q), sixth, q), q);
  const roots = 1 + u32(ofH != ofPartner);
  const factor = factorOf(index);
  factor.q = q;
  factor.reciprocal = u64.MAX_VALUE / q;
  factor.root = min(ofH, ofPartner);
  factor.otherRoot = max(ofH, ofPartner);
  factor.remainder = wideMod(counted.digitsOfL(), counted.digits, q);
  factor.index = index;
  factor.choices = q <= MAX_PRIME_IN_WHEEL ? u32(q) - roots : roots;
}

/** One of the roots, or for a prime of the wheel one of the other residues. */
export function residueOf(factor: Factor, choice: u32): u64 {
  const root = factor.root;
  const otherRoot = factor.otherRoot;
  if (factor.q > MAX_PRIME_IN_WHEEL) return choice == 0 ? root : otherRoot;
  const residue = u64(choice) + u64(u64(choice) >= root);
  return residue + u64(residue >= otherRoot && root != otherRoot);
}
