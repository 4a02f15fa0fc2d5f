// The indicator F of the allowed integers, sieved as bits and spread into a transform's input.
// Four stretches are held at once. Negative indices stand for no integer, and read as 0.

import { read, take, write } from '../runtime/memory';
import { PASS_BYTES, segmentBits, sieve } from './sieve';

/** The index of each stretch's first bit. */
const ORIGINS = memory.data(4 * 8, 8);
let stretches: usize = 0;
let stretchBytes: usize = 0;

export function takeIndicatorSpace(bits: u64): void {
  stretchBytes = usize(bits >> 3) + 2 * PASS_BYTES;
  stretches = take(4 * u64(stretchBytes));
}

/** Sieves h = 6i + residue for i in [first, end). The sieve must be aimed at stride 6 and N = 0. */
export function markAllowed(stretch: i32, residue: i32, first: i64, end: i64): void {
  first = max(first, 0);
  write<i64>(ORIGINS, stretch, first);
  const segment = i64((segmentBits() + 7) & ~7);
  let bits = stretches + usize(stretch) * stretchBytes;
  // 6i + residue can wrap only for an h above every N, and no sum that is asked for uses one.
  for (let i = first; i < end; i += segment, bits += usize(segment >> 3)) {
    sieve(bits, u32(min(segment, end - i)), 6 * u64(i) + u64(residue));
  }
}

/** Writes `weight` for each clear bit and 0 for each set one. */
function spread(out: usize, count: i32, bits: usize, bit: u32, weight: u32): void {
  let i = 0;
  if (ASC_FEATURE_SIMD) {
    const lowLanes = i32x4(1, 2, 4, 8);
    const highLanes = i32x4(16, 32, 64, 128);
    const weights = i32x4.splat(weight);
    const zero = i32x4.splat(0);
    if (count >= 8) {
      do {
        const struck = i32x4.splat(u32(load<u16>(bits + usize(bit >> 3))) >> (bit & 7));
        const at = out + usize(i) * 4;
        v128.store(at, v128.and(weights, i32x4.eq(v128.and(struck, lowLanes), zero)));
        v128.store(at, v128.and(weights, i32x4.eq(v128.and(struck, highLanes), zero)), 16);
        i += 8;
        bit += 8;
      } while (i + 8 <= count);
    }
  }
  for (; i < count; i++, bit++) {
    write<u32>(out, i, (u32(load<u8>(bits + usize(bit >> 3))) >> (bit & 7)) & 1 ? 0 : weight);
  }
}

/**
 * Writes F for the indices [first, end) of a stretch, then zeros up to `length`. An allowed index
 * is written as `below` if it is below `middle`, and as `above` from there on.
 */
export function indicate(
  out: usize,
  length: i32,
  stretch: i32,
  first: i64,
  end: i64,
  below: u32,
  above: u32,
  middle: i64,
): void {
  const bits = stretches + usize(stretch) * stretchBytes;
  const origin = read<i64>(ORIGINS, stretch);
  const start = max(first, 0);
  const change = min(max(middle, start), end);
  memory.fill(out, 0, usize(start - first) * 4);
  spread(out + usize(start - first) * 4, i32(change - start), bits, u32(start - origin), below);
  spread(out + usize(change - first) * 4, i32(end - change), bits, u32(change - origin), above);
  memory.fill(out + usize(end - first) * 4, 0, usize(i64(length) - (end - first)) * 4);
}
