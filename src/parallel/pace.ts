// Shares the calling thread with its event loop. All jobs together get one slice of each turn.

const SLICE_MILLISECONDS = 10;

const { setImmediate } = globalThis as { setImmediate?: (callback: () => void) => unknown };

let turn: Promise<void> | undefined;
let due = 0;

function afterTurn(callback: () => void): void {
  if (setImmediate) setImmediate(callback);
  else if (typeof MessageChannel !== 'function') setTimeout(callback);
  else {
    // A browser would delay a timer by 4 ms, and by a second in a hidden tab.
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => (port1.close(), callback());
    port2.postMessage(0);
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
