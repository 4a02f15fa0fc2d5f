// No slow corner: every prime or set, start, element type and length, and each way to take the values.

import { allocate, gMany, type Values } from 'coprime-pairs';
import {
  borrowed,
  checkValues,
  fill,
  fillAndCopy,
  intoOut,
  type Primes,
  randomSums,
  type Sum,
} from '../contenders.js';
import { type Case, type Contender, repeated, slowestOf } from '../measure.js';

const PRIMES = [5, 7, 11, 23, 101, 331, 499, 1009, 10_007, 1_000_003, 2 ** 31 - 1, 2n ** 61n - 1n];
const SETS = [[], [5, 7], [5, 7, 11], [5, 7, 11, 13], [13, 101]];
const TABLED = [5, 7, 11, 13, 17, 23, 31, 47, 67, 101, 127, 149, 211, 251, 257, 331, 409, 499];
const ARRAYS = [Uint32Array, Float64Array, BigUint64Array];

type Cell = [work: Contender, baseline: Contender];

/** Each way to take the values, with its baseline and its target for one prime from 10^6 values up. */
const WAYS = {
  'gRange into an allocated array': { baseline: fill, target: 1.75 },
  'gRange into out': { baseline: fillAndCopy, target: 1.5 },
  'borrowed chunks': { baseline: fill, target: 1.25 },
};
type Way = keyof typeof WAYS;

function startsFor(Type: (typeof ARRAYS)[number]): Sum[] {
  return Type === Uint32Array ? [2, 1e9] : Type === Float64Array ? [1e15] : [2n, 2n ** 63n];
}

function* rangeCells(sets: Primes[], length: number, way: Way): Generator<Cell> {
  const times = Math.ceil(1e4 / (length + 100));
  for (const Type of ARRAYS) {
    const out: Values = way.includes('allocated')
      ? allocate(Type as Uint32ArrayConstructor, length)
      : new Type(length);
    for (const from of startsFor(Type).slice(length > 1e6 ? -1 : 0)) {
      for (const primes of sets) {
        const work =
          way === 'borrowed chunks' ? borrowed(from, primes, length) : intoOut(from, primes, out);
        const name = `{${String(primes)}} from ${from}, ${Type.name}`;
        yield [repeated(work, times, name), repeated(WAYS[way].baseline(out), times)];
      }
    }
  }
}

/** The period table against the ramp, which a large prime never interrupts. */
function* tableCells(length: number): Generator<Cell> {
  const out = allocate(Uint32Array, length);
  const ramp = intoOut(2, 2 ** 31 - 1, out, 'the same for p = 2^31 − 1');
  for (const p of TABLED) yield [intoOut(2, p, out, `p = ${p}`), ramp];
}

function* listCells(length: number): Generator<Cell> {
  const narrow = randomSums(length, 2 ** 32);
  const wide = Float64Array.from(narrow, (N) => N * 2 ** 20 + 2);
  for (const sums of [
    narrow,
    wide,
    Array.from(wide),
    BigUint64Array.from(narrow, (N) => BigInt(N) << 32n),
  ]) {
    const out = Array.isArray(sums) ? wide.slice() : sums.slice();
    for (const primes of [7, 2 ** 31 - 1, [5, 7], [5, 7, 11, 13]]) {
      const name = `{${String(primes)}}, ${sums.constructor.name}`;
      const check = checkValues((i) => sums[i], primes);
      yield [{ name, run: () => gMany(sums as number[], primes, { out }), check }, fill(out)];
    }
  }
}

function slowest(name: string, length: number, cells: () => Iterable<Cell>, target?: number): Case {
  const method = {
    rounds: length > 1e6 ? 1 : 3,
    time: 3,
    allowance: length < 1e5 ? 1.5 : undefined,
  };
  const work = `slowest ${name}, length ${length}`;
  return {
    name: work,
    ours: () => Array.from(cells(), ([ours]) => ours),
    method,
    measure: () => ({ ...slowestOf(cells(), method), work, target }),
  };
}

export function* sweep(): Generator<Case> {
  for (const length of [1e6, 1e8])
    yield slowest('p from 5 to 499, in place', length, () => tableCells(length), 1.5);
  for (const length of [100, 1e4, 1e5, 1e6, 1e8]) {
    for (const [way, { target }] of Object.entries(WAYS)) {
      const primes = length > 1e6 ? [7, 101, 499, 1009, 2 ** 31 - 1] : PRIMES;
      yield slowest(
        way,
        length,
        () => rangeCells(primes, length, way as Way),
        length < 1e6 ? undefined : target,
      );
      if (length >= 1e5)
        yield slowest(`${way}, sets`, length, () => rangeCells(SETS, length, way as Way));
    }
  }
  yield slowest('list', 1e5, () => listCells(1e5));
}
