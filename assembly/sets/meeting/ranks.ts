// How many of a list of evenly spread i32 lie below a given one, in O(1). A counting sort puts them
// in buckets by their top bits, with at most one per bucket on average.

import { allocate, read, write } from '../../runtime/memory';

export const MAX_RANKED = 1 << 14;
const TOO_CLOSE = -1;

let sorted: usize = 0;
/** Where each bucket starts in `sorted`, as u16. The pointer is to the middle bucket. */
let starts: usize = 0;
let shift: i32 = 0;

export function allocateRanks(): void {
  sorted = allocate((MAX_RANKED + 4) * 4);
  starts = allocate((MAX_RANKED + 2) * 2) + MAX_RANKED;
}

export function sortIntoBuckets(list: usize, length: i32): void {
  const by = clz(max(length - 1, 1));
  const half = 1 << (31 - by);
  const middle = starts;
  const to = sorted;
  shift = by;
  memory.fill(middle - 2 * half, 0, 4 * half + 2);
  for (let i = 0; i < length; i++) {
    const bucket = read<i32>(list, i) >> by;
    write<u16>(middle, bucket, read<u16>(middle, bucket) + 1);
  }
  let end: u32 = 0;
  for (let bucket = -half; bucket <= half; bucket++) {
    end += read<u16>(middle, bucket);
    write<u16>(middle, bucket, u16(end));
  }
  // Filling each bucket from its end leaves its start behind.
  for (let i = 0; i < length; i++) {
    const x = read<i32>(list, i);
    const place = i32(read<u16>(middle, x >> by)) - 1;
    write<u16>(middle, x >> by, u16(place));
    write<i32>(to, place, x);
  }
  for (let i = 0; i < 4; i++) write<i32>(to, length + i, i32.MAX_VALUE);
}

/** One bit for each of the four values from `place` on that is below the bound. */
function below(place: i32, bound: i32): i32 {
  const at = sorted + 4 * usize(place);
  if (ASC_FEATURE_SIMD) return i32x4.bitmask(i32x4.lt_s(v128.load(at), i32x4.splat(bound)));
  let bits = 0;
  for (let i = 0; i < 4; i++) bits |= i32(read<i32>(at, i) < bound) << i;
  return bits;
}

/** How many are below x. TOO_CLOSE if one of them, or the point where i32 wraps, is within `tolerance`. */
export function rankOf(x: i32, tolerance: i32): i32 {
  const low = x - tolerance;
  const high = x + tolerance + 1;
  if (high <= low) return TOO_CLOSE;
  let place = i32(read<u16>(starts, low >> shift));
  const end = i32(read<u16>(starts, (high >> shift) + 1));
  let rank = place;
  // Values past the last bucket are above `high`, so reading on does no harm.
  do {
    const bits = inline.always(below(place, low));
    if (bits != inline.always(below(place, high))) return TOO_CLOSE;
    rank += popcnt(bits);
    place += 4;
  } while (place < end);
  return rank;
}
