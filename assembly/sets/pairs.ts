// The smaller parts of the pairs of one N, rising, by the sieve. N can have any size.

import { countPrimesUpTo, isGoldbach, prime } from '../arithmetic/prime-set';
import { endJobAfter } from '../runtime/job';
import { allocate, read, write } from '../runtime/memory';
import { tryFinishUnits } from '../runtime/units';
import { spend, stepIsOver } from '../runtime/work';
import { isTopPrime, MAX_GOLDBACH_SUM, sieveTop } from './goldbach/primes';
import { isAllowed } from './plain-search';
import { SPARE_BYTES } from './sieve/bits';
import {
  aimCost,
  aimSieveInUnits,
  allocateSieve,
  segmentBits,
  sieve,
  sieveCost,
} from './sieve/sieve';

/** The host's words of N, or 0 once they are copied. It may reuse them after the first step. */
let hostWords: usize = 0;
/** N in 32-bit words, least first, and N itself, or 2^64 − 1 if it is larger. */
let words: usize = 0;
let wordCount: i32 = 0;
let N: u64 = 0;
/** N modulo 3. */
let residue: u32 = 0;
let primes: i32 = 0;
let isAimed = false;
/** The least part that has not been tried. */
let h: u64 = 0;
/** For Goldbach's pairs: the prime up to √N that comes next. −2 is 2, and −1 is 3. */
let small: i32 = 0;
/** A part 6t + 1 or 6t + 5 is in *turn* t. The sieved segment is the turns [turn, turn + length). */
let turn: u64 = 0;
let length: u32 = 0;
let bits: usize = 0;
let classBytes: usize = 0;

/** Whether the sieve is too short to prove Goldbach's parts prime, so that each is tested. */
let isTested: bool = false;

/** The first segment is short, for a reader who wants one pair. Each is four times the last. */
const FIRST_LENGTH: u32 = 1024;

/** The sum whose primes sieve for N. Past what a set can hold, those up to 2^16 leave few to test. */
export function goldbachSieveFor(N: u64): u64 {
  return N > MAX_GOLDBACH_SUM ? u64(1) << 32 : N;
}

/** The number of the least prime from `from` on, as `small` counts them. */
function firstSmallFrom(from: u64): i32 {
  if (from <= 2) return -2;
  if (from == 3) return -1;
  return countPrimesUpTo(from - 1);
}

/** Returns the estimated nanoseconds. */
export function startPairsFrom(sum: usize, count: i32, clipped: u64, from: u64): f64 {
  hostWords = sum;
  words = allocate(4 * u64(count));
  wordCount = count;
  N = clipped;
  // 2^32 ≡ 1 (mod 3).
  residue = 0;
  for (let i = 0; i < count; i++) residue = (residue + (read<u32>(sum, i) % 3)) % 3;
  primes = countPrimesUpTo(N);
  isAimed = false;
  isTested = isGoldbach && N > MAX_GOLDBACH_SUM;
  h = isGoldbach ? max(from, 2) : from;
  small = isGoldbach ? firstSmallFrom(from) : primes;
  turn = 0;
  length = 0;
  classBytes = usize(segmentBits() >> 3) + SPARE_BYTES;
  allocateSieve(primes);
  bits = allocate(2 * u64(classBytes));
  const classes = residue == 0 ? 2.0 : 1.0;
  return aimCost(primes, count) + sieveCost(f64(N) / 12, 0, primes, 2) * classes;
}

function sieveNextSegment(): void {
  turn = h / 6;
  const wanted = min(max(4 * length, FIRST_LENGTH + 8 * u32(primes)), segmentBits());
  const turnsLeft = N / 12 - turn + 1;
  length = u32(min(u64(wanted), turnsLeft));
  for (let i: u32 = 0; i < 2; i++) {
    // Where 3 divides N − h, the whole class is out.
    if (residue == 1 + i) memory.fill(bits + i * classBytes, 0xff, (length >> 3) + 8);
    else {
      sieve(bits + i * classBytes, length, 6 * turn + u64(1 + 4 * i), false);
      spend(sieveCost(f64(length), 0, primes, 2));
    }
  }
}

function passesTest(part: u64): bool {
  return isAllowed(N - part) && isAllowed(part);
}

/** Whether a prime up to √N is a part of one of Goldbach's pairs. */
function hasPrimePartner(q: u64): bool {
  if (isTested) return passesTest(q);
  if (q == 2) return N == 4;
  return 2 * q <= N && isTopPrime(N - q);
}

/** Goldbach's pairs whose smaller part is a sieving prime, which the sieve would strike out. */
function smallPairs(out: usize, room: i32): i32 {
  let count = 0;
  for (; small < primes && count < room && !stepIsOver(); small++) {
    const q = small < 0 ? u64(small + 4) : prime(small);
    if (!hasPrimePartner(q)) continue;
    write<u64>(out, count, q);
    count++;
  }
  return count;
}

/** At most one segment a call. */
function somePairs(out: usize, room: i32): i32 {
  if (!isAimed) {
    aimSieveInUnits(6, words, wordCount, 0, primes);
    if (!tryFinishUnits()) return 0;
    if (isGoldbach && !isTested) sieveTop(N);
    isAimed = true;
  }
  if (small < primes) return smallPairs(out, room);
  if (h > N >> 1) return 0;
  if (h / 6 >= turn + u64(length)) sieveNextSegment();
  let count = 0;
  for (let word = u32(h / 6 - turn) >> 6; word * 64 < length; word++) {
    const ones = ~read<u64>(bits, word);
    const fives = ~read<u64>(bits + classBytes, word);
    for (let either = ones | fives; either != 0; either &= either - 1) {
      const place = word * 64 + u32(ctz(either));
      for (let i: u64 = 0; i < 2 && place < length; i++) {
        const part = 6 * (turn + u64(place)) + 1 + 4 * i;
        const ofClass = i == 0 ? ones : fives;
        const isLeft = ((ofClass >> ctz(either)) & 1) != 0;
        if (!isLeft || part < h || part > N >> 1) continue;
        h = part + 1;
        if (!isTested || passesTest(part)) {
          write<u64>(out, count, part);
          count++;
        }
        if (count == room || (isTested && stepIsOver())) return count;
      }
    }
  }
  h = 6 * (turn + u64(length));
  return count;
}

export function nextPairs(out: usize, room: i32): i32 {
  if (hostWords != 0) {
    memory.copy(words, hostWords, 4 * usize(wordCount));
    hostWords = 0;
  }
  const count = somePairs(out, room);
  if (isAimed && h > N >> 1 && small >= primes) endJobAfter(count);
  return count;
}
