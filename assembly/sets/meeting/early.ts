// How many classes r of the modulus d are early, that is, have r < L mod d. Each r/d is a sum of one
// fraction for each prime, so the primes are split in two halves: the sums x of the first are sorted,
// and each sum y of the second looks up how many x have {x + y} < {L/d}. O(√classes) time.
//
// Fractions have 32 bits and wrap modulo 1. With n primes a sum is less than 2n too low, so only one
// within 2n + 1 of 0 or of {L/d} is in doubt. Each of those is settled exactly.

import { add, splat } from '../../arithmetic/lanes';
import { FRACTION_BITS } from '../../constants/knobs';
import { allocate, read, write } from '../../runtime/memory';
import { knobOr } from '../../runtime/tuning';
import { spend } from '../../runtime/work';
import { factorAt, fractionFor, fractionOfL, isExactlyEarly, MAX_SIZE, size } from './modulus';
import { allocateRanks, MAX_RANKED, rankOf, sortIntoBuckets } from './ranks';

/** Settling a near tie among n primes takes n² times this. */
const SETTLING_NS = 8.0;

/** The sums of the first half, in the order of their classes. */
let xs: usize = 0;
let xCount: i32 = 0;
/** The sums y are numbered. On the way to a number with i trailing zeros, y grows by the i-th of these. */
let yRises: usize = 0;

export function allocateEarly(): void {
  xs = allocate((MAX_RANKED + 4) * 4);
  yRises = allocate(MAX_SIZE * 4);
  allocateRanks();
}

/** Appends a copy of the first `length` sums, with `rise` added. It can write three more. */
function extend<V>(length: i32, rise: u32): void {
  const from = xs;
  const to = from + 4 * usize(xCount);
  const rises = splat<u32, V>(rise);
  for (let at: usize = 0; at < 4 * usize(length); at += sizeof<V>())
    store<V>(to + at, add<u32, V>(load<V>(from + at), rises));
  xCount += length;
}

function isNear(x: u32, y: u32, tolerance: i32): bool {
  return x - y + u32(tolerance) <= 2 * u32(tolerance);
}

/** The slow way, for a y that comes close to a tie. */
function settle(y: u32, yNumber: u64, tolerance: i32): i32 {
  const limit = fractionOfL();
  let count = 0;
  for (let i = 0; i < xCount; i++) {
    const sum = read<u32>(xs, i) + y;
    if (isNear(sum, 0, tolerance) || isNear(sum, limit, tolerance)) {
      count += i32(isExactlyEarly(u64(i) + u64(xCount) * yNumber));
      spend(SETTLING_NS * f64(size * size));
    } else count += i32(sum < limit);
  }
  return count;
}

export function countEarly(classes: u64): u64 {
  // Tests drop bits to make near ties common. At least 8 stay, so that the tolerance is under a half.
  const lost = u32(1) << (32 - max(knobOr(FRACTION_BITS, 32, 32), 8));
  const tolerance = size * i32(lost + 1) + 1;
  let y: u32 = 0;
  let yBits = 0;
  let yTotal: u32 = 0;
  store<u32>(xs, 0);
  xCount = 1;
  for (let i = 0; i < size; i++) {
    const choices = factorAt(i).choices;
    const length = xCount;
    const least = fractionFor(i, 0) & -lost;
    y += least;
    // A y costs about twice what an x does.
    const isX = choices > 2 || (2 * length <= MAX_RANKED && u64(length * length) < classes);
    for (let choice: u32 = 1; choice < choices; choice++) {
      const rise = (fractionFor(i, choice) & -lost) - least;
      if (!isX) {
        write<u32>(yRises, yBits, rise - yTotal);
        yBits++;
        yTotal += rise;
      } else if (ASC_FEATURE_SIMD) extend<v128>(length, rise);
      else extend<u32>(length, rise);
    }
  }
  sortIntoBuckets(xs, xCount);
  const limit = i32(fractionOfL());
  let total: u64 = 0;
  let number: u64 = 0;
  while (number >> yBits == 0) {
    // x + y is in [0, limit) where x is in [from, to), which can wrap.
    const from = -i32(y);
    const to = from + limit;
    const before = inline.always(rankOf(from, tolerance));
    const upTo = inline.always(rankOf(to, tolerance));
    if ((before | upTo) < 0) total += u64(settle(y, number, tolerance));
    else total += u64(upTo - before + select(xCount, 0, to < from));
    number++;
    y += read<u32>(yRises, i32(ctz(number)));
  }
  return total;
}
