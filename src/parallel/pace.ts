// Shares the calling thread with its event loop. Our work runs in slices, with a round of the event
// loop after each, and the jobs that wait for a slice get one each in rotation.

import { builtin } from './builtin.js';
import { ISOLATES_REQUESTS, ownTimer, presentBatch } from './isolation.js';
import { Fifo } from './fifo.js';

const SLICE_MILLISECONDS = 10;

/** The calls of one job that wait, as the functions that wake them. */
type Sleepers = Fifo<() => void>;

interface Slice {
  /** The time at which it is used up. */
  end: number;
  /** The job whose slice it is. Each of its calls that goes on wakes the next, so none wakes in vain. */
  served?: Sleepers;
}

/** By job, in the order in which they began to wait. */
const waiting = new Map<object | undefined, Sleepers>();
/** Nothing if the event loop has had its round since the last slice, and no job waited. */
let slice: Slice | undefined;

/** By a message, since browsers delay timers by up to a second, and test runners stop them. */
function afterEventLoop(callback: () => void): void {
  try {
    const { port1, port2 } = new (builtin('node:worker_threads') ?? globalThis).MessageChannel();
    function receive(): void {
      port1.close();
      callback();
    }
    // In Node, `onmessage` makes a MessageEvent, and so loads all of fetch.
    if ('on' in port1) port1.on('message', receive);
    else port1.onmessage = receive;
    port2.postMessage(0);
  } catch {
    setTimeout(callback);
  }
}

function newSlice(served?: Sleepers): Slice {
  return { end: Date.now() + SLICE_MILLISECONDS, served };
}

/** This can be asked for twice, and only the first callback to come counts. */
function rotateAfter(used: Slice): void {
  afterEventLoop(() => {
    if (slice === used) rotate();
  });
}

function beginSlice(served?: Sleepers): Slice {
  slice = newSlice(served);
  rotateAfter(slice);
  return slice;
}

function wakeNext({ served }: Slice): void {
  const wake = served?.next();
  wake?.();
}

/** Gives the next slice to the job that has waited longest, which goes to the back. */
function rotate(): void {
  slice = undefined;
  for (const [job, sleepers] of waiting) {
    waiting.delete(job);
    if (sleepers.length === 0) continue;
    waiting.set(job, sleepers);
    wakeNext(beginSlice(sleepers));
    return;
  }
}

function waitInRotation(job: object | undefined, used: Slice): Promise<void> {
  const sleepers = waiting.get(job) ?? new Fifo();
  waiting.set(job, sleepers);
  // A job does not rely on the callback that another asked for, which the host may have dropped.
  if (sleepers.length === 0) rotateAfter(used);
  return new Promise((wake) => sleepers.join(wake));
}

/** Where no call may wake another, the host's timers make the rotation. */
async function waitAlone(job: object | undefined): Promise<void> {
  // Jobs share no timer, or the first to wake would take every slice.
  await (job ? ownTimer() : presentBatch().timer());
  slice = newSlice();
}

/**
 * What to wait for if the slice is used up. Ask again afterwards. Work that names no `job` counts as
 * one job together.
 */
export function overdue(job?: object): Promise<void> | undefined {
  slice ??= ISOLATES_REQUESTS ? newSlice() : beginSlice();
  if (Date.now() >= slice.end)
    return ISOLATES_REQUESTS ? waitAlone(job) : waitInRotation(job, slice);
  wakeNext(slice);
  return undefined;
}

/**
 * The same for checking, planning and joining, which count as one job. A call that was woken from its
 * `lastWait` to find the slice used up gets one of its own, since it could lose that race every time.
 */
export function overdueTogether(lastWait?: Promise<void>): Promise<void> | undefined {
  return overdue(ISOLATES_REQUESTS ? undefined : lastWait);
}
