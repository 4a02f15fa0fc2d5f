// What the strided sums cost, and so which divisors should have rings.
//
// There are 4^k pairs of divisors, so their costs are added up from a fixed random sample, by the
// half octave of the smaller divisor. The rings themselves are few enough to count.

import { countPrimesUpTo, isGoldbach, prime } from '../../arithmetic/prime-set';
import { BLOCK_SUMS, RING_LIMIT } from '../../constants/knobs';
import { Plan } from '../../runtime/method';
import { knob, knobOr } from '../../runtime/tuning';
import { beginPairs, MAX_UNSAMPLED, nextPair } from './sample';
import { termCost, walkBytes } from './walk';

/** The error of the main term, 4 · 3^k, must stay below 2^31. */
export const MAX_PRIMES = 18;
const BINS = 44;
const MAX_RING_DIVISOR: u32 = (1 << (BINS / 2)) - 1;
/** Rings whose divisors add up to more than this outgrow the second-level cache. */
const CACHED_RINGS = 200000.0;
/** The time for a value in one ring, and for a value apart from the rings and the walk. */
export const RING_NS = 0.3;
export const VALUE_NS = 7.0;
/** The time to pass over a pair of divisors, and the time for one divisor in one block. */
export const PAIR_NS = 2.5;
export const DIVISOR_NS = 25.0;
/** The time to begin a job. */
const SET_UP_NS = 2000.0;
/** The ring for the divisor e takes e times this to lay out and fill. */
const RING_SPACE_NS = 20.0;
/** The time that planning takes: for each divisor where there is no sample, or else in all. */
const PLANNING_DIVISOR_NS = 400.0;
const SAMPLING_NS = 60000.0;

/** The divisors in a half octave, and the pairs whose smaller divisor is one of them. */
@unmanaged
class Bin {
  walking!: f64;
  seeding!: f64;
  rings!: f64;
  ringSum!: f64;
}

const TABLE = memory.data((BINS + 1) * offsetof<Bin>(), 8);

@unmanaged
export class StridedPlan extends Plan {
  /** Divisors up to this have rings. */
  ringLimit!: u32;
  /** The most sums that a block has. */
  blockSums!: u32;
}

function binAt(index: i32): Bin {
  return changetype<Bin>(TABLE + usize(index) * offsetof<Bin>());
}

/** The exponent and first bit of a float number the half octaves. */
function binOf(x: f64): Bin {
  return binAt(min(i32(reinterpret<i64>(x) >> 51) - (1023 << 1), BINS));
}

/** The largest divisor in the bins before this one. */
function limitBefore(index: i32): u32 {
  return u32(ceil(f64(2 + (index & 1)) * f64(1 << (index >> 1)) * 0.5)) - 1;
}

/** Counts the divisors up to `limit` that are e times some of the first `primes` primes. */
function countRings(e: u64, primes: i32, limit: u64): void {
  const bin = binOf(f64(e));
  bin.rings += 1;
  bin.ringSum += f64(e);
  for (let i = 0; i < primes && prime(i) <= limit / e; i++) countRings(e * prime(i), i, limit);
}

function addSample(c: f64, d: f64, e: f64, weight: f64, from: f64, length: f64, block: f64): void {
  const to = from + 2 * length;
  if (c * (d + e) > to) return;
  const blocks = length / block;
  const larger = max(d, e);
  const smaller = min(d, e);
  // Each unordered pair is walked once, and c has a multiple in a block only now and then.
  const cost = termCost(max(block / c, 1), larger, smaller) * min(block / c, 1) * blocks;
  const reachedFraction = min((to - c * larger) / (2 * length), 1);
  binOf(c * smaller).walking += weight * cost * (d == e ? 1 : 0.5) * reachedFraction;
  if (c * (d + e) < from)
    binOf(c * e).seeding += weight * termCost(min(3 * e, from / 2 / c), larger, smaller);
}

