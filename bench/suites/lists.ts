// Lists of random sums in each type, over primes and lengths: is there a cliff?

import { gMany, type Values } from 'coprime-pairs';
import { randomSums } from '../../src/speed/random-sums.js';
import { checkValues, listOf, type Primes, widened } from '../contenders.js';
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

// What a user would write to check a list and copy it into the array that fits. Each has one loop for
// one kind of list, as it would in a program.

function narrowCopy(sums: number[]): Uint32Array {
  const copy = new Uint32Array(sums.length);
  for (let i = 0; i < sums.length; i++) {
    const N = sums[i];
    if (typeof N !== 'number' || N >>> 0 !== N) throw new RangeError('no u32');
    copy[i] = N;
  }
  return copy;
}

function doubleCopy(sums: number[]): Float64Array {
  const copy = new Float64Array(sums.length);
  for (let i = 0; i < sums.length; i++) {
    const N = sums[i];
    if (typeof N !== 'number') throw new TypeError('no number');
    copy[i] = N;
  }
  return copy;
}

function bigintCopy(sums: bigint[]): BigUint64Array {
  const copy = new BigUint64Array(sums.length);
  for (let i = 0; i < sums.length; i++) {
    const N = sums[i];
    if (typeof N !== 'bigint' || BigInt.asUintN(64, N) !== N) throw new RangeError('no u64');
    copy[i] = N;
  }
  return copy;
}

function unsignedCopy(sums: Int32Array): Uint32Array {
  const copy = new Uint32Array(sums.length);
  for (let i = 0; i < sums.length; i++) {
    if (sums[i] < 0) throw new RangeError('negative');
    copy[i] = sums[i];
  }
  return copy;
}

function againstCopy<List extends number[] | bigint[] | Int32Array>(
  kind: string,
  sums: List,
  copyOf: (sums: List) => Values,
): Case {
  const check = checkValues((i) => sums[i], 7);
  const ours = { name: `gMany on ${kind}`, run: () => gMany(sums as number[], 7), check };
  const byHand = {
    name: 'copying by hand, then gMany',
    run: () => gMany(copyOf(sums) as Uint32Array, 7),
    check,
  };
  // The new arrays bring on a full collection every few calls, so each turn must hold its share of those.
  return compare(repeated(ours, 8), repeated(byHand, 8), { target: 1.2, rounds: 7 });
}

function* listsToConvert(): Generator<Case> {
  const small = randomSums(1e6, 2 ** 30);
  const [doubles, bigints] = widened(randomSums(1e6, 2 ** 32));
  yield againstCopy(
    'an Array of 10^6 numbers to 2^53',
    Array.from(doubles as Float64Array),
    doubleCopy,
  );
  yield againstCopy('an Array of 10^6 bigints', Array.from(bigints as BigUint64Array), bigintCopy);
  yield againstCopy('an Int32Array of 10^6', Int32Array.from(small), unsignedCopy);
  // These come last, when the library has seen the other kinds. V8 stores the two differently.
  const pushed: number[] = [];
  for (const N of small) pushed.push(N);
  yield againstCopy('an Array below 2^30, made by push', pushed, narrowCopy);
  yield againstCopy('an Array of 10^6 numbers below 2^30', Array.from(small), narrowCopy);
}

export function* lists(): Generator<Case> {
  yield* listsToConvert();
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
