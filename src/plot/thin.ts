// Chooses which sums of a long window to draw, so that no affine family goes missing.
//
// g is affine on each class of n = N/2 modulo 6P, with a slope set by gcd(n, 3P). A fixed stride
// never meets some classes, and the steepest slope is as rare as 1 in 3P. So each class gets a
// point if there are few enough, each rare slope gets a line of points, and the rest are scattered.

/** Enough for every slope of a set of eight primes. Beyond that the commonest slopes are kept. */
const MAX_SLOPES = 512;
/** Only this many primes take part in choosing. */
const MAX_PRIMES = 64;
/** The classes, and the slopes, may each take this much of the budget. */
const SHARE = 0.3;

/** A fixed scatter of offsets below `count`, one in each of `length` equal stretches. */
function* scatter(count: bigint, length: number, seed: number): Generator<bigint> {
  let state = seed;
  for (let i = 0n; i < length; i++) {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    const [start, end] = [(count * i) / BigInt(length), (count * (i + 1n)) / BigInt(length)];
    // The last term stirs the low digits, which the scaling leaves fixed in a long stretch.
    yield (
      start + (((((end - start) * BigInt(state)) >> 32n) + BigInt(state >>> 8)) % (end - start))
    );
  }
}

/** The least divisors of the product of `primes` up to `limit`, from 1. */
function divisors(primes: bigint[], limit: bigint, most: number): bigint[] {
  let found = [1n];
  for (const q of primes) {
    const more = found.map((d) => d * q).filter((d) => d <= limit);
    found = [...found, ...more].sort((x, y) => (x < y ? -1 : 1)).slice(0, most);
  }
  return found;
}

/** At most `budget` sums in [from, to], ascending: all of them if they are that few. */
export function thin(
  primes: BigUint64Array,
  from: bigint,
  to: bigint,
  budget: number,
): BigUint64Array {
  const [first, last] = [from / 2n, to / 2n];
  const count = last - first + 1n;
  if (count <= budget)
    return BigUint64Array.from({ length: Number(count) }, (_, i) => from + 2n * BigInt(i));

  const chosen = new Set<bigint>();
  const odd = [3n, ...primes.subarray(0, MAX_PRIMES)];
  const share = Math.floor(budget * SHARE);
  const period = odd.reduce((product, q) => product * q, 2n);
  for (let r = 0n; r < period && period <= share; r++) {
    chosen.add(first + r + (((count / period) * r) / period) * period);
  }

  const slopes = divisors(odd, last, Math.min(MAX_SLOPES, share));
  const each = Math.floor(share / slopes.length);
  // The scatter at the end will give a common slope plenty.
  for (const d of slopes.filter((d) => 4n * d * BigInt(each) >= budget)) {
    const others = odd.filter((q) => d % q !== 0n);
    for (const offset of scatter(count, each, chosen.size)) {
      let n = ((first + offset + d - 1n) / d) * d;
      while (n <= last && others.some((q) => n % q === 0n)) n += d;
      if (n <= last) chosen.add(n);
    }
  }

  for (const offset of scatter(count, budget - chosen.size, 0)) chosen.add(first + offset);
  return BigUint64Array.from(chosen, (n) => 2n * n).sort();
}
