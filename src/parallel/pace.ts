// Shares the calling thread with its event loop. Our work runs in slices, with a round of the event
// loop after each, and the jobs that wait for a slice get one each in rotation.

import { builtin } from './builtin.js';
import { Line } from './line.js';

const SLICE_MILLISECONDS = 10;

/** In the order in which they began to wait. */
const waiting = new Map<object | undefined, Line<() => void>>();
/** The calls of the job whose slice this is. Each that goes on wakes the next, so no crowd wakes in vain. */
let served: Line<() => void> | undefined;
/** When the present slice is used up, or nothing if the event loop has had its round since. */
let due: number | undefined;

/** By a message, since browsers delay timers by up to a second, and test runners stop them. */
function afterEventLoop(callback: () => void): void {
  try {
    const { port1, port2 } = new (builtin('node:worker_threads') ?? globalThis).MessageChannel();
    const receive = (): void => (port1.close(), callback());
    // In Node, `onmessage` makes a MessageEvent, and so loads all of fetch.
    if ('on' in port1) port1.on('message', receive);
    else port1.onmessage = receive;
    port2.postMessage(0);
  } catch {
    setTimeout(callback);
  }
}

/** Gives the next slice to the job that has waited longest, which goes to the back. */
function rotate(): void {
  due = served = undefined;
  for (const [job, line] of waiting) {
    waiting.delete(job);
    if (line.length === 0) continue;
    waiting.set(job, (served = line));
    due = beginSlice();
    return line.next()?.();
  }
}

function beginSlice(): number {
  afterEventLoop(rotate);
  return Date.now() + SLICE_MILLISECONDS;
}

/**
 * What to wait for if the slice is used up. Ask again afterwards. Work that names no `job`, such as
 * checking and planning, counts as one job together.
 */
export function overdue(job?: object): Promise<void> | undefined {
  due ??= beginSlice();
  if (Date.now() < due) return void served?.next()?.();
  const line = waiting.get(job) ?? new Line();
  waiting.set(job, line);
  return new Promise((wake) => line.join(wake));
}
