// The refusals that a program can tell from a bad argument, by their `code`. docs/api.md lists them.

export const WORK_LIMIT = 'ERR_WORK_LIMIT';
export const SIZE_LIMIT = 'ERR_SIZE_LIMIT';
export const MEMORY = 'ERR_MEMORY';

export function codeOf(error: unknown): string | undefined {
  return (error as { code?: string } | undefined)?.code;
}

export function tooLong(message: string): RangeError {
  return Object.assign(new RangeError(message), { code: WORK_LIMIT });
}

export function tooLarge(message: string): RangeError {
  return Object.assign(new RangeError(message), { code: SIZE_LIMIT });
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
