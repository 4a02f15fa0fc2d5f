// g minus the main term, for a block of values, in doubles that are right to 2^-28 at any N.
//
// The main term is linear on each class of N by which of the first few primes divide it. The host
// gives each class's straight line with its whole part apart, so that nothing large is rounded. Any
// further primes that divide N raise the main term by a small fraction, its *gain*, which a sieve gathers.

import { placeOfMultiple } from '../arithmetic/modular';
import { countPrimesUpTo, isGoldbach, oddPrime, prime } from '../arithmetic/prime-set';
import { read, write } from '../runtime/memory';

/** At place i the main term is whole + fraction + slope · i. */
@unmanaged
export class MainTermLine {
  fraction!: f64;
  slope!: f64;
  whole!: u64;
}

export const LINE_BYTES: usize = 32;

/** Bit 0 of a class says whether 3 divides N. The next bits say so for up to this many primes. */
export const MAX_CLASS_PRIMES = 12;

export function findClasses(classes: usize, count: u32, first: u64, primes: i32): void {
  // The pattern of 3 is written once and then doubled.
  memory.fill(classes, 0, 6);
  write<u16>(classes, placeOfMultiple(first, 3, 3), 1);
  for (let done: u32 = 3; done < count; done *= 2)
    memory.copy(classes + 2 * done, classes, 2 * min(done, count - done));
  for (let j = 0; j < primes; j++) {
    const bit = u16(2) << u16(j);
    const step = u32(min(prime(j), u64(count)));
    for (let i = placeOfMultiple(first, prime(j), count); i < count; i += step)
      write<u16>(classes, i, read<u16>(classes, i) | bit);
  }
}

/** Goldbach's factor takes in every odd prime, so also the one above √N that n can have. */
function findLargeFactors(gains: usize, count: u32, first: u64, primes: i32): void {
  const n = first >> 1;
  // `gains` first gathers the part of each n that the listed primes make up, starting with its power of 2.
  for (let i: u32 = 0; i < count; i++)
    write<f64>(gains, i, f64(i64(n + u64(i)) & -i64(n + u64(i))));
  for (let j = -1; j < primes; j++) {
    const q = oddPrime(j);
    for (let power = q; ; power *= q) {
      const step = u32(min(power, u64(count)));
      let i = placeOfMultiple(first, power, count);
      if (i == count) break;
      for (; i < count; i += step) write<f64>(gains, i, read<f64>(gains, i) * f64(i64(q)));
      if (f64(power) * f64(q) > f64(n + u64(count))) break;
    }
  }
  for (let i: u32 = 0; i < count; i++) {
    // With q = n / smooth, this is 1/(q − 2), or −1 where q is 1, which its sign masks out.
    const smooth = read<f64>(gains, i);
    const gain = smooth / (f64(i64(n) + i64(i)) - 2 * smooth);
    write<u64>(gains, i, reinterpret<u64>(gain) & ~u64(reinterpret<i64>(gain) >> 63));
  }
}

/** Writes the gains that come from the primes after the first `known`. Returns false if there are none. */
function writeGains(
  gains: usize,
  count: u32,
  first: u64,
  known: i32,
  primes: i32,
  isWhole: bool,
): bool {
  let hasGains = isGoldbach;
  if (isGoldbach && isWhole) findLargeFactors(gains, count, first, primes);
  else memory.fill(gains, 0, 8 * count);
  for (let j = known; j < primes; j++) {
    let i = placeOfMultiple(first, prime(j), count);
    if (i == count) continue;
    const step = u32(min(prime(j), u64(count)));
    const gain = 1 / f64(prime(j) - 2);
    for (; i < count; i += step) write<f64>(gains, i, read<f64>(gains, i) * (1 + gain) + gain);
    hasGains = true;
  }
  return hasGains;
}

/**
 * The first is 1.5 · 2^52. Adding an integer within ±2^51 to its bits adds the same to its value, which
 * converts the integer. Both are read from memory, since V8 would rebuild a constant register at every use.
 */
const CONSTANTS = memory.data<f64>([6755399441055744.0, 2.0]);

// Whether `out` holds gains is told by a type, so that the loop is compiled for each case.
type WithGains = i8;
type WithoutGains = u8;

/** Subtracts the main term from two values at a time. Returns how many it has done. */
function subtractInLanes<G>(
  out: usize,
  values: usize,
  classes: usize,
  count: u32,
  lines: usize,
  place: f64,
): u32 {
  const shifter = v128.load64_splat(CONSTANTS);
  const two = v128.load64_splat(CONSTANTS, 8);
  const end = out + 8 * (count & ~1);
  let places = f64x2.replace_lane(f64x2.splat(place), 1, place + 1);
  do {
    const first = lines + usize(load<u16>(classes)) * LINE_BYTES;
    const second = lines + usize(load<u16>(classes, 2)) * LINE_BYTES;
    const x = v128.load(first);
    const y = v128.load(second);
    const wholes = v128.load64_lane(
      second + offsetof<MainTermLine>('whole'),
      v128.load64_zero(first + offsetof<MainTermLine>('whole')),
      1,
    );
    const offset = f64x2.add(
      v128.shuffle<u64>(x, y, 0, 2),
      f64x2.mul(v128.shuffle<u64>(x, y, 1, 3), places),
    );
    const above = f64x2.sub(i64x2.add(i64x2.sub(v128.load(values), wholes), shifter), shifter);
    let residual = f64x2.sub(above, offset);
    if (isSigned<G>()) {
      const main = f64x2.add(f64x2.sub(i64x2.add(wholes, shifter), shifter), offset);
      residual = f64x2.sub(residual, f64x2.mul(main, v128.load(out)));
    }
    v128.store(out, residual);
    places = f64x2.add(places, two);
    classes += 4;
    values += 16;
    out += 16;
  } while (out != end);
  return count & ~1;
}

/**
 * `place` is that of the first value on the straight lines. Without `isWhole`, Goldbach's factor ends at √N.
 * Returns whether the straight lines alone gave the main term.
 */
export function subtractMainTerm(
  out: usize,
  values: usize,
  classes: usize,
  count: u32,
  first: u64,
  lines: usize,
  known: i32,
  place: f64,
  isWhole: bool,
): bool {
  const primes = countPrimesUpTo((first >> 1) + u64(count));
  const hasGains = isGoldbach || primes > known;
  findClasses(classes, count, first, known);
  let isOnLines = true;
  if (hasGains) {
    const hasWrittenAny = writeGains(out, count, first, known, primes, isWhole);
    isOnLines = !hasWrittenAny;
  }
  let i: u32 = 0;
  if (ASC_FEATURE_SIMD) {
    // Without gains a value is within 2^24 of its line's whole part. With them, N bounds both.
    if (count >= 2 && !hasGains)
      i = subtractInLanes<WithoutGains>(out, values, classes, count, lines, place);
    else if (count >= 2 && first >> 51 == 0)
      i = subtractInLanes<WithGains>(out, values, classes, count, lines, place);
  }
  for (; i < count; i++) {
    const line = changetype<MainTermLine>(lines + usize(read<u16>(classes, i)) * LINE_BYTES);
    const offset = line.fraction + line.slope * (place + f64(i));
    const gain = hasGains ? (f64(i64(line.whole)) + offset) * read<f64>(out, i) : 0;
    write<f64>(out, i, f64(i64(read<u64>(values, i) - line.whole)) - offset - gain);
  }
  return isOnLines;
}
