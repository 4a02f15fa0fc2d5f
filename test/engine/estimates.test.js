// No job takes far longer than its estimate, by the kernel's own count of its work.

import { expect, test } from 'vitest';
import { request } from '../../src/api/index.js';
import * as engine from '../../src/engine/index.js';
import { Kernel } from '../../src/kernel/kernel.js';
import { Host, ok } from '../support/abi.js';
import { findingsOf } from '../support/search.js';
import { KINDS, overrunOf, overruns } from '../soak/estimates.js';

const library = { engine, request, Kernel };
const SIZES = { maxSeconds: 0.05, largestPrime: 1e6 };

test.each(Object.keys(KINDS))('random jobs keep to their estimates: %s', (kind) => {
  expect([...overruns(library, kind, 1, 5, SIZES)]).toEqual([]);
});

const primesWhere = (limit, isAvoided) =>
  engine.primesUpTo(limit).filter((q) => q > 3 && isAvoided(q));
const twoModThree = (limit) => primesWhere(limit, (q) => q % 3 === 2);
const HARDEST = { wantsHardest: true };

test.each([
  [
    'a range in which few pairs of divisors are small enough to count',
    () =>
      request.gRange(
        5e10,
        5e10 + 2e4,
        [
          5, 7, 11, 53, 113, 193, 283, 35423, 104231, 221621, 638317, 1718557, 2408281, 12353191,
          12767893,
        ],
      ),
  ],
  [
    'sums that no small part can serve',
    () => request.search(twoModThree(1e6), { from: 1e12, to: 1e12 + 20 }),
  ],
  ['the hardest of many such sums', () => request.search(twoModThree(3e4), { to: 4e6 }, HARDEST)],
  [
    'the same where the wheel does not show it',
    () =>
      request.search(
        primesWhere(1e5, (q) => q % 11 !== 1),
        { from: 1e9, to: 1.1e9 },
        HARDEST,
      ),
  ],
  [
    'sums that the large parts leave open, for a set with few small parts',
    () => request.search(engine.primesUpTo(2e5), { from: 1e11, to: 1.04e11 }),
  ],
  [
    'brute force where most parts meet every prime',
    () =>
      request.oracle(
        20_000,
        primesWhere(1e4, (q) => q > 7000),
      ),
  ],
])('%s', (_, ask) => {
  expect(overrunOf(library, engine.complete(ask()))).toBeUndefined();
});

test('a job that overruns its estimate does not say that it is nearly done', () => {
  // With one fixed part, nearly every sum needs a plain search, which the estimate does not expect.
  const { abi, base } = new Host().use('goldbach', { fixedParts: 1, cover: 1 });
  ok(abi._startZeros(4n, 200_000_000n, 0, 64));
  const steps = (3 * abi.estimate()) / 0.01;
  for (let step = 0; step < steps; step++) ok(abi.next(base, 4096));
  expect(findingsOf(abi).settled).toBeLessThan(10_000_000n);
  expect(abi.progress()).toBeLessThan(0.9);
});

test.each([
  ['goldbach', 2e14, 1e4],
  ['goldbach', 1e12, 1e8],
  ['goldbach', 4, 1e9],
  [twoModThree(1e6), 1e12, 1e5],
])('threads do not lengthen a search, whose subtasks each set up [%#]', (primes, from, width) => {
  const plan = engine.complete(request.search(primes, { from, to: from + width }, HARDEST));
  const [{ job, task }] = plan.orders;
  engine.withContext(plan.set, 64, (context) => {
    const alone = job.estimate(context, task).seconds;
    for (const threads of [2, 8]) {
      const subtasks = [...job.split(context, task, threads).subtasks];
      const seconds = subtasks.map((subtask) => job.estimate(context, subtask.task).seconds);
      const total = seconds.reduce((x, y) => x + y);
      expect(Math.max(total / threads, ...seconds)).toBeLessThanOrEqual(alone);
    }
  });
});
