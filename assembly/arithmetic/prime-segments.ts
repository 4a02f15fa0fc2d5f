// Primality by look-up, for a caller who tests many numbers that lie close together. The numbers are
// cut into segments. Once the proofs in one have cost as much as to sieve it, it is sieved and kept.
// That at most doubles the time, and a loop over consecutive primes takes a few nanoseconds for each.

import { squareRoot } from './modular';

export const COMPOSITE = 0;
export const PRIME = 1;
export const UNKNOWN = 2;

/** A segment is 2^16 numbers, with a bit for each odd one, which is set where it is composite. */
const SEGMENT_LOG: u64 = 16;
const BITS: u32 = 1 << 15;
/** Each segment has one slot that it can use, so any 2^24 consecutive numbers can be kept at once. */
const SLOTS: u32 = 256;
/** Past 2^40, to sieve a segment takes about as long as to prove all its primes. */
const MAX_LOG: u64 = 40;

/** The time to strike out a segment's composites, and to find the first multiple of one divisor. */
const STRIKING_NS = 60000.0;
const DIVISOR_NS = 4.0;

/** Segments are numbered from 1, so that 0 is none. */
@unmanaged
class Slot {
  sieved!: u32;
  /** The segment that was last missed here, and the nanoseconds of its proofs since then. */
  wanted!: u32;
  paid!: f64;
}

const HEADS = memory.data(SLOTS * offsetof<Slot>(), 8);
const BIT_ARRAYS = memory.data(SLOTS * (BITS / 8), 8);

/** Strikes the multiples of an odd q from q² on. Bit i stands for low + 2i, and `low` is odd. */
function strikeMultiples(bits: usize, low: u64, q: u64): void {
  const first = max(q, ((low + q - 1) / q) | 1) * q;
  const step = u32(q);
  for (let i = u32(min((first - low) >> 1, u64(BITS))); i < BITS; i += step)
    store<u8>(bits + (i >> 3), load<u8>(bits + (i >> 3)) | (u32(1) << (i & 7)));
}

/** The divisors are 3, 5 and all that are coprime to 30, which spares it a list of primes. */
function sieveSegment(bits: usize, low: u64): void {
  memory.fill(bits, 0, BITS / 8);
  const root = squareRoot(low + 2 * u64(BITS));
  for (let q: u64 = 3; q <= root; q += 2) {
    if (q <= 5 || (q % 3 != 0 && q % 5 != 0)) strikeMultiples(bits, low, q);
  }
}

/** What is known of an odd n from 3 up. Where that is nothing, the caller's proof will take `proofCost`. */
export function lookUpPrime(n: u64, proofCost: f64): i32 {
  if (n >> MAX_LOG != 0) return UNKNOWN;
  const segment = u32(n >> SEGMENT_LOG) + 1;
  const slot = changetype<Slot>(HEADS + (segment % SLOTS) * offsetof<Slot>());
  const bits = BIT_ARRAYS + (segment % SLOTS) * (BITS / 8);
  if (slot.sieved != segment) {
    slot.paid = slot.wanted == segment ? slot.paid + proofCost : proofCost;
    slot.wanted = segment;
    if (slot.paid < STRIKING_NS + (DIVISOR_NS * sqrt(f64(n))) / 3) return UNKNOWN;
    sieveSegment(bits, ((n >> SEGMENT_LOG) << SEGMENT_LOG) + 1);
    slot.sieved = segment;
    slot.wanted = 0;
  }
  const i = u32(n >> 1) % BITS;
  return ((load<u8>(bits + (i >> 3)) >> u8(i & 7)) & 1) == 0 ? PRIME : COMPOSITE;
}
