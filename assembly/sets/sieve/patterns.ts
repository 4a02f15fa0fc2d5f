// The sieve's small primes. The bits that a prime strikes repeat, so they are drawn once as a *pattern*.
// The patterns of all such primes are then laid over each other, a register at a time.

import { or } from '../../arithmetic/lanes';
import { prime } from '../../arithmetic/prime-set';
import { allocate } from '../../runtime/memory';
import { SPARE_BYTES, strike } from './bits';

/** A *pass* lays eight registers. */
const PASS_BYTES: u32 = ASC_FEATURE_SIMD ? 8 * 16 : 8 * 8;

/** One for each patterned prime. */
@unmanaged
class Cursor {
  /** The next byte, from `start`. */
  at!: u32;
  start!: usize;
  length!: u32;
  /** A pass, modulo the length. */
  advance!: u32;
}

const CURSOR = offsetof<Cursor>();

let cursors: usize = 0;
let patterns: usize = 0;
/** Where the next pattern is to be drawn. */
let free: usize = 0;

function cursorAt(i: i32): Cursor {
  return changetype<Cursor>(cursors + usize(i) * CURSOR);
}

/** For the first `count` primes. */
export function allocatePatterns(count: i32): void {
  cursors = allocate(u64(count) * CURSOR);
  patterns = allocate(count == 0 ? 0 : u64(count) * (prime(count - 1) + SPARE_BYTES));
}

export function resetPatterns(): void {
  free = patterns;
}

/**
 * Draws the pattern of the i-th prime q, which strikes the bits 0 and `gap` modulo q. Its q bytes hold
 * eight periods, so it can be entered at any bit by a whole byte.
 */
export function drawPattern(i: i32, gap: u32): void {
  const q = u32(prime(i));
  const start = free;
  free += usize(q) + PASS_BYTES + 4;
  const cursor = cursorAt(i);
  cursor.start = start;
  cursor.length = q;
  cursor.advance = PASS_BYTES % q;
  memory.fill(start, 0, q);
  for (let x: u32 = 0; x < 8 * q; x += q) {
    strike(start, x);
    strike(start, x + gap);
  }
  // The pass that starts at the last byte reads on into a copy of the first ones.
  for (let drawn = q; drawn < q + PASS_BYTES; drawn *= 2) {
    memory.copy(start + drawn, start, min(drawn, q + PASS_BYTES - drawn));
  }
}

export function enterPattern(i: i32, byte: u32): void {
  cursorAt(i).at = byte;
}

function lay<V>(bits: usize, length: u32, from: i32, to: i32, blank: V): void {
  const W = sizeof<V>();
  const firstCursor = cursors + usize(from) * CURSOR;
  const cursorsEnd = cursors + usize(to) * CURSOR;
  const stop = bits + usize((length + 7) >> 3);
  for (; bits < stop; bits += 8 * W) {
    let v0 = blank;
    let v1 = blank;
    let v2 = blank;
    let v3 = blank;
    let v4 = blank;
    let v5 = blank;
    let v6 = blank;
    let v7 = blank;
    for (let place = firstCursor; place < cursorsEnd; place += CURSOR) {
      const cursor = changetype<Cursor>(place);
      const offset = cursor.at;
      const at = cursor.start + offset;
      v0 = or<V>(v0, load<V>(at));
      v1 = or<V>(v1, load<V>(at, sizeof<V>()));
      v2 = or<V>(v2, load<V>(at, 2 * sizeof<V>()));
      v3 = or<V>(v3, load<V>(at, 3 * sizeof<V>()));
      v4 = or<V>(v4, load<V>(at, 4 * sizeof<V>()));
      v5 = or<V>(v5, load<V>(at, 5 * sizeof<V>()));
      v6 = or<V>(v6, load<V>(at, 6 * sizeof<V>()));
      v7 = or<V>(v7, load<V>(at, 7 * sizeof<V>()));
      const next = offset + cursor.advance;
      const wrapped = next - cursor.length;
      cursor.at = select<u32>(next, wrapped, i32(wrapped) < 0);
    }
    store<V>(bits, v0);
    store<V>(bits, v1, sizeof<V>());
    store<V>(bits, v2, 2 * sizeof<V>());
    store<V>(bits, v3, 3 * sizeof<V>());
    store<V>(bits, v4, 4 * sizeof<V>());
    store<V>(bits, v5, 5 * sizeof<V>());
    store<V>(bits, v6, 6 * sizeof<V>());
    store<V>(bits, v7, 7 * sizeof<V>());
  }
}

/** Writes `length` bits from the patterns of the primes [from, to), and on to the end of a pass. */
export function layPatterns(bits: usize, length: u32, from: i32, to: i32): void {
  if (ASC_FEATURE_SIMD) lay<v128>(bits, length, from, to, i64x2.splat(0));
  else lay<u64>(bits, length, from, to, 0);
}
