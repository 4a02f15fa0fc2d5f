// Random windows, primes, sets, element types and interleaved streams, against values that owe
// nothing to the kernel. Every value is compared: with brute force carried up by the period law
// where the period is short, and with the reference elsewhere.

import { allocate, g, gChunks, gMany, gRange, primesUpTo } from 'coprime-pairs';
import * as reference from 'coprime-pairs/reference';
import fc from 'fast-check';
import { Host, METHODS } from '../support/abi.js';
import { brute, LARGEST_PRIME, M61, theorem, TOP } from '../support/expected.js';

const SMALL = primesUpTo(2000).slice(2);
const LARGE = [
  10_007n,
  1_000_003n,
  2n ** 29n - 3n,
  2n ** 31n - 1n,
  2n ** 32n + 15n,
  2n ** 50n - 27n,
  M61,
  2n ** 63n + 29n,
  LARGEST_PRIME,
];
const TYPES = [Uint32Array, Float64Array, BigUint64Array];

const firstPeriods = new Map();

/** Brute force over one period, plus c(N) for each period since. */
function byPeriodLaw(primes, from, length) {
  const period = primes.reduce((product, q) => product * q, 6);
  const key = primes.join();
  if (!firstPeriods.has(key)) firstPeriods.set(key, brute(2, period, primes));
  const laps = (from / 2n - 1n) / BigInt(period);
  const start = Number(from / 2n - 1n - laps * BigInt(period));
  const values = new BigUint64Array(length);
  for (let i = 0; i < Math.min(length, period); i++) {
    const place = (start + i) % period;
    const step = BigInt(
      [3, ...primes].reduce((product, q) => product * (q - ((place + 1) % q ? 2 : 1)), 1),
    );
    values[i] = firstPeriods.get(key)[place] + (laps + BigInt(start + i >= period)) * step;
    for (let j = i + period; j < length; j += period) values[j] = values[j - period] + step;
  }
  return values;
}

const each = (valueOf) => (primes, from, length) =>
  BigUint64Array.from({ length }, (_, i) => valueOf(from + 2n * BigInt(i), primes));

/** Sums of every size, and those near powers of two and near multiples of a prime. */
function starts(primes, largest) {
  const anySize = fc.tuple(fc.bigInt(0n, TOP), fc.bigInt(0n, 62n)).map(([x, shift]) => x >> shift);
  const landmark = fc.tuple(
    fc.constantFrom(
      2n ** 31n,
      2n ** 32n,
      2n ** 53n,
      6n << 32n,
      6n << 53n,
      TOP,
      ...(primes === 'goldbach' ? [] : primes.map(BigInt)),
    ),
    fc.bigInt(1n, 13n),
    fc.bigInt(0n, 400n),
  );
  const near = landmark.map(([mark, times, before]) => mark * times - before);
  return fc.oneof(anySize, near).map((N) => (N < 2n ? 2n : (N > largest ? largest : N) & ~1n));
}

function kind(sets, longest, expected, largest = TOP) {
  return sets.chain((primes) =>
    fc.record({
      primes: fc.constant(primes),
      from: starts(primes, largest),
      length: fc.oneof(fc.integer({ min: 1, max: 100 }), fc.integer({ min: 1, max: longest })),
      expected: fc.constant(expected),
    }),
  );
}

const WINDOWS = fc.oneof(
  kind(
    fc.constantFrom(...SMALL).map((p) => [p]),
    1e6,
    byPeriodLaw,
  ),
  kind(fc.subarray([5, 7, 11, 13]), 1e6, byPeriodLaw),
  kind(
    fc.constantFrom(...LARGE).map((p) => [p]),
    2e4,
    each((N, [p]) => theorem(N, p)),
  ),
  kind(
    fc.subarray([5, 7, 23, 601, ...LARGE], { minLength: 2, maxLength: 4 }),
    200,
    each(reference.g),
  ),
  kind(
    fc.oneof(
      fc.subarray(SMALL, { minLength: 5 }),
      fc.subarray(SMALL.slice(0, 12), { minLength: 5 }),
      fc.constant('goldbach'),
    ),
    1000,
    (primes, from, length) => BigUint64Array.from(brute(Number(from), length, primes)),
    50_000n,
  ),
);
const knob = (...values) => fc.constantFrom(0, ...values);
/** Every method, with its thresholds pushed to extremes. */
const TUNINGS = fc.record({
  method: fc.constantFrom(...Object.values(METHODS), METHODS.strided, METHODS.strided),
  period: knob(1, 1, 1, 2),
  segmentBits: knob(64, 1001),
  patternPrime: knob(1, 4096),
  transformLog: knob(7, 12),
  flushTerms: knob(100),
  stepCost: knob(100_000),
  ringLimit: knob(1, 2, 36, 1000, 20_000),
  blockSums: knob(100, 4097),
  laneModulus: knob(1, 50),
  windowWheel: knob(1, 2, 3),
  counter: knob(1, 2, 2),
  fractionBits: knob(8, 16),
});
const host = new Host();

