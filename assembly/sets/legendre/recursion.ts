// One value for any set: Legendre's recursion, with a sieve at its leaves. O(k) memory.
//
// φ(class, j) counts the h in a residue class for which none of the first j primes divides h or
// N − h. With q the j-th prime,
//
//   φ(class, j) = φ(class, j − 1) − φ(class ∩ {h ≡ 0}, j − 1) − φ(class ∩ {h ≡ N}, j − 1)  (mod q)
//
// Classes with the same modulus travel as one batch, so that they share its inverses and patterns.
// Few primes and a huge N split almost to the end; thousands of primes are sieved at the root.
// The stack is explicit, so that the work can stop and go on.

import { addMod, fractionOf, inverse, mulMod, scaled } from '../../arithmetic/modular';
import { prime, primesFor } from '../../arithmetic/prime-set';
import { allocate, read, write } from '../../runtime/memory';
import { shareCount, tryClaim } from '../../runtime/shares';
import { estimated, spend, stepIsOver } from '../../runtime/work';
import { countClear, SPARE_BYTES } from '../sieve/bits';
import { aimCost, aimSieve, allocateSieve, segmentBits, sieve, sieveCost } from '../sieve/sieve';
import {
  BRANCH_NS,
  CLASS_NS,
  legendreCost,
  MAX_WHEEL_CLASSES,
  shouldSieve,
  SPLIT_NS,
  wheelSize,
} from './cost';

/** 6 · 5 · 7 ⋯ 53 passes 2^64, so no class survives more than 14 splits. */
const MAX_DEPTH = 15;
/** With about this many lots for each share, the threads end at nearly the same time. */
const LOTS_PER_SHARE = 256.0;

/** A batch of classes, each given by its least member. */
@unmanaged
class Frame {
  modulus!: u64;
  firsts!: usize;
  classes!: i32;
  /** How many primes are still to be applied. */
  primes!: i32;
  /** Whether this thread has claimed all the work under the frame. */
  isOwned!: bool;
}

const FRAME = (offsetof<Frame>() + 7) & ~7;

let N: u64 = 0;
/** h runs over [low, low + span). */
let low: u64 = 0;
let span: u64 = 0;
/** The frame on top counts with the sign (−1)^depth. −1 when the count is complete. */
let depth: i32 = -1;
/** Modulo 2^64. */
export let total: u64 = 0;

let frames: usize = 0;
let stack: usize = 0;
let bits: usize = 0;
/** While the top frame is being sieved: its wheel size, and the class and bit that come next. */
let wheel: i32 = -1;
let sievedClasses: i32 = 0;
let sievedBits: u64 = 0;

export function allocateLegendre(largest: u64): void {
  allocateSieve(primesFor(largest));
  frames = allocate(MAX_DEPTH * FRAME);
  // A batch at depth d has at most 2^d classes. A wheel's stages follow, each 4 times the last.
  stack = allocate(((u64(1) << MAX_DEPTH) + 2 * u64(MAX_WHEEL_CLASSES)) * 8);
  bits = allocate(u64(segmentBits() >> 3) + SPARE_BYTES);
}

/** Starts on `members` parts of a sum, 6 apart from `least` on. */
export function beginCount(sum: u64, least: u64, members: u64): void {
  total = 0;
  depth = -1;
  if (members == 0) return;
  N = sum;
  low = least;
  span = 6 * members - 5;
  write<u64>(stack, 0, low);
  wheel = -1;
  push(6, stack, 1, primesFor(sum), shareCount == 1);
}

function frameAt(level: i32): Frame {
  return changetype<Frame>(frames + usize(level) * FRAME);
}

function push(modulus: u64, firsts: usize, classes: i32, primes: i32, owned: bool): void {
  depth++;
  const frame = frameAt(depth);
  frame.modulus = modulus;
  frame.firsts = firsts;
  frame.classes = classes;
  frame.primes = primes;
  frame.isOwned = owned;
}

function tally(count: u64): void {
  total += depth & 1 ? 0 - count : count;
}

/** A class has span / modulus members, and one more if it starts early enough. */
function membersOf(first: u64, quotient: u64, remainder: u64): u64 {
  return quotient + u64(first - low < remainder);
}

function countMembers(modulus: u64, firsts: usize, classes: i32): void {
  const quotient = span / modulus;
  const remainder = span % modulus;
  let count: u64 = 0;
  for (let i = 0; i < classes; i++) count += membersOf(read<u64>(firsts, i), quotient, remainder);
  tally(count);
  spend(f64(classes) * CLASS_NS);
}

