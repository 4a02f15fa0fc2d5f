// Shares the calling thread with its event loop. All jobs together get one slice of each turn.

import { builtin } from './builtin.js';

const SLICE_MILLISECONDS = 10;

let turn: Promise<void> | undefined;
let due = 0;

/** By a message, since browsers delay timers by up to a second, and test runners stop them. */
function afterTurn(callback: () => void): void {
  try {
    const { port1, port2 } = new (builtin('node:worker_threads') ?? globalThis).MessageChannel();
    (port1 as MessagePort).onmessage = () => (port1.close(), callback());
    port2.postMessage(0);
  } catch {
    setTimeout(callback);
  }
}

/** What to wait for if the slice is used up. Ask again afterwards, since another job may go first. */
export function overdue(): Promise<void> | undefined {
  if (turn === undefined) {
    due = Date.now() + SLICE_MILLISECONDS;
    turn = new Promise((resolve) => afterTurn(() => resolve((turn = undefined))));
  }
  return Date.now() >= due ? turn : undefined;
}
