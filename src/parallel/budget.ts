// Decides whether an order is worth threads, and how many of them its memory allows.

import {
  type Estimate,
  type Limits,
  MEGABYTE,
  type Order,
  type PrimeSet,
  type Split,
  withContext,
} from '../engine/index.js';
import { coreCount } from './builtin.js';
import { tierOf } from './queue.js';

/** What a whole job may use. */
export interface Resources extends Limits {
  threads: number;
  /** The most that one instance can grow to. */
  instanceMegabytes: number;
}

/** How an order's threads and memory are dealt out. The sizes are for each thread. */
export interface Budget extends Limits {
  threads: number;
  /** How long the whole order is, as `tierOf` says it. */
  tier: number;
  /** The bytes of pieces that may wait for the reader. */
  credit: number;
  /** Whether the pieces must come in order, to a reader who may take any time over them. */
  inOrder: boolean;
  /** Whether the workers grow so much that they are ended with the job. */
  isLarge: boolean;
  /** Whether the workers write into the caller's memory. */
  isWriting: boolean;
}

/** A job shorter than this is over before a worker could start. */
const INLINE_SECONDS = 0.1;
/** Below this, passing a value between threads costs more than computing it. */
const INLINE_SECONDS_PER_VALUE = 5e-9;
/** What a worker takes before it has any work. */
const WORKER_MEGABYTES = 14;
/** What it takes besides for each prime of the set. */
const PRIME_MEGABYTES = 60e-6;
/** The least workspace for each of several threads, and for a lone one. */
const MIN_MEGABYTES = 12;
const MIN_LONE_MEGABYTES = 8;
/** The credit where pieces are read as they come, and its bound where they must wait their turn. */
const DEFAULT_CREDIT_MEGABYTES = 2;
const MAX_CREDIT_MEGABYTES = 256;
/** A value that waits takes 8 bytes, and a little for its message. */
const WAITING_VALUE_BYTES = 8.1;
/** Workers that have grown by more than this are ended with their job. */
const LARGE_MEGABYTES = 16;
/** Fewer threads are taken only if they need less than this fraction of the time. */
const CLEAR_GAIN = 0.95;

export function isLight({ seconds, values, place }: Estimate): boolean {
  if (place) return place === 'here';
  return seconds < Math.max(INLINE_SECONDS, values * INLINE_SECONDS_PER_VALUE);
}

export interface Division {
  budget: Budget;
  split: Split;
  /** From start to end, on this machine's cores. */
  seconds: number;
  /** For all the threads. */
  megabytes: number;
}

function divideAmong(
  threads: number,
  set: PrimeSet,
  { job, task }: Order,
  resources: Resources,
  inOrder: boolean,
): Division | undefined {
  const overhead = WORKER_MEGABYTES + PRIME_MEGABYTES * set.primes.length;
  const room = resources.megabytes / threads - overhead;
  if (room < MIN_MEGABYTES && threads > 1) return undefined;
  // Subtasks that must be read in order have to hold their values until their turn comes.
  const mustWait = inOrder && threads > 1;
  const credit = mustWait ? Math.min(room / 4, MAX_CREDIT_MEGABYTES) : DEFAULT_CREDIT_MEGABYTES;
  const maxValues = inOrder ? Math.floor((credit * MEGABYTE) / WAITING_VALUE_BYTES) : Infinity;
  const left = Math.min(room - credit, resources.instanceMegabytes);
  const megabytes = Math.max(left, Math.min(resources.megabytes, MIN_LONE_MEGABYTES));
  return withContext(set, megabytes, (context) => {
    const split = job.split(context, task, threads, maxValues);
    const { seconds, megabytes: workspace, values, place } = job.estimate(context, task);
    const each = workspace + Math.min(credit, (8 * values) / MEGABYTE);
    return {
      budget: {
        threads,
        megabytes,
        maxSeconds: resources.maxSeconds,
        tier: tierOf(seconds),
        credit: credit * MEGABYTE,
        inOrder,
        isLarge: each > LARGE_MEGABYTES,
        isWriting: place === 'workers',
      },
      split,
      seconds: split.seconds * Math.max(threads / coreCount(), 1),
      megabytes: threads * (overhead + each),
    };
  });
}

/**
 * Chooses the number of threads. Fewer threads have more memory each, which can be quicker, so it
 * tries halving them, and stops at the number of cores on the way.
 */
export function divide(
  set: PrimeSet,
  order: Order,
  resources: Resources,
  inOrder: boolean,
): Division {
  const cores = coreCount();
  const fewer = (threads: number): number => Math.max(threads >> 1, threads > cores ? cores : 0);
  let best: Division | undefined;
  for (let { threads } = resources; threads >= 1; threads = fewer(threads)) {
    const next = divideAmong(threads, set, order, resources, inOrder);
    if (next && (!best || next.seconds < CLEAR_GAIN * best.seconds)) best = next;
  }
  return best as Division;
}
