// All of the page's computing. It runs on every core, and a newer task ends the one before.

import { pairsOf, type Plan, type Steps } from '../engine/index.js';
import { Team } from '../parallel/team.js';
import { COLOURS } from '../plot/colours.js';
import { budgetAmong, planPoints, type Points } from '../plot/points.js';
import { parseInteger } from '../text/number.js';
import { parseSeries } from '../text/series.js';
import { planAccount, type Section } from '../text/steps.js';
import { FieldError, inField, type Window } from './view.js';

export type Plotted = Points & { label: string; leastPrimes: bigint[] };

const FIRST_PAIRS = 6;
/** Nobody waits longer for a picture. */
const MAX_SECONDS = 60;

/** Runs one task at a time. The promise of a task that was ended never settles. */
export class Lane {
  private controller = new AbortController();

  cancel(): void {
    this.controller.abort();
    this.controller = new AbortController();
  }

  async run<Result>(
    plan: Plan<Result> | Steps<Plan<Result>>,
    onProgress?: (fraction: number) => void,
  ): Promise<Result> {
    const { signal } = this.controller;
    try {
      return await new Team({ maxSeconds: MAX_SECONDS, onProgress, signal }).run(plan);
    } catch (cause) {
      if (signal.aborted) return new Promise(() => undefined);
      const advice = 'choose fewer primes or a smaller N';
      throw new Error((cause as Error).message.replace('raise maxSeconds to run it', advice), {
        cause,
      });
    }
  }
}

export async function plotSeries(
  lane: Lane,
  texts: string[],
  { first, last }: Window,
  residual: boolean,
  onProgress: (fraction: number) => void,
): Promise<Plotted[]> {
  if (texts.length < 1 || texts.length > COLOURS.length)
    throw new FieldError('primes', `give 1 to ${COLOURS.length} series`);
  const plotted: Plotted[] = [];
  for (const [i, { set, label }] of inField('primes', () => texts.map(parseSeries)).entries()) {
    const plan = planPoints(set, first, last, budgetAmong(texts.length), residual);
    const points = await lane.run(plan, (part) => onProgress((i + part) / texts.length));
    plotted.push({ label, leastPrimes: [3n, ...set.primes.subarray(0, 2)], ...points });
  }
  return plotted;
}

export async function inspectSum(
  lane: Lane,
  text: string,
  primes: string,
): Promise<{ title: string; sections: Section[] }> {
  const [N, { set, label }] = [parseInteger(text), parseSeries(primes)];
  const { value, sections } = await lane.run(planAccount(set, N));
  const lines: Section['lines'] = [];
  for (const [h, k] of value > 0n ? pairsOf(set, N) : [])
    if (lines.push([`${lines.length + 1}.`, `${h} + ${k}`]) === FIRST_PAIRS) break;
  const title = value > FIRST_PAIRS ? 'The first pairs' : value > 0n ? 'The pairs' : 'No pairs';
  return { title: `g(${N}, ${label}) = ${value}`, sections: [{ title, lines }, ...sections] };
}
