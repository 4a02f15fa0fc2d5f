// The one owner of this thread's instances. They are scarce: each reserves gigabytes of addresses,
// and Chromium gives a page and its workers about 125 in all.
//
// A call *acquires* an instance and releases it. It has that one to itself, so a callback that calls
// the library again gets another. A stream or an array *holds* one for as long as its owner likes,
// which is only for speed: so few may, and only while some are spare for the calls.
//
// Each entry of the package has its own copy of this file, but all draw on one host. When the host
// refuses an entry an instance, the other entries give up theirs that are at rest. The entry uses
// those that have the same kernel as it does, and leaves the rest for the host to collect.

import type { Abi } from './abi.js';
import { millisecondsSince } from './clock.js';
import { codeOf, MEMORY } from './errors.js';
import { Kernel, type Loadable } from './kernel.js';
import { chosenModule } from './load.js';

/** Streams may keep their jobs open on this many instances at rest. */
const MAX_OPEN = 6;
/** More than that are kept at rest, or each call that overlapped them would make a new one. */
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

/** Gives up the instances at rest: for another entry, or so that later calls use a new module. */
export function forgetInstances(): Kernel[] {
  shared = undefined;
  return idle.splice(0);
}

/** The `forgetInstances` of each entry, with the stamp of its kernel if that is the full one. */
type Entries = Map<typeof forgetInstances, string | false>;

/** Adds this entry to the global list of entries. If `globalThis` is frozen, each knows only itself. */
function joinEntries(): Entries {
  const key = Symbol.for('coprime-pairs');
  const entries: Entries = new Map((globalThis as Record<symbol, Entries | undefined>)[key]);
  entries.set(forgetInstances, !ONE_PRIME && KERNEL_STAMP);
  Reflect.set(globalThis, key, entries);
  return entries;
}

/** Takes those at rest in the other entries that have this kernel, and says if there were any. */
function takeOver(): boolean {
  const before = idle.length;
  for (const [giveUp, stamp] of joinEntries()) {
    if (stamp !== KERNEL_STAMP || giveUp === forgetInstances) continue;
    for (const kernel of giveUp()) {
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

/** For an instance that one can do without. */
function ifHostGives<T>(make: () => T): T | undefined {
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

/** An instance for a call that cannot do without one. The other entries give theirs up first. */
function insist(): Kernel {
  // The light entry makes no crowds of asynchronous calls, and must stay small, so it simply asks again.
  if (ONE_PRIME) {
    for (const [giveUp] of joinEntries()) giveUp();
    return new Kernel();
  }
  const tookAny = takeOver();
  if (tookAny) return acquire();
  for (const [giveUp] of joinEntries()) {
    const freed = giveUp();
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

/** Makes instances until so many are at rest, before others take the host's last. False if it cannot. */
export function gatherSpare(count = SPARE): boolean {
  while (idle.length < count) {
    const kernel = ifHostGives(newKernel);
    if (kernel) {
      idle.unshift(kernel);
      continue;
    }
    const tookAny = ONE_PRIME ? false : takeOver();
    if (!tookAny) return false;
  }
  return true;
}

/** Takes the instance at rest that this owner used last, if there is one. */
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
  // Any that are at rest have another stream's job open. The oldest is taken if no new one is made.
  const fresh = idle.length < MAX_OPEN ? ifHostGives(newKernel) : undefined;
  return fresh ?? idle.shift() ?? insist();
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

/** It counts as held until it is given back or collected. */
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
  const hasSpare = gatherSpare();
  return hasSpare ? ifHostGives(() => hold(make())) : undefined;
}

/** An instance for a stream that may never end, or nothing if instances run low. */
export function holdForStream(): Kernel | undefined {
  if (held >= MAX_HELD.stream) return undefined;
  const hasSpare = gatherSpare(SPARE + 1);
  return hasSpare ? hold(acquire()) : undefined;
}

export function giveBack(kernel: Kernel): void {
  abandoned?.unregister(kernel);
  held--;
  kernel.owner = undefined;
  release(kernel);
}
