import { expect, test } from 'vitest';
import { simulate } from './history.js';
import { sourcesWith } from './sources.js';

const HISTORIES = 150;

test('no history of jobs, builds, aborts and mishaps changes a result', async () => {
  const totals = await simulate(await sourcesWith(), 1, HISTORIES);
  for (const event of ['right', 'aborted', 'refused', 'workers', 'shares', 'deaths'])
    expect(totals[event], event).toBeGreaterThan(20);
});

test('a seed replays exactly', async () => {
  const source = await sourcesWith();
  expect(await simulate(source, 500, 4)).toEqual(await simulate(source, 500, 4));
});

test.each([
  ['a part never made', 'none', 'threads * Math.min(each, 8)', '0', /pieces of a job stop/],
  ['shares not compared', 'mixed tunings', 'run.deal !== deal', 'false', /Expected values|==/],
  ['a writer not waited for', 'none', "place === 'workers'", 'false', /wrote after its job/],
  ['a dropped stream kept', 'none', 'dropped.register(handle, stream);', '', /workers outlived/],
  ['no way on without workers', 'blocked', 'if (hasBegun ||', 'if (true ||', /could not start/],
  ['no plan for less', 'little memory', 'if (megabytes < 1) throw', 'throw', /needs more memory/],
])('it finds %s', async (_, mishap, text, fault, symptom) => {
  const source = await sourcesWith([[text, fault]]);
  await expect(simulate(source, 1, HISTORIES, mishap)).rejects.toThrow(symptom);
});
