// Goldbach's count, summaries, pictures and pairs, each against the plain count that it builds on.

import { g, gChunks, gRange, pairs, primesUpTo, summary } from 'coprime-pairs';
import {
  complete,
  planStrips,
  primeSet,
  runSync,
  type Strip,
  watchOf,
} from '../../src/engine/index.js';
import { type Case, compare, type Contender, lazy, median, race, type Row } from '../measure.js';
import { GOLDBACH, publishedG } from './sets.js';

function* goldbach(): Generator<Row | Case> {
  for (const [from, to] of [
    [1e10, 1e10],
    [1e9, 1e9 + 998],
    [2, 1e7],
  ]) {
    const N = from === 2 ? to : from;
    const count = (name: string, primes: number[] | 'goldbach', expected: number): Contender => ({
      name,
      run: () => gRange(from, to, primes)[(N - from) / 2],
      check: (value) => value === expected,
    });
    yield compare(
      count(`Goldbach, ${(to - from) / 2 + 1} values from ${from}`, 'goldbach', GOLDBACH[N]),
      count('the primes to √N', primesUpTo(Math.floor(Math.sqrt(to))), publishedG(N)),
      { target: 1.1, rounds: 11 },
    );
  }
}

/** The least that a caller would do with the values: their sum and their greatest. */
function scanOf(values: Uint32Array): number {
  let sum = 0;
  let greatest = 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    sum += value;
    if (value > greatest) greatest = value;
  }
  return sum + greatest;
}

const SCANNED = Uint32Array.from({ length: 1e6 }, (_, i) => i % 1000);
const SCAN: Contender = {
  name: 'a JavaScript scan, for what it adds',
  run: () => scanOf(SCANNED),
  check: (result) => result === 499_500_000 + 999,
};

/** What `work` adds to computing the values, as a multiple of a scan of as many. */
function added(
  work: Contender,
  from: bigint,
  length: number,
  primes: Parameters<typeof g>[1],
): Row {
  const to = from + BigInt(2 * length - 2);
  const last = lazy(() => g(to, primes));
  function run(): unknown {
    let value;
    for (const { values } of gChunks(from, to, primes, { borrow: true, maxMegabytes: 1024 }))
      value = values.at(-1);
    return value;
  }
  const [whole, values, scan] = race(
    [work, { name: 'values', run, check: (x) => x === last() }, SCAN],
    length > 2e7 ? 5 : 9,
  );
  const extra = whole.map((time, i) => time - values[i]);
  return {
    work: work.name,
    baseline: SCAN.name,
    value: median(extra.map((time, i) => time / ((scan[i] * length) / 1e6))),
    // Hardy and Littlewood's estimate takes a sieve for the factors of each N, and a series.
    target: primes === 'goldbach' ? 10 : 5,
    milliseconds: median(whole),
    note: `${((1e6 * median(extra)) / length).toFixed(1)} ns a value`,
  };
}

/** Windows shorter than their period: [name, from, length, primes]. */
const WINDOWS: [string, bigint, number, Parameters<typeof g>[1]][] = [
  ['p = 2^31 − 1, near 2^64', 2n ** 64n - 10n ** 8n, 2e7, 2 ** 31 - 1],
  ['p = 2^61 − 1', 10n ** 15n, 2e7, 2n ** 61n - 1n],
  ['primes to 19', 10n ** 12n, 9e6, primesUpTo(19)],
  ['primes to 1000', 2n, 1e7, primesUpTo(1000)],
  ['Goldbach', 2n, 1e7, 'goldbach'],
];

function* summaries(): Generator<Row | Case> {
  for (const [name, from, length, primes] of WINDOWS) {
    const to = from + BigInt(2 * length - 2);
    const expected = lazy(() => gRange(from, to, primes).reduce((x, y) => x + y));
    const run = (): bigint => summary(from, to, primes).sum;
    const work = { name: `summary, ${name}`, run, check: (sum: unknown) => sum === expected() };
    yield {
      name: work.name,
      ours: () => [work],
      method: {},
      measure: () => added(work, from, length, primes),
    };
  }
}

function* binning(): Generator<Row | Case> {
  // Long enough that handing over the columns, which costs the same for any picture, counts for little.
  const length = 3e7;
  for (const [name, first, , primes] of WINDOWS) {
    for (const residual of [false, true]) {
      const frame = {
        first,
        last: first + BigInt(2 * length - 2),
        columns: 1544,
        residual,
        familyPrimes: 0,
      };
      const run = (): Strip[] =>
        runSync(planStrips(complete(primeSet(primes)), frame), watchOf(undefined));
      const check = (strips: unknown): boolean =>
        (strips as Strip[]).reduce(
          (total, { cells }) => Array.from(cells).reduce((x, y, i) => x + y * (i % 2), total),
          0,
        ) === length;
      const work = { name: `binning${residual ? ' residuals' : ''}, ${name}`, run, check };
      // It reaches into this checkout's engine, so no other commit has it.
      yield { name: work.name, method: {}, measure: () => added(work, first, length, primes) };
    }
  }
}

function* listing(): Generator<Row | Case> {
  const primes = primesUpTo(31_622);
  const check = (count: unknown): boolean => count === publishedG(1e9);
  function run(): number {
    let count = 0;
    for (const [h, k] of pairs(1e9, primes)) count += Number(h + k === 1e9);
    return count;
  }
  yield compare(
    { name: 'all pairs of 1e9, primes to 31622', run, check },
    { name: 'counting them', run: () => g(1e9, primes), check },
    { target: 10, rounds: 5 },
  );
}

export function* questions(): Generator<Row | Case> {
  yield* goldbach();
  yield* summaries();
  yield* binning();
  yield* listing();
}
