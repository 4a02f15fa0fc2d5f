// Each method of the kernel and each public function, once, against brute force. `npm run test:quick`
// relies on this file to leave none out.

import { expect, test } from 'vitest';
import { BY_LARGE_PARTS, BY_LEGENDRE, BY_MEETING } from '../../assembly/constants/knobs.ts';
import * as light from '../../build/one-prime.js';
import * as parallel from '../../build/parallel.js';
import * as main from '../../src/index.js';
import { Host, METHODS, NO_TABLE, TABLE } from '../support/abi.js';
import { big, brute, leastParts } from '../support/expected.js';
import { searchOn, ZEROS } from '../support/search.js';

const SET = [5, 7, 11, 13];
const host = new Host();

const zerosUpTo = (to, primes) => leastParts(primes, to).flatMap(({ N, h }) => (h === 0 ? N : []));

test.each([
  ...Object.entries(METHODS).map(([name, method]) => [name, { method, period: NO_TABLE }]),
  ["Legendre's recursion", { method: METHODS.each, period: NO_TABLE, counter: BY_LEGENDRE }],
  ['meeting in the middle', { method: METHODS.each, period: NO_TABLE, counter: BY_MEETING }],
  ['the period table', { period: TABLE }],
])('the method %s', (name, tuning) => {
  const primes = name === 'ramp' ? [7] : SET;
  expect(host.use(primes, tuning).range(70_000, 300)).toEqual(brute(70_000, 300, primes));
});

test.each([
  ['small', {}],
  ['large', { cover: BY_LARGE_PARTS }],
])('the cover by %s parts', (_, tuning) => {
  const { zeros } = searchOn(host, SET, 2, 20_000, tuning, 4096, ZEROS);
  expect(zeros.map(Number)).toEqual(zerosUpTo(20_000, SET));
});

const VALUES = brute(2, 500, 7);
const LAST = Number(VALUES.at(-1));

/** Each is given an entry of the package. */
const CHECKS = {
  g: async ({ g }) => expect(await g(1000, 7)).toBe(LAST),
  gRange: async ({ gRange }) => expect(big(await gRange(2, 1000, 7))).toEqual(VALUES),
  gMany: async ({ gMany }) => expect([...(await gMany([1000, 2], 7))]).toEqual([LAST, 1]),
  async gChunks({ gChunks }) {
    const values = [];
    for await (const chunk of gChunks(2, 1000, 7)) values.push(...big(chunk.values));
    expect(values).toEqual(VALUES);
  },
  allocate({ allocate, gRange }) {
    const out = allocate(Uint32Array, 40_000);
    expect(big(gRange(2, 80_000, 7, { out }).subarray(0, 500))).toEqual(VALUES);
  },
  async summary({ summary }) {
    expect((await summary(2, 1000, 7)).sum).toBe(VALUES.reduce((x, y) => x + y));
  },
  async verify({ verify }) {
    expect(await verify(2, 1000, SET)).toEqual({ checked: 500, mismatches: [] });
  },
  zeros: async ({ zeros }) => expect(await zeros(SET)).toEqual(zerosUpTo(20_000, SET)),
  oracle: ({ oracle }) => expect(oracle(1000, 7)).toBe(LAST),
  pairs: ({ pairs }) => expect([...pairs(1000, 7)]).toHaveLength(LAST),
  family: ({ family }) => expect(family(1000, 7)).toMatchObject({ period: 84, value: LAST }),
  explain: ({ explain }) => expect(explain(1000, 7).g).toBe(LAST),
  solveRemainder: ({ solveRemainder }) =>
    expect((5 * solveRemainder(5, 0, 4, 13).minimal) % 13).toBe(4),
  primesUpTo: ({ primesUpTo }) => expect(primesUpTo(13)).toEqual([2, 3, ...SET]),
  init: ({ init }) => expect(init()).resolves.toBeUndefined(),
  kernelBuild: ({ kernelBuild }) => expect(kernelBuild()).toBe(process.env.KERNEL_BUILD),
};

const FUNCTIONS = Object.entries({ main, light, parallel }).flatMap(([entryName, entry]) =>
  Object.keys(entry).map((name) => [name, entryName, entry]),
);

test.each(FUNCTIONS)('%s, from the %s entry', (name, _, entry) => CHECKS[name](entry));
