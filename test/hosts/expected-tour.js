// What each stop of app/tour.js must give. No value comes from the kernel: they are from brute force,
// the period law, the OEIS, or the paper's definitions.

import * as reference from '../../build/reference.js';
import { allowedUpTo, brute, carried } from '../support/expected.js';

/** OEIS A065577. */
export const GOLDBACH = { 1e6: 5402, 1e8: 291_400, 1e10: 18_200_488 };

const count = (N, primes) => brute(N, 1, primes)[0];
const add = (values) => values.reduce((sum, value) => sum + value);

function upTo(limit) {
  return [...allowedUpTo(limit, 'goldbach')].flatMap((isPrime, x) => (isPrime ? [x] : []));
}

/** The pairs of all even sums up to `to`: each h goes with every odd k from h to `to` − h. */
function pairsUpTo(to, primes) {
  const allowed = allowedUpTo(to, primes);
  const below = new Uint32Array(to + 2);
  for (let x = 0; x <= to; x++) below[x + 1] = below[x] + (x % 2) * allowed[x];
  let total = to >= 4 ? allowed[2] : 0;
  for (let h = 1; 2 * h <= to; h += 2) total += allowed[h] * (below[to - h + 1] - below[h]);
  return total;
}

function outline(from, to, primes) {
  const length = (to - from) / 2 + 1;
  const total = pairsUpTo(to, primes) - pairsUpTo(from - 2, primes);
  const samples = [from, from + 2 * (length >> 1), to];
  return [length, total, samples.map((N) => count(N, primes))];
}

const outlineOfStream = (to, primes) => [to / 2, pairsUpTo(to, primes), count(to, primes)];

function figures(from, to, primes) {
  const values = brute(from, (to - from) / 2 + 1, primes).map(Number);
  const extremes = [Math.min(...values), Math.max(...values)];
  return [values.length, add(values), extremes.map((x) => [from + 2 * values.indexOf(x), x])];
}

function pairs(N, primes, from = 1) {
  const allowed = allowedUpTo(N, primes);
  const parts = [...allowed.keys()].filter((h) => h >= from && 2 * h <= N);
  return parts.filter((h) => allowed[h] && allowed[N - h]).map((h) => [h, N - h]);
}

function zeros(to, primes) {
  return brute(2, to / 2, primes).flatMap((value, i) => (value === 0n ? [2 * i + 2] : []));
}

/** Avoiding the primes up to √N leaves Goldbach's pairs, less those with one of these primes. */
function withoutSmallPrimes(N) {
  const small = upTo(Math.sqrt(N));
  const isPrime = (x) => small.every((q) => x % q !== 0);
  const withOne = Number(isPrime(N - 1));
  return GOLDBACH[N] - small.filter((q) => isPrime(N - q)).length + withOne;
}

const RESIDUES = [0, 1, 2, 3, 4, 5, 6];

/** The pairs of residues modulo 7 with s + t = sum, s ≠ a and t ≠ b. */
function residuePairs(sum, a, b) {
  const all = RESIDUES.map((s) => [s, sum - s]);
  return all.filter(([s, t]) => RESIDUES.includes(t) && s !== a && t !== b);
}

/** How many of those have s < t, and how many s = t. */
function split(sum, a) {
  const all = residuePairs(sum, a, a);
  return [all.filter(([s, t]) => s < t).length, all.filter(([s, t]) => s === t).length];
}

const rootOf = (offset) => RESIDUES.find((x) => (6 * x + offset) % 7 === 0);

