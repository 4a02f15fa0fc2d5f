// Part of `map`: searches for zeros with sets that leave many sums open, which no estimate foresees.
// They run whatever their estimate, since a job that stalls is one that was estimated to be short.

import { gRange, primesUpTo, zeros } from 'coprime-pairs';
import { type Contender, ratioOf, type Row } from '../measure.js';

/** Keeps about this fraction of the primes, the same ones in every run. */
function atRandom(fraction: number): (q: number) => boolean {
  return (q) => (Math.imul(q, 0x9e3779b1) >>> 0) / 2 ** 32 < fraction;
}

const CHOICES: Record<string, (q: number) => boolean> = {
  '3 mod 4': (q) => q % 4 === 3,
  '1 mod 4': (q) => q % 4 === 1,
  '2 mod 3': (q) => q % 3 === 2,
  'not 1 mod 5': (q) => q % 5 !== 1,
  'not ±1 mod 8': (q) => q % 8 === 3 || q % 8 === 5,
  'half at random': atRandom(0.5),
  '90% at random': atRandom(0.9),
  '99.9% at random': atRandom(0.999),
};

/** A search that takes this long is stopped, and fails the run. */
const STALL_MILLISECONDS = 20_000;

function byCounting(primes: number[], to: number): number[] {
  const counts = gRange(2, to, primes);
  const found: number[] = [];
  for (let i = 0; i < counts.length; i++) if (counts[i] === 0) found.push(2 + 2 * i);
  return found;
}

function bySearching(primes: number[], to: number): number[] {
  const due = performance.now() + STALL_MILLISECONDS;
  function onProgress(): void {
    if (performance.now() > due) throw new Error(`the search to ${to} has stalled`);
  }
  return zeros(primes, { to, onProgress });
}

function rowFor(name: string, primes: number[], to: number): Row {
  const expected = byCounting(primes, to).join();
  const check: Contender['check'] = (found) => String(found) === expected;
  return ratioOf(
    { name, run: () => bySearching(primes, to), check },
    { name: 'counting the window', run: () => byCounting(primes, to), check },
    { rounds: 3 },
  );
}

export function* sparseSearches(): Generator<Row> {
  const rows: Row[] = [];
  for (const largest of [1e5, 1e6]) {
    for (const [choice, isAvoided] of Object.entries(CHOICES)) {
      const primes = primesUpTo(largest).filter((q) => q > 3 && isAvoided(q));
      for (const to of [largest, 4 * largest])
        rows.push(rowFor(`primes to ${largest}, ${choice}, zeros to ${to}`, primes, to));
    }
  }
  const [worst] = rows.sort((x, y) => (y.value ?? 0) - (x.value ?? 0));
  const note = `of ${rows.length} searches: ${worst.work}`;
  yield { ...worst, work: 'the zeros of a sparse set, at their slowest', target: 6, note };
}
