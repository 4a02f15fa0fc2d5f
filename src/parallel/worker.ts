// A worker: runs the tasks that it is sent, one at a time. The build embeds this file as text.

import {
  BLOCK_BYTES,
  codeOf,
  init,
  InstanceShortage,
  type Job,
  keepEveryInstance,
  millisecondsSince,
  type Piece,
  PrimeSet,
  runTask,
  withoutRemedy,
} from '../engine/index.js';
import { Condition } from './condition.js';
import { type Assignment, buffersOf, bytesOf, type Message, type Report } from './messages.js';
import { yieldIfNeeded } from './pace.js';

/** The host's way to the pool, which `spawn` defines ahead of this text. */
declare const port: {
  postMessage(report: Report, transfer: ArrayBuffer[]): void;
  onmessage: (event: { data: Message }) => void;
};

const REPORT_MILLISECONDS = 40;

let set: PrimeSet;
let unackedBytes = 0;
let isStopped = false;
const changed = new Condition();
/** Buffers of a whole block that have come back. */
const spare: ArrayBuffer[] = [];

/** Arrays are copied out of the kernel's memory, into buffers that can be handed over. */
function portable(piece: Piece): Piece {
  const entries = Object.entries(piece).map(([name, x]: [string, unknown]) => {
    if (!ArrayBuffer.isView(x)) return [name, x];
    const reused = x.byteLength === BLOCK_BYTES ? spare.pop() : undefined;
    const buffer = reused ?? new ArrayBuffer(x.byteLength);
    const copy = new (x.constructor as Uint8ArrayConstructor)(buffer);
    copy.set(x as Uint8Array);
    return [name, copy];
  });
  return Object.fromEntries(entries) as Piece;
}

async function perform(assignment: Assignment): Promise<Report> {
  const { module, set: sent, job: name, task, credit } = assignment;
  if (module) await init(module);
  if (sent) set = new PrimeSet(sent.primes, sent.isGoldbach);
  const { default: job } = (await import(`../engine/jobs/${name}.ts`)) as { default: Job };
  let reportedAt = -Infinity;
  for (const step of runTask(job, set, task, assignment)) {
    if (typeof step !== 'number') {
      const piece = portable(step);
      const buffers = buffersOf(piece);
      unackedBytes += bytesOf(buffers);
      port.postMessage({ piece }, buffers);
      while (unackedBytes > credit && !isStopped) await changed.wait();
    } else if (millisecondsSince(reportedAt) >= REPORT_MILLISECONDS) {
      port.postMessage({ progress: step }, []);
      reportedAt = Date.now();
    }
    // An acknowledgement or a stop can arrive only during a tick of the event loop.
    const wait = yieldIfNeeded();
    if (wait) await wait;
    if (isStopped) break;
  }
  return { end: 'finished' };
}

function reportOf(error: Error): Report {
  // A task takes its instances before it gives a piece.
  if (error instanceof InstanceShortage) return { end: 'refused' };
  const { name, message } = error;
  return { error: { name, message, reason: withoutRemedy(error), code: codeOf(error) } };
}

// One instance serves every task, since a second would be made before the first was collected.
keepEveryInstance();

port.onmessage = ({ data }) => {
  if ('stop' in data) isStopped = true;
  else if ('buffers' in data) {
    unackedBytes -= bytesOf(data.buffers);
    spare.push(...data.buffers.filter(({ byteLength }) => byteLength === BLOCK_BYTES));
  } else {
    void perform(data)
      .catch(reportOf)
      .then((report) => port.postMessage(report, []));
  }
  changed.notify();
};
