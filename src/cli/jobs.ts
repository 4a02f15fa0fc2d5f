// Runs the command's plans within its limits, or only says what they would take.

import { duration, type Plan, type WorkOptions } from '../api/index.js';
import { Runner } from '../parallel/runner.js';
import { byteSize } from '../text/number.js';
import { instanceMegabytes, threadsThatFit } from './address-space.js';
import type { SharedOptions } from './options.js';
import { writeLines, writeTo } from './output/write.js';
import { showProgress } from './progress.js';
import { usualMegabytes, usualThreads } from './resources.js';

/** What the process takes with no job. */
const [START_SECONDS, START_MEGABYTES] = [0.05, 55];

/** What a request needs to know of the job's limits. */
export function limits({ maxMegabytes = usualMegabytes() }: SharedOptions): {
  maxMegabytes: number;
} {
  return { maxMegabytes: Math.max(Math.min(maxMegabytes, 0.8 * instanceMegabytes), 1) };
}

/** `share` is the fraction of the memory for a job that runs beside others. */
export function runnerOf(
  options: SharedOptions,
  onProgress?: WorkOptions['onProgress'],
  share = 1,
): Runner {
  const { maxSeconds, maxMegabytes = usualMegabytes(), threads = usualThreads() } = options;
  return new Runner(
    {
      maxSeconds,
      maxMegabytes: maxMegabytes < 1 ? maxMegabytes : Math.max(maxMegabytes * share, 1),
      threads: Math.min(threads, Math.max(Math.floor(threadsThatFit * share), 1)),
      onProgress,
    },
    [],
    // An instance also holds its primes and its blocks.
    { ownsThread: true, instanceMegabytes: 0.8 * instanceMegabytes },
  );
}

export interface Cost {
  seconds: number;
  megabytes: number;
  /** Of the output. */
  bytes: number;
}

/** The plans run one after the other, unless `share` says that they run side by side. */
export function costOf(
  options: SharedOptions,
  plans: Plan<unknown>[],
  bytes: number,
  share = 1,
): Cost {
  const runner = runnerOf(options, undefined, share);
  return plans.reduce<Cost>(
    (total, plan) => {
      const { seconds, megabytes } = runner.estimate(plan);
      return {
        bytes,
        seconds: total.seconds + seconds,
        megabytes: share < 1 ? total.megabytes + megabytes : Math.max(total.megabytes, megabytes),
      };
    },
    { seconds: 0, megabytes: 0, bytes },
  );
}

/** Always to standard output, so that a file named by -o is left alone. */
export function printEstimate(
  { seconds, megabytes, bytes }: Cost,
  ...more: string[]
): Promise<void> {
  const lines = [
    `time    ${duration(START_SECONDS + seconds)}`,
    `memory  ${byteSize((START_MEGABYTES + megabytes) * 1e6)}`,
    `output  ${byteSize(bytes)}`,
  ];
  return writeTo(undefined, (write) => writeLines(write, [...lines, ...more]));
}

/**
 * Hands `use` the way to run each plan in turn, unless together they pass the limit. With
 * --estimate it prints their cost instead; `bytes` is about how long their output is. `advise` is
 * asked for another way on, if they are refused.
 */
export async function runInTurn<Result>(
  options: SharedOptions,
  plans: Plan<Result>[],
  bytes: number,
  use: (runs: (() => Promise<Result>)[]) => Promise<void>,
  advise = (): string | undefined => plans[0]?.advice,
): Promise<void> {
  if (options.estimate) return printEstimate(costOf(options, plans, bytes));
  const runner = runnerOf(options);
  const seconds = plans.map((plan) => runner.seconds(plan) + 1e-9);
  const total = seconds.reduce((x, y) => x + y, 0);
  runner.watch.admit(total, total > runner.watch.maxSeconds ? advise() : undefined);
  let done = 0;
  return use(
    plans.map((plan, i) => {
      const before = (done += seconds[i]) - seconds[i];
      return () =>
        runnerOf(options, (fraction) => showProgress((before + fraction * seconds[i]) / total)).run(
          plan,
        );
    }),
  );
}
