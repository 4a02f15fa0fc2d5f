// Shares the calling thread with its event loop. Our work runs in *time slices* of 10 ms, and the event
// loop gets a tick after each. Before each step, a job calls `yieldIfNeeded`. If the slice is used up, the
// job sleeps, and the sleeping jobs get one new slice each, in rotation.
//
// Each job is known by a key, which can be any object. Many calls can sleep under one key. A slice
// wakes only the first of them, and each `yieldIfNeeded` that finds time left wakes one more.
//
// Hosts that isolate requests, as workerd does (see isolation.ts), let no call wake another. There is no
// rotation on those: each job sleeps on a timer, and begins a new slice when it wakes.

import { millisecondsSince } from '../engine/index.js';
import { builtin, hasTimers } from './builtin.js';
import { currentBatch, ISOLATES_REQUESTS, ownTimer } from './isolation.js';
import { Fifo } from './fifo.js';

const SLICE_MILLISECONDS = 10;

/** The calls of one job that wait, as the functions that wake them. */
type Sleepers = Fifo<() => void>;

interface TimeSlice {
  start: number;
  /** The sleeping calls of the job that was given this slice, if it came from the rotation. */
  served?: Sleepers;
}

/** The rotation: each job's sleeping calls, with the job that is to be served next at the front. */
const waiting = new Map<object | undefined, Sleepers>();
/** The current slice. There is none once the event loop has had its tick and found no job asleep. */
let slice: TimeSlice | undefined;

/**
 * Calls back after a tick of the event loop. It posts itself a message where it can, since browsers
 * delay timers by up to a second, and test runners stop them.
 */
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
    if (hasTimers()) setTimeout(callback);
    // Such a host has no event loop to wait for. Its jobs still take turns.
    else void Promise.resolve().then(callback);
  }
}

/** Ends a slice after the event loop's next tick. If several ask for this, the first callback does it. */
function rotateAfter(ending: TimeSlice): void {
  afterEventLoop(() => {
    if (slice === ending) rotate();
  });
}

/** Makes a new slice the current one. */
function beginSlice(served?: Sleepers): TimeSlice {
  slice = { start: Date.now(), served };
  if (!ISOLATES_REQUESTS) rotateAfter(slice);
  return slice;
}

function wakeNext({ served }: TimeSlice): void {
  const wake = served?.dequeue();
  wake?.();
}

/** Gives the next slice to the job that has waited longest, which goes to the back. */
function rotate(): void {
  slice = undefined;
  for (const [job, sleepers] of waiting) {
    waiting.delete(job);
    if (sleepers.length === 0) continue;
    waiting.set(job, sleepers);
    const given = beginSlice(sleepers);
    wakeNext(given);
    return;
  }
}

function waitInRotation(job: object | undefined, used: TimeSlice): Promise<void> {
  const sleepers = waiting.get(job) ?? new Fifo();
  waiting.set(job, sleepers);
  // The end of this slice was asked for when it began, but the host may have dropped that callback.
  // So the first call of each job to fall asleep asks again.
  if (sleepers.length === 0) rotateAfter(used);
  return new Promise((wake) => sleepers.enqueue(wake));
}

/** The wait on a host that isolates requests. The order of its timers decides who goes next. */
async function waitAlone(job: object | undefined): Promise<void> {
  // Each job has its own timer, or the first to wake would take every slice. Calls that name no job
  // can be thousands, so those that are made together share one.
  await (job ? ownTimer() : currentBatch().timer());
  beginSlice();
}

/**
 * Returns nothing if the caller may take a step now, and then wakes the next call that this slice
 * serves. If the slice is used up, it returns a promise: wait for that, and then ask again, since
 * others may have used up the new slice too. All the calls that name no `job` count as one job.
 */
export function yieldIfNeeded(job?: object): Promise<void> | undefined {
  const current = slice ?? beginSlice();
  if (millisecondsSince(current.start) >= SLICE_MILLISECONDS)
    return ISOLATES_REQUESTS ? waitAlone(job) : waitInRotation(job, current);
  wakeNext(current);
  return undefined;
}

/**
 * `yieldIfNeeded` for the short work of checking arguments, planning and joining pieces, in which all calls
 * count as one job.
 * A call that asks again passes the promise that it has just waited for. That promise is then its key,
 * which makes it a job of its own. Otherwise it could find the shared slice used up every time.
 * Where requests are isolated there is no rotation, so the key stays the shared one.
 */
export function yieldAsOneJobIfNeeded(lastWait?: Promise<void>): Promise<void> | undefined {
  return yieldIfNeeded(ISOLATES_REQUESTS ? undefined : lastWait);
}
