// The one pool of workers, which all jobs share. A worker that is idle is soon ended, since that
// alone gives its memory back.

import { compiledModule, type PrimeSet } from '../engine/index.js';
import { hasTimers } from './builtin.js';
import type { Assignment, Message, Report } from './messages.js';
import { spawner, type Thread } from './spawn.js';

const IDLE_MILLISECONDS = 1000;

/** Workers cannot do this job, though the calling thread may. */
export class WorkersUnavailable extends Error {}

/** How many threads a job may use, and its tier, which says how long it is. */
type Claim = Record<'threads' | 'tier', number>;

const idle = new Set<PooledWorker>();
/** Those that compute. One that waits for its reader does not count, so no job can block another. */
const working = new Set<PooledWorker>();
/** In order of arrival. */
const waiting = new Map<() => void, Claim>();
/** Unknown until a worker has answered, or the first has failed to start. */
let canStart: boolean | undefined;

/** Without timers, no idle worker could be ended. */
export function hasWorkers(): boolean {
  return hasTimers() && (canStart ?? spawner() !== undefined);
}

function cannotStart(cause: unknown): WorkersUnavailable {
  canStart ??= false;
  return new WorkersUnavailable(`a worker thread could not start: ${String(cause)}`, { cause });
}

/** A job that is shorter than all those at work gets one worker beside them. */
function isShortest({ tier }: Claim): boolean {
  for (const worker of working) if (worker.tier <= tier) return false;
  return true;
}

function hasRoom({ threads }: Claim): boolean {
  return working.size < threads;
}

function admit(begin: () => void): void {
  waiting.delete(begin);
  begin();
}

/**
 * When a claim finds room, the older claims are served first. Otherwise a job that asks for few
 * threads would wait for ever behind later jobs that ask for more.
 */
function admitWaiting(): void {
  for (const [begin, claim] of waiting) {
    while (waiting.has(begin) && hasRoom(claim)) {
      const [oldest] = waiting.keys();
      admit(oldest);
    }
    if (waiting.has(begin) && isShortest(claim)) admit(begin);
  }
}

/** Calls `begin`, which must take a worker, once it is the claim's turn. */
export function queue(begin: () => void, claim: Claim): void {
  waiting.set(begin, claim);
  if (hasRoom(claim) || isShortest(claim)) admitWaiting();
}

export function leaveQueue(begin: () => void): void {
  waiting.delete(begin);
}

export class PooledWorker {
  /** That of its current job. */
  tier = 0;
  private readonly thread: Thread;
  /** What the worker was last sent. */
  private module: object | undefined;
  private set: PrimeSet | undefined;
  private listener: ((report: Report | Error) => void) | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  private constructor(spawn: NonNullable<ReturnType<typeof spawner>>) {
    let hasAnswered = false;
    const fail = (error: Error): void => {
      if (this.listener) this.listener(error);
      else this.end();
    };
    const die = (cause?: unknown): void =>
      fail(new Error('a worker thread died before it finished', { cause }));
    this.thread = spawn({
      onReport: (report) => {
        hasAnswered = true;
        canStart = true;
        this.listener?.(report);
      },
      onError: (cause) => {
        if (hasAnswered) die(cause);
        else fail(cannotStart(cause));
      },
      onExit: die,
    });
  }

  static take(tier: number): PooledWorker {
    try {
      const [reused] = idle;
      const worker =
        reused ?? new PooledWorker(spawner() as NonNullable<ReturnType<typeof spawner>>);
      idle.delete(worker);
      worker.tier = tier;
      clearTimeout(worker.timer);
      return worker;
    } catch (cause) {
      throw cannotStart(cause);
    }
  }

  assign(set: PrimeSet, assignment: Assignment, listener: (report: Report | Error) => void): void {
    this.listener = listener;
    this.setWorking(true);
    const module = compiledModule();
    this.post({
      ...assignment,
      module: module === this.module ? undefined : module,
      set: set === this.set ? undefined : set,
    });
    this.module = module;
    this.set = set;
  }

  post(message: Message, transfer?: ArrayBuffer[]): void {
    this.thread.post(message, transfer);
  }

  setWorking(isWorking: boolean): void {
    if (isWorking === working.has(this)) return;
    this.thread.hold(isWorking);
    if (isWorking) {
      working.add(this);
    } else {
      working.delete(this);
      void Promise.resolve().then(admitWaiting);
    }
  }

  release(): void {
    this.listener = undefined;
    idle.add(this);
    this.setWorking(false);
    this.timer = setTimeout(() => this.end(), IDLE_MILLISECONDS);
    (this.timer as { unref?: () => void }).unref?.();
  }

  endIfIdle(): void {
    if (idle.has(this)) this.end();
  }

  end(): void {
    this.listener = undefined;
    idle.delete(this);
    clearTimeout(this.timer);
    this.setWorking(false);
    this.thread.end();
  }
}
