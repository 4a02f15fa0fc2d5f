// The light entry against the main one.

import { createRequire } from 'node:module';
import type * as Main from 'coprime-pairs';
import { randomSums } from '../../src/speed/random-sums.js';
import { checkWindow, listOf, widened } from '../contenders.js';
import { type Case, compare, type Contender } from '../measure.js';
import { FOLDER } from '../peers.js';
import { firstCall } from './calls.js';

type Entry = typeof Main;

function range(entry: Entry, p: number): Contender {
  const out = entry.allocate(Uint32Array, 1e6);
  const run = (): unknown => entry.gRange(2, 2e6, p, { out });
  return { name: `gRange into an allocated array, ${p}`, run, check: checkWindow(2, p) };
}

export function* light(): Generator<Case> {
  const call = 'gRange(2, 100, 7)[49]';
  const name = 'the main entry';
  yield compare(
    firstCall(`loading, and ${call}`, 'one-prime', call),
    firstCall(name, 'index', call),
    {
      target: 0.5,
      rounds: 21,
    },
  );
  const [ours, main] = ['one-prime', 'index'].map(
    (file) => createRequire(import.meta.url)(`${FOLDER}/build/${file}.cjs`) as Entry,
  );
  const sums = randomSums(1e6, 2 ** 32);
  for (const p of [7, 1009, 2 ** 31 - 1])
    for (const work of [
      (entry: Entry) => range(entry, p),
      ...[sums, ...widened(sums)].map((list) => (entry: Entry) => listOf(list, p, entry.gMany)),
    ])
      yield compare(work(ours), { ...work(main), name }, { target: 1.05, rounds: 15 });
}
