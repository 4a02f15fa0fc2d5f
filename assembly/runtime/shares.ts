// Which thread does what. Threads that share a job never talk to each other. Each goes through the
// same *lots* of work in the same order, and does only those that fall to its share.

const GOLDEN_RATIO: u64 = 0x9e3779b97f4a7c15;

/** This thread's share is numbered from 0. */
let shareIndex: u32 = 0;
export let shareCount: u32 = 1;
let lotsDealt: u64 = 0;
/** A digest of the lots that have been dealt out. Shares that follow one plan end with the same. */
export let deal: u64 = 0;

export function shareWork(index: u32, count: u32): void {
  shareIndex = index;
  shareCount = count;
  lotsDealt = 0;
  deal = 0;
}

/**
 * Deals out the next lot, which `name` tells from others, and returns whether it falls to this share.
 * Multiples of the golden ratio deal the lots evenly, whatever rhythm their costs have.
 */
export function tryClaim(name: u64): bool {
  deal = rotl(deal + name + 1, 29) * GOLDEN_RATIO;
  const position = (lotsDealt * GOLDEN_RATIO) >> 32;
  lotsDealt++;
  return u32((position * u64(shareCount)) >> 32) == shareIndex;
}

export function isFirstShare(): bool {
  return shareIndex == 0;
}
