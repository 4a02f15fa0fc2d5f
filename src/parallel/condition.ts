// A condition variable for promises. A notification carries nothing: whoever wakes checks the state again.

import type { Watch } from '../engine/index.js';

export class Condition {
  private pending: Promise<void> | undefined;
  private resolve: (() => void) | undefined;

  /** Resolves at the next notification. Earlier ones are not remembered. */
  wait(): Promise<void> {
    this.pending ??= new Promise((resolve) => {
      this.resolve = resolve;
    });
    return this.pending;
  }

  notify(): void {
    this.resolve?.();
    this.pending = undefined;
    this.resolve = undefined;
  }
}

/** One listener serves all the calls that share a signal, since Node warns of more than ten. */
class Reactions extends Set<() => void> {
  handleEvent(): void {
    for (const react of this) react();
  }
}

const listeners = new WeakMap<object, Reactions>();

/** Calls `react` on an abort, until the function that it returns is called. */
export function onAbort(signal: Watch['signal'], react: () => void): () => void {
  if (signal === undefined) return () => undefined;
  const target = signal as Partial<EventTarget>;
  const all = listeners.get(signal) ?? new Reactions();
  listeners.set(signal, all);
  all.add(react);
  if (all.size === 1) target.addEventListener?.('abort', all);
  return () => {
    const wasListening = all.delete(react);
    if (wasListening && all.size === 0) target.removeEventListener?.('abort', all);
  };
}
