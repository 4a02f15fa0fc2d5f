// The paper's brute force, to the letter: try every h ≤ N/2. O(N) time. It shares no arithmetic
// with the formulas that it checks.

import {
  countPrimesUpTo,
  isGoldbach,
  prime,
  primeCount,
  reciprocalSum,
} from '../arithmetic/prime-set';
import { writeAs } from '../runtime/elements';
import { allocate, read, write } from '../runtime/memory';
import { spend, stepIsOver } from '../runtime/work';

/** The time for one of Euclid's divisions, and how many of them each bit of the smaller number takes. */
const DIVISION_NS = 5.0;
const DIVISIONS_PER_BIT = 0.58;
/** For Goldbach's problem a trial takes a fixed time, and some more for each divisor up to √N. */
const GOLDBACH_TRIAL_NS = 5.0;
const DIVISOR_NS = 0.08;
/** The time that trial division takes for each integer that it passes. */
const PASSING_NS = 1.0;

let type: i32 = 0;
let N: u64 = 0;
let last: u64 = 0;
let h: u64 = 0;
let found: u64 = 0;
/** 6P, cut into factors that fit 64 bits. For most single primes that is 6p itself. */
let factors: usize = 0;
let factorCount: i32 = 0;
let gcdCost: f64 = 0;

function gcd(a: u64, b: u64): u64 {
  while (b != 0) {
    const remainder = a % b;
    a = b;
    b = remainder;
  }
  return a;
}

function isPrime(part: u64): bool {
  let divisor: u64 = 2;
  while (divisor * divisor <= part && part % divisor != 0) divisor += 1 + (divisor & 1);
  spend(f64(divisor) * PASSING_NS);
  return part > 1 && divisor * divisor > part;
}

function isAllowed(part: u64): bool {
  if (isGoldbach) return isPrime(part);
  for (let i = 0; i < factorCount; i++) {
    spend(gcdCost);
    if (gcd(part, read<u64>(factors, i)) != 1) return false;
  }
  return true;
}

function packFactors(): void {
  let product: u64 = 6;
  for (let i = 0; i < primeCount; i++) {
    if (prime(i) > u64.MAX_VALUE / product) {
      write<u64>(factors, factorCount, product);
      factorCount++;
      product = 1;
    }
    product *= prime(i);
  }
  write<u64>(factors, factorCount, product);
  factorCount++;
}

function bitsOf(x: u64): i32 {
  return 64 - i32(clz(x));
}

function costOfGcd(): f64 {
  const factorBits = primeCount == 0 ? 0 : primeCount * bitsOf(prime(primeCount - 1));
  return DIVISION_NS * (1 + DIVISIONS_PER_BIT * f64(min(factorBits, bitsOf(last))));
}

/** An allowed part meets every factor, and so does its partner if that is allowed too. */
function trialCost(): f64 {
  if (isGoldbach) return GOLDBACH_TRIAL_NS + DIVISOR_NS * sqrt(f64(last));
  if (primeCount == 0) return gcdCost;
  // ∏(1 − 1/q) is near e^−S, where S = Σ 1/q. The series of e^S is cut short, which errs high.
  const S = reciprocalSum(countPrimesUpTo(last));
  const allowed = 1 / (3 * (1 + S + (S * S) / 2));
  const primesPerFactor = 64 / bitsOf(prime(primeCount - 1));
  const factorsOfAll = f64(primeCount) / f64(primesPerFactor);
  return gcdCost * (1 + factorsOfAll * allowed * (1 + 2 * allowed));
}

export function startGcdOracle(from: u64, to: u64, elementType: i32): f64 {
  type = elementType;
  N = from;
  last = to;
  h = 1;
  found = 0;
  factors = allocate(u64(primeCount + 1) * 8);
  factorCount = 0;
  gcdCost = costOfGcd();
  return (f64((to - from) / 2 + 1) * (f64(from) + f64(to)) * trialCost()) / 4;
}

export function nextGcdOracle(out: usize, count: i32): i32 {
  if (factorCount == 0) packFactors();
  let written = 0;
  do {
    found += u64(isAllowed(h) && isAllowed(N - h));
    h++;
    if (h > N / 2) {
      writeAs(type, out, written, found);
      written++;
      N += 2;
      h = 1;
      found = 0;
    }
  } while (written < count && !stepIsOver());
  return written;
}
