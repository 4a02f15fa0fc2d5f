// The fixed list of workloads: the headline first, and then one for each method of the kernel.

import { allocate, g, gMany, gRange, primesUpTo, summary, verify, zeros } from '../index.js';
import { g as reference } from '../reference/index.js';
import { randomSums } from './random-sums.js';
import { loopRange } from './short-form.js';

/** Runs can be compared only if they have the same. Any change to the work of a row raises it. */
export const WORKLOADS_VERSION = 1;

export interface Trial {
  /** Does the work afresh, and gives a number that stands for its result. */
  run: () => number | bigint;
  /** From the reference, OEIS A065577 or brute force. */
  expected: number | bigint;
}

export interface Workload {
  name: string;
  /** How many values one run computes, where that says something of the speed. */
  values?: number;
  /** It is called once for each kernel, after `init`. */
  prepare: () => Trial;
  /** The same work, or the least like it, with no kernel. */
  baselines?: Record<string, () => Trial>;
}

type Values = Uint32Array | Float64Array;

const MILLION = 1e6;

/** The two ends of an array, and three places between them. */
function placesIn(length: number): number[] {
  return [0, 0.13, 0.5, 0.79, 1].map((x) => Math.floor(x * (length - 1)));
}

/** Checks some values of each result, and clears them so that the next run must write them again. */
function ofArray(length: number, valueAt: (i: number) => number, compute: () => Values): Trial {
  const places = placesIn(length);
  function run(): number {
    const values = compute();
    let total = 0;
    for (const i of places) {
      total += values[i];
      values[i] = 0;
    }
    return total;
  }
  return { run, expected: places.reduce((total, i) => total + valueAt(i), 0) };
}

function countOf(N: number, primes: number | number[]): number {
  return Number(reference(BigInt(N), primes));
}

/** A million values from `from` on. */
function ofRange(from: number, primes: number | number[], out?: Uint32Array): Trial {
  const to = from + 2 * (MILLION - 1);
  const valueAt = (i: number): number => countOf(from + 2 * i, primes);
  return ofArray(MILLION, valueAt, () => gRange(from, to, primes, { out }));
}

function ofList(sums: Uint32Array | number[], p: number): Trial {
  const out = new Uint32Array(sums.length);
  const valueAt = (i: number): number => countOf(sums[i], p);
  return ofArray(sums.length, valueAt, () => gMany(sums, p, { out }));
}

function ofLoop(): Trial {
  const out = new Uint32Array(MILLION);
  const valueAt = (i: number): number => countOf(2 + 2 * i, 7);
  return ofArray(MILLION, valueAt, () => loopRange(2, 7, out));
}

function ofFill(): Trial {
  const out = new Uint32Array(MILLION);
  const seven = (): number => 7;
  return ofArray(MILLION, seven, () => out.fill(7));
}

/** The last `length` of Goldbach's counts up to `to`. Only the last has a published value. */
function goldbach(
  name: string,
  length: number,
  to: number,
  expected: number,
  options = {},
): Workload {
  const from = to - 2 * (length - 1);
  const run = (): number => gRange(from, to, 'goldbach', options)[length - 1];
  return { name, values: length, prepare: () => ({ run, expected }) };
}

function ofSparseZeros(): Trial {
  const primes = primesUpTo(3e5).filter((q) => q >= 41);
  return { run: () => zeros(primes, { to: 3e5 }).length, expected: 7024 };
}

/** Goldbach's conjecture has been checked up to 4 · 10^18. */
function ofFarZeros(): Trial {
  const to = 4n * 10n ** 18n;
  const from = to - 10n ** 9n + 2n;
  return { run: () => zeros('goldbach', { from, to }).length, expected: 0 };
}

/** The prime is above every part. Then the count is greatest at the last multiple of 6. */
function ofSummary(): Trial {
  const p = 2 ** 31 - 1;
  return { run: () => summary(2, 2e7, p).greatest.value, expected: countOf(2e7 - 2, p) };
}

export const WORKLOADS: Workload[] = [
  {
    name: 'one-prime',
    values: MILLION,
    prepare: () => ofRange(2, 7, allocate(Uint32Array, MILLION)),
    baselines: { javascript: ofLoop, fill: ofFill },
  },
  {
    name: 'closed-form',
    values: MILLION,
    prepare: () => ofList(randomSums(MILLION, 2 ** 30), 100_000_007),
  },
  { name: 'ramp', values: MILLION, prepare: () => ofRange(2, 10_007, new Uint32Array(MILLION)) },
  {
    name: 'period-table',
    values: MILLION,
    prepare: () => ofRange(2, [5, 7, 11, 13], new Uint32Array(MILLION)),
  },
  {
    name: 'plain-array',
    values: MILLION,
    prepare: () => ofList(Array.from(randomSums(MILLION, 2 ** 30)), 7),
  },
  { name: 'strided-sums', values: MILLION, prepare: () => ofRange(1e12, primesUpTo(23)) },
  { name: 'legendre', prepare: () => ({ run: () => g(1e9, 'goldbach'), expected: 2_274_205 }) },
  {
    name: 'meet-in-the-middle',
    prepare: () => ({
      run: () => g(10n ** 18n + 2n, primesUpTo(71)),
      expected: 23_060_928_161_149_300n,
    }),
  },
  goldbach('sieved-window', 500, 1e8, 291_400),
  goldbach('convolution', 1e5, 1e7, 38_807, { maxMegabytes: 16 }),
  goldbach('squaring', 5e6, 1e7, 38_807),
  { name: 'zeros-small-parts', values: 1.5e5, prepare: ofSparseZeros },
  { name: 'zeros-large-parts', values: 5e8, prepare: ofFarZeros },
  { name: 'summary', values: 1e7, prepare: ofSummary },
  {
    name: 'bitset-oracle',
    values: 1e5,
    prepare: () => ({ run: () => verify(2, 2e5, 7).mismatches.length, expected: 0 }),
  },
];

/** Those that are named, in the order of the list; or all. */
export function workloadsNamed(names: string[]): Workload[] {
  const known = WORKLOADS.map(({ name }) => name);
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw new RangeError(`there is no workload "${unknown}"; they are ${known.join(', ')}`);
  return WORKLOADS.filter(({ name }) => names.length === 0 || names.includes(name));
}
