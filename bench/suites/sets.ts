// Sets of primes: one case for each method, on one thread.

import { g, gMany, gRange, primesUpTo } from 'coprime-pairs';
import { randomSums } from '../../src/speed/random-sums.js';
import { borrowed, checkValues, checkWindow, intoOut, TIME_LIMIT } from '../contenders.js';
import { type Case, compare, type Contender, type Row, skipped } from '../measure.js';
import { compiled, outputOf, peer, PYTHON, total, works } from '../peers.js';

/** Goldbach partitions of 10^n: OEIS A065577. */
export const GOLDBACH: Record<number, number> = {
  1e6: 5402,
  1e7: 38_807,
  1e8: 291_400,
  1e9: 2_274_205,
  1e10: 18_200_488,
  1e11: 149_091_160,
};

/** g(N, primes up to √N) as the published Goldbach count implies it. */
export function publishedG(N: number): number {
  const small = primesUpTo(Math.floor(Math.sqrt(N)));
  const isPrime = (x: number): boolean => small.every((q) => x % q !== 0);
  return GOLDBACH[N] + Number(isPrime(N - 1)) - small.filter((q) => isPrime(N - q)).length;
}

function value(name: string, N: number, limit: number, expected: number): Contender {
  const primes = primesUpTo(limit);
  return { name, run: () => g(N, primes), check: (result) => result === expected };
}

function callEach(
  from: number,
  length: number,
  primes: number | number[],
  check: Contender['check'],
): Contender {
  const out = new Float64Array(length);
  function run(): Float64Array {
    for (let i = 0; i < length; i++) out[i] = g(from + 2 * i, primes);
    return out;
  }
  return { name: 'g for each, sampled', run, check };
}

function* hugeN(): Generator<Row | Case> {
  const program = compiled('inclusion-exclusion', '-O2');
  for (const [limit, expected] of [
    [71, 21_619_620_151_315],
    [100, 19_148_520_551_596],
  ]) {
    const ours = value(`N = 10^15 + 2, primes to ${limit}`, 1e15 + 2, limit, expected);
    if (program === undefined) yield skipped(ours.name, 'a C compiler');
    else
      yield compare(ours, peer('inclusion–exclusion in C', expected, program, [1e15 + 2, limit]), {
        target: 1 / 5,
        rounds: 3,
      });
  }
}

/** π(10^n): OEIS A006880. */
const PRIME_COUNTS: Record<string, string> = {
  '1e9': '50847534',
  '1e10': '455052511',
  '1e11': '4118054813',
};

/** A window from a power of ten, with the primes up to its square root. */
function sieved(from: string, length: number, target: number): Row | Case {
  const N = Number(from);
  const primes = primesUpTo(Math.floor(Math.sqrt(N)));
  const name = `${length === 1 ? 'N =' : `${length} values from`} ${from}, primes to √N`;
  const first = publishedG(N);
  if (!works('primesieve', '--version')) return skipped(name, 'primesieve');
  return compare(
    {
      name,
      run: () => gRange(N, N + 2 * (length - 1), primes, TIME_LIMIT)[0],
      check: (x) => x === first,
    },
    {
      name: `primesieve ${from} -t1`,
      run: () => outputOf('primesieve', [from, '-t1', '-q']),
      check: (count) => count === PRIME_COUNTS[from],
    },
    { target, rounds: N > 1e10 ? 1 : 3 },
  );
}

/** Against `g` for each, which is Legendre's recursion. */
function window(
  from: number,
  length: number,
  limit: number,
  sampled: number,
  target: number,
): Row | Case {
  const primes = primesUpTo(limit);
  const name =
    `${length.toExponential()} values from ${from.toExponential()}, primes to ${limit}`.replaceAll(
      '+',
      '',
    );
  const out = new Float64Array(length);
  const some = callEach(from, sampled, primes, (x) => (x as number[])[2] > 0);
  // The reference would take seconds a value here, so the two methods check each other.
  const expected = [0, length - 1].map((i) => g(from + 2 * i, primes));
  function checkAndClear(): boolean {
    if (expected.join() !== [out[0], out[length - 1]].join()) return false;
    out.fill(0);
    return true;
  }
  const run = (): unknown => gRange(from, from + 2 * (length - 1), primes, { out, ...TIME_LIMIT });
  return compare({ name, run, check: checkAndClear }, some, {
    target,
    sample: length / sampled,
    rounds: 3,
  });
}

