// Goldbach's problem as a set: for sums up to N it is the primes up to √N, which the kernel lists
// for itself. What they leave is 1 and the larger primes, so each method corrects only the small parts.

import { squareRoot } from '../../arithmetic/modular';
import {
  allocatePrimes,
  appendPrime,
  MAX_PRIMES,
  prime,
  primeCount,
  useFirstPrimes,
} from '../../arithmetic/prime-set';
import { allocate, read, write } from '../../runtime/memory';

/** With 2 and 3, a set's million primes end here. The next is 15,485,867. */
const MAX_ROOT: u32 = 15485866;
export const MAX_GOLDBACH_SUM: u64 = 239812076741688;

/** One bit for each odd number of an interval up to MAX_ROOT long, set where it is composite. */
let composites: usize = 0;
/** The primes up to here are listed, and there are this many. */
let listedUpTo: u32 = 0;
let listed: i32 = 0;

export function allocateGoldbach(): void {
  allocatePrimes(MAX_PRIMES);
  composites = allocate(u64(MAX_ROOT / 16 + 8));
  listedUpTo = 3;
  listed = 0;
}

function isMarked(i: u32): bool {
  return ((read<u32>(composites, i >> 5) >> i) & 1) != 0;
}

/** Marks the multiples of q from q² on, among `length` odd numbers from `low`. */
function mark(low: u64, length: u32, q: u32): void {
  const square = u64(q) * u64(q);
  const first = square >= low ? square : (((low + u64(q) - 1) / u64(q)) | 1) * u64(q);
  for (let i = u32(min((first - low) >> 1, u64(length))); i < length; i += q)
    write<u32>(composites, i >> 5, read<u32>(composites, i >> 5) | (1 << i));
}

function listUpTo(limit: u32): void {
  const length = (limit + 1) >> 1;
  memory.fill(composites, 0, (length >> 3) + 4);
  listed = 0;
  for (let i: u32 = 1; i < length; i++) {
    if (isMarked(i)) continue;
    // Larger primes have their squares past MAX_ROOT.
    if (i < 2048) mark(1, length, 2 * i + 1);
    if (i > 1) {
      appendPrime(listed, u64(2 * i + 1));
      listed++;
    }
  }
  listedUpTo = limit;
}

/** Makes the set the primes up to √largest, whatever earlier calls have listed. */
export function aimGoldbach(largest: u64): void {
  const root = u32(squareRoot(largest));
  if (root > listedUpTo) listUpTo(min(max(root, 2 * listedUpTo), MAX_ROOT));
  useFirstPrimes(listed, u64(root));
}

let topFirst: u64 = 0;

/** Sieves the odd numbers that are at most √N + 3 below N, for `isTopPrime`. */
export function sieveTop(N: u64): void {
  const root = squareRoot(N);
  topFirst = N > root + 4 ? (N - root - 4) | 1 : 1;
  const length = u32((N - topFirst + 1) >> 1);
  memory.fill(composites, 0, (length >> 3) + 4);
  mark(topFirst, length, 3);
  for (let i = 0; i < primeCount && prime(i) <= root; i++) mark(topFirst, length, u32(prime(i)));
}

export function isTopPrime(odd: u64): bool {
  return odd > 1 && !isMarked(u32((odd - topFirst) >> 1));
}
