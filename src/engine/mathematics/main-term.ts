// The main term c(N) · N / 12P, or for Goldbach's count its estimate: for one N as finely as
// comparing residuals needs, and as the straight lines from which the kernel subtracts it in bulk.

import { type MainTermLine, MAX_CLASS_PRIMES, type Survey } from '../../kernel/survey.js';
import type { PrimeSet } from '../arguments/prime-set.js';
import { hardyLittlewood, smoothEstimate } from './hardy-littlewood.js';
import { primesUpTo } from './primes-up-to.js';

/** Residuals are held in fixed point with this many bits. Even near 2^64 they are right to 2^-170. */
export const POINT = 256n;
const ONE = 2 ** 256;
/** Two residuals that are closer than this are equal. */
export const TIE = 1n << 96n;

/** One straight line serves this many sums, which keeps its rounding below 2^-28. */
const MAX_LINE_SUMS = 2 ** 22;
const ROUNDING = 2 ** -27;

/** A residual as a double, for showing. Compare the bigints, since two can round to one double. */
export function toNumber(fixed: bigint): number {
  return fixed < TIE && -fixed < TIE ? 0 : Number(fixed) / ONE;
}

const leastSlopes = new WeakMap<PrimeSet, bigint>();

/** The slope where no prime divides N, in fixed point. */
export function leastSlope(set: PrimeSet): bigint {
  const slope =
    leastSlopes.get(set) ?? set.primes.reduce((x, q) => x - (2n * x) / q, (1n << POINT) / 12n);
  leastSlopes.set(set, slope);
  return slope;
}

/** The slope on each class. Bit 0 of a class stands for 3, and the next `known` for the first primes. */
export function slopesOf(set: PrimeSet, known: number): bigint[] {
  let slopes = [leastSlope(set)];
  for (const q of [3n, ...set.primes.subarray(0, known)])
    slopes = [...slopes, ...slopes.map((slope) => slope + slope / (q - 2n))];
  return slopes;
}

