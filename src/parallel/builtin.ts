// Node's own modules, on the hosts that have them. Nothing here is for a bundler to resolve.

import type * as Os from 'node:os';
import type * as Threads from 'node:worker_threads';

interface Builtins {
  'node:os': typeof Os;
  'node:worker_threads': typeof Threads;
}

export function builtin<Name extends keyof Builtins>(name: Name): Builtins[Name] | undefined {
  const { process } = globalThis as { process?: { getBuiltinModule?: (name: string) => unknown } };
  try {
    return process?.getBuiltinModule?.(name) as Builtins[Name] | undefined;
  } catch {
    // Edge runtimes have the function only to say that it is forbidden.
    return undefined;
  }
}

export function coreCount(): number {
  return (
    builtin('node:os')?.availableParallelism() ?? globalThis.navigator?.hardwareConcurrency ?? 1
  );
}

export function hasTimers(): boolean {
  return typeof setTimeout === 'function';
}
