// Carries out plans without blocking: light orders on this thread in slices, the rest on workers.

import * as engine from '../engine/index.js';
import type {
  Block,
  Chunk,
  Estimate,
  Order,
  Plan,
  PrimeSet,
  Steps,
  Stream,
  Sum,
  Watch,
  WorkOptions,
} from '../engine/index.js';
import { isLight, type Resources, staff } from './crew.js';
import { dispatch } from './dispatch.js';
import { overdue } from './pace.js';
import { coreCount, spawner } from './spawn.js';

export interface ParallelOptions extends WorkOptions {
  /** The most worker threads to use: every core unless given. */
  threads?: number;
}

/** What only the command knows. */
export interface Host {
  /** Whether one thread means the calling thread, which saves starting a worker. */
  ownsThread?: boolean;
  instanceMegabytes?: number;
}

const MAX_THREADS = 1024;
/** A stream's arguments are checked at the call, unless that would take longer than this. */
const CHECKING_MILLISECONDS = 20;

export class Team {
  readonly watch: Watch;
  private readonly threads: number;

  constructor(
    options: ParallelOptions | undefined,
    moreOptions: string[] = [],
    private readonly host: Host = {},
  ) {
    this.watch = engine.watchOf(options, [...moreOptions, 'threads', ...engine.WORK_OPTIONS]);
    const { threads = coreCount() } = options ?? {};
    if (!Number.isInteger(threads) || threads < 1 || threads > MAX_THREADS) {
      const Fault = typeof threads === 'number' ? RangeError : TypeError;
      throw new Fault(
        `threads must be a whole number from 1 to ${MAX_THREADS}; got ${engine.describe(threads)}`,
      );
    }
    this.threads = threads;
  }

  private resources(isStream: boolean): Resources {
    const { threads, watch, host } = this;
    const usual = isStream
      ? Math.min(2 * engine.STREAM_MEGABYTES * threads, engine.ARRAY_MEGABYTES)
      : engine.ARRAY_MEGABYTES;
    return {
      threads,
      megabytes: watch.maxMegabytes ?? usual,
      instanceMegabytes: host.instanceMegabytes ?? Infinity,
    };
  }

  private isHere(estimate: Estimate): boolean {
    return isLight(estimate) || !spawner() || (this.threads === 1 && this.host.ownsThread === true);
  }

  /** The result of work in steps, with pauses for the event loop. */
  async settle<Result>(work: Result | Steps<Result>): Promise<Result> {
    if (!engine.isSteps(work)) return work;
    for (;;) {
      const step = work.next();
      if (step.done) return step.value;
      for (let wait; (wait = overdue());) await wait;
      this.watch.report(0);
    }
  }

  /** The time on one thread, which the limit applies to. */
  seconds(plan: Plan<unknown>): number {
    return engine.secondsOf(engine.estimatesOf(plan, alone(this.resources('windows' in plan))));
  }

  /** What the job takes as it would run here. */
  estimate(plan: Plan<unknown>): { seconds: number; megabytes: number } {
    const isStream = 'windows' in plan;
    const resources = this.resources(isStream);
    const costs = engine
      .estimatesOf(plan, alone(resources))
      .map((estimate, i) =>
        this.isHere(estimate) ? estimate : staff(plan.set, plan.orders[i], resources, isStream),
      );
    return {
      seconds: engine.secondsOf(costs),
      megabytes: Math.max(0, ...costs.map(({ megabytes }) => megabytes)),
    };
  }

  private admit(plan: Plan<unknown>, resources: Resources): Estimate[] {
    const estimates = engine.estimatesOf(plan, alone(resources));
    this.watch.admit(engine.secondsOf(estimates), plan.advice);
    return estimates;
  }

  private async *here(
    set: PrimeSet,
    { job, task }: Omit<Order, 'take'>,
    resources: Resources,
    report: (fraction: number) => void,
  ): AsyncGenerator<object, void> {
    for (let wait; (wait = overdue());) await wait;
    for (const step of engine.runTask(job, set, task, alone(resources))) {
      if (typeof step === 'number') report(step);
      else yield step;
      for (let wait; (wait = overdue());) await wait;
    }
  }

  private async *onWorkers(
    set: PrimeSet,
    order: Order,
    resources: Resources,
    inOrder: boolean,
    report: (fraction: number) => void,
  ): AsyncGenerator<object, void> {
    const {
      crew,
      split: { parts, gather },
    } = staff(set, order, resources, inOrder);
    if (gather === undefined) return yield* dispatch(set, parts, crew, this.watch, report);
    for await (const piece of dispatch(set, parts, { ...crew, inOrder: false }, this.watch, report))
      gather.take(piece);
    yield* this.here(set, { job: order.job, task: gather.task }, resources, report);
  }

  async run<Result>(asked: Plan<Result> | Steps<Plan<Result>>): Promise<Result> {
    const plan = await this.settle(asked);
    const resources = this.resources(false);
    for (let wait; (wait = overdue());) await wait;
    const estimates = this.admit(plan, resources);
    for (const [i, stretch] of engine.stretchesOf(estimates).entries()) {
      const order = plan.orders[i];
      const report = (fraction: number): void => this.watch.reportWithin(stretch, fraction);
      const pieces = this.isHere(estimates[i])
        ? this.here(plan.set, order, resources, report)
        : this.onWorkers(plan.set, order, resources, false, report);
      for await (const piece of pieces) order.take(piece);
    }
    const result = await this.settle(plan.finish());
    this.watch.report(1);
    return result;
  }

  stream(asked: Stream | Steps<Stream>): AsyncGenerator<Chunk<Sum>, void> {
    for (const due = Date.now() + CHECKING_MILLISECONDS; engine.isSteps(asked) && Date.now() < due;)
      asked = asked.next().value ?? asked;
    if (!engine.isSteps(asked)) this.admit(asked, this.resources(true));
    return this.chunks(asked);
  }

  private async *chunks(asked: Stream | Steps<Stream>): AsyncGenerator<Chunk<Sum>, void> {
    const stream = await this.settle(asked);
    const resources = this.resources(true);
    const estimates = this.admit(stream, resources);
    const stretches = engine.stretchesOf(estimates);
    const report = (i: number, fraction: number): void =>
      this.watch.reportWithin(stretches[i], fraction);
    if (estimates.every((estimate) => this.isHere(estimate))) {
      for (const chunk of engine.chunksHere(stream, alone(resources), report)) {
        if (chunk) yield chunk;
        for (let wait; (wait = overdue());) await wait;
      }
    } else {
      for (const [i, window] of stream.windows.entries()) {
        for await (const block of this.onWorkers(
          stream.set,
          stream.orders[i],
          resources,
          true,
          (x) => report(i, x),
        ))
          yield engine.chunkOf(block as Block, window, stream.borrow);
      }
    }
    this.watch.report(1);
  }
}

/** The workspace of a job that has one instance. */
function alone({ megabytes, instanceMegabytes }: Resources): number {
  return Math.min(megabytes, instanceMegabytes);
}
