import { expect, test } from 'vitest';
import { checkFairness } from './fairness.js';
import { simulate } from './history.js';
import { sourcesWith } from './sources.js';
import { THOROUGH } from '../support/thorough.js';

const HISTORIES = 150;
const CONTESTS = 60;

const sound = await sourcesWith();

test('no history of jobs, builds, aborts and mishaps changes a result', async () => {
  const totals = await simulate(sound, 1, THOROUGH ? HISTORIES : 32);
  for (const event of [
    'right',
    'aborted',
    'refused',
    'workers',
    'shares',
    'deaths',
    'instances refused',
  ])
    expect(totals[event], event).toBeGreaterThan(THOROUGH ? 20 : 0);
}, 600_000);

test('a seed replays exactly', async () => {
  expect(await simulate(sound, 502, 2)).toEqual(await simulate(sound, 502, 2));
});

test.each(['the pool', 'the calling thread'])(
  'every job that waits for %s begins',
  async (place) => {
    await expect(checkFairness(sound, THOROUGH ? CONTESTS : 8, place)).resolves.toBeUndefined();
  },
);

test.each([
  [
    'wider claims that overtake',
    'const [oldest] = waiting.keys()',
    'const oldest = begin',
    'the pool',
  ],
  ['a flood of short jobs', 'tier < caller.tier', 'tier <= caller.tier', 'the calling thread'],
])('it finds starving by %s', async (_, text, fault, place) => {
  const source = await sourcesWith([[text, fault]]);
  await expect(checkFairness(source, CONTESTS, place)).rejects.toThrow(/starved/);
});

test.each([
  [
    'a subtask that is never made',
    'threads * Math.min(each, MAX_SUBTASKS_PER_THREAD)',
    '0',
    /pieces of a job stop/,
    {},
  ],
  [
    'shares that are not compared',
    'span.deal !== deal',
    'false',
    /Expected values|==/,
    { mishap: 'mixed tunings' },
  ],
  [
    'a writer that is not waited for',
    "place === 'workers'",
    'false',
    /wrote after its job/,
    { job: 'sharedMemory' },
  ],
  [
    'a dropped stream that is kept',
    'dropped.register(handle, stream);',
    '',
    /workers outlived/,
    { job: 'stream' },
  ],
  [
    'no way on without workers',
    'if (hasBegun ||',
    'if (true ||',
    /could not start/,
    { mishap: 'blocked' },
  ],
  [
    'jobs that begin with no instance to spare',
    'ticket.tryReserveInstances()',
    'true',
    /could not reserve/,
    { mishap: 'few instances' },
  ],
  [
    'arrays that take the last instances',
    'return tryReserveIdle() ?',
    'return true ?',
    /could not reserve/,
    { mishap: 'few instances', job: 'allocated' },
  ],
  [
    'no plan for less memory',
    'if (megabytes < 1) throw',
    'throw',
    /needs more memory/,
    { mishap: 'little memory' },
  ],
])('it finds %s', async (_, text, fault, symptom, forced) => {
  const source = await sourcesWith([[text, fault]]);
  await expect(simulate(source, 1, HISTORIES, forced)).rejects.toThrow(symptom);
});
