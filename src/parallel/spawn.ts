// Starts a worker from its embedded source, on any host. Nothing here is for a bundler to resolve.

/// <reference path="./source.d.ts" />

import source from 'embedded:worker';
import { builtin } from './builtin.js';
import type { Message, Report } from './messages.js';

export interface Thread {
  post(message: Message, transfer?: ArrayBuffer[]): void;
  /** Whether it keeps the process alive. */
  hold(isHeld: boolean): void;
  /** A browser's worker can run on for seconds after this. */
  end(): void;
}

export interface Listeners {
  onReport: (report: Report) => void;
  /** It could not start, or failed outside any task. */
  onError: (cause: unknown) => void;
  onExit: () => void;
}

const NODE_PORT = `const parent = process.getBuiltinModule('node:worker_threads').parentPort;
const port = { postMessage: (...args) => parent.postMessage(...args) };
parent.on('message', (data) => port.onmessage({ data }));`;
const WEB_PORT = `const port = self;
port.onmessageerror = () => { throw new Error('a message to a worker was lost'); };`;

/** Node, Bun and Deno. */
function inProcess({ onReport, onError, onExit }: Listeners): Thread {
  const { Worker } = builtin('node:worker_threads') as typeof import('node:worker_threads');
  // The usual code range would take 512 MB of addresses.
  const options = { eval: true, execArgv: [], resourceLimits: { codeRangeSizeMb: 32 } };
  const worker = new Worker(NODE_PORT + source, options);
  worker.on('message', onReport).on('error', onError).on('exit', onExit);
  return {
    post: (message, transfer) => worker.postMessage(message, transfer),
    hold: (isHeld) => {
      if (isHeld) worker.ref();
      else worker.unref();
    },
    end: () => {
      void worker.terminate();
    },
  };
}

let url: string | undefined;

function inBrowser({ onReport, onError }: Listeners): Thread {
  url ??= URL.createObjectURL(new Blob([WEB_PORT, source], { type: 'text/javascript' }));
  const worker = new Worker(url);
  worker.onmessage = ({ data }: MessageEvent<Report>) => onReport(data);
  worker.onerror = (event) => {
    event.preventDefault();
    onError(event.message);
  };
  worker.onmessageerror = () => onError('a message from a worker was lost');
  return {
    post: (message, transfer = []) => worker.postMessage(message, transfer),
    hold: () => undefined,
    end: () => worker.terminate(),
  };
}

/** Nothing on a host that has no threads. One that has them can still forbid them, by throwing. */
export function spawner(): ((listeners: Listeners) => Thread) | undefined {
  const hasWebWorkers = typeof Worker === 'function';
  if (hasWebWorkers && typeof document === 'object') return inBrowser;
  if (builtin('node:worker_threads')) return inProcess;
  return hasWebWorkers ? inBrowser : undefined;
}
