// The next pair of one sum, by testing each part in turn. It needs no set-up, and can pause anywhere.

import { isPrime } from '../arithmetic/primality';
import { isGoldbach, prime, primeCount } from '../arithmetic/prime-set';
import { endJobAfter } from '../runtime/job';
import { write } from '../runtime/memory';
import { spend, stepIsOver } from '../runtime/work';

export const NO_PAIR: u64 = 0;
export const PAUSED: u64 = u64.MAX_VALUE;

/** Nanoseconds to divide by one prime, and to refute or to prove a large prime. */
export const DIVISION_NS = 3.0;
const REFUTING_NS = 100.0;
export const PROOF_NS = 3000.0;

let N: u64 = 0;
/** The least part that has not been tried. */
let h: u64 = 0;

export function isAllowed(x: u64): bool {
  if (isGoldbach) {
    const isProved = isPrime(x);
    spend(isProved && x >> 32 != 0 ? PROOF_NS : REFUTING_NS);
    return isProved;
  }
  let i = 0;
  if (x % 2 == 0 || x % 3 == 0) return false;
  while (i < primeCount && prime(i) <= x && x % prime(i) != 0) i++;
  spend(f64(i + 2) * DIVISION_NS);
  return i == primeCount || prime(i) > x;
}

export function beginPlainSearch(sum: u64, from: u64): void {
  N = sum;
  h = from;
}

/** The smaller part of the next pair, NO_PAIR or PAUSED. Every call tries a part, if one is left. */
export function continueSearch(): u64 {
  do {
    if (h > N >> 1) return NO_PAIR;
    const part = h;
    // 2 + 2 is Goldbach's only pair with an even part.
    const skipsEvenPart = (part & 1) != 0 && part > 1;
    h += 1 + u64(skipsEvenPart);
    if (isAllowed(part) && isAllowed(N - part)) return part;
  } while (!stepIsOver());
  return PAUSED;
}

/** The job whose values are the smaller parts. */
export function nextPlainPairs(out: usize, room: i32): i32 {
  let count = 0;
  do {
    const part = continueSearch();
    if (part == NO_PAIR) endJobAfter(count);
    if (part == NO_PAIR || part == PAUSED) break;
    write<u64>(out, count, part);
    count++;
  } while (count < room);
  return count;
}
