// How errors are made. A program can tell some refusals from a bad argument by their `code`, and
// docs/api.md lists those.

export const WORK_LIMIT = 'ERR_WORK_LIMIT';
export const SIZE_LIMIT = 'ERR_SIZE_LIMIT';
export const MEMORY = 'ERR_MEMORY';

/** More frames than lie between any public function and a place that throws. */
const OWN_FRAMES = 30;

/** Takes the error's stack again. V8 keeps only ten frames, which could all be the library's. */
export function traced<E extends Error>(error: E): E {
  const limit = Error.stackTraceLimit;
  if (!(limit > 0)) return error;
  // An assignment would throw where the built-in objects are frozen.
  Reflect.set(Error, 'stackTraceLimit', limit + OWN_FRAMES);
  Error.captureStackTrace?.(error, traced);
  Reflect.set(Error, 'stackTraceLimit', limit);
  return error;
}

export function rangeError(message: string): RangeError {
  return traced(new RangeError(message));
}

export function typeError(message: string): TypeError {
  return traced(new TypeError(message));
}

export function codeOf(error: unknown): string | undefined {
  return (error as { code?: string } | undefined)?.code;
}

export function tooLong(message: string): RangeError {
  return Object.assign(rangeError(message), { code: WORK_LIMIT });
}

export function tooLarge(message: string): RangeError {
  return Object.assign(rangeError(message), { code: SIZE_LIMIT });
}

/** Kept aside, so that the errors that a program sees have no field for it. */
const reasons = new WeakMap<Error, string>();

/** Notes what the error's message says before it tells a program what to do. */
export function withReason(error: Error, reason: string): Error {
  reasons.set(error, reason);
  return error;
}

/** The message for someone who cannot follow a program's remedy, as in the explorer. */
export function withoutRemedy(error: Error): string {
  return reasons.get(error) ?? error.message;
}

export class MemoryShortage extends RangeError {
  readonly code = MEMORY;

  constructor(message = 'the job needs more memory than this host gives WebAssembly') {
    super(message);
  }
}

/** The host gives no further instance. */
export class InstanceShortage extends Error {
  readonly code = MEMORY;
}
