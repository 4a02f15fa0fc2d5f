// Carries out plans without blocking: light orders on this thread in time slices, the rest on workers.

import * as engine from '../engine/index.js';
import type {
  Block,
  Chunk,
  Estimate,
  Limits,
  Order,
  Piece,
  Plan,
  PrimeSet,
  Steps,
  Stream,
  Sum,
  Watch,
  WorkOptions,
} from '../engine/index.js';
import { divide, isLight, type Resources } from './budget.js';
import { coreCount } from './builtin.js';
import { yieldAsOneJobIfNeeded } from './pace.js';
import { type Caller, tierOf, whenAdmitted } from './queue.js';
import { type Reader, Relay } from './relay.js';
import { endedIfDropped, holdingWorkers, mayHoldWorkers } from './streams.js';
import { hasWorkers, WorkersUnavailable } from './worker-pool.js';

export interface ParallelOptions extends WorkOptions {
  /** The most worker threads to use: every core unless given. */
  threads?: number | undefined;
}

/** Settings that the command passes, and that are no options of the API. */
export interface Host {
  /** Whether work for one thread stays on the calling thread, which saves starting a worker. */
  ownsThread?: boolean;
  instanceMegabytes?: number;
}

const MAX_THREADS = 1024;
/** A stream's arguments are checked at the call, unless that would take longer than this. */
const CHECKING_MILLISECONDS = 20;

/** One order as it is carried out. */
interface Execution extends Omit<Caller, 'instances'> {
  set: PrimeSet;
  order: Order;
  resources: Resources;
}

function isStream(plan: Plan<unknown>): boolean {
  return 'windows' in plan;
}

/** The limits of a job that has one instance. */
function alone({ megabytes, instanceMegabytes, maxSeconds }: Resources): Limits {
  return { megabytes: Math.min(megabytes, instanceMegabytes), maxSeconds };
}

function here(
  execution: Execution,
  { job, task }: Pick<Order, 'job' | 'task'> = execution.order,
  limits = alone(execution.resources),
): AsyncGenerator<Piece, void> {
  const { set, inOrder } = execution;
  // A stream keeps no instance while its reader is away.
  const steps = inOrder
    ? engine.onPooled(set, task as engine.Window, limits)
    : engine.runTask(job, set, task, limits);
  return whenAdmitted(steps, { ...execution, instances: job.instances ?? 1 });
}

async function* onWorkers(execution: Execution): AsyncGenerator<Piece, void> {
  const { set, order, resources, inOrder, signal, report } = execution;
  const { budget, split } = divide(set, order, resources, inOrder);
  const { subtasks, gather } = split;
  const reader: Reader = {
    signal,
    report,
    runHere: (subtask, reportSubtask) =>
      here({ ...execution, inOrder: inOrder && !gather, report: reportSubtask }, subtask, budget),
  };
  // This thread makes sure of its own instances before the workers take theirs.
  engine.tryReserveIdle();
  if (gather === undefined) return yield* new Relay(set, budget, reader).pieces(subtasks);
  const shares = new engine.JoinCheck(order.job.span(order.task));
  for await (const piece of new Relay(set, { ...budget, inOrder: false }, reader).pieces(
    subtasks,
  )) {
    shares.add(piece);
    gather.take(piece);
  }
  shares.close();
  yield* here(execution, { job: order.job, task: gather.task });
}

