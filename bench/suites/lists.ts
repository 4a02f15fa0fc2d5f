// Lists of random sums in each type, over primes and lengths: is there a cliff?

import type { Values } from 'coprime-pairs';
import { listOf, type Primes, randomSums, widened } from '../contenders.js';
import { type Case, compare, type Contender, repeated, slowestOf } from '../measure.js';

const PRIMES: Primes[] = [
  5,
  101,
  1009,
  10_007,
  30_011,
  100_003,
  1_000_003,
  2 ** 31 - 1,
  2n ** 61n - 1n,
];
/** No table is made for it, so its time is that of the closed form, which a table must never pass. */
const UNTABLED = 100_000_007;
const QUICK = { rounds: 3, time: 4, allowance: 1.15 };

function listsOf(length: number): Values[] {
  const sums = randomSums(length, 2 ** 32);
  return [sums, ...widened(sums)];
}

function* cells(length: number): Generator<[Contender, Contender]> {
  const times = Math.ceil(1e4 / length);
  for (const sums of listsOf(length))
    for (const p of PRIMES)
      yield [repeated(listOf(sums, p), times), repeated(listOf(sums, UNTABLED), times)];
}

export function* lists(): Generator<Case> {
  for (const sums of listsOf(1e6))
    for (const primes of [7, [5, 7, 11, 13]])
      yield compare(listOf(sums, primes), { ...listOf(sums, UNTABLED), name: 'the closed form' });
  for (const length of [4, 40, 600, 1e4, 1e5, 1e6]) {
    const name = `the slowest list of ${length}`;
    yield {
      name,
      ours: () => Array.from(cells(length), ([work]) => work),
      method: QUICK,
      measure: () => ({
        ...slowestOf(cells(length), QUICK),
        work: name,
        baseline: 'the closed form',
        target: 1.15,
      }),
    };
  }
}
