// Runs the tasks of one job on the kept pool of worker threads.

import { setMaxListeners } from 'node:events';
import { availableParallelism } from 'node:os';
import { describe } from '../api/arguments.js';
import type { PrimeSet } from '../api/prime-set.js';
import type { WorkOptions } from '../api/types.js';
import { type Watch, watchOf, WORK_OPTIONS } from '../api/watch.js';
import { poolOf, watchExits } from './pool.js';
import type { Results, Task } from './worker.js';

export interface ParallelOptions extends WorkOptions {
  /** How many worker threads to use: every core unless given. */
  threads?: number;
}

export interface Planned<T extends Task> {
  task: T;
  seconds: number;
}

/** Tasks of about this length keep the threads level and the progress moving. */
export const GRAIN_SECONDS = 0.25;
/** A job shorter than this is over before a worker could start. */
export const INLINE_SECONDS = 0.1;
const MAX_THREADS = 1024;

export class Job {
  readonly watch: Watch;
  readonly threads: number;
  private readonly signal: AbortSignal | undefined;

  constructor(options: ParallelOptions | undefined, moreOptions: string[] = []) {
    this.watch = watchOf(options, [...moreOptions, 'threads', ...WORK_OPTIONS]);
    const { threads = availableParallelism(), signal } = options ?? {};
    if (!Number.isInteger(threads) || threads < 1 || threads > MAX_THREADS) {
      const Fault = typeof threads === 'number' ? RangeError : TypeError;
      throw new Fault(
        `threads must be a whole number from 1 to ${MAX_THREADS}; got ${describe(threads)}`,
      );
    }
    this.threads = threads;
    this.signal = signal instanceof AbortSignal ? signal : undefined;
  }

  /** How many equal tasks to make of this much work: the same number for each thread. */
  taskCount(seconds: number, most = 4096): number {
    return this.threads * Math.ceil(Math.min(seconds / GRAIN_SECONDS, most) / this.threads);
  }

  /** The results in order. Few tasks run ahead of the consumer, and all stop when it does. */
  async *run<T extends Task>(
    set: PrimeSet,
    plan: Iterable<Planned<T>>,
    seconds: number,
  ): AsyncGenerator<[T, Results[T['kind']]], void> {
    const pool = await poolOf(this.threads);
    watchExits(pool);
    const controller = new AbortController();
    const stop = (): void => controller.abort();
    setMaxListeners(0, controller.signal);
    this.signal?.addEventListener('abort', stop);
    const running: (Planned<T> & { result: Promise<Results[T['kind']]> })[] = [];
    const tasks = plan[Symbol.iterator]();
    let done = 0;
    try {
      for (;;) {
        this.watch.report(Math.min(done / seconds, 0.99));
        while (running.length < 2 * this.threads) {
          const next = tasks.next();
          if (next.done) break;
          const result = pool.run(
            { primes: set.primes, task: next.value.task },
            { signal: controller.signal },
          ) as Promise<Results[T['kind']]>;
          // Its turn to be awaited may never come.
          result.catch(() => undefined);
          running.push({ ...next.value, result });
        }
        const first = running.shift();
        if (first === undefined) return this.watch.report(1);
        yield [first.task, await first.result];
        done += first.seconds;
      }
    } catch (error) {
      throw this.signal?.aborted ? this.signal.reason : error;
    } finally {
      this.signal?.removeEventListener('abort', stop);
      stop();
    }
  }
}
