// Sets of primes: one case for each method, on one thread.

import { g, gRange, primesUpTo } from 'coprime-pairs';
import { checkWindow, intoOut } from '../contenders.js';
import { compare, type Contender, race, type Row, skipped } from '../measure.js';
import { compiled, outputOf, peer, PYTHON, total, works } from '../peers.js';

/** Goldbach partitions of 10^n: OEIS A065577. */
const GOLDBACH: Record<number, number> = {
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
  primes: number[],
  check: Contender['check'],
): Contender {
  const out = new Float64Array(length);
  function run(): Float64Array {
    for (let i = 0; i < length; i++) out[i] = g(from + 2 * i, primes);
    return out;
  }
  return { name: 'g for each, sampled', run, check };
}

function* hugeN(): Generator<Row> {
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

function manyPrimes(): Row {
  const ours = value('N = 10^10, primes to 10^5', 1e10, 1e5, publishedG(1e10));
  if (!works('primesieve', '--version')) return skipped(ours.name, 'primesieve');
  const run = (): string => outputOf('primesieve', ['1e10', '-t1', '-q']);
  return compare(
    ours,
    { name: 'primesieve 1e10 -t1', run, check: (count) => count === '455052511' },
    { target: 1, rounds: 5 },
  );
}

function everyN(): Row {
  const primes = primesUpTo(3162);
  const [name, last] = ['every N to 10^7, primes to 3162', publishedG(1e7)];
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
    { target: 1 / 3, rounds: 5 },
  );
}

export function* sets(): Generator<Row> {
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
  yield manyPrimes();
  yield everyN();

  const [primes, first] = [primesUpTo(31_622), publishedG(1e9)];
  const check = (values: unknown): boolean => (values as Uint32Array)[0] === first;
  const short = {
    name: '1,000 values from 10^9, primes to 31622',
    run: () => gRange(1e9, 1e9 + 1998, primes),
    check,
  };
  yield compare(short, callEach(1e9, 30, primes, check), {
    target: 1 / 10,
    sample: 1000 / 30,
    rounds: 3,
  });

  const goldbach = value('N = 10^11, primes to 316227', 1e11, 316_227, publishedG(1e11));
  yield {
    work: goldbach.name,
    milliseconds: race([goldbach], 1)[0][0],
    note: 'agrees with OEIS A065577',
  };
}
