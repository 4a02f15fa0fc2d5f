// A fixed random sample of the 4^k pairs of divisors (c · d, c · e), with d and e coprime.
//
// Only a pair whose divisors are below the window costs anything, and with large primes that can be
// one in millions. So a prime q is drawn into a divisor with odds in proportion to q^−s, where s makes
// the mean divisor about as large as the window allows. Each pair is weighted by 1 over its chance.

import { prime } from '../../arithmetic/prime-set';
import { read, write } from '../../runtime/memory';

/** With no more primes than this, every pair is listed once. */
export const MAX_UNSAMPLED = 4;
const SAMPLES = 600;
/** Knuth's linear congruential generator draws the sample. */
const MULTIPLIER: u64 = 6364136223846793005;
const INCREMENT: u64 = 1442695040888963407;
/** A common factor makes a pair cheap, so it is drawn less often. */
const COMMON_ODDS = 1.0 / 3;
const BISECTIONS = 8;

/** Each prime divides the first divisor of a pair, the second, both, or else neither. */
const IN_FIRST = 1;
const IN_SECOND = 2;
const IN_BOTH = 3;

@unmanaged
export class Pair {
  c!: f64;
  d!: f64;
  e!: f64;
  /** How many pairs it stands for. */
  weight!: f64;
}

const PAIR = memory.data(offsetof<Pair>(), 8);
/** For each prime, the odds that it is in the first divisor alone, against that it is in neither. */
const ODDS = memory.data(8 * 32, 8);

let primes: i32 = 0;
let state: u64 = 0;

// The bits of a double are nearly a straight line in its logarithm. Any odds give true weights.
const BITS_OF_ONE: i64 = 0x3ff0000000000000;

function roughLog(x: f64): f64 {
  return f64(reinterpret<i64>(x) - BITS_OF_ONE);
}

function roughExp(log: f64): f64 {
  return reinterpret<f64>(BITS_OF_ONE + i64(log));
}

/** Sets ODDS for the exponent s, and returns the mean logarithm of a divisor. */
function tilt(s: f64): f64 {
  let mean = 0.0;
  for (let i = 0; i < primes; i++) {
    const log = roughLog(f64(prime(i)));
    const odds = roughExp(-s * log);
    write<f64>(ODDS, i, odds);
    mean += (log * odds * (1 + COMMON_ODDS)) / (1 + odds * (2 + COMMON_ODDS));
  }
  return mean;
}

/** For the first `count` primes and sums up to `to`. Returns how many pairs there are to take. */
export function beginPairs(count: i32, to: f64): i32 {
  primes = count;
  state = 0;
  if (primes <= MAX_UNSAMPLED) return 1 << (2 * primes);
  let s = 1.0;
  for (let i = 1; i <= BISECTIONS; i++) {
    const lower = s - 1.0 / f64(1 << i);
    const meanLog = tilt(lower);
    if (meanLog < roughLog(to / 2)) s = lower;
  }
  tilt(s);
  return SAMPLES;
}

/** Draws the role of a prime, and multiplies the pair's weight by 1 over its chance. */
function drawRole(pair: Pair, index: i32): i32 {
  state = state * MULTIPLIER + INCREMENT;
  const odds = read<f64>(ODDS, index);
  const total = 1 + odds * (2 + COMMON_ODDS);
  const x = (f64(u32(state >> 32)) / 4294967296.0) * total;
  const role = i32(x >= 1) + i32(x >= 1 + odds) + i32(x >= 1 + 2 * odds);
  const oddsOfFactor = select<f64>(odds * COMMON_ODDS, odds, role == IN_BOTH);
  pair.weight *= total / select<f64>(1, oddsOfFactor, role == 0);
  return role;
}

/** The pair lasts until the next call. */
export function nextPair(): Pair {
  const pair = changetype<Pair>(PAIR);
  const isWhole = primes <= MAX_UNSAMPLED;
  pair.c = 1;
  pair.d = 1;
  pair.e = 1;
  pair.weight = isWhole ? 1.0 : 1.0 / SAMPLES;
  for (let i = 0; i < primes; i++) {
    const role = isWhole ? i32(state >> u64(2 * i)) & 3 : inline.always(drawRole(pair, i));
    const q = f64(prime(i));
    pair.d *= select<f64>(q, 1, role == IN_FIRST);
    pair.e *= select<f64>(q, 1, role == IN_SECOND);
    pair.c *= select<f64>(q, 1, role == IN_BOTH);
  }
  if (isWhole) state++;
  return pair;
}
