// Hosts such as workerd give each request its own timers and drop them when it ends, which it can do
// at any time. They also cancel a request that waits for nothing of its own, and what one request
// wakes in another is counted to the first. So there, each call waits only for its own timers.

export const ISOLATES_REQUESTS = 'WebSocketPair' in globalThis || 'EdgeRuntime' in globalThis;

export function ownTimer(milliseconds = 0): Promise<void> {
  return new Promise((wake) => setTimeout(wake, milliseconds));
}

/** Calls that are made together. They are known to be of one request, so one may wake another. */
export class Batch {
  private readonly timers = new Map<number, Promise<void>>();

  /** One serves them all, since workerd allows a request only 10,000 timers. */
  timer(milliseconds = 0): Promise<void> {
    const timer = this.timers.get(milliseconds) ?? ownTimer(milliseconds);
    this.timers.set(milliseconds, timer);
    return timer;
  }
}

let batch: Batch | undefined;

/** It ends in a microtask, and a host runs all of those before it turns to another request. */
export function currentBatch(): Batch {
  if (batch === undefined) {
    batch = new Batch();
    queueMicrotask(() => {
      batch = undefined;
    });
  }
  return batch;
}
