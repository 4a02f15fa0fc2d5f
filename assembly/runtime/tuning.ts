// Settings that change how a result is reached and never the result. Tests push them to extremes.

import { read, write } from './memory';

/** Makes the planner take this method wherever it applies. */
export const FORCED_METHOD: i32 = 0;
/** Forbids the period table, or uses it wherever it fits. */
export const FORCED_PERIOD: i32 = 1;
export const WITHOUT_TABLE: u32 = 1;
export const WITH_TABLE: u32 = 2;
/** Legendre's recursion sieves the classes with at most this many members, and splits the others. */
export const SIEVE_MEMBERS: i32 = 2;
export const SEGMENT_BITS: i32 = 3;
/** Primes up to this are sieved by pattern. */
export const PATTERN_PRIME: i32 = 4;
/** log₂ of the transform length. */
export const TRANSFORM_LOG: i32 = 5;
/** Terms that a convolution adds up before it leaves the modulus for 64-bit totals. */
export const FLUSH_TERMS: i32 = 6;
/** Nanoseconds of estimated work after which `next` returns. */
export const STEP_LENGTH: i32 = 7;
/** The library proves a set once, in steps, and so spares each instance the proof. */
export const PRIMES_ARE_PROVED: i32 = 8;
/** One more than the largest divisor that has a ring in the strided sums. */
export const RING_LIMIT: i32 = 9;
/** The sums in a block of the strided sums. */
export const BLOCK_SUMS: i32 = 10;
/** The walk uses lanes for the moduli up to this. */
export const LANE_MODULUS: i32 = 11;
/** One more than the number of primes in the wheel of a sieved window. */
export const WINDOW_WHEEL: i32 = 12;
/** The period's rows are written in order for a job of more bytes than this. */
export const CACHE_BYTES: i32 = 13;
/** For one value: takes Legendre's recursion, or meets in the middle wherever it can. */
export const FORCED_COUNTER: i32 = 14;
export const BY_LEGENDRE: u32 = 1;
export const BY_MEETING: u32 = 2;
/** Meeting in the middle keeps only this many bits of each fraction. */
export const FRACTION_BITS: i32 = 15;
/** The search for zeros covers its sums with this many small parts, or teams of large ones. */
export const FIXED_PARTS: i32 = 16;
/** Takes large parts for those wherever they can serve. Any other value but 0 takes small ones. */
export const FORCED_COVER: i32 = 17;
export const BY_LARGE_PARTS: u32 = 2;
/** One list of large parts serves this many runs of each residue. */
export const WINDOW_RUNS: i32 = 18;
export const KNOBS: i32 = 19;

const VALUES = memory.data(KNOBS * 4, 4);

export function setKnob(knob: i32, value: u32): void {
  write<u32>(VALUES, knob, value);
}

/** 0 where the knob is not set. */
export function knob(which: i32): u32 {
  return read<u32>(VALUES, which);
}

/** The knob's value, at most `largest`, or `usual` where it is not set. */
export function knobOr(which: i32, usual: u32, largest: u32): u32 {
  return knob(which) == 0 ? usual : min(knob(which), largest);
}
