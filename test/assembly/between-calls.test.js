// All that the ABI allows a host to do between two calls of `next`, done between every two.

import { expect, test } from 'vitest';
import { primesUpTo } from '../../src/index.js';
import {
  F64,
  Host,
  METHODS,
  NO_JOB,
  NO_TABLE,
  ok,
  REGION,
  TABLE,
  U32,
  U64,
} from '../support/abi.js';
import { allowedUpTo, brute, M61, theorem } from '../support/expected.js';

/** A list, which must not change, lies from here to the end of the region. */
const LIST = REGION - 1024;
/** The host writes over this much of its region, which holds the primes, N's words and the output. */
const REUSED = 1 << 15;
const [FEW, MANY] = [[5, 7, 11, 13], primesUpTo(20_000)];
const [FROM, LENGTH] = [60_000, 40];
const [FIRST, LAST] = [BigInt(FROM), BigInt(FROM + 2 * (LENGTH - 1))];

function meddle(host) {
  const { abi, base } = host;
  host.bytes(REUSED).fill(0xdb);
  expect(abi.count(10n ** 18n, M61)).toEqual(theorem(10n ** 18n, M61));
  expect(abi.countF64(100, 7)).toBe(6);
  for (const name of ['abiVersion', 'usesSimd', 'estimate', 'workspace', 'progress', 'canShare'])
    abi[name]();
  abi.largestSum(F64);
  host.view(U64, 2, 64).set([10n ** 19n, 9n]);
  expect(BigInt.asUintN(64, abi.largestOfList(base + 64, 1, U64))).toBe(10n ** 19n);
  host.view(U32, 6).set([base + 64, base + 128, 1, base + 64, base + 128, 1]);
  ok(abi.formatRows(base + 256, 256, 2n, 2, 2, base, 2));
  ok(abi.formatColumns(base + 256, 256, 2, base, 2));
  const refusals = [
    abi.reserve(2 ** 32 - 1) - 1,
    abi.setPrimes(base + 72, 1),
    abi.startRange(4n, 2n, U64, 1),
    abi.startRange(2n, 2n ** 62n, U32, 1),
    abi.startList(base + 72, 1, U64, U64),
    abi.startSlice(3n, 0n, 1n),
    abi.startPairs(base + 72, 1, 1n),
    abi.startOracle(2n, 4n, U64, 2),
    abi.share(0, 2),
    abi.next(0, 1),
  ];
  expect(Math.max(...refusals)).toBeLessThan(0);
}

/** Up to `length` values, each time to another place and with another capacity. */
function readMeddling(host, length) {
  const values = [];
  let memory;
  let silentSteps = 0;
  for (let step = 0; values.length < length; step++) {
    const offset = 8 * (step % 5);
    const count = host.abi.next(
      host.base + offset,
      Math.min(1 + (step % 7), length - values.length),
    );
    if (count === NO_JOB) break;
    values.push(...host.view(U64, ok(count), offset));
    if (values.length === 0) silentSteps++;
    // Only the first `next` may grow the memory.
    memory ??= host.abi.memory.buffer;
    meddle(host);
    expect(host.abi.memory.buffer === memory, 'whether it is the same buffer').toBe(true);
  }
  return { values, silentSteps };
}

const range = ({ abi }) => abi.startRange(FIRST, LAST, U64, 64);
const oracle = (literal) => (host) => host.abi.startOracle(FIRST, LAST, U64, literal);
const slice = ({ abi }) => abi.startSlice(FIRST, 0n, FIRST);

function list(host) {
  host.view(U64, LENGTH, LIST).set(Array.from({ length: LENGTH }, (_, i) => FIRST + BigInt(2 * i)));
  return host.abi.startList(host.base + LIST, LENGTH, U64, U64);
}

const JOBS = [
  ['a period table', FEW, { period: TABLE }, range],
  [
    'strided sums',
    [5, 7, 11, 13, 17, 19, 23],
    { period: NO_TABLE, method: METHODS.strided },
    range,
  ],
  ['a convolution', MANY, { method: METHODS.convolution }, range],
  ['squaring', 'goldbach', { method: METHODS.squaring }, range],
  ['a sieved window', MANY, { method: METHODS.window }, range],
  ['look-ups', FEW, { period: TABLE }, list],
  ['a list', MANY, {}, list, 2],
  ["Legendre's recursion", MANY, { counter: 1 }, slice, 1],
  ['meeting in the middle', primesUpTo(40), { counter: 2 }, slice, 1],
  ['the bitset oracle', 'goldbach', {}, oracle(0), 2],
  ['the gcd oracle', FEW, {}, oracle(1), 1],
];

test.each(JOBS)(
  '%s goes on whatever the host does',
  (_, primes, tuning, start, length = LENGTH) => {
    const host = new Host().use(primes, { ...tuning, stepCost: 500 });
    host.bytes(LIST).fill(0xdb);
    ok(start(host));
    const { values, silentSteps } = readMeddling(host, length);
    expect(values).toEqual(brute(FROM, length, primes));
    expect(silentSteps).toBeGreaterThan(0);
  },
);

test.each(JOBS)('%s can be left at any step for another job', (_, primes, tuning, start) => {
  const host = new Host().use(primes, { ...tuning, stepCost: 500 });
  for (const steps of [0, 1, 2, 5]) {
    ok(start(host));
    for (let step = 0; step < steps; step++) host.abi.next(host.base, 1);
    ok(start(host));
    expect(host.read(U64, 1, [1])).toEqual(brute(FROM, 1, primes));
  }
});

function startPairs(host, N, words) {
  const digits = Array.from({ length: words }, (_, i) => BigInt.asUintN(32, N >> BigInt(32 * i)));
  host.view(U32, words).set(digits.map(Number));
  ok(host.abi.startPairs(host.base, words, 1n));
}

test.each([
  [10n ** 18n, 2],
  [10n ** 40n + 2n, 5],
])(
  'the words of %s can be reused after the first step, though the set-up takes more',
  (N, words) => {
    const primes = MANY.map(BigInt);
    const allowed = allowedUpTo(60_000, MANY);
    const expected = [];
    for (let h = 1; expected.length < 30; h += 2)
      if (allowed[h] && primes.every((q) => (N - BigInt(h)) % q !== 0n)) expected.push(BigInt(h));
    const host = new Host().use(MANY, { stepCost: 500 });
    startPairs(host, N, words);
    const { values, silentSteps } = readMeddling(host, expected.length);
    expect(values).toEqual(expected);
    expect(silentSteps).toBeGreaterThan(1);
  },
);

test("so can those of a sum for Goldbach's pairs", () => {
  const N = 2_000_000;
  const isPrime = allowedUpTo(N, 'goldbach');
  const expected = primesUpTo(2000).filter((h) => isPrime[N - h]);
  const host = new Host().use('goldbach', { stepCost: 1 });
  startPairs(host, BigInt(N), 1);
  expect(readMeddling(host, expected.length).values).toEqual(expected.map(BigInt));
});

test('reserve forgets the primes and the job, and setPrimes and tune the job', () => {
  const host = new Host();
  const { abi, base } = host;
  const endings = [() => abi.setPrimes(base, 0), () => abi.tune(0, 0), () => abi.reserve(REGION)];
  for (const end of endings) {
    ok(range(host.use(MANY, { stepCost: 500 })));
    ok(abi.next(base, 1));
    end();
    expect(abi.next(base, 1)).toBe(NO_JOB);
  }
  expect(abi.largestSum(U64)).toBe(0n);
});
