// Runs the parts of one order on workers, and gives their pieces to one reader.

import type { Part, PrimeSet, Watch } from '../engine/index.js';
import { buffersOf, bytesOf, type Report } from './messages.js';
import { overdue } from './pace.js';
import { Hand, leaveQueue, queue } from './pool.js';

/** How a job's threads and memory are dealt out. The sizes are for each thread. */
export interface Crew {
  threads: number;
  megabytes: number;
  /** The bytes of pieces that may wait for the reader. */
  credit: number;
  /** Whether the pieces must come in order, to a reader who may take any time over them. */
  inOrder: boolean;
  /** Whether the workers grow so much that they are ended with the job. */
  isLarge: boolean;
}

/** A part, from when it is queued until its last piece has been read. */
class Running {
  readonly pieces: object[] = [];
  hand: Hand | undefined;
  progress = 0;
  isDone = false;
  private bytes = 0;

  constructor(
    readonly part: Part,
    private readonly set: PrimeSet,
    private readonly crew: Crew,
    private readonly wake: (failure?: Error) => void,
  ) {}

  readonly begin = (): void => {
    const { megabytes, credit } = this.crew;
    const assignment = { job: this.part.job.name, task: this.part.task, megabytes, credit };
    try {
      (this.hand = Hand.take()).assign(this.set, assignment, (report) => this.hear(report));
    } catch (error) {
      this.wake(error as Error);
    }
  };

  private hear(report: Report | Error): void {
    if ('message' in report) return this.wake(report);
    if ('error' in report) {
      const { name, message } = report.error;
      return this.wake(new (name === 'RangeError' ? RangeError : Error)(message));
    }
    if ('progress' in report) this.progress = report.progress;
    else if ('isDone' in report) [this.isDone, this.progress] = [true, 1];
    else this.pieces.push(report.piece);
    this.account('piece' in report ? bytesOf(buffersOf(report.piece)) : 0);
    this.wake();
  }

  private account(bytes: number): void {
    this.bytes += bytes;
    if (this.crew.inOrder) this.hand?.setWorking(!this.isDone && this.bytes <= this.crew.credit);
  }

  /** The first piece has been read. */
  receipt(): void {
    const buffers = buffersOf(this.pieces.shift() as object);
    this.account(-bytesOf(buffers));
    this.hand?.giveBack(buffers);
  }

  stop(): void {
    leaveQueue(this.begin);
    this.hand?.end();
    this.hand = undefined;
  }
}

/** Each piece lasts until the next is asked for. All workers stop when the reader does. */
export async function* dispatch(
  set: PrimeSet,
  parts: Iterable<Part>,
  crew: Crew,
  { signal }: Watch,
  report: (fraction: number) => void,
): AsyncGenerator<object, void> {
  const [running, used] = [new Set<Running>(), new Set<Hand>()];
  const rest = parts[Symbol.iterator]();
  let done = 0;
  let failure = undefined as Error | undefined;
  let resume: (() => void) | undefined;
  function wake(error?: Error): void {
    failure ??= error;
    if (failure || signal?.aborted) running.forEach((one) => one.stop());
    resume?.();
  }
  const onAbort = (): void => wake();
  const target = signal as Partial<EventTarget> | undefined;
  target?.addEventListener?.('abort', onAbort);
  try {
    for (;;) {
      for (let wait; (wait = overdue());) await wait;
      report(
        [...running].reduce((total, { part, progress }) => total + part.weight * progress, done),
      );
      for (let next; !failure && running.size < crew.threads && !(next = rest.next()).done;) {
        const one = new Running(next.value, set, crew, wake);
        running.add(one);
        queue(crew.threads, one.begin);
      }
      if (failure) throw failure;
      if (running.size === 0) return;
      const candidates = [...running].slice(0, crew.inOrder ? 1 : undefined);
      const ready = candidates.filter(({ pieces, isDone }) => pieces.length > 0 || isDone);
      if (ready.length === 0) await new Promise<void>((resolve) => (resume = resolve));
      for (const one of ready) {
        if (one.pieces.length > 0) {
          yield one.pieces[0];
          one.receipt();
        } else if (one.hand) {
          running.delete(one);
          done += one.part.weight;
          used.add(one.hand);
          one.hand.rest();
        }
      }
    }
  } finally {
    target?.removeEventListener?.('abort', onAbort);
    running.forEach((one) => one.stop());
    if (crew.isLarge) used.forEach((hand) => hand.endIfIdle());
  }
}
