// A portion of one count, for shards and threads. The portions of a count add up to it.

/** One of `count` shares of some work, from 0. A share alone means nothing, and can be negative. */
export interface Share {
  index: number;
  count: number;
}

const ALL_THE_WORK: Share = { index: 0, count: 1 };

export interface Portion {
  /** The candidates numbered [first, end). Candidate z is the pair with the part 6z + 1 or 6z + 5. */
  first: bigint;
  end: bigint;
  /** How much of the work on them. */
  share: Share;
}

/** All of N's pairs that are coprime to 6: the paper's m + 1 where 3 divides N, else ⌊m/2⌋ + 1. */
export function candidatesOf(N: bigint): bigint {
  const sixth = N / 6n;
  if (N % 6n === 0n) return sixth;
  return N % 6n === 2n ? sixth / 2n + 1n : (sixth + 1n) / 2n;
}

export function whole(N: bigint): Portion {
  // N = 4 has none, but Goldbach's 2 + 2 needs a place.
  return { first: 0n, end: N === 4n ? 1n : candidatesOf(N), share: ALL_THE_WORK };
}

/** The I-th of K, from 1. */
export interface Shard {
  index: bigint;
  count: bigint;
}

/** The shard's portion [first, end) of `count` things. Stored shards rely on this rule never changing. */
export function shardOf(
  count: bigint,
  shard: Shard = { index: 1n, count: 1n },
): { first: bigint; end: bigint } {
  return {
    first: (count * (shard.index - 1n)) / shard.count,
    end: (count * shard.index) / shard.count,
  };
}
