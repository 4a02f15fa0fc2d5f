// What Legendre's recursion costs, and so where it should stop splitting and sieve. For a class of
// X members and the first j primes, with q the last of them:
//
//   cost(X, j) = min(sieving X bits by j primes, cost(X, j − 1) + 2 · cost(X/q, j − 1))
//
// The answers are remembered by j and by X to a quarter of an octave.

import { take } from '../runtime/memory';
import { knob, SIEVE_MEMBERS } from '../runtime/tuning';
import { prime, primeCount } from './primes';
import { aimCost, sieveCost } from './sieve';

/** With more primes than this, splitting seldom wins and the table would grow large. */
const MAX_SPLIT_PRIMES = 1024;
const SIZES = 64 * 4;
/** A wheel stops before it has this many classes. */
export const MAX_WHEEL_CLASSES: u32 = 1 << 16;
/** A wheel prime saves 2/q of the bits, but makes q − 2 classes of each, with their set-up. */
const WHEEL_BITS_PER_PRIME = 12.0;

/** Nanoseconds to make a subclass, and to set up the split of a batch. */
export const SPLIT_COST = 4.0;
export const BRANCH_COST = 70.0;

// An entry: the cost for each class, negative where sieving is the choice, and for the whole batch.
const EACH = 0;
const ONCE = 4;
const ENTRY = 8;

let table: usize = 0;

function tableBytes(primes: i32): u32 {
  return u32(min(primes, MAX_SPLIT_PRIMES) + 1) * SIZES * ENTRY;
}

export function takeCostSpace(primes: i32): void {
  table = take(u64(tableBytes(primes)));
}

/** Call when the set or the tuning changes. */
export function forgetCosts(): void {
  memory.fill(table, 0, tableBytes(primeCount));
}

/** How many of the first `primes` primes to enumerate as a wheel before sieving by the others. */
export function wheelSize(members: f64, classes: u32, primes: i32): i32 {
  const shortest = knob(SIEVE_MEMBERS) != 0 ? 2.0 : 8192 + WHEEL_BITS_PER_PRIME * f64(primes);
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
    classes *= f64(prime(i)) - 2;
  }
  return classes * sieveCost(members, size, primes);
}

function entryFor(members: f64, primes: i32): usize {
  // The exponent and first two bits of a float number the quarter octaves.
  const size = (reinterpret<i32>(f32(max(members, 1))) >> 21) - (127 << 2);
  const entry = table + usize(primes * SIZES + size) * ENTRY;
  if (load<f32>(entry, EACH) == 0)
    solve(entry, f64(reinterpret<f32>(((size + (127 << 2)) << 21) + (1 << 20))), primes);
  return entry;
}

function solve(entry: usize, members: f64, primes: i32): void {
  let each = 1.0;
  let once = 0.0;
  if (primes > 0) {
    const smaller = members / f64(prime(primes - 1));
    const survivors = min(smaller, 1);
    const rest = entryFor(members, primes - 1);
    const branch = entryFor(smaller, primes - 1);
    each =
      f64(abs(load<f32>(rest, EACH))) +
      2 * (SPLIT_COST + survivors * f64(abs(load<f32>(branch, EACH))));
    once =
      f64(load<f32>(rest, ONCE)) +
      BRANCH_COST +
      min(16 * smaller, 1) * f64(load<f32>(branch, ONCE));
    // The batch is not known here. Sixteen classes to share a set-up is the middle of the range.
    const sieving = wheeledSieveCost(members, primes);
    if (sieving + aimCost(primes) / 16 < each + once / 16) {
      each = -sieving;
      once = aimCost(primes);
    }
  }
  store<f32>(entry, f32(each), EACH);
  store<f32>(entry, f32(once), ONCE);
}

export function shouldSieve(members: f64, primes: i32): bool {
  if (primes > MAX_SPLIT_PRIMES) return true;
  if (knob(SIEVE_MEMBERS) != 0) return members <= f64(knob(SIEVE_MEMBERS));
  return load<f32>(entryFor(members, primes), EACH) < 0;
}

/** Estimated nanoseconds for `classes` classes of `members` members and the first `primes` primes. */
export function legendreCost(members: f64, classes: u32, primes: i32): f64 {
  if (primes > MAX_SPLIT_PRIMES)
    return f64(classes) * wheeledSieveCost(members, primes) + aimCost(primes);
  const entry = entryFor(members, primes);
  return f64(classes) * f64(abs(load<f32>(entry, EACH))) + f64(load<f32>(entry, ONCE));
}
