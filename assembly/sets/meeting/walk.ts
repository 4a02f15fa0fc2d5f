// One value, for an N of any size, by meeting in the middle: O((1 + √2)^k) time and O(k) memory.
//
// It is inclusion–exclusion over the products d of the primes, for a slice of L candidates. A class r
// modulo d has ⌊L/d⌋ members in [0, L), and one more if it is *early*, that is, if r < L mod d. So a
// modulus needs one quotient and one count of early classes. The moduli are walked depth first. Where d
// has no member at all, its multiples have none, and are skipped.

import { addProduct, addToLong, lengthOf, subtract } from '../../arithmetic/long';
import { allocate, read, write } from '../../runtime/memory';
import { isFirstShare, shareCount, tryClaim } from '../../runtime/shares';
import { spend, stepIsOver } from '../../runtime/work';
import { modulusCost } from './cost';
import { allocateEarly, countEarly } from './early';
import {
  allocateModulus,
  factorAt,
  MAX_SIZE,
  popFactor,
  pushFactor,
  quotient,
  quotientDigits,
  resetModulus,
  size,
} from './modulus';
import {
  allocateSlice,
  counted,
  describeFactor,
  factorOf,
  Slice,
  useSlice,
  wheelSize,
} from './slice';

/** Every thread visits each prime, and the products of this many of the largest. The rest are dealt out. */
const UNDEALT_PRIMES = 10;
/** The time to ask which thread a modulus falls to. */
const CLAIM_NS = 5.0;

let primes: i32 = 0;
/** How many of the first primes make the wheel, which is in every modulus. */
let wheelPrimes: i32 = 0;
/** For each size of modulus, the index of the prime to multiply it by next. It stays below the last one pushed. */
let nextPrimes: usize = 0;
/**
 * The size of the claimed modulus whose multiples are being visited, or past any size if there is none.
 * A lone thread has everything, and so 0.
 */
let claimedSize: i32 = 0;
/** The terms with a plus sign, and then those with a minus sign. */
let totals: usize = 0;

/** In 64-bit words. A total is below L · 2^128, since there are under 2^64 moduli and classes. */
export function totalWords(): i32 {
  return (counted.digits >> 1) + 3;
}

export function allocateMeeting(maxPrimes: i32, longest: i32): void {
  allocateSlice(maxPrimes);
  allocateModulus(longest);
  allocateEarly();
  nextPrimes = allocate((MAX_SIZE + 1) * 4);
  totals = allocate(u64((longest >> 1) + 3) * 16);
}

/** Adds the modulus's members to a total, and starts on its multiples. Returns whether it has any members. */
function visit(): bool {
  let classes: u64 = 1;
  for (let i = 0; i < size; i++) classes *= u64(factorAt(i).choices);
  const early = countEarly(classes);
  const length = lengthOf(quotient(), quotientDigits);
  if (size >= claimedSize || isFirstShare()) {
    const isNegative = ((size - wheelPrimes) & 1) != 0;
    const total = isNegative ? totals + usize(totalWords()) * 8 : totals;
    addProduct(total, quotient(), length, classes);
    addToLong(total, early);
  }
  spend(modulusCost(1, f64(size), sqrt(f64(classes)), size == 0 ? 0 : factorAt(size - 1).index));
  write<i32>(nextPrimes, size, wheelPrimes);
  return length > 0 || early > 0;
}

/** Starts on a slice, with the first `count` primes. */
export function beginMeeting(slice: Slice, count: i32): void {
  useSlice(slice);
  primes = count;
  wheelPrimes = wheelSize(count);
  claimedSize = shareCount == 1 ? 0 : MAX_SIZE + 1;
  memory.fill(totals, 0, usize(totalWords()) * 16);
  resetModulus(count);
  for (let i = 0; i < wheelPrimes; i++) {
    describeFactor(i);
    pushFactor(factorOf(i));
  }
  visit();
}

function leave(): void {
  if (size == claimedSize) claimedSize = MAX_SIZE + 1;
  popFactor();
}

/** Works until the step is over. True once the total is complete. */
export function tryFinishMeeting(): bool {
  while (!stepIsOver()) {
    const index = read<i32>(nextPrimes, size);
    if (size == wheelPrimes && index == primes) {
      subtract(totals, totals + usize(totalWords()) * 8, 2 * totalWords());
      return true;
    }
    if (size > wheelPrimes && index == factorAt(size - 1).index) {
      leave();
      continue;
    }
    write<i32>(nextPrimes, size, index + 1);
    if (size == wheelPrimes) describeFactor(index);
    else if (size < claimedSize && index < primes - UNDEALT_PRIMES) {
      spend(CLAIM_NS);
      if (!tryClaim(u64(index))) continue;
      claimedSize = size + 1;
    }
    pushFactor(factorOf(index));
    const hasMembers = visit();
    if (!hasMembers) leave();
  }
  return false;
}

/** In two's complement, since one thread's share can be negative. */
export function wordOfTotal(i: i32): u64 {
  return read<u64>(totals, i);
}

let isBegun = false;

/** The job for a slice of any size. Its values are the words of the total. */
export function startLongSlice(slice: Slice, count: i32): void {
  useSlice(slice);
  allocateMeeting(count, counted.digits);
  primes = count;
  isBegun = false;
}

export function nextLongSlice(out: usize, room: i32): i32 {
  if (!isBegun) beginMeeting(counted, primes);
  isBegun = true;
  if (!tryFinishMeeting()) return 0;
  memory.copy(out, totals, 8 * usize(room));
  return room;
}
