// One N of any size, by meeting in the middle, and zeros, by covering.

import { g, pairs, primesUpTo, zeros } from 'coprime-pairs';
import { TIME_LIMIT } from '../contenders.js';
import { type Case, compare, type Contender, type Row, skipped } from '../measure.js';
import { compiled, outputOf, peer, works } from '../peers.js';
import { asProcess } from './command.js';

/**
 * g(10^e + 2) for the primes up to a limit, under the key 'e limit'. Legendre's recursion gave the
 * first three. The last is the total of three shards, which share no class.
 */
const KNOWN = {
  '18 71': 23_060_928_161_149_300n,
  '18 100': 20_425_088_589_392_580n,
  '30 71': 22_146_927_959_640_914_256_758_275_719n,
  '30 100': 19_615_557_639_210_239_262_162_617_139n,
};

/** N = 10^e + 2, and then `periods` periods further on. */
function value(key: keyof typeof KNOWN, periods = 0n): Contender {
  const [exponent, limit] = key.split(' ').map(Number);
  const first = 10n ** BigInt(exponent) + 2n;
  const primes = primesUpTo(limit);
  const odd = Array.from(primes, BigInt).slice(1);
  const N = first + periods * odd.reduce((x, q) => x * q, 4n);
  const step = odd.reduce((x, q) => x * (q - (first % q === 0n ? 1n : 2n)), 1n);
  return {
    name: `N ${periods ? `of ${String(N).length} digits` : `= 10^${exponent} + 2`}, primes to ${limit}`,
    run: () => g(N, primes, { maxSeconds: 60 }),
    check: (result) => result === KNOWN[key] + periods * step,
  };
}

function* oneN(): Generator<Row | Case> {
  const program = compiled('inclusion-exclusion', '-O2');
  if (program === undefined) yield skipped('N = 10^18 + 2', 'a C compiler');
  else {
    const inC = peer('10^18 + 2 by recursion in C', KNOWN['18 71'], program, [
      '1000000000000000002',
      71,
    ]);
    for (const key of ['18 71', '30 71'] as const)
      yield compare(value(key), inC, { target: 1 / 20, rounds: 3 });
  }
  yield compare(value('30 71', 10n ** 972n), value('30 71'), { target: 1.2 });
  // Five more primes cost (1 + √2)^5, which is 82.
  for (const key of ['18 100', '30 100'] as const)
    yield compare(value(key), value('30 71'), { target: 82, rounds: 1 });
}

/** The command, whose note must count every sum. Only the search from 0 has a zero. */
function search(from: string, width: number, threads = 1): Contender {
  const line = `zeros -p goldbach --from ${from} --to ${from}+${width} --threads ${threads}`;
  const covered = `; ${(width / 2 + 1).toLocaleString('en')} sums were covered`;
  return {
    ...asProcess(`${line} --no-hardest`, '', covered),
    name: `Goldbach's zeros, ${width.toExponential()} from ${from}${threads > 1 ? ', two threads' : ''}`,
  };
}

/** The counts of primes are OEIS A006880, and what primesieve itself finds past 10^12. */
function againstSieve(
  work: Contender,
  [from, width, primes]: number[],
  target: number,
): Row | Case {
  if (!works('primesieve', '--version')) return skipped(work.name, 'primesieve');
  const run = (): string => outputOf('primesieve', [String(from), `-d${width}`, '-t1', '-q']);
  const check = (count: unknown): boolean => count === String(primes);
  return compare(work, { name: 'primesieve -t1', run, check }, { target, rounds: 3 });
}

function* byLargeParts(): Generator<Row | Case> {
  const far = search('4e18', 1e11);
  const program = compiled('cover', '-O3', '-march=native', '-mprefer-vector-width=128');
  if (program === undefined) yield skipped(far.name, 'a C compiler');
  else {
    const inC = peer('the same method in C', 5e10 + 1, program, ['4000000000000000000', 1e11]);
    yield compare(far, inC, { target: 1.5, rounds: 3 });
  }
  yield againstSieve(search('1e12', 1e11), [1e12, 1e11, 3_612_791_400], 0.4);
  yield compare(
    search('4e18', 1e11, 2),
    { ...far, name: 'one thread' },
    { target: 0.6, rounds: 3 },
  );
  const window = (width: number): Contender => ({
    name: `zeros(), ${width.toExponential()} from 2^63`,
    run: () => zeros('goldbach', { from: 2n ** 63n, to: 2n ** 63n + BigInt(width) }).length,
    check: (count) => count === 0,
  });
  yield compare(window(1e6), window(1e11), { target: 0.01, rounds: 1 });
}

function* withHardest(): Generator<Row | Case> {
  for (const [from, hardest, primes] of [
    [0, 7_473_202_036, 455_052_511],
    [1e12, 1_008_862_093_718, 361_840_208],
  ]) {
    const line = `zeros -p goldbach --from ${from} --to ${from + 1e10}`;
    const on = (threads: number): Contender => ({
      ...asProcess(`${line} --threads ${threads}`, from ? '' : '2', `is ${hardest} =`),
      name: `the hardest sum, 10^10 from ${from}${threads > 1 ? ', two threads' : ''}`,
    });
    yield againstSieve(on(1), [from, 1e10, primes], 3);
    if (from === 0)
      yield compare(on(2), { ...on(1), name: 'one thread' }, { target: 0.6, rounds: 7 });
  }
}

function complete(limit: number, count: number, to?: number, least = 2): Contender {
  const primes = primesUpTo(limit).filter((q) => q >= least);
  return {
    name: `every zero${to ? ` to ${to}` : ''}, primes ${least} to ${limit}`,
    run: () => zeros(primes, { to, ...TIME_LIMIT }).length,
    check: (found) => found === count,
  };
}

function leastPair(N: bigint, h: bigint): Contender {
  const run = (): unknown => pairs(N, 'goldbach').next().value?.[0];
  return { name: `the least Goldbach pair of ${N}`, run, check: (found) => found === h };
}

/** The total is PARI's. */
const LEAST_PAIRS: Contender = {
  name: '1,000 least Goldbach pairs from 10^18',
  run() {
    let total = 0n;
    for (let i = 1n; i <= 1000n; i++)
      total += pairs(10n ** 18n + 2n * i, 'goldbach').next().value?.[0] ?? 0n;
    return total;
  },
  check: (total) => total === 105_836n,
};

export function* reach(): Generator<Row | Case> {
  yield* oneN();
  yield* byLargeParts();
  yield* withHardest();
  // The numbers of zeros are those that counting finds.
  const counting = value('18 71');
  for (const work of [
    complete(100, 78),
    complete(300, 264),
    complete(1e6, 929_635, 1e7),
    complete(3e5, 7024, 3e5, 41),
    LEAST_PAIRS,
    leastPair(389_965_026_819_938n, 5569n),
    leastPair(3_325_581_707_333_960_528n, 9781n),
  ])
    yield compare(work, counting, { rounds: 3 });
}
