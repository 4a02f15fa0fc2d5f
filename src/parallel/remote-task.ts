// One subtask of a job, from when it asks for a worker until its last piece has been read.
//
//   queued ──► working ──► finished    the worker has sent every piece; some may be unread
//                ▲ │  ├──► refused     the host gave the worker no instance, and nothing was done
//                │ ▼  └──► failed      the task threw, or the worker died or could not start
//               paused
//
// A worker may have only its *credit*, a number of bytes, in pieces that have not been read. Beyond
// that it pauses, and each piece that is read is acknowledged, which lets it go on. Where a reader may
// never come back, a paused worker leaves its place in the pool to other jobs.

import { MEMORY, type Piece, type PrimeSet, type Subtask, withReason } from '../engine/index.js';
import type { Budget } from './budget.js';
import { Condition } from './condition.js';
import { buffersOf, bytesOf, type Failure, type Report } from './messages.js';
import { leaveQueue, PooledWorker, queue, WorkersUnavailable } from './worker-pool.js';

type State = 'queued' | 'working' | 'paused' | 'finished' | 'refused' | 'failed';

function errorClassOf({ name, code }: Failure): new (message: string) => Error {
  // A worker has only some of the memory, so the calling thread may do what it could not.
  if (code === MEMORY) return WorkersUnavailable;
  return name === 'RangeError' ? RangeError : Error;
}

function errorOf(failure: Failure): Error {
  const { message, reason, code } = failure;
  const Fault = errorClassOf(failure);
  const error = Object.assign(new Fault(message), code && { code });
  return withReason(error, reason);
}

export class RemoteTask {
  state: State = 'queued';
  /** Those that have come and not been read. */
  readonly pieces: Piece[] = [];
  progress = 0;
  private worker: PooledWorker | undefined;
  private unreadBytes = 0;
  private readonly lastReport = new Condition();
  private stopping: Promise<void> | undefined;

  /** `onChange` is called after each report, with the error if the subtask has failed. */
  constructor(
    readonly subtask: Subtask,
    private readonly set: PrimeSet,
    private readonly budget: Budget,
    private readonly onChange: (failure?: Error) => void,
  ) {}

  /** Whether it has a worker that has yet to make its last report. */
  get isUnderWay(): boolean {
    return this.state === 'working' || this.state === 'paused';
  }

  askForWorker(): void {
    queue(this.begin, this.budget);
  }

  private readonly begin = (): void => {
    const { megabytes, maxSeconds, credit, tier } = this.budget;
    const { job, task } = this.subtask;
    const assignment = { job: job.name, task, megabytes, maxSeconds, credit };
    this.state = 'working';
    try {
      this.worker = PooledWorker.take(tier);
      this.worker.assign(this.set, assignment, (report) => this.receive(report));
    } catch (error) {
      this.receive(error as Error);
    }
  };

  private receive(report: Report | Error): void {
    if ('message' in report) return this.end('failed', report);
    if ('error' in report) return this.end('failed', errorOf(report.error));
    if ('end' in report) return this.end(report.end);
    if ('progress' in report) this.progress = report.progress;
    else {
      this.pieces.push(report.piece);
      this.account(bytesOf(buffersOf(report.piece)));
    }
    this.onChange();
  }

  private end(state: State, failure?: Error): void {
    this.state = state;
    if (state === 'finished') this.progress = 1;
    if (this.budget.inOrder) this.worker?.setWorking(false);
    this.lastReport.notify();
    this.onChange(failure);
  }

  private account(bytes: number): void {
    this.unreadBytes += bytes;
    if (!this.budget.inOrder || !this.isUnderWay) return;
    this.state = this.unreadBytes > this.budget.credit ? 'paused' : 'working';
    this.worker?.setWorking(this.state === 'working');
  }

  /** The first piece has been read. */
  sendAck(): void {
    const buffers = buffersOf(this.pieces.shift() as Piece);
    this.account(-bytesOf(buffers));
    this.worker?.post({ buffers }, buffers);
  }

  /** For a subtask that is finished and read. */
  releaseWorker(): PooledWorker | undefined {
    this.worker?.release();
    return this.worker;
  }

  /** Stops it in any state. It resolves once the worker can write no more into the caller's memory. */
  stop(): Promise<void> {
    this.stopping ??= this.endWorker();
    return this.stopping;
  }

  private async endWorker(): Promise<void> {
    leaveQueue(this.begin);
    // A worker can run on after it is ended, so only its answer shows that it has stopped writing.
    if (this.budget.isWriting && this.isUnderWay) {
      this.worker?.post({ stop: true });
      await this.lastReport.wait();
    }
    this.worker?.end();
    this.worker = undefined;
  }
}
