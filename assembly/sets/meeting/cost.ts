// What meeting in the middle costs. The moduli are tallied by their bits, one prime at a time. A
// modulus is visited if the one that it grows from has a member, and those are about classes · L/d.

import { lengthOf } from '../../arithmetic/long';
import { addMod } from '../../arithmetic/modular';
import { prime } from '../../arithmetic/prime-set';
import { read, write } from '../../runtime/memory';
import { digits, digitsOfL, lowModulo, sumModulo, wheelSize } from './slice';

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
const ENDLESS = 1e32;

function tallyAt(bin: i32): Tally {
  return changetype<Tally>(TALLIES + usize(bin) * TALLY);
}

/** To within 0.09, from the bits of a float. */
function log2(x: f64): f64 {
  return f64(reinterpret<i64>(x)) / 4503599627370496 - 1023;
}

/** The inverse of that, for −1000 < x ≤ 0. */
function exp2(x: f64): f64 {
  return reinterpret<f64>(i64((x + 1023) * 4503599627370496));
}

/** Nanoseconds for some moduli, given the sums of their sizes and of the roots of their classes. */
export function modulusCost(moduli: f64, primes: f64, rootsOfClasses: f64, index: i32): f64 {
  const q = prime(index);
  // Large primes need long division, and late ones their inverses anew.
  const each = q >> 32 ? 130.0 : q >> 16 ? 50.0 : 25.0;
  return 130 * moduli + (each + (index < 64 ? 0 : 4 * log2(f64(q)))) * primes + 11 * rootsOfClasses;
}

/** Estimated nanoseconds for the slice that has been set, with the first `count` primes. */
export function meetingCost(count: i32): f64 {
  const length = max(lengthOf(digitsOfL(), digits), 1);
  let room = f64(32 * length - clz(read<u32>(digitsOfL(), length - 1))) - 0.5;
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
  let cost = 4000 + 100 * f64(min(count, 64) * min(count, 64));
  // From the largest prime down, as the moduli grow. Of very many, one stands for its neighbours.
  for (let end = count; end > wheel && cost < ENDLESS;) {
    const i = end - 1;
    const alike = min(1 + ((count - i) >> 6), end - wheel);
    end -= alike;
    const roots = sumModulo(prime(i)) == 0 ? 1.0 : 2.0;
    const shift = i32(log2(f64(prime(i))) / binBits + 0.55);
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

const WATCHED = 256;
const DIVISORS = memory.data(WATCHED);

/**
 * The least that it costs if one of the first candidates has many of the primes in its parts, as that
 * with the part 1 has for N = P + 1. Every product of those has a member, however short the slice.
 */
export function crowdedCost(count: i32): f64 {
  memory.fill(DIVISORS, 0, WATCHED);
  const length =
    lengthOf(digitsOfL(), digits) > 1 ? u32(WATCHED) : min(read<u32>(digitsOfL(), 0), WATCHED);
  let most: u8 = 0;
  for (let i = wheelSize(count); i < min(count, 250); i++) {
    const q = prime(i);
    const low = lowModulo(q);
    const sum = sumModulo(q);
    for (let z: u32 = 0; z < length; z++) {
      const part = addMod(low, u64(6 * z) % q, q);
      if (part != 0 && part != sum) continue;
      write<u8>(DIVISORS, z, read<u8>(DIVISORS, z) + 1);
      most = max(most, read<u8>(DIVISORS, z));
    }
  }
  let cost = 11.0;
  for (; most > 0 && cost < ENDLESS; most--) cost *= 2.414;
  return cost;
}
