// The headline: 10^6 u32 values at p = 7, and the smallest calls.

import { allocate, g, gMany, gRange, oracle, verify } from 'coprime-pairs';
import { randomSums } from '../../src/speed/random-sums.js';
import { loopList, loopRange } from '../../src/speed/short-form.js';
import {
  borrowed,
  checkValues,
  checkWindow,
  fill,
  fillAndCopy,
  intoOut,
  listOf,
  widened,
} from '../contenders.js';
import { type Case, compare, type Contender, repeated, type Row } from '../measure.js';
import { bareStores } from '../stores.js';

const LENGTH = 1e6;
/** The values in a borrowed chunk. */
const BLOCK_LENGTH = 1 << 16;
const PAPER_PRIMES = [5, 7, 11, 13, 17, 19, 23];

function loop(from: number, p: number, out: Uint32Array): Contender {
  return {
    name: 'JavaScript loop',
    run: () => loopRange(from, p, out),
    check: checkWindow(from, p),
  };
}

function callEach(from: number, p: number, out: Uint32Array): Uint32Array {
  for (let i = 0; i < out.length; i++) out[i] = g(from + 2 * i, p);
  return out;
}

function* scattered(out: Uint32Array): Generator<Row | Case> {
  const sums = randomSums(LENGTH, 2 ** 32);
  const check = checkValues((i) => sums[i], 7);
  const narrow = { name: 'gMany, random N below 2^32', run: () => gMany(sums, 7, { out }), check };
  yield compare(
    narrow,
    { name: 'JavaScript loop', run: () => loopList(sums, 7, out), check },
    { target: 1 / 3 },
  );
  for (const [i, list] of widened(sums).entries())
    yield compare(listOf(list, 7), { ...narrow, name: 'the same on u32' }, { target: [3, 4][i] });
}

function validation(): Row | Case {
  // Every 500th sum, from the middle of its interval.
  const sampled = Array.from({ length: 100 }, (_, i) => 500 + 1000 * i);
  return compare(
    {
      name: "verify, the paper's 350,000 cases",
      run: () => PAPER_PRIMES.every((p) => verify(2, 1e5, p).mismatches.length === 0),
      check: (agreed) => agreed === true,
    },
    {
      name: 'gcd oracle, sampled',
      run: () => PAPER_PRIMES.every((p) => sampled.every((N) => oracle(N, p) === g(N, p))),
      check: (agreed) => agreed === true,
    },
    { target: 1 / 300, sample: 500, rounds: 3 },
  );
}

export function* onePrime(): Generator<Row | Case> {
  const out = new Uint32Array(LENGTH);
  const own = allocate(Uint32Array, LENGTH);
  const inPlace = intoOut(2, 7, own, 'gRange into an allocated array');
  yield compare(inPlace, bareStores(LENGTH), { target: 1.35 });
  yield compare(inPlace, fill(own));
  yield compare(borrowed(2, 7, LENGTH), bareStores(LENGTH, BLOCK_LENGTH), { target: 1.35 });
  yield compare(borrowed(2, 7, LENGTH), fill(out));
  yield compare(intoOut(2, 7, out), fillAndCopy(out), { target: 1.25 });
  yield compare(intoOut(2, 7, out), loop(2, 7, out), { target: 1 / 30 });
  yield compare(
    { name: 'gRange, new array', run: () => gRange(2, 2 * LENGTH, 7), check: checkWindow(2, 7) },
    {
      name: 'new array and fill',
      run: () => new Uint32Array(LENGTH).fill(7),
      check: (values) => (values as Uint32Array)[9] === 7,
    },
    { target: 1.25 },
  );
  yield* scattered(out);
  yield validation();
  const hundred = new Uint32Array(100);
  for (const p of [7, 2 ** 31 - 1]) {
    const ours = repeated(intoOut(1e9, p, hundred), 1000, `100 values into out, p = ${p}`);
    yield compare(ours, repeated(loop(1e9, p, hundred), 1000), { target: 1, allowance: 1.5 });
  }
  yield compare(
    { name: 'g, one call a value', run: () => callEach(2, 7, out), check: checkWindow(2, 7) },
    loop(2, 7, out),
    { target: 5, allowance: 1.5 },
  );
}
