// What Legendre's recursion costs, and so where it should stop splitting and sieve. For a class of
// X members and the first j primes, with q the last of them:
//
//   cost(X, j) = min(sieving X bits by j primes, cost(X, j − 1) + 2 · cost(X/q, j − 1))
//
// The answers are remembered by j and by X to a quarter of an octave.

import { prime, primeCount } from '../../arithmetic/prime-set';
import { SIEVE_MEMBERS } from '../../constants/knobs';
import { allocate } from '../../runtime/memory';
import { knob } from '../../runtime/tuning';
import { aimCost, sieveCost } from '../sieve/sieve';

/** With more primes than this, splitting seldom wins and the table would grow large. */
const MAX_SPLIT_PRIMES = 1024;
/** The quarter octaves below 2^64. */
export const SIZES = 64 * 4;
/** The leading bits of the float 1. They are the bias of its exponent, and two more bits. */
const SIZE_OF_ONE = 127 << 2;
/** A wheel stops before it has this many classes. */
export const MAX_WHEEL_CLASSES: u32 = 1 << 16;
/**
 * A wheel prime saves 2/q of the bits, but makes q − 2 classes of each, with their set-up. So a wheel
 * leaves each class at least this many bits, and some more for each prime that sieves it.
 */
const WHEEL_BITS = 8192.0;
const WHEEL_BITS_PER_PRIME = 12.0;
/** How many classes will share a set-up is not known in advance, so a typical number stands for it. */
const TYPICAL_CLASSES = 16.0;
/** A sum gets its own table if it is large, the set has many primes, and several of the first divide it. */
const MIN_PRIMES = 10;
const MIN_DIVIDING = 3;
const PRIMES_TRIED = 32;

/** Nanoseconds to make a subclass, and to set up the split of a batch. */
export const SPLIT_NS = 4.0;
export const BRANCH_NS = 70.0;
/** The time to count the members of a class that no prime is left to strike. */
export const CLASS_NS = 1.0;

@unmanaged
class Entry {
  /** The cost for each class, negative where sieving is the choice. */
  each!: f32;
  /** The cost for the whole batch. */
  once!: f32;
}

const ENTRY = offsetof<Entry>();

let table: usize = 0;
/** The sum that the table is for, or 0 if it is for any that no prime divides. */
let dividend: u64 = 0;

function tableBytes(primes: i32): u32 {
  return u32(min(primes, MAX_SPLIT_PRIMES) + 1) * SIZES * ENTRY;
}

export function allocateCosts(primes: i32): void {
  table = allocate(u64(tableBytes(primes)));
}

/** Call when the set or the tuning changes. */
export function clearCosts(): void {
  memory.fill(table, 0, tableBytes(primeCount));
}

function needsOwnTable(N: u64): bool {
  if (N >> 32 == 0 || primeCount < MIN_PRIMES) return false;
  let dividing = 0;
  for (let i = 0; i < min(primeCount, PRIMES_TRIED); i++) dividing += i32(N % prime(i) == 0);
  return dividing >= MIN_DIVIDING;
}

/**
 * A prime that divides N strikes one class and not two. Where several do, the costs differ enough to
 * be worked out for this sum alone. Pass 0 for a job with more than one sum. The table is only a
 * cache: each estimate, and each step of a job, first says whose costs it needs.
 */
export function useCostsFor(N: u64): void {
  const wanted = needsOwnTable(N) ? N : 0;
  if (wanted != dividend) clearCosts();
  dividend = wanted;
}

function rootsOf(index: i32): f64 {
  return dividend != 0 && dividend % prime(index) == 0 ? 1 : 2;
}

/** How many of the first `primes` primes to enumerate as a wheel before sieving by the others. */
export function wheelSize(members: f64, classes: u32, primes: i32): i32 {
  const shortest = knob(SIEVE_MEMBERS) != 0 ? 2.0 : WHEEL_BITS + WHEEL_BITS_PER_PRIME * f64(primes);
  let count = f64(classes);
  let size = 0;
  for (; size < primes; size++) {
    const q = f64(prime(size));
    members /= q;
    count *= q - 1;
    if (members < shortest || count > f64(MAX_WHEEL_CLASSES)) break;
  }
  return size;
}

function wheeledSieveCost(members: f64, primes: i32): f64 {
  const size = wheelSize(members, 1, primes);
  let classes = 1.0;
  for (let i = 0; i < size; i++) {
    members /= f64(prime(i));
    classes *= f64(prime(i)) - rootsOf(i);
  }
  return classes * sieveCost(members, size, primes, 2);
}

/** The number of the quarter octave in which x ≥ 1 lies: its exponent, followed by its next two bits. */
export function sizeOf(x: f32): i32 {
  return (reinterpret<i32>(x) >> 21) - SIZE_OF_ONE;
}

function middleOf(size: i32): f32 {
  return reinterpret<f32>(((size + SIZE_OF_ONE) << 21) + (1 << 20));
}

function entryFor(members: f64, primes: i32): Entry {
  const size = sizeOf(f32(max(members, 1)));
  const entry = changetype<Entry>(table + usize(primes * SIZES + size) * ENTRY);
  if (entry.each == 0) solve(entry, f64(middleOf(size)), primes);
  return entry;
}

function solve(entry: Entry, members: f64, primes: i32): void {
  let each = CLASS_NS;
  let once = 0.0;
  if (primes > 0) {
    const smaller = members / f64(prime(primes - 1));
    const survivors = min(smaller, 1);
    const rest = entryFor(members, primes - 1);
    const branch = entryFor(smaller, primes - 1);
    const subclassCost = SPLIT_NS + survivors * f64(abs(branch.each));
    each = f64(abs(rest.each)) + rootsOf(primes - 1) * subclassCost;
    once = f64(rest.once) + BRANCH_NS + min(TYPICAL_CLASSES * smaller, 1) * f64(branch.once);
    const sieving = wheeledSieveCost(members, primes);
    if (sieving + aimCost(primes) / TYPICAL_CLASSES < each + once / TYPICAL_CLASSES) {
      each = -sieving;
      once = aimCost(primes);
    }
  }
  entry.each = f32(each);
  entry.once = f32(once);
}

export function shouldSieve(members: f64, primes: i32): bool {
  if (primes > MAX_SPLIT_PRIMES) return true;
  if (knob(SIEVE_MEMBERS) != 0) return members <= f64(knob(SIEVE_MEMBERS));
  return entryFor(members, primes).each < 0;
}

/** Estimated nanoseconds for `classes` classes of `members` members and the first `primes` primes. */
export function legendreCost(members: f64, classes: u32, primes: i32): f64 {
  if (primes > MAX_SPLIT_PRIMES)
    return f64(classes) * wheeledSieveCost(members, primes) + aimCost(primes);
  const entry = entryFor(members, primes);
  return f64(classes) * f64(abs(entry.each)) + f64(entry.once);
}
