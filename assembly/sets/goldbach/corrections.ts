// What turns a count for the primes up to √N into a count of prime pairs.

import { squareRoot } from '../../arithmetic/modular';
import { oddPrime, prime, primeCount } from '../../arithmetic/prime-set';
import { readAs, writeAs } from '../../runtime/elements';
import { allocate, read } from '../../runtime/memory';
import { Next } from '../../runtime/method';
import { isFirstShare } from '../../runtime/shares';
import { SPARE_BYTES } from '../sieve/bits';
import { aimSieve, lowestSieved, sieve } from '../sieve/sieve';
import { isTopPrime, sieveTop } from './primes';

/**
 * What to add, modulo 2^64, to the count of one N among the candidates [first, end). The sieve has
 * struck the pairs with a prime up to √N, and may have let the pair 1 + (N − 1) through. Pairs with
 * 2 or 3 are no candidates, and are counted with the first candidate.
 */
export function correctionFor(N: u64, first: u64, end: u64): u64 {
  if (!isFirstShare()) return 0;
  sieveTop(N);
  let gain: u64 = 0;
  if (first == 0 && end > 0) {
    gain += u64(N == 4 || (N >= 6 && isTopPrime(N - 3)));
    gain -= u64(N == 2 || (N % 6 != 4 && isTopPrime(N - 1)));
  }
  const root = squareRoot(N);
  for (let i = 0; i < primeCount && prime(i) <= root; i++) {
    const q = prime(i);
    // Candidate z has the part 6z + 1 if 6 divides N, and otherwise its smaller part is 6z + 1 or 6z + 5.
    const candidate = (N % 6 == 0 && q % 6 == 5 ? N - q : q) / 6;
    gain += u64(isTopPrime(N - q) && candidate >= first && candidate < end);
  }
  return gain;
}

// A method that sieves h and k separately gets a sieve that spares the primes. It then lacks only
// the pairs with a prime of its wheel, which are added to its values as they come.

const MAX_BATCH: i32 = 3 << 16;

let source!: Next;
let type: i32 = 0;
let N: u64 = 0;
/** How many primes the method's wheel has beside 2 and 3, or −1 while the method still has the sieve. */
let wheelPrimes: i32 = 0;
let bits: usize = 0;

export function startCorrecting(from: u64, elementType: i32, method: Next): void {
  source = method;
  type = elementType;
  N = from;
  wheelPrimes = -1;
  bits = allocate(u64(MAX_BATCH / 24) + SPARE_BYTES);
}

function addOne(out: usize, i: i32): void {
  writeAs(type, out, i, readAs(type, out, i) + 1);
}

/** Adds q + (N − q) to every third value from place i, whose partners are in one class mod 6. */
function addPairsWith(q: u64, out: usize, i: i32, count: i32): void {
  while (N + 2 * u64(i) < q + max(q, 5)) i += 3;
  const partner = N + 2 * u64(i) - q;
  if (i >= count || partner % 3 == 0) return;
  const length = u32(count - i + 2) / 3;
  sieve(bits, length, partner, false);
  for (let word: u32 = 0; word * 64 < length; word++) {
    for (let primes = ~read<u64>(bits, word); primes != 0; primes &= primes - 1) {
      const place = word * 64 + u32(ctz(primes));
      if (place < length) addOne(out, i + 3 * place);
    }
  }
}

export function nextCorrected(out: usize, room: i32): i32 {
  const count = source(out, min(room, MAX_BATCH));
  if (count == 0 || !isFirstShare()) return count;
  if (wheelPrimes < 0) {
    wheelPrimes = lowestSieved();
    // For the multiples of every prime, among numbers that are six apart.
    aimSieve(6, 0, 0, primeCount);
  }
  for (let j = -1; j < wheelPrimes; j++) {
    for (let i = 0; i < 3; i++) addPairsWith(oddPrime(j), out, i, count);
  }
  // 2 + 2 and 3 + 3.
  for (let i = 0; i < count && N + 2 * u64(i) <= 6; i++) if (N + 2 * u64(i) > 2) addOne(out, i);
  N += 2 * u64(count);
  return count;
}
