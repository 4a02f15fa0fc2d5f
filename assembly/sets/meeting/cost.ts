// What meeting in the middle costs. The moduli are tallied by their bits, one prime at a time. A
// modulus is visited if the one that it grows from has a member, and those are about classes · L/d.

import { lengthOf } from '../../arithmetic/long';
import { addMod } from '../../arithmetic/modular';
import { prime } from '../../arithmetic/prime-set';
import { read, write } from '../../runtime/memory';
import { TABLED } from './modulus';
import { Slice, wheelSize } from './slice';

@unmanaged
class Tally {
  moduli!: f64;
  /** The next three are sums over the moduli. */
  primes!: f64;
  classes!: f64;
  rootsOfClasses!: f64;
}

const BINS = 160;
/** A modulus this many bits above L has no member worth counting. */
const SPARE_BITS = 32;
const TALLY = offsetof<Tally>();
const TALLIES = memory.data(BINS * i32(TALLY), 8);
/** No job lasts this long, so an estimate can stop there. */
const MAX_ESTIMATE_NS = 1e32;
const TWO_TO_THE_52 = 4503599627370496.0;
/** Added to a number of bins before it is cut to a whole one. It is over a half, since `log2` is low. */
const ROUNDING = 0.55;

/** The time to begin a slice, and to invert one of the first primes modulo another. */
const SET_UP_NS = 4000.0;
const INVERSE_NS = 100.0;
/** The time for a modulus, apart from its primes and its classes. */
const MODULUS_NS = 130.0;
/** The time for each prime of a modulus, by its length. Long primes need long division. */
const PRIME_16_BITS_NS = 25.0;
const PRIME_32_BITS_NS = 50.0;
const PRIME_64_BITS_NS = 130.0;
/** The time for each bit of a prime that comes too late in the set for its inverses to be remembered. */
const INVERSE_BIT_NS = 4.0;
/** Counting the early classes of a modulus takes this time for each unit of √classes. */
const ROOT_NS = 11.0;

function tallyAt(bin: i32): Tally {
  return changetype<Tally>(TALLIES + usize(bin) * TALLY);
}

/** To within 0.09, from the bits of a float. */
function log2(x: f64): f64 {
  return f64(reinterpret<i64>(x)) / TWO_TO_THE_52 - 1023;
}

/** The inverse of that, for −1000 < x ≤ 0. */
function exp2(x: f64): f64 {
  return reinterpret<f64>(i64((x + 1023) * TWO_TO_THE_52));
}

function primeCost(q: u64): f64 {
  if (q >> 32 != 0) return PRIME_64_BITS_NS;
  return q >> 16 != 0 ? PRIME_32_BITS_NS : PRIME_16_BITS_NS;
}

/** Nanoseconds for some moduli, given the sums of their sizes and of the roots of their classes. */
export function modulusCost(moduli: f64, primes: f64, rootsOfClasses: f64, index: i32): f64 {
  const q = prime(index);
  const inverting: f64 = index < TABLED ? 0 : INVERSE_BIT_NS * log2(f64(q));
  return MODULUS_NS * moduli + (primeCost(q) + inverting) * primes + ROOT_NS * rootsOfClasses;
}

/** Estimated nanoseconds for a slice, with the first `count` primes. */
export function meetingCost(slice: Slice, count: i32): f64 {
  const length = max(lengthOf(slice.digitsOfL(), slice.digits), 1);
  // log₂ of the members of a class of the wheel, which is how many more bits a modulus has room for.
  let room = f64(32 * length - clz(read<u32>(slice.digitsOfL(), length - 1))) - 0.5;
  const wheel = wheelSize(count);
  let classes = 1.0;
  for (let i = 0; i < wheel; i++) {
    classes *= f64(prime(i) - 2);
    room -= log2(f64(prime(i)));
  }
  const binBits = max((room + SPARE_BITS) / (BINS - 1), 1);
  const bins = i32((room + SPARE_BITS) / binBits) + 1;
  memory.fill(TALLIES, 0, usize(bins) * TALLY);
  const first = tallyAt(0);
  first.moduli = 1;
  first.primes = f64(wheel);
  first.classes = classes;
  first.rootsOfClasses = sqrt(classes);
  let cost = SET_UP_NS + INVERSE_NS * f64(min(count, TABLED) * min(count, TABLED));
  // Moduli grow from the largest prime down. In a large set, one prime stands for its neighbours too.
  let end = count;
  while (end > wheel && cost < MAX_ESTIMATE_NS) {
    const i = end - 1;
    const alike = min(1 + ((count - i) >> 6), end - wheel);
    end -= alike;
    const roots = slice.sumModulo(prime(i)) == 0 ? 1.0 : 2.0;
    const shift = i32(log2(f64(prime(i))) / binBits + ROUNDING);
    for (let bin = bins - 1; bin >= 0; bin--) {
      const old = tallyAt(bin);
      if (old.moduli == 0) continue;
      const moduli = f64(alike) * old.moduli;
      const primes = f64(alike) * old.primes + moduli;
      const rootsOfClasses = f64(alike) * old.rootsOfClasses * sqrt(roots);
      const members = (old.classes / old.moduli) * exp2(min(room - f64(bin) * binBits, 0));
      cost += min(members, 1) * modulusCost(moduli, primes, rootsOfClasses, i);
      if (bin + shift >= bins) continue;
      const grown = tallyAt(bin + shift);
      grown.classes += f64(alike) * old.classes * roots;
      grown.moduli += moduli;
      grown.primes += primes;
      grown.rootsOfClasses += rootsOfClasses;
    }
  }
  return cost;
}

/** `crowdedCost` tries this many candidates against this many primes. The count of those must fit a byte. */
const CHECKED_CANDIDATES = 256;
const CHECKED_PRIMES = 250;
/** Each prime that divides a candidate multiplies the work by 1 + √2. */
const GROWTH = 2.414;
const DIVISORS = memory.data(CHECKED_CANDIDATES);

/**
 * A lower bound on the cost. One candidate can have many of the primes in its parts, as 1 + P has for
 * N = P + 1. Every product of those primes must then be visited, however short the slice is. Only the
 * first candidates are looked at.
 */
export function crowdedCost(slice: Slice, count: i32): f64 {
  memory.fill(DIVISORS, 0, CHECKED_CANDIDATES);
  const length =
    lengthOf(slice.digitsOfL(), slice.digits) > 1
      ? u32(CHECKED_CANDIDATES)
      : min(read<u32>(slice.digitsOfL(), 0), CHECKED_CANDIDATES);
  let most: u8 = 0;
  for (let i = wheelSize(count); i < min(count, CHECKED_PRIMES); i++) {
    const q = prime(i);
    const low = slice.lowModulo(q);
    const sum = slice.sumModulo(q);
    for (let z: u32 = 0; z < length; z++) {
      const part = addMod(low, u64(6 * z) % q, q);
      if (part != 0 && part != sum) continue;
      write<u8>(DIVISORS, z, read<u8>(DIVISORS, z) + 1);
      most = max(most, read<u8>(DIVISORS, z));
    }
  }
  let cost = ROOT_NS;
  for (; most > 0 && cost < MAX_ESTIMATE_NS; most--) cost *= GROWTH;
  return cost;
}
