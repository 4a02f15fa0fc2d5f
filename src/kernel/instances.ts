// The one owner of this thread's instances. They are scarce: each reserves gigabytes of addresses,
// and Chromium gives a page and its workers about 125 in all.
//
// A call *acquires* an instance and releases it. It has that one to itself, so a callback that calls
// the library again gets another. A stream or an array *holds* one for as long as its owner likes,
// which is only for speed: so few may, and only while some are spare for the calls.

import type { Abi } from './abi.js';
import { codeOf, MEMORY } from './errors.js';
import { Kernel, type Loadable } from './kernel.js';
import { instantiate } from './load.js';

/** Streams may keep their jobs open on so many. More are kept at rest, or each overlap would make one. */
const [MAX_OPEN, MAX_IDLE] = [6, 10];
/** Enough to begin any job, which takes up to two, and to plan another beside it. */
const SPARE = 3;
/** Arrays give way first, since streams gain more. */
const MAX_HELD = { array: 24, stream: 32 };
/** A host collects all its garbage before it refuses, so it is not asked again at once. */
const RETRY_MILLISECONDS = 1000;

/** Memory never shrinks, so an instance that grew past this is left to the garbage collector. */
let maxIdleBytes = 96 << 20;
let idle: Kernel[] = [];
let shared: Abi | undefined;
let held = 0;
let abandoned: FinalizationRegistry<undefined> | undefined;
let retryAt = 0;

/** An instance for the calls that keep no state. */
export function stateless(): Abi {
  return (shared ??= instantiate());
}

/** For an instance that one can do without. */
function ifHostGives<T>(make: () => T): T | undefined {
  if (retryAt > 0 && Date.now() < retryAt) return undefined;
  try {
    return make();
  } catch (error) {
    if (codeOf(error) !== MEMORY) throw error;
    retryAt = Date.now() + RETRY_MILLISECONDS;
    return undefined;
  }
}

/** Whether so many instances are at rest. It makes them if it can, before others take the host's last. */
export function hasSpare(count = SPARE): boolean {
  while (shared === undefined || idle.length < count)
    if (!ifHostGives(() => (shared ? idle.unshift(new Kernel()) : stateless()))) return false;
  return true;
}

/**
 * An instance for the length of one call. A stream that holds none gets back the one that has its
 * job open, and other calls take that one only when there is no other.
 */
export function acquire(owner?: object): Kernel {
  for (const wanted of [owner, undefined]) {
    let i = idle.length - 1;
    while (i >= 0 && idle[i].owner !== wanted) i--;
    if (i >= 0) return i === idle.length - 1 ? (idle.pop() as Kernel) : idle.splice(i, 1)[0];
  }
  if (idle.length === 0) return new Kernel();
  return (idle.length < MAX_OPEN && ifHostGives(() => new Kernel())) || (idle.shift() as Kernel);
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

/** It counts as held until it is given back or collected. */
function hold<Held extends Kernel>(kernel: Held): Held {
  held++;
  if (typeof FinalizationRegistry === 'function') {
    abandoned ??= new FinalizationRegistry(() => held--);
    abandoned.register(kernel, undefined, kernel);
  }
  return kernel;
}

/** The instance that `make` gives an array, or nothing if instances run low. */
export function holdForArray<Held extends Kernel>(make: () => Held): Held | undefined {
  return held < MAX_HELD.array && hasSpare() ? ifHostGives(() => hold(make())) : undefined;
}

/** An instance for a stream that may never end, or nothing if instances run low. */
export function holdForStream(): Kernel | undefined {
  return held < MAX_HELD.stream && hasSpare(SPARE + 1) ? hold(acquire()) : undefined;
}

export function giveBack(kernel: Kernel): void {
  abandoned?.unregister(kernel);
  held--;
  kernel.owner = undefined;
  release(kernel);
}

/** Drops the instances at rest, so that later calls use a newly adopted module. */
export function forgetInstances(): void {
  idle = [];
  shared = undefined;
}
