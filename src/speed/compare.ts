// The headline comparison, for any host: 10^6 values at p = 7, in nanoseconds a value.

import { gChunks, gRange } from '../index.js';
import { loopRange } from './short-form.js';

export type Speeds = Record<'borrowed' | 'intoOut' | 'fill' | 'loop', number>;

const LENGTH = 1e6;
const ROUNDS = 7;
/** Browsers blur their clocks, so each timing lasts many ticks. */
const TIMING_MILLISECONDS = 25;

function nanosecondsEach(run: () => number, expected: number): number {
  const start = performance.now();
  let runs = 0;
  while (performance.now() - start < TIMING_MILLISECONDS) {
    if (run() !== expected) throw new Error('the speed comparison got a wrong value');
    runs++;
  }
  return ((performance.now() - start) * 1e6) / (runs * LENGTH);
}

function lastBorrowed(): number {
  let last = 0;
  for (const { values } of gChunks(2, 2 * LENGTH, 7, { borrow: true }))
    last = values[values.length - 1];
  return last;
}

export function compareSpeed(): Speeds {
  const out = new Uint32Array(LENGTH);
  const expected = loopRange(2, 7, out)[LENGTH - 1];
  const runs = {
    borrowed: lastBorrowed,
    fill: () => out.fill(7)[LENGTH - 1] - 7 + expected,
    intoOut: () => gRange(2, 2 * LENGTH, 7, { out })[LENGTH - 1],
    loop: () => loopRange(2, 7, out)[LENGTH - 1],
  };
  const rounds = Array.from({ length: ROUNDS }, () =>
    Object.values(runs).map((run) => nanosecondsEach(run, expected)),
  );
  const median = (i: number): number =>
    rounds.map((times) => times[i]).sort((x, y) => x - y)[ROUNDS >> 1];
  return Object.fromEntries(Object.keys(runs).map((name, i) => [name, median(i)])) as Speeds;
}