/** How many of some ascending numbers are below `limit`. */
export function countBelow(numbers: BigUint64Array, limit: bigint): number {
  let low = 0;
  let high = numbers.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (numbers[middle] < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The primes that can divide a sum up to `largest`. */
function divisorsUpTo({ primes }: PrimeSet, largest: bigint): BigUint64Array {
  return primes.subarray(0, countBelow(primes, largest / 2n + 1n));
}

/** Finds the avoided odd primes that divide a sum up to `largest`. */
function factoriser(set: PrimeSet, largest: bigint): (N: bigint) => bigint[] {
  const primes = divisorsUpTo(set, largest);
  if (largest >= 2 ** 53) {
    const odd = [3n, ...primes];
    return (N) => odd.filter((q) => N % q === 0n);
  }
  const odd = [3, ...Float64Array.from(primes, Number)];
  const root = Math.sqrt(Number(largest));
  // For a very large set it is quicker to factorise N, and then keep the factors that the set has.
  const avoided = odd.length < root ? undefined : new Set(odd);
  const trial = avoided ? primesUpTo(root) : odd;
  return (N) => {
    const factors = [];
    let rest = Number(N);
    for (const q of trial) {
      if (q > rest) break;
      // This is quicker than the remainder of two doubles.
      if (Math.floor(rest / q) * q !== rest) continue;
      factors.push(q);
      while (rest % q === 0) rest /= q;
    }
    const found = avoided ? [...factors, rest].filter((q) => avoided.has(q)) : factors;
    return found.map(BigInt);
  };
}

/** g minus the main term, in fixed point, for sums up to `largest`. */
export function residualsUpTo(set: PrimeSet, largest: bigint): (N: bigint, g: bigint) => bigint {
  if (set.isGoldbach)
    return (N, g) => (g << POINT) - BigInt(hardyLittlewood(Number(N)).estimate * ONE);
  const factorsOf = factoriser(set, largest);
  return (N, g) =>
    (g << POINT) - N * factorsOf(N).reduce((slope, q) => slope + slope / (q - 2n), leastSlope(set));
}

/** To subtract the main term from one value. */
const SUBTRACTING_SECONDS = 1.5e-9;
/** To try one prime on a block of 2^15 sums. */
const PRIME_TRIAL_SECONDS = 8e-9;
/** N to this power is roughly the number of primes up to √N, over the range of Goldbach's count. */
const PRIMES_EXPONENT = 0.42;

/** The time that a residual adds to a value. Each prime that can divide a sum is tried once a block. */
export function residualSeconds(set: PrimeSet, largest: bigint): number {
  const primes = set.isGoldbach
    ? Number(largest) ** PRIMES_EXPONENT
    : divisorsUpTo(set, largest).length;
  return SUBTRACTING_SECONDS + (primes * PRIME_TRIAL_SECONDS) / 2 ** 15;
}

/** Turns the kernel's blocks of one window into residuals. */
export class Residuals {
  /** How many primes the classes go by. Each class has its own straight line. */
  private readonly known: number;
  private readonly root: number;
  private readonly slopes: bigint[];
  /** Chords are shorter for a band, since each residual that is in doubt at its ends is costly. */
  private readonly chordBits: number;
  /** The lines hold from this sum, up to but not including `end`, to within `tolerance`. */
  private anchor = 0n;
  private end = 0n;
  private tolerance = 0;
  private endHeight = 0;

  constructor(
    private readonly set: PrimeSet,
    private readonly survey: Survey,
    { to, band }: { to: bigint; band?: object },
    /** Whether Goldbach's factor takes in a prime above √N. That is slow, and moves it little. */
    private readonly isWhole: boolean,
  ) {
    this.root = Math.max(Math.sqrt(Number(to)) - 2, 1);
    this.chordBits = band ? 0 : 3;
    const { length } = divisorsUpTo(set, to);
    // Each known prime doubles the lines. That pays for a small set, and a far window needs their precision.
    const wantsAll = to > 2 ** 40 || length <= 8;
    this.known = Math.min(length, wantsAll ? MAX_CLASS_PRIMES : 2);
    this.slopes = set.isGoldbach ? [] : slopesOf(set, this.known);
  }

  /**
   * Gives the kernel the straight lines of the main term around a sum. They begin at fixed sums, so
   * that a residual does not depend on where its window began.
   */
  private setLinesFor(wanted: bigint): void {
    const octave = wanted.toString(2).length - 1;
    // Goldbach's estimate is a curve. A chord of about 8√N sums stays close to it, and near 2 of N/32.
    const chord = 2 ** Math.max(Math.min(octave - 5, (octave >> 1) + this.chordBits), 0);
    const places = this.set.isGoldbach ? chord : MAX_LINE_SUMS;
    const N = wanted - (wanted % BigInt(2 * places));
    const sum = Number(N);
    let lines: MainTermLine[];
    if (this.set.isGoldbach) {
      // A chord of the curve, whose second derivative is below 4 / (N ln² N). No product passes 6.
      const start = N === this.end ? this.endHeight : smoothEstimate(sum);
      this.endHeight = smoothEstimate(sum + 2 * places);
      const slope = (this.endHeight - start) / places;
      lines = [1, 2].map((factor) => [0n, factor * start, factor * slope]);
      this.tolerance = ROUNDING + (16 * places ** 2) / (sum * Math.log(sum) ** 2);
      if (!this.isWhole) this.tolerance += (6 * this.endHeight) / this.root;
    } else {
      lines = this.slopes.map((slope) => {
        const term = slope * N;
        return [
          term >> POINT,
          Number(BigInt.asUintN(Number(POINT), term)) / ONE,
          (2 * Number(slope)) / ONE,
        ];
      });
      // Where a prime beyond the known ones divides a sum, the kernel scales the main term in doubles,
      // which adds an error in proportion to the sum.
      const further =
        this.set.primes.length > this.known ? 16 / Number(this.set.primes[this.known]) : 0;
      this.tolerance = ROUNDING + (sum + 2 * places) * further * 2 ** -50;
    }
    this.survey.setLines(lines);
    this.anchor = N;
    this.end = N + BigInt(2 * places);
  }

  /**
   * Makes the heights of the block from `first` its residuals. Says how far they can be out, and
   * whether each sum's class alone fixes its main term.
   */
  subtract(first: bigint, count: number): { tolerance: number; isOnLines: boolean } {
    let tolerance = 0;
    let isOnLines = true;
    let start = 0;
    while (start < count) {
      const N = first + BigInt(2 * start);
      if (N >= this.end) this.setLinesFor(N);
      const length = Math.min(count - start, Number(this.end - N) / 2);
      const isOnItsLines = this.survey.subtractMainTerm(
        start,
        length,
        N,
        this.known,
        Number(N - this.anchor) / 2,
        this.isWhole,
      );
      isOnLines &&= isOnItsLines;
      tolerance = Math.max(tolerance, this.tolerance);
      start += length;
    }
    return { tolerance, isOnLines };
  }
}
