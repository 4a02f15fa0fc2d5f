// Who may use which instance. An instance holds one job, so whoever is in the middle of one has it
// to themselves: a callback that calls the library again simply gets another.

import type { Abi } from './abi.js';
import { Kernel, type Loadable } from './kernel.js';
import { instantiate } from './load.js';

const MAX_IDLE = 6;
/** Memory never shrinks, so an instance that grew past this is left to the garbage collector. */
let maxIdleBytes = 96 << 20;
/** Engines reserve gigabytes of address space for each memory, so abandoned streams need a cap. */
const MAX_LEASES = 32;

let idle: Kernel[] = [];
let shared: Abi | undefined;
let leases = 0;
let abandoned: FinalizationRegistry<undefined> | undefined;

/** An instance for the calls that keep no state. */
export function stateless(): Abi {
  return (shared ??= instantiate());
}

/**
 * An instance for the length of one call. A stream with no lease gets back the one that holds its
 * job, and other calls take that one only when all that are idle hold such jobs.
 */
export function acquire(owner?: object): Kernel {
  for (const wanted of [owner, undefined]) {
    let i = idle.length - 1;
    while (i >= 0 && idle[i].owner !== wanted) i--;
    if (i >= 0) return i === idle.length - 1 ? (idle.pop() as Kernel) : idle.splice(i, 1)[0];
  }
  return idle.length < MAX_IDLE ? new Kernel() : (idle.shift() as Kernel);
}

export function release(kernel: Kernel): void {
  if (idle.length < MAX_IDLE && !kernel.outgrew(maxIdleBytes)) idle.push(kernel);
}

/** Some work on an instance that has the set loaded. */
export function withKernel<T>(set: Loadable, work: (kernel: Kernel) => T): T {
  const kernel = acquire();
  try {
    kernel.load(set);
    return work(kernel);
  } finally {
    release(kernel);
  }
}

/** For a worker, whose memory goes back when it is ended. */
export function keepEveryInstance(): void {
  maxIdleBytes = Infinity;
}

/** An instance for a stream that may never end, or nothing if too many are out. */
export function lease(): Kernel | undefined {
  if (leases >= MAX_LEASES) return undefined;
  const kernel = acquire();
  leases++;
  if (typeof FinalizationRegistry === 'function') {
    abandoned ??= new FinalizationRegistry(() => leases--);
    abandoned.register(kernel, undefined, kernel);
  }
  return kernel;
}

export function endLease(kernel: Kernel): void {
  abandoned?.unregister(kernel);
  leases--;
  kernel.owner = undefined;
  release(kernel);
}

/** Drops the instances at rest, so that later calls use a newly adopted module. */
export function forgetInstances(): void {
  idle = [];
  shared = undefined;
}
