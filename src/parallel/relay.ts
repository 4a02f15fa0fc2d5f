// Runs the parts of one order on workers, and relays their pieces to one reader.
//
// The relay is in one of three states. It *reads* while a part has something for it. It *waits* for
// the bell otherwise, which any report or an abort rings. It is *stopped* from the first failure or
// abort: the workers are stopped at once, since the reader may be away, and the reader gets the
// error when it next asks.

import type { Part, Piece, PrimeSet, Watch } from '../engine/index.js';
import { Bell, onAbort } from './bell.js';
import type { Budget } from './budget.js';
import { overdueTogether } from './pace.js';
import { RemotePart } from './remote-part.js';
import type { PooledWorker } from './worker-pool.js';

export interface Reader {
  signal: Watch['signal'];
  report: (fraction: number) => void;
  /** Does a part on the calling thread, for a worker that got no instance. */
  runHere: (part: Part, report: (fraction: number) => void) => AsyncGenerator<Piece, void>;
}

export class Relay {
  /** In the order of their pieces, and at most one for each thread. */
  private readonly parts = new Set<RemotePart>();
  private readonly used = new Set<PooledWorker | undefined>();
  private readonly news = new Bell();
  private doneWeight = 0;
  private stopped: { reason: unknown } | undefined;

  constructor(
    private readonly set: PrimeSet,
    private readonly budget: Budget,
    private readonly reader: Reader,
  ) {}

  /** Each piece lasts until the next is asked for. However it ends, its workers have stopped by then. */
  async *pieces(parts: Iterable<Part>): AsyncGenerator<Piece, void> {
    const { signal } = this.reader;
    const stopListening = onAbort(signal, () => this.stop(signal?.reason));
    const rest = parts[Symbol.iterator]();
    try {
      for (;;) {
        for (let wait = overdueTogether(); wait; wait = overdueTogether(wait)) await wait;
        this.report();
        this.beginParts(rest);
        if (this.stopped) throw this.stopped.reason;
        if (this.parts.size === 0) return;
        const ready = this.ready();
        if (ready.length === 0) await this.news.wait();
        for (const one of ready) if (!this.stopped) yield* this.read(one);
      }
    } finally {
      stopListening();
      await Promise.all(Array.from(this.parts, (one) => one.stop()));
      if (this.budget.isLarge) this.used.forEach((worker) => worker?.endIfIdle());
    }
  }

  private stop(reason: unknown): void {
    this.stopped ??= { reason };
    for (const one of this.parts) void one.stop();
    this.news.ring();
  }

  private report(): void {
    const partly = Array.from(this.parts, ({ part, progress }) => part.weight * progress);
    this.reader.report(partly.reduce((x, y) => x + y, this.doneWeight));
  }

  private beginParts(rest: Iterator<Part>): void {
    while (!this.stopped && this.parts.size < this.budget.threads) {
      const next = rest.next();
      if (next.done) return;
      const one = new RemotePart(next.value, this.set, this.budget, (failure) =>
        failure ? this.stop(failure) : this.news.ring(),
      );
      this.parts.add(one);
      one.askForWorker();
    }
  }

  private ready(): RemotePart[] {
    return [...this.parts]
      .slice(0, this.budget.inOrder ? 1 : undefined)
      .filter(
        ({ pieces, state }) => pieces.length > 0 || state === 'finished' || state === 'refused',
      );
  }

  /** Takes one piece of a part, or else its end. */
  private async *read(one: RemotePart): AsyncGenerator<Piece, void> {
    if (one.pieces.length > 0) {
      yield one.pieces[0];
      return one.sendReceipt();
    }
    if (one.state === 'finished') {
      const worker = one.restWorker();
      this.used.add(worker);
    } else {
      await one.stop();
      yield* this.reader.runHere(one.part, (fraction) => {
        one.progress = fraction;
        this.report();
      });
    }
    this.parts.delete(one);
    this.doneWeight += one.part.weight;
  }
}