/** Pushes the subclasses in which the last of the frame's primes divides h or N − h. */
function split(frame: Frame, modulus: u64, firsts: usize, classes: i32): void {
  const primes = frame.primes - 1;
  frame.primes = primes;
  const q = prime(primes);
  const modulusInverse = inverse(modulus, q);
  const fraction = fractionOf(q - modulusInverse, q);
  const gap = mulMod(N % q, modulusInverse, q);
  const quotient = span / modulus;
  const remainder = span % modulus;
  const subclasses = firsts + usize(classes) * 8;
  let count = 0;
  for (let i = 0; i < classes; i++) {
    const first = read<u64>(firsts, i);
    const members = membersOf(first, quotient, remainder);
    const x = inline.always(scaled(first, q - modulusInverse, fraction, q));
    const y = addMod(x, gap, q);
    // Each subclass is written, but counted only if it has a member. That spares a branch.
    write<u64>(subclasses, count, first + modulus * x);
    count += i32(x < members);
    write<u64>(subclasses, count, first + modulus * y);
    count += i32(y < members) & i32(gap != 0);
  }
  spend(BRANCH_NS + 2 * SPLIT_NS * f64(classes));
  // Any modulus from `span` up leaves one member per class, so it may stop there and not overflow.
  if (count > 0) push(q > quotient ? span : modulus * q, subclasses, count, primes, frame.isOwned);
}

/** Replaces the frame's classes by their subclasses in which q divides neither h nor N − h. */
function turnWheel(frame: Frame, q: u64): void {
  const modulus = frame.modulus;
  const firsts = frame.firsts;
  const classes = frame.classes;
  const subclasses = firsts + usize(classes) * 8;
  const forbidden = N % q;
  let count = 0;
  for (let i = 0; i < classes; i++) {
    for (let x: u64 = 0; x < q; x++) {
      const h = read<u64>(firsts, i) + modulus * x;
      if (h % q == 0 || h % q == forbidden) continue;
      write<u64>(subclasses, count, h);
      count++;
    }
  }
  frame.modulus = modulus * q;
  frame.firsts = subclasses;
  frame.classes = count;
}

function beginSieving(frame: Frame, members: f64): void {
  const primes = frame.primes;
  wheel = wheelSize(members, frame.classes, primes);
  for (let i = 0; i < wheel; i++) turnWheel(frame, prime(i));
  // With one member per class the stride does not matter, but it must have an inverse.
  const modulus = frame.modulus;
  aimSieve(modulus >= span ? 1 : modulus, N, wheel, primes);
  spend(aimCost(primes));
  sievedClasses = 0;
  sievedBits = 0;
}

/** Sieves segments of the frame's classes until they, or the step, are over. */
function continueSieving(frame: Frame): void {
  const modulus = frame.modulus;
  const quotient = span / modulus;
  const remainder = span % modulus;
  // Segments of equal length, since a short last one would cost a whole set-up.
  const segments = quotient / u64(segmentBits()) + 1;
  const segment = quotient / segments + 1;
  const cost = sieveCost(f64(segment), wheel, frame.primes, 2);
  while (sievedClasses < frame.classes) {
    const first = read<u64>(frame.firsts, sievedClasses);
    const left = membersOf(first, quotient, remainder) - sievedBits;
    if (frame.isOwned || tryClaim(first + modulus * sievedBits)) {
      const length = u32(min(left, segment));
      sieve(bits, length, first + modulus * sievedBits, false);
      tally(countClear(bits, length));
      spend(cost);
    }
    sievedBits = left > segment ? sievedBits + segment : 0;
    sievedClasses += i32(left <= segment);
    if (stepIsOver()) return;
  }
  wheel = -1;
  depth--;
}

/** Takes the frame on top one move further. */
function advance(frame: Frame): void {
  const modulus = frame.modulus;
  const classes = frame.classes;
  const primes = frame.primes;
  const members = f64(span) / f64(modulus);
  if (!frame.isOwned) {
    // All threads walk the top of the tree, down to subtrees small enough to deal out evenly.
    const grain = estimated / (LOTS_PER_SHARE * f64(shareCount));
    if (primes == 0 || legendreCost(members, classes, primes) <= grain) {
      frame.isOwned = tryClaim(modulus + u64(primes));
      if (!frame.isOwned) depth--;
      return;
    }
  }
  if (primes == 0) {
    countMembers(modulus, frame.firsts, classes);
    depth--;
  } else if (modulus >= span || shouldSieve(members, primes)) beginSieving(frame, members);
  else split(frame, modulus, frame.firsts, classes);
}

/** Works until the step is over. True once `total` is complete. */
export function tryFinishCount(): bool {
  while (depth >= 0) {
    const frame = frameAt(depth);
    if (wheel >= 0) continueSieving(frame);
    else advance(frame);
    if (stepIsOver()) break;
  }
  return depth < 0;
}
