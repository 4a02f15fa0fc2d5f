// Each row of a suite against the same row on another commit, in turns.

import { type Case, type Contender, ratioOf, type Row, slowestOf, type Suite } from './measure.js';

/** Runs of the same code differ by this much here. */
const NOISE = 1.05;
/** Work that takes longer than this gets fewer rounds. */
const LONG_MILLISECONDS = 1000;
/** A ratio below this is a gain that noise cannot explain. */
const CLEAR_GAIN = 0.8;

type Comparable = Required<Case>;

function* casesOf(suite: Suite): Generator<Comparable> {
  for (const entry of suite() as Iterable<Row | Comparable>) if ('ours' in entry) yield entry;
}

/**
 * Pairs each of our contenders with the other commit's. `isSwapped` changes which are made first,
 * since of two huge arrays the one that is made second can be slower to write.
 */
function cellsOf(
  ours: Comparable,
  theirs: Comparable,
  isSwapped: boolean,
): [Contender, Contender][] {
  const first = [...(isSwapped ? ours : theirs).ours()];
  const second = [...(isSwapped ? theirs : ours).ours()];
  return first.map((work, i) => (isSwapped ? [work, second[i]] : [second[i], work]));
}

function raced(ours: Comparable, theirs: Comparable, isSwapped: boolean): Row {
  const cells = cellsOf(ours, theirs, isSwapped);
  if (cells.length > 1) return slowestOf(cells, { ...ours.method, isSwapped });
  const inRounds = (rounds: number): Row => ratioOf(...cells[0], { rounds, isSwapped });
  // The first turn also warms both up. A clear gain needs no more, and a loss gets a second look.
  const first = inRounds(1);
  const isLong = (first.baselineMilliseconds ?? 0) > LONG_MILLISECONDS;
  if (isLong && (first.value ?? 0) < CLEAR_GAIN) return first;
  const row = inRounds(isLong ? 1 : Math.min(ours.method.rounds ?? 9, 9));
  const seemsSlower = (row.value ?? 0) > NOISE;
  if (!seemsSlower) return row;
  return inRounds(isLong ? 3 : 21);
}

/** To go first can itself cost or gain time, so a row is over its target only if it is so in both orders. */
function inEitherOrder(ours: Comparable, theirs: Comparable, target: number): Row {
  const row = raced(ours, theirs, false);
  if ((row.value ?? 0) <= target) return row;
  const swapped = raced(ours, theirs, true);
  const note = `with the order swapped, after ${row.value?.toPrecision(3)}×`;
  return { ...swapped, note: [note, swapped.note].filter(Boolean).join('; ') };
}

/** How far apart two runs of one build are, in either direction. It is at least 1. */
function noiseBetween(one: Comparable, other: Comparable): number {
  const ratios = [false, true].map((isSwapped) => raced(one, other, isSwapped).value ?? 1);
  return Math.max(...ratios.map((ratio) => Math.max(ratio, 1 / ratio)));
}

/** A row that is over its target gets as much more room as the other commit needs against itself. */
function judged(ours: Comparable, theirs: Comparable, control: Comparable): Row {
  const target = ours.method.allowance ?? NOISE;
  const row = inEitherOrder(ours, theirs, target);
  if ((row.value ?? 0) <= target) return { ...row, target };
  const noise = noiseBetween(control, theirs);
  const note = `${row.note}; that commit against itself differs by ${noise.toPrecision(3)}×`;
  return { ...row, target: target * noise, note };
}

/** `other` and `control` are two separate copies of the suite on the other commit. */
export function* against(
  suite: Suite,
  other: Suite,
  control: Suite,
  commit: string,
): Generator<Row> {
  const theirs = casesOf(other);
  const controls = casesOf(control);
  for (const ours of casesOf(suite)) {
    const twin = theirs.next().value as Comparable;
    const controlTwin = controls.next().value as Comparable;
    try {
      yield { ...judged(ours, twin, controlTwin), work: ours.name, baseline: commit };
    } catch (error) {
      // It is our fault unless our side runs rightly alone.
      for (const work of ours.ours())
        ratioOf(work, { ...work, run: () => 0, check: () => true }, { rounds: 1 });
      yield { work: ours.name, note: `not on ${commit}: ${(error as Error).message.slice(0, 60)}` };
    }
  }
}
