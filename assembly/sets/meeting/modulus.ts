// A modulus d, as a stack of primes, and its classes. A class r has one residue r_q for each prime
// q of d, and by the Chinese remainder theorem
//
//   r/d ≡ Σ (r_q · u_q mod q) / q  (mod 1), where u_q is the inverse of d/q modulo q.
//
// Classes are numbered by their choices of residue, with the first prime's choice changing fastest.

import { divide, lengthOf } from '../../arithmetic/long';
import { addMod, inverse, mulMod, quotientDigit } from '../../arithmetic/modular';
import { allocate, read, write } from '../../runtime/memory';
import { counted, Factor, residueOf } from './slice';

/** The walk comes to a modulus after all its divisors, so no job lives to need more primes than this. */
export const MAX_SIZE = 60;
/** The inverses among this many of the first primes are remembered. */
export const TABLED = 64;

/** How many primes d has. */
export let size: i32 = 0;
let stack: usize = 0;
/** One row for each size: every u_q, and ⌊2^32 · L/d⌋. */
let cofactorInverses: usize = 0;
let quotients: usize = 0;
export let quotientDigits: i32 = 0;
let inverses: usize = 0;
let mixed: usize = 0;

export function allocateModulus(longest: i32): void {
  stack = allocate(MAX_SIZE * 4);
  cofactorInverses = allocate((MAX_SIZE + 1) * MAX_SIZE * 8);
  quotients = allocate((MAX_SIZE + 1) * u64(longest + 1) * 4);
  inverses = allocate(TABLED * TABLED * 8);
  mixed = allocate(MAX_SIZE * 16);
}

/** Makes d = 1. */
export function resetModulus(primes: i32): void {
  size = 0;
  quotientDigits = lengthOf(counted.digitsOfL(), counted.digits);
  store<u32>(quotients, 0);
  memory.copy(quotients + 4, counted.digitsOfL(), 4 * quotientDigits);
  memory.fill(inverses, 0, min(primes, TABLED) * TABLED * 8);
}

export function factorAt(i: i32): Factor {
  return changetype<Factor>(read<usize>(stack, i));
}

function scaledQuotient(): usize {
  return quotients + usize(size * (quotientDigits + 1)) * 4;
}

/** The digits of ⌊L/d⌋. */
export function quotient(): usize {
  return scaledQuotient() + 4;
}

/** {L/d} in 32 bits, rounded down. */
export function fractionOfL(): u32 {
  return load<u32>(scaledQuotient());
}

function inverseOf(factor: Factor, modulo: Factor): u64 {
  if ((factor.index | modulo.index) >= TABLED) return inverse(factor.q, modulo.q);
  const place = factor.index * TABLED + modulo.index;
  if (read<u64>(inverses, place) == 0) write<u64>(inverses, place, inverse(factor.q, modulo.q));
  return read<u64>(inverses, place);
}

export function pushFactor(factor: Factor): void {
  const old = cofactorInverses + usize(size) * MAX_SIZE * 8;
  const fresh = old + MAX_SIZE * 8;
  let cofactorInverse: u64 = 1;
  for (let i = 0; i < size; i++) {
    const other = factorAt(i);
    write<u64>(fresh, i, mulMod(read<u64>(old, i), inverseOf(factor, other), other.q));
    cofactorInverse = mulMod(cofactorInverse, inverseOf(other, factor), factor.q);
  }
  write<u64>(fresh, size, cofactorInverse);
  write<usize>(stack, size, changetype<usize>(factor));
  const dividend = scaledQuotient();
  size++;
  divide(scaledQuotient(), dividend, quotientDigits + 1, factor.q);
}

export function popFactor(): void {
  size--;
}

/** What one choice for the i-th prime adds to r/d, in 32 bits. It is too low by less than 2. */
export function fractionFor(i: i32, choice: u32): u32 {
  const factor = factorAt(i);
  const residue = residueOf(factor, choice);
  const cofactorInverse = read<u64>(cofactorInverses, size * MAX_SIZE + i);
  // The reciprocal is less than 1 too low, and it is multiplied by less than 2^32.
  if (factor.q < 1 << 16) return u32((residue * cofactorInverse * factor.reciprocal) >> 32);
  return u32(quotientDigit(mulMod(residue, cofactorInverse, factor.q), 0, factor.q));
}

/** The next digit in Garner's mixed radix, from the residue and the digits before it. */
function mixedDigit(before: usize, i: i32, residue: u64): u64 {
  const factor = factorAt(i);
  const q = factor.q;
  for (let j = 0; j < i; j++) {
    const difference = addMod(residue, q - (read<u64>(before, j) % q), q);
    residue = mulMod(difference, inverseOf(factorAt(j), factor), q);
  }
  write<u64>(before, i, residue);
  return residue;
}

/** Whether the class with this number has r < L mod d. It is exact, and takes O(size²) time. */
export function isExactlyEarly(number: u64): bool {
  let isLess = false;
  for (let i = 0; i < size; i++) {
    const factor = factorAt(i);
    const ofClass = mixedDigit(mixed, i, residueOf(factor, u32(number % u64(factor.choices))));
    const ofL = mixedDigit(mixed + MAX_SIZE * 8, i, factor.remainder);
    if (ofClass != ofL) isLess = ofClass < ofL;
    number /= u64(factor.choices);
  }
  return isLess;
}
