// The one owner of this thread's instances. They are scarce: each reserves gigabytes of addresses,
// and Chromium gives a page and its workers about 125 in all.
//
// A call *acquires* an instance and releases it. It has that one to itself, so a callback that calls
// the library again gets another. A stream or an array *holds* one for as long as its owner likes,
// which is only for speed: so only a few may, and only while some are spare for the calls.
//
// Each entry of the package has its own copy of this file, but all draw on one host. When the host
// refuses an entry an instance, the other entries release their idle ones. The entry uses
// those that have the same kernel as it does, and leaves the rest for the host to collect.

import type { Abi } from './abi.js';
import { millisecondsSince } from './clock.js';
import { codeOf, MEMORY } from './errors.js';
import { Kernel, type Loadable } from './kernel.js';
import { chosenModule } from './load.js';

/** Streams may keep their jobs open on this many idle instances. */
const MAX_OPEN = 6;
/** More than that are kept idle, or each call that overlapped them would make a new one. */
const MAX_IDLE = 10;
/** Enough to begin any job, which takes up to two, and to plan another beside it. */
const SPARE = 3;
/** Arrays give way first, since streams gain more. */
const MAX_HELD = { array: 24, stream: 32 };
/** A host collects all its garbage before it refuses, so it is not asked again at once. */
const RETRY_MILLISECONDS = 1000;

/** Memory never shrinks, so an instance that grew past this is left to the garbage collector. */
let maxIdleBytes = 96 << 20;
const idle: Kernel[] = [];
let shared: Abi | undefined;
let held = 0;
let abandoned: FinalizationRegistry<undefined> | undefined;
let refusedAt = -Infinity;
/** The host's answer when a call could not do without an instance. It stands until the next try. */
let refusal: Error | undefined;

/** An instance for the calls that keep no state. Any will do, even one that has a job open. */
export function stateless(): Abi {
  if (shared === undefined) {
    const kernel = acquire();
    idle.push(kernel);
    shared = kernel.abi;
  }
  return shared;
}

/** Releases the idle instances: for another entry, or so that later calls use a new module. */
export function releaseIdleInstances(): Kernel[] {
  shared = undefined;
  return idle.splice(0);
}

/** The `releaseIdleInstances` of each entry, with the stamp of its kernel if that is the full one. */
type Entries = Map<typeof releaseIdleInstances, string | false>;

/** Adds this entry to the global list of entries. If `globalThis` is frozen, each knows only itself. */
function joinEntries(): Entries {
  const key = Symbol.for('coprime-pairs');
  const entries: Entries = new Map((globalThis as Record<symbol, Entries | undefined>)[key]);
  entries.set(releaseIdleInstances, !ONE_PRIME && KERNEL_STAMP);
  Reflect.set(globalThis, key, entries);
  return entries;
}

/** Moves idle instances of the same kernel from the package's other entries to this one. True if it got any. */
function tryAdoptIdleInstances(): boolean {
  const before = idle.length;
  for (const [releaseIdle, stamp] of joinEntries()) {
    if (stamp !== KERNEL_STAMP || releaseIdle === releaseIdleInstances) continue;
    for (const kernel of releaseIdle()) {
      if (kernel.module !== chosenModule) continue;
      // Its stream goes on with another instance, so the job that is open here would be out of date.
      kernel.owner = undefined;
      idle.unshift(kernel);
    }
  }
  return idle.length > before;
}

function newKernel(): Kernel {
  joinEntries();
  return new Kernel();
}

/** Makes an instance that the caller can do without. It returns undefined if the host refuses. */
function createIfPossible<T>(make: () => T): T | undefined {
  if (millisecondsSince(refusedAt) < RETRY_MILLISECONDS) return undefined;
  if (!ONE_PRIME) refusal = undefined;
  try {
    return make();
  } catch (error) {
    if (codeOf(error) !== MEMORY) throw error;
    refusedAt = Date.now();
    return undefined;
  }
}

/** An instance for a call that cannot do without one. The other entries release theirs first. */
function createOrThrow(): Kernel {
  // The light entry has no asynchronous calls, and must stay small, so it simply asks again.
  if (ONE_PRIME) {
    for (const [releaseIdle] of joinEntries()) releaseIdle();
    return new Kernel();
  }
  if (tryAdoptIdleInstances()) return acquire();
  for (const [releaseIdle] of joinEntries()) {
    const freed = releaseIdle();
    if (freed.length > 0) refusal = undefined;
  }
  if (refusal) throw refusal;
  try {
    return new Kernel();
  } catch (error) {
    refusal = error as Error;
    throw error;
  }
}

/** Makes instances until `count` are idle, before others take the host's last. False if it cannot. */
export function tryReserveIdle(count = SPARE): boolean {
  while (idle.length < count) {
    const kernel = createIfPossible(newKernel);
    if (kernel) {
      idle.unshift(kernel);
      continue;
    }
    if (ONE_PRIME || !tryAdoptIdleInstances()) return false;
  }
  return true;
}

/** Takes the idle instance that this owner used last, if there is one. */
function takeIdle(owner: object | undefined): Kernel | undefined {
  let i = idle.length - 1;
  while (i >= 0 && idle[i].owner !== owner) i--;
  if (i < 0) return undefined;
  // It is nearly always the last, and `pop` makes no array.
  return i === idle.length - 1 ? idle.pop() : idle.splice(i, 1)[0];
}

/**
 * An instance for the length of one call. A stream that holds none gets back the one that has its
 * job open, and other calls take that one only when there is no other.
 */
export function acquire(owner?: object): Kernel {
  const kernel = takeIdle(owner) ?? takeIdle(undefined);
  if (kernel) return kernel;
  // Any idle ones have another stream's job open. The oldest is taken if no new one is made.
  const fresh = idle.length < MAX_OPEN ? createIfPossible(newKernel) : undefined;
  return fresh ?? idle.shift() ?? createOrThrow();
}

export function release(kernel: Kernel): void {
  const isReusable = kernel.module === chosenModule && !kernel.outgrew(maxIdleBytes);
  if (isReusable && idle.length < MAX_IDLE) idle.push(kernel);
  else {
    // Once nothing refers to it, the host has one more to give.
    shared = undefined;
    if (!ONE_PRIME) refusal = undefined;
  }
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

/** It counts as held until it is released or collected. */
function hold<Held extends Kernel>(kernel: Held): Held {
  held++;
  // The shared instance may be this one, and the reference would keep it from being collected.
  shared = undefined;
  if (typeof FinalizationRegistry === 'function') {
    abandoned ??= new FinalizationRegistry(() => {
      held--;
    });
    abandoned.register(kernel, undefined, kernel);
  }
  return kernel;
}

/** The instance that `make` gives an array, or nothing if instances run low. */
export function holdForArray<Held extends Kernel>(make: () => Held): Held | undefined {
  if (held >= MAX_HELD.array) return undefined;
  return tryReserveIdle() ? createIfPossible(() => hold(make())) : undefined;
}

/** An instance for a stream that may never end, or nothing if instances run low. */
export function holdForStream(): Kernel | undefined {
  if (held >= MAX_HELD.stream) return undefined;
  return tryReserveIdle(SPARE + 1) ? hold(acquire()) : undefined;
}

export function releaseHeld(kernel: Kernel): void {
  abandoned?.unregister(kernel);
  held--;
  kernel.owner = undefined;
  release(kernel);
}
