// Runs the command's plans within its limits, or only says what they would take.

import {
  codeOf,
  duration,
  type Plan,
  type Shard,
  WORK_LIMIT,
  type WorkOptions,
} from '../api/index.js';
import { Runner } from '../parallel/runner.js';
import { byteSize } from '../text/number.js';
import { instanceMegabytes, threadsThatFit } from './address-space.js';
import { admit, type Load } from './limit.js';
import type { SharedOptions } from './options.js';
import { writeLines, writeTo } from './output/write.js';
import { showProgress } from './progress.js';
import { defaultMegabytes, defaultThreads } from './resources.js';
import { withFlags } from './wording.js';

/** What the process takes with no job. */
const START_SECONDS = 0.05;
const START_MEGABYTES = 55;
/** The most workspace that one instance has. It needs the rest of its size for its primes and its blocks. */
const WORKSPACE_MEGABYTES = 0.8 * instanceMegabytes;

/** What a request needs to know of the job's limits. */
export function limits({ maxMegabytes = defaultMegabytes() }: SharedOptions): {
  maxMegabytes: number;
} {
  return { maxMegabytes: Math.max(Math.min(maxMegabytes, WORKSPACE_MEGABYTES), 1) };
}

/** A job that runs beside others gets only this `portion` of the memory. */
export function runnerOf(
  options: SharedOptions,
  onProgress?: WorkOptions['onProgress'],
  portion = 1,
): Runner {
  const { maxSeconds, maxMegabytes = defaultMegabytes(), threads = defaultThreads() } = options;
  return new Runner(
    {
      maxSeconds,
      maxMegabytes: maxMegabytes < 1 ? maxMegabytes : Math.max(maxMegabytes * portion, 1),
      threads: Math.min(threads, Math.max(Math.floor(threadsThatFit * portion), 1)),
      onProgress,
    },
    [],
    { ownsThread: true, instanceMegabytes: WORKSPACE_MEGABYTES },
  );
}

export interface Cost {
  seconds: number;
  megabytes: number;
  /** Of the output. */
  bytes: number;
}

/** The plans run one after the other, unless `portion` says that they run side by side. */
export function costOf(
  options: SharedOptions,
  plans: Plan<unknown>[],
  bytes: number,
  portion = 1,
): Cost {
  const runner = runnerOf(options, undefined, portion);
  return plans.reduce<Cost>(
    (total, plan) => {
      const { seconds, megabytes } = runner.estimate(plan);
      return {
        bytes,
        seconds: total.seconds + seconds,
        megabytes: portion < 1 ? total.megabytes + megabytes : Math.max(total.megabytes, megabytes),
      };
    },
    { seconds: 0, megabytes: 0, bytes },
  );
}

/** For plans that each have the limit to themselves: the seconds of the longest, on one thread. */
export function longestOf(options: SharedOptions, plans: Plan<unknown>[], portion = 1): number {
  const runner = runnerOf(options, undefined, portion);
  return plans.reduce((most, plan) => Math.max(most, runner.seconds(plan)), 0);
}

/** The plans one after the other. `plansOf` gives those of any shard, for a job that has shards. */
export function loadOf(
  options: SharedOptions,
  plans: Plan<unknown>[],
  plansOf?: (shard: Shard) => Plan<unknown>[],
): Load {
  const runner = runnerOf(options);
  const total = (some: Plan<unknown>[]): number =>
    some.reduce((x, plan) => x + runner.seconds(plan), 0);
  return {
    seconds: total(plans),
    ofShard: plansOf && ((shard) => total(plansOf(shard))),
    advise: () => plans[0]?.advice,
  };
}

/** Always to standard output, so that a file named by -o is left alone. */
export function printEstimate(
  { seconds, megabytes, bytes }: Cost,
  load: Load,
  options: SharedOptions,
  ...more: string[]
): Promise<void> {
  const lines = [
    `time    ${duration(START_SECONDS + seconds)}`,
    `memory  ${byteSize((START_MEGABYTES + megabytes) * 1e6)}`,
    `output  ${byteSize(bytes)}`,
    ...more,
  ];
  try {
    admit(load, options);
  } catch (error) {
    if (codeOf(error) !== WORK_LIMIT) throw error;
    lines.push(`limit   it would be refused: ${withFlags((error as Error).message)}`);
  }
  return writeTo(undefined, (write) => writeLines(write, lines));
}

/**
 * Hands `use` the way to run each plan, one after the other, unless they are past the limit. With
 * --estimate it prints their cost instead; `bytes` is about how long their output is.
 */
export async function runInTurn<Result>(
  options: SharedOptions,
  plans: Plan<Result>[],
  bytes: number,
  use: (runs: (() => Promise<Result>)[]) => Promise<void>,
  load = loadOf(options, plans),
): Promise<void> {
  if (options.estimate) return printEstimate(costOf(options, plans, bytes), load, options);
  admit(load, options);
  const runner = runnerOf(options);
  // The nanosecond keeps the total above 0.
  const seconds = plans.map((plan) => runner.seconds(plan) + 1e-9);
  const total = seconds.reduce((x, y) => x + y, 0);
  let done = 0;
  const runs = plans.map((plan, i) => {
    const before = done;
    done += seconds[i];
    const onProgress = (fraction: number): void =>
      showProgress((before + fraction * seconds[i]) / total);
    return () => runnerOf(options, onProgress).run(plan);
  });
  return use(runs);
}
