// Starts a worker from its embedded source, on any host. Nothing here is for a bundler to resolve.

/// <reference path="./source.d.ts" />

import type * as Os from 'node:os';
import type * as Threads from 'node:worker_threads';
import source from 'embedded:worker';
import type { Assignment, Receipt, Report } from './messages.js';

export interface Thread {
  post(message: Assignment | Receipt, transfer?: ArrayBuffer[]): void;
  /** Whether it keeps the process alive. */
  hold(isHeld: boolean): void;
  end(): void;
}

type Spawn = (onReport: (report: Report) => void, onFailure: (error: Error) => void) => Thread;

function builtin(name: string): unknown {
  const { process } = globalThis as { process?: { getBuiltinModule?: (name: string) => unknown } };
  return process?.getBuiltinModule?.(name);
}

const NODE_PORT = `const parent = process.getBuiltinModule('node:worker_threads').parentPort;
const port = { postMessage: (...args) => parent.postMessage(...args) };
parent.on('message', (data) => port.onmessage({ data }));`;

/** Node, Bun and Deno. */
const inProcess: Spawn = (onReport, onFailure) => {
  const { Worker } = builtin('node:worker_threads') as typeof Threads;
  // The usual code range would take 512 MB of addresses.
  const options = { eval: true, execArgv: [], resourceLimits: { codeRangeSizeMb: 32 } };
  const worker = new Worker(NODE_PORT + source, options);
  worker.on('message', onReport).on('error', onFailure);
  worker.on('exit', () => onFailure(new Error('a worker thread died before it finished')));
  return {
    post: (message, transfer) => worker.postMessage(message, transfer),
    hold: (isHeld) => (isHeld ? worker.ref() : worker.unref()),
    end: () => void worker.terminate(),
  };
};

function forbidden(cause: unknown): Error {
  return new Error(
    'coprime-pairs/parallel could not start a worker. Under a content security policy, add blob: ' +
      'to worker-src; the main entry needs no worker',
    { cause },
  );
}

let url: string | undefined;

const inBrowser: Spawn = (onReport, onFailure) => {
  url ??= URL.createObjectURL(
    new Blob(['const port = self;', source], { type: 'text/javascript' }),
  );
  let worker: Worker;
  try {
    worker = new Worker(url);
  } catch (cause) {
    throw forbidden(cause);
  }
  worker.onmessage = ({ data }: MessageEvent<Report>) => onReport(data);
  // A task's own errors come as reports, so this one is from the start.
  worker.onerror = (event) => (event.preventDefault(), onFailure(forbidden(event.message)));
  worker.onmessageerror = () => onFailure(new Error('a message from a worker was lost'));
  return {
    post: (message, transfer = []) => worker.postMessage(message, transfer),
    hold: () => undefined,
    end: () => worker.terminate(),
  };
};

/** Nothing on a host that has no threads. */
export function spawner(): Spawn | undefined {
  const hasWebWorkers = typeof Worker === 'function';
  if (hasWebWorkers && typeof document === 'object') return inBrowser;
  return builtin('node:worker_threads') ? inProcess : hasWebWorkers ? inBrowser : undefined;
}

export function coreCount(): number {
  const os = builtin('node:os') as typeof Os | undefined;
  return os?.availableParallelism() ?? globalThis.navigator?.hardwareConcurrency ?? 1;
}
