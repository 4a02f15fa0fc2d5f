// All of the page's computing. It runs on every core, within limits on its time.

import {
  complete,
  type Frame,
  type Plan,
  type PrimeSet,
  request,
  type Steps,
  withoutRemedy,
} from '../api/index.js';
import { Runner } from '../parallel/runner.js';
import { planDrawing } from '../plot/drawing.js';
import type { Scene } from '../plot/figure.js';
import type { Timer } from '../plot/points.js';
import type { Series } from '../text/series.js';
import { planAccount, type Section } from '../text/steps.js';
import { LAST_SUM, type Window } from './view.js';

const FIRST_PAIRS = 6;
/** A picture that would take longer than this on one thread is sampled. */
const MAX_PICTURE_SECONDS = 16;
/** A job that would take longer than this on one thread is refused. */
const MAX_SECONDS = 60;
export const timer: Timer = (plan) => new Runner({}).seconds(plan);

/** Tasks that `cancel` ends together, before newer ones take their place. An ended task never settles. */
export class TaskSlot {
  private controller = new AbortController();

  cancel(): void {
    this.controller.abort();
    this.controller = new AbortController();
  }

  async use<Result>(
    work: (runner: Runner) => Promise<Result>,
    onProgress?: (fraction: number) => void,
  ): Promise<Result> {
    const { signal } = this.controller;
    try {
      const result = await work(new Runner({ maxSeconds: MAX_SECONDS, onProgress, signal }));
      if (!signal.aborted) return result;
    } catch (cause) {
      if (!signal.aborted) throw new Error(withoutRemedy(cause as Error), { cause });
    }
    return new Promise(() => undefined);
  }

  run<Result>(
    plan: Plan<Result> | Steps<Plan<Result>>,
    onProgress?: (fraction: number) => void,
  ): Promise<Result> {
    return this.use((runner) => runner.run(plan), onProgress);
  }
}

export async function drawScene(
  slot: TaskSlot,
  asked: Series[],
  frame: Frame,
  onProgress: (fraction: number) => void,
): Promise<Scene> {
  const series: Scene['series'] = [];
  for (const [i, one] of asked.entries()) {
    const plan = planDrawing(one.set, frame, {
      seconds: MAX_PICTURE_SECONDS / asked.length,
      timer,
    });
    const drawing = await slot.run(plan, (fraction) => onProgress((i + fraction) / asked.length));
    series.push({ ...one, ...drawing });
  }
  return { frame, series };
}

/** The last sums to try: 10, 20, 50, 100 and so on. Each is added to `first` unless it is over ten times that. */
function roundEnds(first: bigint): bigint[] {
  const ends: bigint[] = [];
  for (let power = 10n; power < LAST_SUM; power *= 10n) {
    for (const round of [power, 2n * power, 5n * power])
      ends.push(first < round / 10n ? round : first + round);
  }
  return [...ends.filter((end) => end < LAST_SUM), LAST_SUM];
}

/**
 * The longest window that would not be refused, and that ends on a round number before the frame does.
 * It begins where the frame does if it can, and otherwise at 2.
 */
export function largestWindow(series: Series[], frame: Frame): Window | undefined {
  function works(window: Window): boolean {
    try {
      return series.every(({ set }) => {
        const plan = complete(
          planDrawing(
            set,
            { ...frame, ...window, band: undefined },
            { seconds: MAX_PICTURE_SECONDS / series.length, timer },
          ),
        );
        return new Runner({}).seconds(plan) <= MAX_SECONDS;
      });
    } catch {
      return false;
    }
  }
  for (const first of new Set([frame.first, 2n])) {
    const ends = roundEnds(first).filter((x) => x < frame.last);
    let good = -1;
    let bad = ends.length;
    while (bad - good > 1) {
      const middle = (good + bad) >> 1;
      if (works({ first, last: ends[middle] })) good = middle;
      else bad = middle;
    }
    if (good >= 0) return { first, last: ends[good] };
  }
  return undefined;
}

function* firstPairs(N: bigint, set: PrimeSet): Steps<Section> {
  const lines: Section['lines'] = [];
  const search = request.parts(N, set);
  for (let parts = search.nextBigints(); parts; parts = search.nextBigints()) {
    for (const h of parts) {
      if (lines.length === FIRST_PAIRS) return { title: 'The first pairs', lines };
      lines.push([`${lines.length + 1}.`, `${h} + ${N - h}`]);
    }
    yield;
  }
  return { title: lines.length > 0 ? 'The pairs' : 'No pairs', lines };
}

/** The pairs are shown first, and stay even if their count is refused. */
export async function inspectSum(
  slot: TaskSlot,
  N: bigint,
  { set, label }: Series,
  show: (title: string, sections: Section[]) => void,
): Promise<void> {
  const pairs = await slot.use((runner) => runner.runSteps(firstPairs(N, set)));
  const name = `g(${N}, ${label})`;
  show(`Computing ${name}…`, [pairs]);
  try {
    const { value, sections } = await slot.run(planAccount(set, N));
    show(`${name} = ${value}`, [pairs, ...sections]);
  } catch (error) {
    show(`${name} is not counted: ${(error as Error).message}`, [pairs]);
  }
}
