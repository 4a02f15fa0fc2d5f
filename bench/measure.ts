// Times contenders in turns, so that a noisy machine slows them alike, and reports ratios.

import { Bench } from 'tinybench';
import { spreadText } from '../src/speed/table.js';

export interface Contender {
  name: string;
  /** Computes afresh and returns its result. A peer in another process reports its own time. */
  run: () => unknown;
  /** Whether the result is right. It is asked once a round, outside the timing. */
  check: (result: unknown) => boolean;
  /** A peer repeats its work itself, so it runs once a round. */
  once?: boolean;
  /** How many times one run repeats the work. Times are for one of those. */
  repeats?: number;
}

/** What a peer returns, so that the start of its process is not counted. */
export interface Timed {
  milliseconds: number;
  result: string;
}

function isTimed(x: unknown): x is Timed {
  return typeof x === 'object' && x !== null && 'milliseconds' in x;
}

export interface Row {
  work: string;
  baseline?: string;
  /** The work's time over the baseline's, or a plain figure in `unit`. */
  value?: number;
  unit?: string;
  /** The most that `value` should be. */
  target?: number;
  milliseconds?: number;
  baselineMilliseconds?: number;
  /** How much the rounds differ. */
  spread?: string;
  note?: string;
}

/** A row that has not been measured yet. Its contenders can also be raced against another commit's. */
export interface Case {
  name: string;
  ours?: () => Iterable<Contender>;
  method: Method;
  measure(): Row;
}

export type Suite = () => Iterable<Row | Case> | AsyncIterable<Row>;

export function median(values: number[]): number {
  return values.toSorted((x, y) => x - y)[values.length >> 1];
}

function timeRound({ name, run, check, once, repeats = 1 }: Contender, time: number): number {
  let result: unknown;
  const bench = new Bench({ time: once ? 0 : time, iterations: 1, warmup: false, throws: true });
  const task = (): { overriddenDuration: number } | undefined => {
    result = run();
    return isTimed(result) ? { overriddenDuration: result.milliseconds } : undefined;
  };
  const [{ result: outcome }] = bench.add(name, task, { async: false }).runSync();
  if (outcome.state !== 'completed') throw new Error(`${name} did not complete`);
  if (!check(isTimed(result) ? result.result : result))
    throw new Error(`${name} gave a wrong result`);
  return outcome.latency.p50 / repeats;
}

/** Milliseconds for each contender in each round. `time` is the least length of a turn. */
export function race(contenders: Contender[], rounds = 9, time = 30): number[][] {
  const times = contenders.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    contenders.forEach((contender, i) => times[i].push(timeRound(contender, time)));
  }
  return times;
}

export interface Method {
  target?: number;
  rounds?: number;
  time?: number;
  /** The baseline does one part in this many of the work. */
  sample?: number;
  /** The most that its time should be of another commit's, where that is not about 1. */
  allowance?: number;
  /** Whether the baseline has the first turn of each round. */
  isSwapped?: boolean;
}

/** The median, over the rounds, of the work's time over the baseline's. */
export function ratioOf(
  work: Contender,
  baseline: Contender,
  { target, rounds, time, sample = 1, isSwapped }: Method = {},
): Row {
  const [ours, theirs] = isSwapped
    ? race([baseline, work], rounds, time).reverse()
    : race([work, baseline], rounds, time);
  const ratios = ours.map((x, i) => x / (theirs[i] * sample));
  const value = median(ratios);
  return {
    work: work.name,
    baseline: baseline.name,
    value,
    spread: spreadText(ratios, value),
    target,
    milliseconds: median(ours),
    baselineMilliseconds: median(theirs) * sample,
  };
}

export function compare(work: Contender, baseline: Contender, method: Method = {}): Case {
  return {
    name: work.name,
    ours: () => [work],
    method,
    measure: () => ratioOf(work, baseline, method),
  };
}

/** A quick pass over all cells; then the five slowest again at length, so that no fluke is the result. */
export function slowestOf(cells: Iterable<[Contender, Contender]>, quick: Method): Row {
  const ratio = ({ value = 0 }: Row): number => value;
  const rows = Array.from(cells, (cell) => ({ cell, row: ratioOf(...cell, quick) }));
  const [worst] = rows
    .toSorted((x, y) => ratio(y.row) - ratio(x.row))
    .slice(0, 5)
    .map(({ cell }) => ratioOf(...cell, { rounds: 15, time: 15, isSwapped: quick.isSwapped }))
    .sort((x, y) => ratio(y) - ratio(x));
  const typical = median(rows.map(({ row }) => ratio(row))).toPrecision(3);
  return { ...worst, note: `${worst.work}; the median of ${rows.length} cells is ${typical}×` };
}

/** Puts off making a value until its first use, since another commit may be unable to make it. */
export function lazy<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => {
    made ??= make();
    return made;
  };
}

export function skipped(work: string, missing: string): Row {
  return { work, note: `skipped: ${missing} is not installed` };
}

/** Runs a contender many times in each turn, for work that is too short for the clock. */
export function repeated(contender: Contender, times: number, name = contender.name): Contender {
  function run(): unknown {
    for (let i = 1; i < times; i++) contender.run();
    return contender.run();
  }
  return { name, run, check: contender.check, repeats: times };
}
