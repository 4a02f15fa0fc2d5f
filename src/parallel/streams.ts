// Streams that hold workers. A reader may never come back, so a stream is ended once it has been
// collected, and only a limited number hold workers at once.

import { builtin } from './builtin.js';

const MAX_STREAMS = 16;
/** Each worker has an instance, and a browser has few to give. */
const MAX_BROWSER_WORKERS = 32;

type Stream<T> = AsyncGenerator<T, void>;

let holding = 0;
let dropped: FinalizationRegistry<Stream<unknown>> | undefined;

export function mayHoldWorkers(threads: number): boolean {
  if (holding >= MAX_STREAMS) return false;
  const isBrowser = builtin('node:os') === undefined;
  return !isBrowser || holding * threads < MAX_BROWSER_WORKERS;
}

export async function* holdingWorkers<T>(stream: Stream<T>): Stream<T> {
  holding++;
  try {
    yield* stream;
  } finally {
    holding--;
  }
}

async function* handleOn<T>(stream: Stream<T>): Stream<T> {
  yield* stream;
}

/** What the reader gets. Nothing else refers to it, so it can be collected while the workers wait. */
export function endedIfDropped<T>(stream: Stream<T>): Stream<T> {
  const handle = handleOn(stream);
  if (typeof FinalizationRegistry === 'function') {
    dropped ??= new FinalizationRegistry((inner) => {
      void inner.return();
    });
    dropped.register(handle, stream);
  }
  return handle;
}
