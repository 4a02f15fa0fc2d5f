// The sums of a window that have no pair, found without counting: a segment of larger parts is sieved,
// and its sums are covered a chunk at a time. O(N log log N) time, and memory for one segment.
//
// The job's values are the zeros, in no order, and then the hardest sum and its least part.

import { primesFor } from '../../arithmetic/prime-set';
import { endJobAfter } from '../../runtime/job';
import { take, write } from '../../runtime/memory';
import { isThrough, spend, stepIsOver } from '../../runtime/work';
import { aimCost, aimSieve, segmentBits, SPARE_BYTES, takeSieveSpace } from '../sieve';
import {
  chunkBytes,
  chunkFor,
  coverRun,
  hardestPart,
  hardestSum,
  loadChunk,
  marginBytes,
  marginFor,
  placeStretches,
  RUN_BYTES,
  startCover,
} from './cover';
import { listParts, reachOfParts, takePartSpace } from './parts';
import { buildWheel, classes, modulus, sieveTurns, spokes, turnsCost } from './wheel';

/** Nanoseconds to cover a sum. */
const COVER_COST = 0.15;
/** Zeros wait in a buffer of this many values, since the host's room may be less than a run's. */
const HELD = 8192;
/** The most values that one run adds, with the last two. */
const RUN_VALUES = 8 * i32(RUN_BYTES) + 2;

const enum Stage {
  Aiming,
  Listing,
  Sieving,
  Covering,
}

let stage = Stage.Aiming;
let primes: i32 = 0;
let reach: u32 = 0;
let arrays: usize = 0;
let stride: usize = 0;
/** The most bytes that a segment has, with its margin. */
let capacity: u32 = 0;
/** The turns of the segment's first sums and of the window's last. */
let turn: u64 = 0;
let lastTurn: u64 = 0;
/** The segment's length, where its chunk is, and the run of that chunk that comes next. */
let segmentBytes: u32 = 0;
let chunkAt: u32 = 0;
let run: u32 = 0;
/** The buffer, how many values it holds, and how many of them the host has had. */
let held: usize = 0;
let heldCount: i32 = 0;
let handed: i32 = 0;

/** Returns the estimated nanoseconds. */
export function startZeros(from: u64, to: u64): f64 {
  primes = primesFor(to);
  buildWheel(primes);
  stage = Stage.Aiming;
  turn = (from / u64(modulus)) & ~7;
  lastTurn = to / u64(modulus);
  reach = u32(min(u64(reachOfParts(primes)), to / 2 + 1));
  const margin = marginFor(reach);
  const turns = f64(lastTurn - turn + 1);
  capacity = max(u32(min(f64(segmentBits() - 8), turns) / 8), margin + chunkFor(margin));
  // An odd number of cache lines keeps the arrays in different sets of the cache.
  stride = usize((capacity + SPARE_BYTES + 63) & ~63) | 64;

  arrays = take(u64(classes) * stride);
  held = take(8 * HELD);
  heldCount = handed = 0;
  takeSieveSpace(primes);
  takePartSpace();
  startCover(from, to, margin);
  const setUp = aimCost(primes) + turnsCost(8 * f64(capacity)) + 3000 * f64(modulus);
  return setUp + turnsCost(turns) + f64((to - from) >> 1) * COVER_COST;
}

function beginSegment(): void {
  const chunks = (lastTurn - turn) / u64(8 * chunkBytes) + 1;
  segmentBytes = u32(min(chunks, u64((capacity - marginBytes) / chunkBytes))) * chunkBytes;
  chunkAt = run = 0;
  stage = Stage.Sieving;
}

/** Goes on until the segment, the step or the room is over. Returns the end of the zeros. */
function coverSegment(out: usize, limit: usize): usize {
  const rows = modulus / 2;
  const runs = rows * (chunkBytes / RUN_BYTES);
  for (; chunkAt < segmentBytes && !stepIsOver(); chunkAt += chunkBytes, run = 0) {
    if (run == 0) loadChunk(arrays + chunkAt, stride);
    for (; run < runs; run++) {
      if (out > limit) return out;
      out = coverRun(run % rows, (run / rows) * RUN_BYTES, turn + 8 * u64(chunkAt), out);
    }
    spend(f64(runs * 8 * RUN_BYTES) * COVER_COST);
  }
  return out;
}

/** Fills the buffer until it or the step is over. Returns how many values it holds. */
function search(out: usize): i32 {
  const limit = out + 8 * usize(HELD - RUN_VALUES);
  let end = out;
  while (!stepIsOver() && end <= limit) {
    if (stage == Stage.Aiming) {
      aimSieve(u64(modulus), 0, spokes, primes);
      spend(aimCost(primes));
      stage = Stage.Listing;
    } else if (stage == Stage.Listing) {
      sieveTurns(arrays, stride, 0, 8 * marginFor(reach));
      if (!isThrough()) break;
      listParts(arrays, stride, reach);
      placeStretches();
      beginSegment();
    } else if (stage == Stage.Sieving) {
      sieveTurns(
        arrays,
        stride,
        i64(turn) - i64(8 * marginBytes),
        8 * (marginBytes + segmentBytes),
      );
      if (isThrough()) stage = Stage.Covering;
    } else if (chunkAt < segmentBytes) end = coverSegment(end, limit);
    else if ((turn += 8 * u64(segmentBytes)) <= lastTurn) beginSegment();
    else {
      const count = i32((end - out) >> 3) + 2;
      write<u64>(end, 0, hardestSum);
      write<u64>(end, 1, hardestPart);
      endJobAfter(count);
      return count;
    }
  }
  return i32((end - out) >> 3);
}

export function nextZeros(out: usize, room: i32): i32 {
  if (handed == heldCount) {
    heldCount = search(held);
    handed = 0;
  }
  const count = min(room, heldCount - handed);
  memory.copy(out, held + 8 * usize(handed), 8 * usize(count));
  handed += count;
  return count;
}
