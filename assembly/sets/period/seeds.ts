// The period law from half a period: g(N + 6P) = g(N) + c(N)/2. Another method supplies the seeds,
// which are g up to N = 6P. O(P) set-up and memory, and then O(1) a value.

import { isGoldbach, prime, primeCount } from '../../arithmetic/prime-set';
import { readAs, widthOf, writeAs } from '../../runtime/elements';
import { keepUpTo, read, take, write } from '../../runtime/memory';
import { Next } from '../../runtime/method';
import { isDue, isThrough, spend } from '../../runtime/work';

/** Enough for the primes up to 19. */
const MAX_SEEDS: u64 = 1 << 23;
const PIECE = 1 << 15;
/** Nanoseconds for a seed, beside computing it, and for a value of a range. */
export const SEED_COST = 6.0;
export const SEEDED_VALUE_COST = 1.5;

export let seedCount: i32 = 0;
/** Whether the seeds outlast their job, as they do for the blocks of a list. */
export let areKept = false;
let known: i32 = 0;
let source!: Next;
/** g(N) and c(N) for N = 2, 4, … 6P, as u32. */
let seeds: usize = 0;
let c: usize = 0;

/** 3P, or 0 if no table would hold that many. */
export function seedsNeeded(): i32 {
  if (isGoldbach) return 0;
  let count: u64 = 3;
  for (let i = 0; i < primeCount; i++) {
    if (prime(i) > MAX_SEEDS / count) return 0;
    count *= prime(i);
  }
  return i32(count);
}

export function forgetSeeds(): void {
  areKept = false;
}

/** They must be the first thing that the job takes. */
export function startSeeds(count: i32, seeder: Next): void {
  seedCount = count;
  known = 0;
  source = seeder;
  seeds = take(u64(count) * 8);
  c = seeds + usize(count) * 4;
}

/** c(N) is the product of q − 1 over the primes that divide N, and of q − 2 over the others. */
function findSteps(start: i32, end: i32): void {
  let least: u32 = 1;
  for (let j = 0; j < primeCount; j++) least *= u32(prime(j)) - 2;
  for (let i = start; i < end; i++) write<u32>(c, i, least << u32(i % 3 == 2));
  for (let j = 0; j < primeCount; j++) {
    const q = i32(prime(j));
    for (let i = start + q - 1 - (start % q); i < end; i += q)
      write<u32>(c, i, (read<u32>(c, i) / u32(q - 2)) * u32(q - 1));
  }
}

/** Works until the step is over. True once the seeds are ready. */
export function goOnSeeding(): bool {
  if (known > seedCount) return true;
  if (known < seedCount) known += source(seeds + usize(known) * 4, seedCount - known);
  if (known < seedCount) return false;
  for (let start = 0; start < seedCount; start += PIECE) {
    const end = min(start + PIECE, seedCount);
    if (isDue(f64(end - start) * SEED_COST)) findSteps(start, end);
  }
  known += i32(isThrough());
  return known > seedCount;
}

export function stepAt(i: i32): u64 {
  return u64(read<u32>(c, i));
}

/** An odd c(N) rounds up for even n, as (n, n) becomes a pair. */
function valueAt(halves: u64, i: i32): u64 {
  return u64(read<u32>(seeds, i)) + ((halves * stepAt(i) + u64(i & 1)) >> 1);
}

/** Writes g for `count` sums from N. */
export function writeSeeded(type: i32, out: usize, N: u64, count: i32): void {
  let halves = (N / 2 - 1) / u64(seedCount);
  let i = i32((N / 2 - 1) % u64(seedCount));
  for (let done = 0; done < count; done++) {
    inline.always(writeAs(type, out, done, inline.always(valueAt(halves, i))));
    if (++i < seedCount) continue;
    i = 0;
    halves++;
  }
}

let list: usize = 0;
let listType: i32 = 0;
let resultType: i32 = 0;

/** A table that outgrows the cache costs a miss for each sum. */
export function lookUpCost(count: i32): f64 {
  return count > 1 << 18 ? 25 : 3;
}

export function startSeededList(sums: usize, sumType: i32, type: i32): void {
  list = sums;
  listType = sumType;
  resultType = type;
}

export function nextSeededList(out: usize, count: i32): i32 {
  if (!goOnSeeding()) return 0;
  if (!areKept) keepUpTo(c + usize(seedCount) * 4);
  areKept = true;
  const size = u64(seedCount);
  for (let i = 0; i < count; i++) {
    const n = (inline.always(readAs(listType, list, i)) >> 1) - 1;
    const halves = n / size;
    inline.always(
      writeAs(resultType, out, i, inline.always(valueAt(halves, i32(n - halves * size)))),
    );
  }
  list += usize(count) * widthOf(listType);
  spend(f64(count) * lookUpCost(seedCount));
  return count;
}
