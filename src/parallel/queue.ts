// The queue for jobs on the calling thread. Each needs an instance while it runs, so only a few run
// at once, and the rest wait with none. Jobs of very different lengths wait in different tiers, so
// that a short one is not behind a long one.
//
// Each job has a ticket, which goes through these states:
//
//   away      It has not asked to run, or it has left.
//   queued    It waits for one of the places of its tier, first come, first served.
//   admitted  It has a place. It is *stalled* for as long as there are too few instances for it.
//   running   It has begun, and takes its steps in the time slices that pace.ts deals out.
//
// Where instances are few, the last ones go only to a job of a lower tier than all that run. Only a
// few tiers lie below a running job, so newcomers cannot keep the instances busy for ever. The jobs
// that run come to an end, and the oldest stalled job then begins.
//
// On a host that isolates requests (see isolation.ts), a ticket may wake only those of its own batch,
// so waiting tickets also poll. A request can end there without a word, so they also evict any ticket
// that has a place and has stopped asking.

import { tryReserveIdle, type Watch } from '../engine/index.js';
import { Condition, onAbort } from './condition.js';
import { type Batch, currentBatch, ISOLATES_REQUESTS } from './isolation.js';
import { Fifo } from './fifo.js';
import { yieldIfNeeded } from './pace.js';

/** Tier 0 is for jobs of up to a millisecond, and each further tier for ten times as long. */
const LAST_TIER = 7;

export function tierOf(seconds: number): number {
  return Math.min(Math.max(Math.ceil(Math.log10(seconds)) + 3, 0), LAST_TIER);
}

const JOBS_PER_TIER = 2;

/** Calls are planned before they queue, on an instance that no job may take. */
const PLANNING_INSTANCES = 1;
/** With this many idle instances any job may begin, since enough remain to plan and run a shorter one. */
const AMPLE_INSTANCES = 4;

/** Where requests are isolated, one that waits looks again after a time that grows up to this. */
const MAX_POLL_MILLISECONDS = 32;
/** There, a job that has not asked to go on for this long is taken to have ended with its request. */
const LEASE_MILLISECONDS = 1000;

/** For each tier, the tickets that have a place, running or not, and those that wait for one. */
const tiers = Array.from({ length: LAST_TIER + 1 }, () => ({
  admitted: new Set<Ticket>(),
  queued: new Fifo<Ticket>(),
}));
/** Those that have begun, and so have instances. */
const running = new Set<Ticket>();
/** Those that were let in but have had to wait for instances, oldest first. */
const stalled = new Set<Ticket>();

export interface Caller {
  tier: number;
  /** How many instances the job takes while it runs. */
  instances: number;
  signal: Watch['signal'];
  /** Whether it is a stream. Its reader may never come back, so it leaves the queue after each piece. */
  inOrder: boolean;
  report: (fraction: number) => void;
}

class Ticket {
  private state: 'away' | 'queued' | 'admitted' | 'running' = 'away';
  private readonly wakeUp = new Condition();
  /** When it last asked to go on. This is kept only where requests are isolated. */
  private lastSeen = 0;
  private pollMilliseconds = 1;
  /** The calls that were made together with it, which alone may wake it where requests are isolated. */
  private batch: Batch | undefined;

  constructor(private readonly caller: Caller) {}

  /**
   * Moves the ticket as far towards running as it can go. If that returns a promise, wait for it and
   * ask again. If not, take the next step at once, before another job can take the spare instances.
   */
  advance(): Promise<void> | undefined {
    if (ISOLATES_REQUESTS) this.lastSeen = Date.now();
    if (this.state === 'running') return yieldIfNeeded(this);
    const { tier, signal } = this.caller;
    if (signal?.aborted) throw signal.reason;
    if (this.state === 'away') {
      this.state = 'queued';
      if (ISOLATES_REQUESTS) this.batch = currentBatch();
      tiers[tier].queued.enqueue(this);
      this.admitNext();
    }
    if (this.state === 'queued') return this.wait();
    // Stalled tickets are older, so any of them that has enough instances goes before this one.
    const next = Ticket.firstToGetInstances([...stalled, this]);
    if (next !== this) {
      stalled.add(this);
      // Instances can come free outside this queue, and then nothing else would wake that ticket.
      next?.wake();
      return this.wait();
    }
    const wait = yieldIfNeeded(this);
    if (wait) return wait;
    this.state = 'running';
    running.add(this);
    const wasStalled = stalled.delete(this);
    if (wasStalled) stalled.forEach((ticket) => ticket.wake());
    return undefined;
  }

  private static firstToGetInstances(tickets: Ticket[]): Ticket | undefined {
    for (const ticket of tickets) {
      if (ticket.tryReserveInstances()) return ticket;
    }
    return undefined;
  }

  /** Returns whether there are then enough for its job to begin. */
  private tryReserveInstances(): boolean {
    const { tier, instances } = this.caller;
    const isShortest = [...running].every(({ caller }) => tier < caller.tier);
    if (!isShortest) return tryReserveIdle(AMPLE_INSTANCES);
    // However few there are, one job at a time still runs.
    return tryReserveIdle(instances + PLANNING_INSTANCES) || running.size === 0;
  }

  private wait(): Promise<void> {
    if (ISOLATES_REQUESTS) return this.poll();
    const stopListening = onAbort(this.caller.signal, () => this.wakeUp.notify());
    return this.wakeUp.wait().finally(stopListening);
  }

  /** Makes a stalled ticket look again. Where requests are isolated, its polling does that. */
  private wake(): void {
    if (!ISOLATES_REQUESTS) this.wakeUp.notify();
  }

  /** Frees the places of jobs whose requests seem to have ended. This ticket was seen just now. */
  private evictSilentTickets(): void {
    for (const { admitted } of tiers) {
      for (const ticket of admitted) {
        const silentMilliseconds = Math.abs(this.lastSeen - ticket.lastSeen);
        if (silentMilliseconds > LEASE_MILLISECONDS) ticket.evict();
      }
    }
  }

  private poll(): Promise<void> {
    this.evictSilentTickets();
    this.pollMilliseconds = Math.min(2 * this.pollMilliseconds, MAX_POLL_MILLISECONDS);
    const timer = currentBatch().timer(this.pollMilliseconds);
    return Promise.race([timer, this.wakeUp.wait()]);
  }

  /**
   * This runs in another request, so the ticket forgets its batch and wakes none of it on leaving. If
   * its job is alive after all, it queues again at its next step.
   */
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

  /** Gives the free places of this ticket's tier to those that have queued longest. */
  private admitNext(): void {
    const { admitted, queued } = tiers[this.caller.tier];
    while (admitted.size < JOBS_PER_TIER) {
      const next = queued.dequeue();
      if (next === undefined) return;
      // A ticket that was aborted has left, but is still listed.
      if (next.state !== 'queued') continue;
      next.state = 'admitted';
      admitted.add(next);
      // Where requests are not isolated, no ticket has a batch, so this always notifies.
      if (next.batch === this.batch) next.wakeUp.notify();
    }
  }
}

/** The pieces of some steps, which run on this thread in time slices once they are let in. */
export async function* whenAdmitted<Piece extends object>(
  steps: Generator<Piece | number | undefined, void>,
  caller: Caller,
): AsyncGenerator<Piece, void> {
  const ticket = new Ticket(caller);
  try {
    for (;;) {
      let wait = ticket.advance();
      while (wait) {
        await wait;
        wait = ticket.advance();
      }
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
