// All of the page's computing, off its main thread.

import { watchOf } from '../api/watch.js';
import { kernelBuild, pairs, verify } from '../index.js';
import { COLOURS } from '../plot/colours.js';
import { budgetAmong, plotPoints, type Points } from '../plot/points.js';
import { parseInteger } from '../text/number.js';
import { PAPER_VALIDATION, parseSeries } from '../text/series.js';
import { account, type Section } from '../text/steps.js';
import { compareSpeed, type Speeds } from './speed.js';
import { FieldError, inField, type Window } from './view.js';

export type Plotted = Points & { label: string; leastPrimes: bigint[] };
export type Reply = { progress: number } | { result: unknown } | { error: string; field?: string };

const FIRST_PAIRS = 6;
/** Nobody waits longer for a picture. */
const MAX_SECONDS = 60;

function reply(message: Reply): void {
  postMessage(message);
}

const tasks = {
  plot(texts: string[], { first, last }: Window, residual: boolean): Plotted[] {
    if (texts.length < 1 || texts.length > COLOURS.length)
      throw new FieldError('primes', `give 1 to ${COLOURS.length} series`);
    return inField('primes', () => texts.map(parseSeries)).map(({ set, label }, i) => {
      const watch = watchOf({
        maxSeconds: MAX_SECONDS,
        onProgress: (part) => reply({ progress: (i + part) / texts.length }),
      });
      return {
        label,
        leastPrimes: [3n, ...set.primes.subarray(0, 2)],
        ...plotPoints(set, first, last, budgetAmong(texts.length), residual, watch),
      };
    });
  },

  inspect(text: string, primes: string): { title: string; sections: Section[] } {
    const [N, { set, label }] = [parseInteger(text), parseSeries(primes)];
    const { value, sections } = account(N, set, { maxSeconds: MAX_SECONDS });
    const lines: Section['lines'] = [];
    for (const [h, k] of pairs(N, set.primes))
      if (lines.push([`${lines.length + 1}.`, `${h} + ${k}`]) === FIRST_PAIRS) break;
    const title = value > FIRST_PAIRS ? 'The first pairs' : value > 0n ? 'The pairs' : 'No pairs';
    return { title: `g(${N}, ${label}) = ${value}`, sections: [{ title, lines }, ...sections] };
  },

  validate(): { checked: number; mismatches: number; milliseconds: number } {
    const start = performance.now();
    const results = PAPER_VALIDATION.primes.map((p) => verify(2n, PAPER_VALIDATION.to, BigInt(p)));
    return {
      checked: results.reduce((total, { checked }) => total + checked, 0),
      mismatches: results.flatMap(({ mismatches }) => mismatches).length,
      milliseconds: performance.now() - start,
    };
  },

  speed(): Speeds & { build: string } {
    return { ...compareSpeed(), build: kernelBuild() };
  },
};

export type Tasks = typeof tasks;

onmessage = ({ data: [name, ...args] }: MessageEvent<[keyof Tasks, ...unknown[]]>) => {
  try {
    reply({ result: (tasks[name] as (...args: unknown[]) => unknown)(...args) });
  } catch (error) {
    const message = (error as Error).message.replace(
      'raise maxSeconds to run it',
      'choose fewer primes or a smaller N',
    );
    reply({ error: message, field: error instanceof FieldError ? error.field : undefined });
  }
};
