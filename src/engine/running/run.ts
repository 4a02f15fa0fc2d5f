// Carries out orders on this thread.

import { acquire, release, withKernel } from '../../kernel/instances.js';
import type { PrimeSet } from '../arguments/prime-set.js';
import { JoinCheck, type Piece } from './join-check.js';
import {
  type Context,
  type Estimate,
  type Job,
  type Limits,
  type Pieces,
  type Plan,
  WRITING_SECONDS,
} from './job.js';
import type { Watch } from './watch.js';
import { ARRAY_MEGABYTES, MEGABYTE } from './workspace.js';

/** What is left of a job's workspace for its kernels. */
export function megabytesLeft({ heldBytes = 0 }: Plan<unknown>, megabytes: number): number {
  return Math.max(megabytes - heldBytes / MEGABYTE, 1);
}

export function withContext<T>(set: PrimeSet, megabytes: number, work: (context: Context) => T): T {
  return withKernel(set, (kernel) => work({ kernel, set, megabytes, maxSeconds: Infinity }));
}

export function estimatesOf({ set, orders }: Plan<unknown>, megabytes: number): Estimate[] {
  return withContext(set, megabytes, (context) =>
    orders.map(({ job, task }) => job.estimate(context, task)),
  );
}

export function secondsOf(estimates: { seconds: number }[]): number {
  return estimates.reduce((total, { seconds }) => total + seconds, 0);
}

export function withWriting({ seconds, values }: Estimate): number {
  return seconds + WRITING_SECONDS * (values + 1);
}

/** For each order, the interval [start, end] of the job's progress that it makes up. */
export function intervalsOf(estimates: Estimate[]): [number, number][] {
  const costs = estimates.map(withWriting);
  const total = costs.reduce((x, y) => x + y, 0);
  let done = 0;
  return costs.map((cost) => {
    const start = done / total;
    done += cost;
    return [start, done / total];
  });
}

/** One task on an instance of its own, which goes back when the run ends or is left. */
export function* runTask<Task, Result extends Piece>(
  job: Job<Task, Result>,
  set: PrimeSet,
  task: Task,
  { megabytes, maxSeconds }: Limits,
): Pieces<Result> {
  const kernel = acquire();
  try {
    kernel.load(set);
    yield* job.run({ kernel, set, megabytes, maxSeconds }, task);
  } finally {
    release(kernel);
  }
}

/** Runs a whole plan on this thread, without a pause. */
export function runSync<Result>(plan: Plan<Result>, watch: Watch): Result {
  withContext(plan.set, megabytesLeft(plan, watch.maxMegabytes ?? ARRAY_MEGABYTES), (context) => {
    const estimates = plan.orders.map(({ job, task }) => job.estimate(context, task));
    watch.admit(secondsOf(estimates), plan.advice);
    context.maxSeconds = watch.maxSeconds;
    const intervals = watch.isWatched ? intervalsOf(estimates) : undefined;
    plan.orders.forEach((order, i) => {
      const joins = new JoinCheck(order.job.span(order.task));
      for (const step of order.job.run(context, order.task)) {
        if (typeof step !== 'number') {
          joins.add(step);
          watch.runSteps(order.take(step));
        } else if (intervals) watch.reportWithin(intervals[i], step);
      }
      joins.close();
    });
  });
  const result = watch.runSteps(plan.finish());
  watch.report(1);
  return result;
}
