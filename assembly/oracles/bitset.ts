// Brute force, 64 pairs at a time: AND the bits of the odd h, going up, with those of N − h, going
// down, and count. O(N/256) time per value and O(1) memory. It has its own plain sieve, and shares
// no arithmetic with the formulas that it checks.

import { isGoldbach, prime, primeCount } from '../arithmetic/prime-set';
import { writeAs } from '../runtime/elements';
import { allocate, read, write } from '../runtime/memory';
import { spend, stepIsOver } from '../runtime/work';

/** This many sums share the bits of each segment of h. */
const BLOCK = 4096;
const SEGMENT = 1 << 17;
const WORD_NS = 1.0;
const BIT_NS = 3.0;
const PRIME_NS = 10.0;
const SEGMENT_NS = 300.0;
const VALUE_NS = 5.0;
/** Sieving for Goldbach's problem takes this many times as long as for a set. */
const GOLDBACH_FACTOR = 3.0;

let type: i32 = 0;
let blockFirst: u64 = 0;
let last: u64 = 0;
/** The odd h that starts the next segment. */
let h: u64 = 0;
let delivered: i32 = 0;
let counts: usize = 0;
let rising: usize = 0;
let falling: usize = 0;

function cost(values: f64, odds: f64): f64 {
  const segments = ceil(odds / SEGMENT);
  const sieving =
    odds * BIT_NS * (isGoldbach ? GOLDBACH_FACTOR : 1.0) +
    segments * (f64(primeCount) * PRIME_NS + SEGMENT_NS);
  return values * (VALUE_NS + (odds / 64) * WORD_NS) + ceil(values / BLOCK) * sieving;
}

/** Clears the multiples of q, where bit i stands for start + 2i, or start − 2i if `down`. */
function clearMultiples(bits: usize, length: u64, start: u64, down: bool, q: u64): void {
  // The distance to the next multiple; if that is odd, to the one after it, which is odd itself.
  const distance = down ? start % q : (q - (start % q)) % q;
  let i = distance & 1 ? (distance >> 1) + (q >> 1) + 1 : distance >> 1;
  for (; i < length; i += min(q, length)) {
    write<u64>(bits, i32(i >> 6), read<u64>(bits, i32(i >> 6)) & ~(u64(1) << i));
  }
}

/** Writes the bit of one number, if it is among them, and returns what the bit was. */
function exchange(bits: usize, length: u64, start: u64, down: bool, x: u64, bit: u64): u64 {
  const i = (down ? start - x : x - start) >> 1;
  if (i >= length) return 0;
  const word = read<u64>(bits, i32(i >> 6));
  write<u64>(bits, i32(i >> 6), (word & ~(u64(1) << i)) | (bit << i));
  return (word >> i) & 1;
}

/** Leaves the primes, by clearing the multiples of every odd number up to the root but itself. */
function markPrimes(bits: usize, length: u64, start: u64, down: bool): void {
  const largest = down ? start : start + 2 * length;
  exchange(bits, length, start, down, 1, 0);
  // After 3, d takes only the numbers that are coprime to 6.
  for (let d: u64 = 3; d * d <= largest; d += d % 6 == 1 ? 4 : 2) {
    const own = exchange(bits, length, start, down, d, 0);
    clearMultiples(bits, length, start, down, d);
    exchange(bits, length, start, down, d, own);
  }
}

function markAllowed(bits: usize, length: u64, start: u64, down: bool): void {
  memory.fill(bits, 0xff, usize(length >> 3) + 1);
  if (isGoldbach) return markPrimes(bits, length, start, down);
  clearMultiples(bits, length, start, down, 3);
  for (let i = 0; i < primeCount; i++) clearMultiples(bits, length, start, down, prime(i));
}

/** The 64 falling bits that start `shift` bits into word `index`. */
function fallingWord(index: i32, shift: u64): u64 {
  return (
    (read<u64>(falling, index) >> shift) | ((read<u64>(falling, index + 1) << 1) << (63 - shift))
  );
}

function countBoth(length: i32, offset: i32): u64 {
  const skipped = offset >> 6;
  const shift = u64(offset & 63);
  const words = length >> 6;
  const tail = (u64(1) << u64(length & 63)) - 1;
  let count = popcnt(
    read<u64>(rising, words) & inline.always(fallingWord(skipped + words, shift)) & tail,
  );
  for (let i = 0; i < words; i++)
    count += popcnt(read<u64>(rising, i) & inline.always(fallingWord(skipped + i, shift)));
  return count;
}

function addSegment(values: i32, blockLast: u64): void {
  const odds = min((blockLast / 2 - h) / 2 + 1, u64(SEGMENT));
  markAllowed(rising, odds, h, false);
  markAllowed(falling, odds + u64(values), blockLast - h, true);
  for (let i = 0; i < values; i++) {
    const half = blockFirst / 2 + u64(i);
    if (half < h) continue;
    const found = countBoth(i32(min((half - h) / 2 + 1, odds)), values - 1 - i);
    write<u64>(counts, i, read<u64>(counts, i) + found);
  }
  h += 2 * odds;
  spend(cost(f64(values), f64(odds)));
}

export function startBitsetOracle(from: u64, to: u64, elementType: i32): f64 {
  type = elementType;
  blockFirst = from;
  last = to;
  h = 1;
  delivered = 0;
  counts = allocate(BLOCK * 8);
  rising = allocate(SEGMENT / 8 + 16);
  falling = allocate((SEGMENT + BLOCK) / 8 + 24);
  return cost(f64((to - from) / 2 + 1), (f64(from) + f64(to)) / 8);
}

export function nextBitsetOracle(out: usize, count: i32): i32 {
  const values = i32(min((last - blockFirst) / 2 + 1, u64(BLOCK)));
  const blockLast = blockFirst + 2 * u64(values - 1);
  if (h == 1) memory.fill(counts, 0, BLOCK * 8);
  // 2 + 2 is the one pair of even parts.
  if (h == 1 && isGoldbach && blockFirst <= 4 && blockLast >= 4)
    write<u64>(counts, i32(4 - blockFirst) / 2, 1);
  while (h <= blockLast / 2) {
    addSegment(values, blockLast);
    if (stepIsOver()) return 0;
  }
  count = min(count, values - delivered);
  for (let i = 0; i < count; i++) writeAs(type, out, i, read<u64>(counts, delivered + i));
  delivered += count;
  if (delivered == values) {
    blockFirst = blockLast + 2;
    h = 1;
    delivered = 0;
  }
  return count;
}
