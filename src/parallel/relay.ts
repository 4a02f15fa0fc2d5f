// Runs the parts of one order on workers, and relays their pieces to one reader.

import type { Part, Piece, PrimeSet, Watch } from '../engine/index.js';
import type { Budget } from './budget.js';
import { buffersOf, bytesOf, type Report } from './messages.js';
import { overdue } from './pace.js';
import { leaveQueue, PooledWorker, queue, WorkersUnfit } from './worker-pool.js';

/** A part, from when it is queued until its last piece has been read. */
class RunningPart {
  readonly pieces: Piece[] = [];
  worker: PooledWorker | undefined;
  progress = 0;
  /** Whether its worker has made its last report, or died. */
  isOver = false;
  private bytes = 0;
  private stopping: Promise<void> | undefined;
  private onOver: (() => void) | undefined;

  constructor(
    readonly part: Part,
    private readonly set: PrimeSet,
    private readonly budget: Budget,
    private readonly wake: (failure?: Error) => void,
  ) {}

  readonly begin = (): void => {
    const { megabytes, maxSeconds, credit } = this.budget;
    const { job, task } = this.part;
    const assignment = { job: job.name, task, megabytes, maxSeconds, credit };
    try {
      (this.worker = PooledWorker.take()).assign(this.set, assignment, (one) => this.hear(one));
    } catch (error) {
      this.hear(error as Error);
    }
  };

  private hear(report: Report | Error): void {
    if ('progress' in report) this.progress = report.progress;
    else if ('piece' in report) this.pieces.push(report.piece);
    else {
      [this.isOver, this.progress] = [true, 1];
      this.onOver?.();
    }
    if ('message' in report) return this.wake(report);
    if ('error' in report) {
      const { name, message, isShortage } = report.error;
      const Fault = isShortage ? WorkersUnfit : name === 'RangeError' ? RangeError : Error;
      return this.wake(new Fault(message));
    }
    this.account('piece' in report ? bytesOf(buffersOf(report.piece)) : 0);
    this.wake();
  }

  private account(bytes: number): void {
    const { inOrder, credit } = this.budget;
    this.bytes += bytes;
    if (inOrder) this.worker?.setWorking(!this.isOver && this.bytes <= credit);
  }

  /** The first piece has been read. */
  receipt(): void {
    const buffers = buffersOf(this.pieces.shift() as Piece);
    this.account(-bytesOf(buffers));
    this.worker?.post({ buffers }, buffers);
  }

  /** Resolves once its worker can write no more. Only an answer shows that, on every host. */
  stop(): Promise<void> {
    return (this.stopping ??= (async () => {
      leaveQueue(this.begin);
      if (this.worker && this.budget.isWriting && !this.isOver) {
        this.worker.post({ stop: true });
        await new Promise<void>((resolve) => (this.onOver = resolve));
      }
      this.worker?.end();
      this.worker = undefined;
    })());
  }
}

/** Each piece lasts until the next is asked for. However it ends, its workers have stopped by then. */
export async function* relay(
  set: PrimeSet,
  parts: Iterable<Part>,
  budget: Budget,
  { signal }: Watch,
  report: (fraction: number) => void,
): AsyncGenerator<Piece, void> {
  const [running, used] = [new Set<RunningPart>(), new Set<PooledWorker>()];
  const rest = parts[Symbol.iterator]();
  let done = 0;
  let failure = undefined as Error | undefined;
  let resume: (() => void) | undefined;
  function wake(error?: Error): void {
    failure ??= error;
    if (failure || signal?.aborted) running.forEach((one) => void one.stop());
    resume?.();
  }
  const onAbort = (): void => wake();
  const target = signal as Partial<EventTarget> | undefined;
  target?.addEventListener?.('abort', onAbort);
  try {
    for (;;) {
      for (let wait; (wait = overdue());) await wait;
      const partly = [...running].map(({ part, progress }) => part.weight * progress);
      report(partly.reduce((x, y) => x + y, done));
      // A callback that has just aborted the job has stopped its workers, who would never wake this.
      if (signal?.aborted) throw signal.reason;
      for (let next; !failure && running.size < budget.threads && !(next = rest.next()).done;) {
        const one = new RunningPart(next.value, set, budget, wake);
        running.add(one);
        queue(budget.threads, one.begin);
      }
      if (failure) throw failure;
      if (running.size === 0) return;
      const candidates = [...running].slice(0, budget.inOrder ? 1 : undefined);
      const ready = candidates.filter(({ pieces, isOver }) => pieces.length > 0 || isOver);
      if (ready.length === 0) await new Promise<void>((resolve) => (resume = resolve));
      for (const one of ready) {
        if (failure || signal?.aborted) break;
        if (one.pieces.length > 0) {
          yield one.pieces[0];
          one.receipt();
        } else if (one.worker) {
          running.delete(one);
          done += one.part.weight;
          used.add(one.worker);
          one.worker.rest();
        }
      }
    }
  } finally {
    target?.removeEventListener?.('abort', onAbort);
    await Promise.all(Array.from(running, (one) => one.stop()));
    if (budget.isLarge) used.forEach((worker) => worker.endIfIdle());
  }
}