function* streams(): Generator<Row | Case> {
  for (const limit of [19, 23]) {
    const primes = primesUpTo(limit);
    const [long, short] = [5e8, 5e7].map((length) => borrowed(2, primes, length, TIME_LIMIT));
    const name = `a stream of every N to 1e9, primes to ${limit}`;
    yield compare(
      { ...long, name },
      { ...short, name: 'the same to 1e8' },
      { target: 12, rounds: 1 },
    );
  }
}

function* lists(): Generator<Row | Case> {
  const sums = randomSums(1e6, 2 ** 32);
  const out = new Uint32Array(1e6);
  const many = (name: string, primes: number[]): Contender => ({
    name,
    run: () => gMany(sums, primes, { out }),
    check: checkValues((i) => sums[i], primes),
  });
  yield compare(
    many('gMany, 1e6 random u32 sums, {5, 7, 11, 13}', [5, 7, 11, 13]),
    many('the same for p = 7', [7]),
    { target: 4 },
  );

  const dense = randomSums(20_000, 1e6);
  // The first sum is one whose count is published.
  dense[0] = 1e6;
  const primes = primesUpTo(1000);
  const check = (value: unknown): boolean => value === publishedG(1e6);
  yield compare(
    {
      name: 'gMany, 20,000 sums below 1e6, primes to 1000',
      run: () => gMany(dense, primes, TIME_LIMIT)[0],
      check,
    },
    { name: 'the whole range', run: () => gRange(2, 1e6, primes).at(-1), check },
    { target: 2 },
  );

  const calls = (name: string, given: number | number[]): Contender => ({
    ...callEach(1e9, 1e5, given, checkWindow(1e9, given)),
    name,
  });
  yield compare(calls('repeated calls of g(N, [5, 7])', [5, 7]), calls('the same for p = 7', 7), {
    target: 8,
  });
}

function everyN(): Row | Case {
  const primes = primesUpTo(3162);
  const name = 'every N to 10^7, primes to 3162';
  const last = publishedG(1e7);
  if (!works(PYTHON, '-c', 'import numpy')) return skipped(name, 'NumPy');
  const ours = {
    name,
    run: () => gRange(2, 1e7, primes),
    check: (values: unknown) => (values as Uint32Array).at(-1) === last,
  };
  return compare(
    ours,
    peer("NumPy's irfft(rfft(x)**2)", total(ours.run()), PYTHON, [
      'bench/peers/rivals.py',
      'fft',
      5e6,
      3162,
    ]),
    { target: 1 / 10, rounds: 5 },
  );
}

export function* sets(): Generator<Row | Case> {
  const out = new Uint32Array(1e7);
  yield compare(
    intoOut(1e9, [5, 7, 11, 13], out, '10^7 values from 10^9, {5, 7, 11, 13}'),
    intoOut(1e9, 7, out, 'the same for p = 7'),
    { target: 2 },
  );

  const few = [13, 10_007, 1_000_003];
  const far = intoOut(
    1e15,
    few,
    new Float64Array(1e6),
    '10^6 values from 10^15, {13, 10007, 1000003}',
  );
  yield compare(far, callEach(1e15, 1e5, few, checkWindow(1e15, few)), {
    target: 1 / 10,
    sample: 10,
  });

  yield* hugeN();
  yield window(1e12, 1e7, 23, 3000, 1 / 150);
  yield window(1e12, 1e6, 29, 1000, 1 / 100);
  yield window(1e15, 1e6, 37, 100, 1 / 50);
  yield window(1e15, 1e5, 43, 30, 1 / 8);
  yield* streams();
  yield* lists();
  yield sieved('1e10', 1, 1);
  yield sieved('1e11', 1, 0.5);
  yield sieved('1e10', 100, 4);
  yield sieved('1e9', 1000, 8);
  yield everyN();
}
