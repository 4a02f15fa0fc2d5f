// The one pool of workers, which all jobs share. A worker that is idle is soon ended, since that
// alone gives its memory back.

import { compiledModule, type PrimeSet } from '../engine/index.js';
import type { Assignment, Report } from './messages.js';
import { spawner, type Thread } from './spawn.js';

const IDLE_MILLISECONDS = 1000;

const idle = new Set<Hand>();
/** Those that compute. One that waits for its reader does not count, so no job can block another. */
const working = new Set<Hand>();
let waiting: { threads: number; begin: () => void }[] = [];

function admitWaiting(): void {
  for (let next; (next = waiting.find(({ threads }) => working.size < threads));) {
    leaveQueue(next.begin);
    next.begin();
  }
}

/** Calls `begin`, which must take a hand, once fewer than `threads` workers are working. */
export function queue(threads: number, begin: () => void): void {
  waiting.push({ threads, begin });
  admitWaiting();
}

export function leaveQueue(begin: () => void): void {
  waiting = waiting.filter((entry) => entry.begin !== begin);
}

export class Hand {
  private readonly thread: Thread;
  private set: PrimeSet | undefined;
  private listener: ((report: Report | Error) => void) | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  private constructor() {
    const spawn = spawner() as NonNullable<ReturnType<typeof spawner>>;
    this.thread = spawn(
      (report) => this.listener?.(report),
      (error) => (this.listener ? this.listener(error) : this.end()),
    );
  }

  static take(): Hand {
    const [hand = new Hand()] = idle;
    idle.delete(hand);
    clearTimeout(hand.timer);
    return hand;
  }

  assign(set: PrimeSet, assignment: Assignment, listener: (report: Report | Error) => void): void {
    this.listener = listener;
    this.setWorking(true);
    const module = this.set ? undefined : compiledModule();
    this.thread.post({ ...assignment, module, set: set === this.set ? undefined : set });
    this.set = set;
  }

  giveBack(buffers: ArrayBuffer[]): void {
    this.thread.post({ buffers }, buffers);
  }

  setWorking(isWorking: boolean): void {
    if (isWorking === working.has(this)) return;
    this.thread.hold(isWorking);
    if (isWorking) working.add(this);
    else if (working.delete(this)) void Promise.resolve().then(admitWaiting);
  }

  rest(): void {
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
