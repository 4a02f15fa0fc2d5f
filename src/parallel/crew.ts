// Decides whether an order is worth threads, and how many of them its memory allows.

import {
  type Estimate,
  type Order,
  type PrimeSet,
  type Split,
  withContext,
} from '../engine/index.js';
import type { Crew } from './dispatch.js';
import { coreCount } from './spawn.js';

export interface Resources {
  threads: number;
  /** For the whole job. */
  megabytes: number;
  /** The most that one instance can grow to. */
  instanceMegabytes: number;
}

/** A job shorter than this is over before a worker could start. */
const INLINE_SECONDS = 0.1;
/** Below this, passing a value between threads costs more than computing it. */
const INLINE_SECONDS_PER_VALUE = 5e-9;
/** What a worker takes before it has any work, and for each prime. */
const [WORKER_MEGABYTES, PRIME_MEGABYTES] = [14, 60e-6];
const LEAST_MEGABYTES = 12;
const MEGABYTE = 2 ** 20;

export function isLight({ seconds, values, place }: Estimate): boolean {
  return place
    ? place === 'here'
    : seconds < Math.max(INLINE_SECONDS, values * INLINE_SECONDS_PER_VALUE);
}

export interface Staffing {
  crew: Crew;
  split: Split;
  /** From start to end, on this machine's cores. */
  seconds: number;
  /** For all the threads. */
  megabytes: number;
}

function staffWith(
  threads: number,
  set: PrimeSet,
  { job, task }: Order,
  resources: Resources,
  inOrder: boolean,
): Staffing | undefined {
  const overhead = WORKER_MEGABYTES + PRIME_MEGABYTES * set.primes.length;
  const room = resources.megabytes / threads - overhead;
  if (room < LEAST_MEGABYTES && threads > 1) return undefined;
  // Parts that must be read in order have to hold their values until their turn comes.
  const credit = inOrder && threads > 1 ? Math.min(room / 4, 256) : 2;
  const megabytes = Math.max(
    Math.min(room - credit, resources.instanceMegabytes),
    Math.min(resources.megabytes, 8),
  );
  return withContext(set, megabytes, (context) => {
    const split = job.split(
      context,
      task,
      threads,
      inOrder ? Math.floor((credit * MEGABYTE) / 8.1) : Infinity,
    );
    const { megabytes: workspace, values } = job.estimate(context, task);
    const each = workspace + Math.min(credit, (8 * values) / MEGABYTE);
    return {
      crew: { threads, megabytes, credit: credit * MEGABYTE, inOrder, isLarge: each > 16 },
      split,
      seconds: split.seconds * Math.max(threads / coreCount(), 1),
      megabytes: threads * (overhead + each),
    };
  });
}

/** Fewer threads have more memory each, which can be quicker. Of two that are level, more win. */
export function staff(
  set: PrimeSet,
  order: Order,
  resources: Resources,
  inOrder: boolean,
): Staffing {
  const cores = coreCount();
  const fewer = (threads: number): number => Math.max(threads >> 1, threads > cores ? cores : 0);
  let best: Staffing | undefined;
  for (let { threads } = resources; threads >= 1; threads = fewer(threads)) {
    const next = staffWith(threads, set, order, resources, inOrder);
    if (next && (!best || next.seconds < 0.95 * best.seconds)) best = next;
  }
  return best as Staffing;
}
