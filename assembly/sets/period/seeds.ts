// The period law from half a period: g(N + 6P) = g(N) + c(N)/2. Another method supplies the seeds,
// which are g up to N = 6P. O(P) set-up and memory, and then O(1) per value.

import { isGoldbach, prime, primeCount } from '../../arithmetic/prime-set';
import { writeAs } from '../../runtime/elements';
import { allocate, keepUpTo, read } from '../../runtime/memory';
import { Next } from '../../runtime/method';
import { tryEnterUnit, tryFinishUnits } from '../../runtime/units';

/** Enough for the primes up to 19. */
const MAX_SEEDS: u64 = 1 << 23;
const SEEDS_PER_UNIT = 1 << 15;
/** Nanoseconds for a seed, beside computing it, and for a value of a range. */
export const SEED_NS = 6.0;
export const SEEDED_VALUE_NS = 1.5;

export let seedCount: i32 = 0;
/** Whether the seeds outlast their job, as they do for the blocks of a list. */
export let areKept = false;
/** How many values the source has written, and one more once they have all been made into seeds. */
let known: i32 = 0;
let source!: Next;
/**
 * For N = 2, 4, … 6P, two u32 side by side: a base, and c(N). After t half periods, g is
 * ⌊(base + t · c)/2⌋. The base is 2g, and 1 more for even n, where an odd t · c makes (n, n) a pair.
 */
export let seeds: usize = 0;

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

export function invalidateSeeds(): void {
  areKept = false;
}

export function keepSeeds(): void {
  keepUpTo(seeds + 8 * usize(seedCount));
  areKept = true;
}

/** The seeds must be the first space that the job takes. */
export function startSeeds(count: i32, seeder: Next): void {
  seedCount = count;
  known = 0;
  source = seeder;
  seeds = allocate(u64(count) * 8);
}

/** The source writes g into the upper half of the space, which the seeds overtake only once it is read. */
function sourced(): usize {
  return seeds + 4 * usize(seedCount);
}

/** c(N) is the product of q − 1 over the primes that divide N, and of q − 2 over the others. */
function makeSeeds(start: i32, end: i32): void {
  let least: u32 = 1;
  for (let j = 0; j < primeCount; j++) least *= u32(prime(j)) - 2;
  for (let i = start; i < end; i++) {
    const base = 2 * read<u32>(sourced(), i) + (i & 1);
    // Seed i is for N = 2i + 2, and 3 gives the factor 2 where it divides that.
    const step = least << u32(i % 3 == 2);
    store<u64>(seeds + 8 * i, u64(base) | (u64(step) << 32));
  }
  for (let j = 0; j < primeCount; j++) {
    const q = i32(prime(j));
    for (let i = start + q - 1 - (start % q); i < end; i += q)
      store<u32>(seeds + 8 * i, (u32(stepAt(i)) / u32(q - 2)) * u32(q - 1), 4);
  }
}

/** Works until the step is over. True once the seeds are ready. */
export function tryFinishSeeds(): bool {
  if (known > seedCount) return true;
  if (known < seedCount) known += source(sourced() + usize(known) * 4, seedCount - known);
  if (known < seedCount) return false;
  for (let start = 0; start < seedCount; start += SEEDS_PER_UNIT) {
    const end = min(start + SEEDS_PER_UNIT, seedCount);
    if (tryEnterUnit(f64(end - start) * SEED_NS)) makeSeeds(start, end);
  }
  if (tryFinishUnits()) known++;
  return known > seedCount;
}

export function stepAt(i: i32): u64 {
  return u64(load<u32>(seeds + 8 * i, 4));
}

export function valueOf(seed: usize, halves: u64): u64 {
  return (u64(load<u32>(seed)) + halves * u64(load<u32>(seed, 4))) >> 1;
}

/** Writes g for `count` sums from N. */
export function writeSeeded(type: i32, out: usize, N: u64, count: i32): void {
  let halves = (N / 2 - 1) / u64(seedCount);
  let i = i32((N / 2 - 1) % u64(seedCount));
  for (let done = 0; done < count; done++) {
    inline.always(writeAs(type, out, done, inline.always(valueOf(seeds + 8 * i, halves))));
    i++;
    if (i < seedCount) continue;
    i = 0;
    halves++;
  }
}
