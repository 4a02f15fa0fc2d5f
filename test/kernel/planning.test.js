// Planning changes nothing. A job is run with and without other jobs being planned at each of its
// pauses, and must give the same values for the same work.

import { expect, test } from 'vitest';
import { primesUpTo } from '../../src/index.js';
import { Host, METHODS, NO_TABLE, ok, TABLE, U64 } from '../support/abi.js';
import { brute, leastParts } from '../support/expected.js';
import { patchedKernel } from '../support/patched-kernel.js';
import { Random } from '../support/random.js';

/** The ABI plans a job only to open it, so this kernel has one more export. */
const PLAN_ONLY = `
  import { planRange, planSeeds } from './planner/planner';
  import { planZeros } from './planner/zeros';
  export function planOnly(from: u64, to: u64): f64 {
    planZeros(from, to, 0, 1e7);
    planSeeds(30, 1e7);
    return planRange(from, to, 1e7).cost;
  }`;
const module = await patchedKernel((name, text) =>
  name === 'assembly/index.ts' ? text + PLAN_ONLY : text,
);
const SET = primesUpTo(43).slice(2);

/** Many of the primes divide the first sum, which gives it a table of costs of its own. */
function planOthers({ planOnly }, random) {
  planOnly(2n * 5005n * 10n ** 9n, 2n * 5005n * 10n ** 9n);
  const from = 2n ** BigInt(random.between(1, 60));
  planOnly(from, from + 2n * BigInt(random.pick(0, 3, 1000, 1e7)));
}

function run(primes, tuning, start, between) {
  const host = new Host(module).use(primes, { stepCost: 20_000, ...tuning });
  const { abi } = host;
  ok(start(abi));
  const values = [];
  const progress = [];
  while (abi.progress() < 1) {
    between(abi);
    values.push(...host.view(U64, ok(abi.next(host.base, 64))));
    progress.push(abi.progress());
  }
  return { values, progress };
}

function valuesAmongPlans(primes, tuning, start) {
  const random = new Random(1);
  const among = run(primes, tuning, start, (abi) => planOthers(abi, random));
  expect(among).toEqual(run(primes, tuning, start, () => {}));
  expect(among.progress.length, 'pauses').toBeGreaterThan(1);
  return among.values;
}

test.each([
  ...Object.entries(METHODS).map(([name, method]) => [
    name,
    name === 'ramp' ? [7] : SET,
    { method, period: NO_TABLE },
  ]),
  ['meeting', SET, { method: METHODS.each, counter: 2 }],
  ['the period law', [5, 7, 11], { period: TABLE }],
])('a range by %s', (_, primes, tuning) => {
  const values = valuesAmongPlans(primes, tuning, (abi) =>
    abi.startRange(20_000n, 20_198n, U64, 8),
  );
  expect(values).toEqual(brute(20_000, 100, primes));
});

test('one large sum, by a table of costs of its own', () => {
  const N = 2n * 7429n * 10n ** 6n;
  const start = (abi) => abi.startRange(N, N, U64, 8);
  const [byLegendre, byMeeting] = [1, 2].map((counter) =>
    valuesAmongPlans(SET, { method: METHODS.each, counter }, start),
  );
  expect(byLegendre).toEqual(byMeeting);
});

test.each([
  { cover: 1, stepCost: 20_000 },
  { cover: 2, stepCost: 200_000 },
])('a search for zeros by cover $cover', (tuning) => {
  const zeros = valuesAmongPlans(SET, tuning, (abi) => abi._startZeros(2n, 600_000n, 0, 8));
  const expected = leastParts(SET, 600_000).filter(({ h }) => h === 0);
  expect(zeros.map(Number).sort((x, y) => x - y)).toEqual(expected.map(({ N }) => N));
});