export class Runner {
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
      const errorOf = typeof threads === 'number' ? engine.rangeError : engine.typeError;
      throw errorOf(
        `threads must be a whole number from 1 to ${MAX_THREADS}; got ${engine.describe(threads)}`,
      );
    }
    this.threads = threads;
    engine.followInit();
  }

  private resources(plan: Plan<unknown>): Resources {
    const { threads, watch, host } = this;
    const defaultMegabytes = isStream(plan)
      ? Math.min(2 * engine.STREAM_MEGABYTES * threads, engine.ARRAY_MEGABYTES)
      : engine.ARRAY_MEGABYTES;
    return {
      threads,
      megabytes: engine.megabytesLeft(plan, watch.maxMegabytes ?? defaultMegabytes),
      maxSeconds: watch.maxSeconds,
      instanceMegabytes: host.instanceMegabytes ?? Infinity,
    };
  }

  private estimates(plan: Plan<unknown>): Estimate[] {
    return engine.estimatesOf(plan, alone(this.resources(plan)).megabytes);
  }

  private isHere(plan: Plan<unknown>, order: Order, estimate: Estimate): boolean {
    if (isLight(estimate) || !hasWorkers()) return true;
    if (!this.host.ownsThread) return false;
    if (this.threads === 1) return true;
    const { budget, split } = divide(plan.set, order, this.resources(plan), isStream(plan));
    return budget.threads === 1 || split.isWhole === true;
  }

  /** The result of work in steps, with pauses for the event loop. */
  async runSteps<Result>(work: Result | Steps<Result>): Promise<Result> {
    if (!engine.isSteps(work)) return work;
    for (;;) {
      const step = work.next();
      if (step.done) return step.value;
      let wait = yieldAsOneJobIfNeeded();
      while (wait) {
        await wait;
        wait = yieldAsOneJobIfNeeded(wait);
      }
      this.watch.report(0);
    }
  }

  /** The time on one thread, which the limit applies to. */
  seconds(plan: Plan<unknown>): number {
    return engine.secondsOf(this.estimates(plan));
  }

  /** What the job takes as it would run here. */
  estimate(plan: Plan<unknown>): { seconds: number; megabytes: number } {
    const costs = this.estimates(plan).map((estimate, i) =>
      this.isHere(plan, plan.orders[i], estimate)
        ? estimate
        : divide(plan.set, plan.orders[i], this.resources(plan), isStream(plan)),
    );
    return {
      seconds: engine.secondsOf(costs),
      megabytes: Math.max(0, ...costs.map(({ megabytes }) => megabytes)),
    };
  }

  private admit(plan: Plan<unknown>): Estimate[] {
    const estimates = this.estimates(plan);
    this.watch.admit(engine.secondsOf(estimates), plan.advice);
    return estimates;
  }

  private executions(plan: Plan<unknown>, estimates: Estimate[]): Execution[] {
    const inOrder = isStream(plan);
    return engine.intervalsOf(estimates).map((interval, i) => ({
      set: plan.set,
      order: plan.orders[i],
      resources: this.resources(plan),
      inOrder,
      // A stream queues for one chunk at a time, so its length does not count.
      tier: tierOf(inOrder ? estimates[i].seconds : engine.withWriting(estimates[i])),
      signal: this.watch.signal,
      report: (fraction) => this.watch.reportWithin(interval, fraction),
    }));
  }

  /** An order's pieces, checked. If the workers prove unavailable before the first piece, it runs here. */
  private async *pieces(execution: Execution, isHere: boolean): AsyncGenerator<Piece, void> {
    const joins = new engine.JoinCheck(
      execution.order.job.span(execution.order.task),
      execution.inOrder,
    );
    let hasBegun = false;
    try {
      for await (const piece of isHere ? here(execution) : onWorkers(execution)) {
        hasBegun = true;
        joins.add(piece);
        yield piece;
      }
    } catch (error) {
      if (hasBegun || !(error instanceof WorkersUnavailable)) throw error;
      return yield* this.pieces(execution, true);
    }
    joins.close();
  }

  async run<Result>(asked: Plan<Result> | Steps<Plan<Result>>): Promise<Result> {
    const plan = await this.runSteps(asked);
    let wait = yieldAsOneJobIfNeeded();
    while (wait) {
      await wait;
      wait = yieldAsOneJobIfNeeded(wait);
    }
    const estimates = this.admit(plan);
    for (const [i, execution] of this.executions(plan, estimates).entries()) {
      for await (const piece of this.pieces(
        execution,
        this.isHere(plan, execution.order, estimates[i]),
      ))
        await this.runSteps(execution.order.take(piece));
    }
    const result = await this.runSteps(plan.finish());
    this.watch.report(1);
    return result;
  }

  stream(asked: Stream | Steps<Stream>): AsyncGenerator<Chunk<Sum>, void> {
    const start = Date.now();
    while (engine.isSteps(asked) && engine.millisecondsSince(start) < CHECKING_MILLISECONDS) {
      const step = asked.next();
      if (step.done) asked = step.value;
    }
    if (!engine.isSteps(asked)) this.admit(asked);
    return endedIfDropped(this.chunks(asked));
  }

  private async *chunks(asked: Stream | Steps<Stream>): AsyncGenerator<Chunk<Sum>, void> {
    const stream = await this.runSteps(asked);
    const estimates = this.admit(stream);
    const executions = this.executions(stream, estimates);
    const areHere = stream.orders.map((order, i) => this.isHere(stream, order, estimates[i]));
    if (areHere.includes(false) && mayHoldWorkers(this.threads)) {
      for (const [i, window] of stream.windows.entries()) {
        const blocks = this.pieces(executions[i], areHere[i]);
        for await (const block of holdingWorkers(blocks))
          yield engine.chunkOf(block as Block, window, stream.borrow);
      }
    } else {
      const limits = alone(this.resources(stream));
      const steps = engine.chunksHere(stream, limits, (i, x) => executions[i].report(x));
      const tier = tierOf(engine.secondsOf(estimates));
      yield* whenAdmitted(steps, { ...executions[0], tier, instances: 1 });
    }
    this.watch.report(1);
  }
}