export const expectedStops = (build) => ({
  'main.kernelBuild': build,
  'main.init': count(100, 7),
  // The 25 primes below 100 add up to 1060, by OEIS A007504.
  'main.primesUpTo': [25, 1060, 2, 41, 97],
  'main.g closed form': [count(100, 7), carried(10n ** 30n, 7)],
  'main.g period law': carried(10n ** 30n, [5, 7, 11]),
  'main.g recursion': GOLDBACH[1e8],
  'main.g refusals': ['RangeError', 'TypeError', 'ERR_WORK_LIMIT', 'EvalError'],
  'main.gRange ramp': outline(2, 2e4, 1009),
  'main.gRange period table': outline(2, 2e5, [5, 7, 11]),
  'main.gRange meeting': reference.g(10n ** 12n, upTo(37).map(BigInt)),
  'main.gRange strided': outline(1e6, 1_002_000, upTo(19)),
  'main.gRange convolution': outline(1e6, 1_020_000, upTo(1000)),
  'main.gRange squaring': outline(2, 2e5, 'goldbach'),
  'main.gRange sieved window': outline(1e6, 1_000_200, upTo(1000)),
  'main.gMany one prime': [100, 2, 3e4].map((N) => count(N, 7)),
  'main.gMany scattered': [1e6, 100].map((N) => count(N, upTo(100))),
  'main.gMany dense': outline(2, 2000, upTo(100)),
  'main.gChunks': outlineOfStream(1e6, 7),
  'main.allocate': outline(2, 2e5, 7),
  'main.summary': figures(4, 2000, 'goldbach'),
  'main.oracle': [count(1e4, [5, 7]), count(1e4, 'goldbach')],
  'main.verify bitsets': [5000, 0],
  'main.verify gcd': [250, 0],
  'main.pairs': [pairs(22, 7), pairs(100, 'goldbach'), pairs(100, [5, 7], 20)],
  'main.zeros': [zeros(420, [5, 7]), zeros(2000, upTo(100))],
  'main.family': [16, 84, count(16, 7), count(100, 7) - count(16, 7), count(100, 7)],
  'main.explain': [15, count(100, 7), count(96, 7)],
  // 5 · 6 = 2 · 13 + 4.
  'main.solveRemainder': 6,

  'light.init': count(100, 7),
  'light.g': carried(10n ** 30n, 7),
  'light.gRange': [outline(2, 2e4, 7), outline(2, 2e4, 1009)],
  'light.gMany': outline(2, 2000, 7),
  'light.gChunks': outlineOfStream(1e6, 7),
  'light.allocate': outline(2, 2e5, 7),

  'parallel.g': withoutSmallPrimes(1e10),
  'parallel.gChunks': outlineOfStream(1e7, upTo(1000)),
  'parallel.g stopped': 'EvalError',
  'parallel.gRange': outline(2, 2e5, 'goldbach'),
  'parallel.gMany': outline(2, 2000, upTo(100)),
  'parallel.summary': figures(4, 2000, 'goldbach'),
  'parallel.verify': [5000, 0],
  // Goldbach's conjecture has been checked far beyond this.
  'parallel.zeros': [2],

  'reference.g': [count(100, 7), count(1000, [5, 7])],
  'reference.bruteForce': count(100, 7),
  'reference.delta': 6,
  'reference.H': [0, 1],
  'reference.indicator': [1, 0],
  // Euclid's remainders of 13 and 5; then 4, 5 − 4, 3 − 1 and 2 − 0.
  'reference.euclideanSequences': [13, 5, 3, 2, 1, 4, 1, 2, 2],
  'reference.minimalSolution': 6,
  'reference.kappa': add(split(4, 1)),
  'reference.kappaBar': add(split(7 + 1, 5)),
  'reference.tau': [split(4, 1)[1], split(4, 2)[1]],
  'reference.nu': split(4, 1),
  'reference.nuBar': split(7 + 1, 5),
  'reference.lambda': residuePairs(4, 1, 5).length,
  'reference.lambdaBar': residuePairs(7 + 1, 1, 5).length,
  'reference.M': [0, 1],
  'reference.a': rootOf(1),
  'reference.b': rootOf(5),
  // The parts of 100 are 6x + 5 and 6y + 5, with x + y = 15 = 2 · 7 + 1.
  'reference.f': rootOf(5),
  'reference.h': [3, 1, 5],
  'reference.m': 15,
  'reference.omega': 2,
  'reference.eta': [3, 2],
  'reference.etaBar': [2, 1],
  'reference.Q': count(100, 7),
  'reference.Q0': count(96, 7),
});
