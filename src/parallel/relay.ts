// Runs the subtasks of one order on workers, and relays their pieces to one reader.
//
// The relay is in one of three states. It *reads* while a subtask has something for it. Otherwise it *waits*
// for a report or an abort. It is *stopped* from the first failure or
// abort: the workers are stopped at once, since the reader may be away, and the reader gets the
// error when it next asks.

import type { Piece, PrimeSet, Subtask, Watch } from '../engine/index.js';
import { Condition, onAbort } from './condition.js';
import type { Budget } from './budget.js';
import { yieldAsOneJobIfNeeded } from './pace.js';
import { RemoteTask } from './remote-task.js';
import type { PooledWorker } from './worker-pool.js';

export interface Reader {
  signal: Watch['signal'];
  report: (fraction: number) => void;
  /** Does a subtask on the calling thread, for a worker that got no instance. */
  runHere: (subtask: Subtask, report: (fraction: number) => void) => AsyncGenerator<Piece, void>;
}

export class Relay {
  /** In the order of their pieces, and at most one for each thread. */
  private readonly subtasks = new Set<RemoteTask>();
  private readonly used = new Set<PooledWorker | undefined>();
  private readonly changed = new Condition();
  private doneWeight = 0;
  private stopped: { reason: unknown } | undefined;

  constructor(
    private readonly set: PrimeSet,
    private readonly budget: Budget,
    private readonly reader: Reader,
  ) {}

  /** Each piece lasts until the next is asked for. However it ends, its workers have stopped by then. */
  async *pieces(subtasks: Iterable<Subtask>): AsyncGenerator<Piece, void> {
    const { signal } = this.reader;
    const stopListening = onAbort(signal, () => this.stop(signal?.reason));
    const rest = subtasks[Symbol.iterator]();
    try {
      for (;;) {
        let wait = yieldAsOneJobIfNeeded();
        while (wait) {
          await wait;
          wait = yieldAsOneJobIfNeeded(wait);
        }
        this.report();
        this.beginSubtasks(rest);
        if (this.stopped) throw this.stopped.reason;
        if (this.subtasks.size === 0) return;
        const ready = this.ready();
        if (ready.length === 0) await this.changed.wait();
        for (const one of ready) if (!this.stopped) yield* this.read(one);
      }
    } finally {
      stopListening();
      await Promise.all(Array.from(this.subtasks, (one) => one.stop()));
      if (this.budget.isLarge) this.used.forEach((worker) => worker?.endIfIdle());
    }
  }

  private stop(reason: unknown): void {
    this.stopped ??= { reason };
    for (const one of this.subtasks) void one.stop();
    this.changed.notify();
  }

  private report(): void {
    const partly = Array.from(this.subtasks, ({ subtask, progress }) => subtask.weight * progress);
    this.reader.report(partly.reduce((x, y) => x + y, this.doneWeight));
  }

  private beginSubtasks(rest: Iterator<Subtask>): void {
    while (!this.stopped && this.subtasks.size < this.budget.threads) {
      const next = rest.next();
      if (next.done) return;
      const one = new RemoteTask(next.value, this.set, this.budget, (failure) => {
        if (failure) this.stop(failure);
        else this.changed.notify();
      });
      this.subtasks.add(one);
      one.askForWorker();
    }
  }

  private ready(): RemoteTask[] {
    const all = [...this.subtasks];
    const readable = this.budget.inOrder ? all.slice(0, 1) : all;
    return readable.filter(
      ({ pieces, state }) => pieces.length > 0 || state === 'finished' || state === 'refused',
    );
  }

  /** Takes one piece of a subtask, or else its end. */
  private async *read(one: RemoteTask): AsyncGenerator<Piece, void> {
    if (one.pieces.length > 0) {
      yield one.pieces[0];
      return one.sendAck();
    }
    if (one.state === 'finished') {
      const worker = one.releaseWorker();
      this.used.add(worker);
    } else {
      await one.stop();
      yield* this.reader.runHere(one.subtask, (fraction) => {
        one.progress = fraction;
        this.report();
      });
    }
    this.subtasks.delete(one);
    this.doneWeight += one.subtask.weight;
  }
}
