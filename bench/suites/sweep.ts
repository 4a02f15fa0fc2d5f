// No slow corner: every prime or set, start, element type and length, and each way to take the values.

import { allocate, gMany, type Values } from 'coprime-pairs';
import { randomSums } from '../../src/speed/random-sums.js';
import {
  borrowed,
  checkValues,
  fill,
  fillAndCopy,
  intoOut,
  type Primes,
  type Sum,
} from '../contenders.js';
import { type Case, type Contender, repeated, slowestOf } from '../measure.js';

const PRIMES = [5, 7, 11, 23, 101, 331, 499, 1009, 10_007, 1_000_003, 2 ** 31 - 1, 2n ** 61n - 1n];
const SETS = [[], [5, 7], [5, 7, 11], [5, 7, 11, 13], [13, 101]];
const TABLED = [5, 7, 11, 13, 17, 23, 31, 47, 67, 101, 127, 149, 211, 251, 257, 331, 409, 499];
const ARRAYS = [Uint32Array, Float64Array, BigUint64Array];

type Cell = [work: Contender, baseline: Contender];

/** A way to take the values. */
interface Way {
  baseline: (out: Values) => Contender;
  /** It holds for one prime, from 10^6 values up. */
  target: number;
  isAllocated?: boolean;
  isBorrowed?: boolean;
}

const WAYS: Record<string, Way> = {
  'gRange into an allocated array': { baseline: fill, target: 1.75, isAllocated: true },
  'gRange into out': { baseline: fillAndCopy, target: 1.5 },
  'borrowed chunks': { baseline: fill, target: 1.25, isBorrowed: true },
};

function startsFor(Type: (typeof ARRAYS)[number]): Sum[] {
  if (Type === Uint32Array) return [2, 1e9];
  if (Type === Float64Array) return [1e15];
  return [2n, 2n ** 63n];
}

function* rangeCells(sets: Primes[], length: number, way: Way): Generator<Cell> {
  const { baseline, isAllocated, isBorrowed } = way;
  const times = Math.ceil(1e4 / (length + 100));
  for (const Type of ARRAYS) {
    const out: Values = isAllocated
      ? allocate(Type as Uint32ArrayConstructor, length)
      : new Type(length);
    for (const from of startsFor(Type).slice(length > 1e6 ? -1 : 0)) {
      for (const primes of sets) {
        const work = isBorrowed ? borrowed(from, primes, length) : intoOut(from, primes, out);
        const name = `{${String(primes)}} from ${from}, ${Type.name}`;
        yield [repeated(work, times, name), repeated(baseline(out), times)];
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
    for (const [name, way] of Object.entries(WAYS)) {
      const primes = length > 1e6 ? [7, 101, 499, 1009, 2 ** 31 - 1] : PRIMES;
      yield slowest(
        name,
        length,
        () => rangeCells(primes, length, way),
        length < 1e6 ? undefined : way.target,
      );
      if (length >= 1e5)
        yield slowest(`${name}, sets`, length, () => rangeCells(SETS, length, way));
    }
  }
  yield slowest('list', 1e5, () => listCells(1e5));
}