/** Straight from the kernel, unless the forced method would take too long. */
function forced(primes, from, length, tuning) {
  for (const tuned of [tuning, { ...tuning, method: METHODS.strided }, {}]) {
    const { abi, base } = host.use(primes, tuned);
    abi.startRange(from, from + 2n * BigInt(length - 1), 2, 64);
    if (abi.estimate() > 0.3 && tuned.method) continue;
    const values = new BigUint64Array(length);
    for (let done = 0; done < length;) {
      const count = abi.next(base, 40_000);
      values.set(host.view(2, count), done);
      done += count;
    }
    return values;
  }
}

const CASES = fc.record({
  window: WINDOWS,
  way: fc.nat(8),
  tuning: TUNINGS,
  type: fc.nat(2),
  asNumbers: fc.boolean(),
});

function compare(actual, expected, offset, what) {
  const words = new Uint32Array(expected.buffer, 8 * offset, 2 * actual.length);
  const isWide = actual instanceof BigUint64Array;
  for (let i = 0; i < actual.length; i++) {
    if (
      isWide
        ? actual[i] === expected[offset + i]
        : actual[i] === words[2 * i] + words[2 * i + 1] * 2 ** 32
    )
      continue;
    throw new Error(`${what}: value ${offset + i} is ${actual[i]}, not ${expected[offset + i]}`);
  }
}

/** Checks one case. A stream pauses after each chunk, so that others can run before it is read. */
function* check({ window, way, tuning, type, asNumbers }) {
  const { primes } = window;
  const length = Math.min(window.length, Number((TOP - window.from) / 2n) + 1);
  const expected = window.expected(primes, window.from, length);
  const last = window.from + 2n * BigInt(length - 1);
  const typed = asNumbers && last < 2n ** 53n ? Number : BigInt;
  const [from, to] = [typed(window.from), typed(last)];
  const what = `way ${way}, tuning ${JSON.stringify(tuning)}, type ${type}, from ${from} to ${to}, primes ${primes}`;
  let seen = 0;
  const take = (values) => compare(values, expected, (seen += values.length) - values.length, what);
  if (way === 0) take(gRange(from, to, primes));
  else if (way === 1)
    take(
      gMany(
        Array.from({ length }, (_, i) => from + typed(2 * i)),
        primes,
      ),
    );
  else if (way === 2) {
    const largest = expected.reduce((x, y) => (x > y ? x : y));
    const Type = TYPES[Math.max(type, largest < 2n ** 32n ? 0 : largest < 2n ** 53n ? 1 : 2)];
    const array = asNumbers ? new Type(length + 1) : allocate(Type, length + 1);
    take(gRange(from, to, primes, { out: array.subarray(1) }));
  } else if (way > 5) take(forced(primes, window.from, length, tuning));
  else {
    for (const { values } of gChunks(from, to, primes, { borrow: way > 3 })) {
      yield 0;
      take(values);
    }
  }
  if (seen !== length || BigInt(g(to, primes)) !== expected.at(-1))
    throw new Error(`${what}: wrong at its end`);
  yield length;
}

/** Compares at least `values` values, and returns how many values and cases that took. */
export function soak(values, seed) {
  const totals = { values: 0, cases: 0 };
  for (let round = 0; totals.values < values; round++) {
    const open = fc
      .sample(CASES, { seed: seed * 1_000_003 + round, numRuns: 8, unbiased: true })
      .map(check);
    totals.cases += open.length;
    while (open.length > 0) {
      const running = open.shift();
      const { value, done } = running.next();
      if (done) continue;
      totals.values += value;
      open.push(running);
    }
  }
  return totals;
}
