// One N of any size, by meeting in the middle, and zeros, by covering.

import { g, pairs, primesUpTo, zeros } from 'coprime-pairs';
import { PATIENCE } from '../contenders.js';
import { type Case, compare, type Contender, type Row, skipped } from '../measure.js';
import { compiled, outputOf, peer, works } from '../peers.js';
import { asProcess } from './command.js';

/** Legendre's recursion gave the first three. Three shards, which share no class, add up to the last. */
const KNOWN = {
  '18 71': 23_060_928_161_149_300n,
  '18 100': 20_425_088_589_392_580n,
  '30 71': 22_146_927_959_640_914_256_758_275_719n,
  '30 100': 19_615_557_639_210_239_262_162_617_139n,
};

/** N = 10^e + 2, and then `periods` periods further on. */
function value(key: keyof typeof KNOWN, periods = 0n): Contender {
  const [exponent, limit] = key.split(' ').map(Number);
  const [first, primes] = [10n ** BigInt(exponent) + 2n, primesUpTo(limit)];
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

/** The counts of primes are OEIS A006880, and what primesieve itself finds past 10^12. */
function* goldbach(): Generator<Row | Case> {
  for (const [from, hardest, primes] of [
    [0, 7_473_202_036, '455052511'],
    [1e12, 1_008_862_093_718, '361840208'],
  ] as const) {
    const line = `zeros -p goldbach --from ${from} --to ${from + 1e10}`;
    const search = (threads: number): Contender => ({
      ...asProcess(`${line} --threads ${threads}`, from ? '' : '2', `is ${hardest} =`),
      name: `Goldbach's zeros, 10^10 from ${from}, ${threads === 1 ? 'one thread' : 'two'}`,
    });
    const sieve = {
      name: 'primesieve -t1',
      run: () => outputOf('primesieve', [String(from), '-d1e10', '-t1', '-q']),
      check: (count: unknown) => count === primes,
    };
    if (works('primesieve', '--version')) yield compare(search(1), sieve, { target: 3, rounds: 3 });
    else yield skipped(line, 'primesieve');
    if (from === 0)
      yield compare(search(2), { ...search(1), name: 'one thread' }, { target: 0.6, rounds: 7 });
  }
}

function complete(limit: number, count: number, to?: number): Contender {
  const primes = primesUpTo(limit);
  return {
    name: `every zero${to ? ` to ${to}` : ''}, primes to ${limit}`,
    run: () => zeros(primes, { to, ...PATIENCE }).length,
    check: (found) => found === count,
  };
}

function leastPair(N: bigint, h: bigint): Contender {
  const run = (): unknown => pairs(N, 'goldbach').next().value?.[0];
  return { name: `the least Goldbach pair of ${N}`, run, check: (found) => found === h };
}

export function* reach(): Generator<Row | Case> {
  yield* oneN();
  yield* goldbach();
  // The numbers of zeros are those that counting finds.
  const counting = value('18 71');
  for (const work of [
    complete(100, 78),
    complete(300, 264),
    complete(1e6, 929_635, 1e7),
    leastPair(389_965_026_819_938n, 5569n),
    leastPair(3_325_581_707_333_960_528n, 9781n),
  ])
    yield compare(work, counting, { rounds: 3 });
}
