// The queue for jobs on the calling thread. Each needs an instance while it runs, so only a few run
// at once, and the rest wait with none. Jobs of very different lengths wait in different tiers, so
// that a short one is not behind a long one.
//
// Where instances are few, the last ones go only to a job that is shorter than all that run. Such
// jobs cannot follow each other for ever, so those that run drain away, and the oldest then begins.

import { hasSpare, type Watch } from '../engine/index.js';
import { Bell, onAbort } from './bell.js';
import { type Batch, ISOLATES_REQUESTS, presentBatch } from './isolation.js';
import { Fifo } from './fifo.js';
import { overdue } from './pace.js';

/** Tier 0 is for jobs of up to a millisecond, and each further tier for ten times as long. */
const LAST_TIER = 7;

export function tierOf(seconds: number): number {
  return Math.min(Math.max(Math.ceil(Math.log10(seconds)) + 3, 0), LAST_TIER);
}

const JOBS_A_TIER = 2;

/** Calls are planned before they queue, on an instance that no job may take. */
const PLANNING_INSTANCES = 1;
/** With so many at rest any job may begin, since it leaves enough to plan and run a shorter one. */
const AMPLE_INSTANCES = 4;

/** Where requests are isolated, one that waits looks again after a time that grows up to this. */
const LONGEST_POLL_MILLISECONDS = 32;
/** There, a job that has not asked to go on for so long is taken to have ended with its request. */
const LEASE_MILLISECONDS = 1000;

/** Those that have been let in, and those that wait. */
const tiers = Array.from({ length: LAST_TIER + 1 }, () => ({
  admitted: new Set<Ticket>(),
  line: new Fifo<Ticket>(),
}));
/** Those that have begun, and so have instances. */
const running = new Set<Ticket>();
/** Those that were let in but have had to wait for instances, oldest first. */
const stalled = new Set<Ticket>();

export interface Caller {
  tier: number;
  /** How many it takes while it runs. */
  instances: number;
  signal: Watch['signal'];
  /** Whether its reader may take any time over a piece. It then queues anew for each. */
  inOrder: boolean;
  report: (fraction: number) => void;
}

class Ticket {
  private state: 'away' | 'in line' | 'admitted' | 'running' = 'away';
  private readonly bell = new Bell();
  private lastSeen = 0;
  private pollMilliseconds = 1;
  /** Those with whom it joined the line, where requests are isolated. */
  private batch: Batch | undefined;

  constructor(private readonly caller: Caller) {}

  /** What to wait for before the next step, which must follow at once if there is nothing. */
  obstacle(): Promise<void> | undefined {
    if (ISOLATES_REQUESTS) this.lastSeen = Date.now();
    if (this.state === 'running') return overdue(this);
    const { tier, signal } = this.caller;
    if (signal?.aborted) throw signal.reason;
    if (this.state === 'away') {
      this.state = 'in line';
      if (ISOLATES_REQUESTS) this.batch = presentBatch();
      tiers[tier].line.join(this);
      this.admitNext();
    }
    if (this.state === 'in line') return this.wait();
    const next = [...stalled, this].find((ticket) => ticket.hasInstances());
    if (next !== this) {
      stalled.add(this);
      // Nothing else tells it of instances that came free outside this queue.
      next?.wake();
      return this.wait();
    }
    const wait = overdue(this);
    if (wait) return wait;
    this.state = 'running';
    running.add(this);
    if (stalled.delete(this)) stalled.forEach((ticket) => ticket.wake());
    return undefined;
  }

  private hasInstances(): boolean {
    const { tier, instances } = this.caller;
    const isShortest = [...running].every(({ caller }) => tier < caller.tier);
    if (!isShortest) return hasSpare(AMPLE_INSTANCES);
    // However few there are, one job at a time still runs.
    return hasSpare(instances + PLANNING_INSTANCES) || running.size === 0;
  }

  private wait(): Promise<void> {
    if (ISOLATES_REQUESTS) return this.poll();
    return this.bell.wait().finally(onAbort(this.caller.signal, () => this.bell.ring()));
  }

  /** For one that is stalled. Where requests are isolated, it finds out by polling. */
  private wake(): void {
    if (!ISOLATES_REQUESTS) this.bell.ring();
  }

  private poll(): Promise<void> {
    for (const { admitted } of tiers)
      for (const ticket of admitted)
        if (this.lastSeen - ticket.lastSeen > LEASE_MILLISECONDS) ticket.evict();
    this.pollMilliseconds = Math.min(2 * this.pollMilliseconds, LONGEST_POLL_MILLISECONDS);
    const timer = presentBatch().timer(this.pollMilliseconds);
    return Promise.race([timer, this.bell.wait()]);
  }

  /** Another request does this, so it must wake none. A job that is still alive only queues again. */
  private evict(): void {
    this.batch = undefined;
    this.leave();
  }

  leave(): void {
    running.delete(this);
    stalled.delete(this);
    stalled.forEach((ticket) => ticket.wake());
    this.state = 'away';
    tiers[this.caller.tier].admitted.delete(this);
    this.admitNext();
  }

  private admitNext(): void {
    const { admitted, line } = tiers[this.caller.tier];
    for (let next; admitted.size < JOBS_A_TIER && (next = line.next());) {
      // One that was aborted has left.
      if (next.state !== 'in line') continue;
      next.state = 'admitted';
      admitted.add(next);
      if (next.batch === this.batch) next.bell.ring();
    }
  }
}

/** The pieces of some steps, which run on this thread in slices once they are let in. */
export async function* whenAdmitted<Piece extends object>(
  steps: Generator<Piece | number | undefined, void>,
  caller: Caller,
): AsyncGenerator<Piece, void> {
  const ticket = new Ticket(caller);
  try {
    for (;;) {
      for (let wait; (wait = ticket.obstacle());) await wait;
      const { done, value } = steps.next();
      if (done) return;
      if (typeof value === 'number') caller.report(value);
      if (typeof value !== 'object') continue;
      if (caller.inOrder) ticket.leave();
      yield value;
    }
  } finally {
    steps.return();
    ticket.leave();
  }
}