/** Looks at every pair of divisors, or at a sample. */
function addPairs(primes: i32, from: f64, length: f64, block: f64): void {
  const count = beginPairs(primes, from + 2 * length);
  for (let i = 0; i < count; i++) {
    const pair = nextPair();
    addSample(pair.c, pair.d, pair.e, pair.weight, from, length, block);
  }
}

function bytesFor(block: f64, limit: f64, ringSum: f64, primes: i32): f64 {
  const totalsAndW = 6 * block + 5 * limit;
  const walking = walkBytes(max(block, 3 * limit));
  const rings = 12 * ringSum;
  const divisors = f64(16 << primes);
  return totalsAndW + walking + rings + divisors;
}

function planningCost(primes: i32): f64 {
  return primes <= MAX_UNSAMPLED ? PLANNING_DIVISOR_NS * f64(1 << primes) : SAMPLING_NS;
}

/**
 * In sums. A longer block shares the set-ups better, which double with each prime, and a shorter one
 * stays in cache. The workspace must have 64 bytes for each sum.
 */
function longestBlock(primes: i32, bytes: f64): f64 {
  const wanted = f64(1 << min(max(10 + primes, 15), 20));
  const fitting = max(bytes / 64, 64);
  return min(wanted, fitting);
}

export function planStrided(asked: Plan, toBeat: f64): void {
  const plan = changetype<StridedPlan>(asked);
  const from = plan.from;
  const to = plan.to;
  const bytes = plan.bytes;
  const primes = countPrimesUpTo(to);
  if (isGoldbach || primes > MAX_PRIMES || toBeat < planningCost(primes)) return;
  const length = f64(((to - from) >> 1) + 1);
  const minBlocks = ceil(length / longestBlock(primes, bytes));
  plan.blockSums = knobOr(BLOCK_SUMS, u32(ceil(length / minBlocks)), 1 << 20);
  const block = min(f64(plan.blockSums), length);
  const blocks = ceil(length / block);
  const isForced = knob(RING_LIMIT) != 0;
  const limit = isForced
    ? min(knob(RING_LIMIT) - 1, MAX_RING_DIVISOR)
    : u32(min(length, f64(MAX_RING_DIVISOR)));
  memory.fill(TABLE, 0, (BINS + 1) * offsetof<Bin>());
  if (limit > 0) countRings(1, primes, u64(limit));
  addPairs(primes, f64(from), length, block);

  // A pair counts only if its common factor has a multiple in the block, which a large one seldom has.
  let pairs = 1.0;
  for (let i = 0; i < primes; i++) pairs *= 3 + min(4 / f64(prime(i)), 1);
  let cost =
    SET_UP_NS + length * VALUE_NS + blocks * (f64(1 << primes) * DIVISOR_NS + pairs * PAIR_NS);
  for (let i = 0; i <= BINS; i++) cost += binAt(i).walking;
  // So far every pair is walked. Give rings to one bin after another, and keep the cheapest limit.
  let best = cost;
  let ringSum = 0.0;
  plan.ringLimit = 0;
  for (let i = 0; i < BINS && limitBefore(i) < limit; i++) {
    const bin = binAt(i);
    const upTo = min(limitBefore(i + 1), limit);
    ringSum += bin.ringSum;
    const cacheFactor: f64 = ringSum > CACHED_RINGS ? 2 : 1;
    const ringCost = length * RING_NS * cacheFactor + f64(1 << primes) * PAIR_NS;
    cost += bin.rings * ringCost + bin.ringSum * RING_SPACE_NS + bin.seeding - bin.walking;
    if (!isForced && bytesFor(block, f64(upTo), ringSum, primes) > bytes) break;
    if (!isForced && (cost >= best || bin.rings == 0)) continue;
    best = cost;
    plan.ringLimit = upTo;
  }
  if (bytesFor(block, 0, 0, primes) <= bytes + 65536) plan.cost = max(best, 1);
}
