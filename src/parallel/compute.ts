// The parallel jobs, on checked arguments. Short jobs run on the calling thread.

import { setImmediate } from 'node:timers/promises';
import { types } from 'node:util';
import { sumAfter, TWO_TO_64, windowLength } from '../api/arguments.js';
import { STREAM_MEGABYTES, streamChunks } from '../api/chunks.js';
import { listSeconds, listValues, type SumList } from '../api/many.js';
import type { Portion } from '../api/portion.js';
import type { PrimeSet } from '../api/prime-set.js';
import { rangeSeconds } from '../api/range.js';
import { joined } from '../api/results.js';
import type { Chunk, Values, Verification } from '../api/types.js';
import { countPortion, portionSeconds } from '../api/value.js';
import { verifySeconds, verifyWindow } from '../api/verify.js';
import { INLINE_SECONDS, type Job } from './job.js';
import { pieces, planRange } from './plans.js';

/** Below this, passing a value between threads costs more than computing it. */
const INLINE_SECONDS_PER_VALUE = 5e-9;
/** A shorter array is filled from cache, where one core is as fast as two. */
const SHORTEST_SHARED_FILL = 2 ** 24;
/** What one pass of a convolution yields within a stream's workspace. */
const LONGEST_CHUNK = 3 * 2 ** 20 - 8;

export async function countShared(
  job: Job,
  set: PrimeSet,
  N: bigint,
  portion: Portion,
): Promise<bigint> {
  const seconds = portionSeconds(set, N, portion);
  job.watch.admit(seconds);
  if (seconds < INLINE_SECONDS) return countPortion(set, N, portion, job.watch);
  const parts = job.taskCount(seconds);
  const plan = Array.from({ length: parts }, (_, part) => ({
    task: { kind: 'count' as const, N, portion: { ...portion, part, parts } },
    seconds: seconds / parts,
  }));
  let total = 0n;
  for await (const [, share] of job.run(set, plan, seconds)) total += share;
  return N < TWO_TO_64 ? BigInt.asUintN(64, total) : total;
}

export function isLight(seconds: number, length: number): boolean {
  return seconds < Math.max(INLINE_SECONDS, length * INLINE_SECONDS_PER_VALUE);
}

export async function* sharedChunks(
  job: Job,
  set: PrimeSet,
  from: bigint,
  to: bigint,
  megabytes: number,
  longest: number,
): AsyncGenerator<Chunk<bigint>, void> {
  const plan = planRange(job, set, from, to, megabytes, longest);
  let values: BigUint64Array = new BigUint64Array(0);
  for await (const [task, share] of job.run(set, plan, rangeSeconds(set, from, to, megabytes))) {
    if (task.part === 0) values = share;
    else for (let i = 0; i < share.length; i++) values[i] += share[i];
    if (task.part === task.parts - 1) yield { from: task.from, values };
  }
}

/** Whether threads can write `out` themselves, and it is long enough that they beat one core. */
export function canFillShared(out: Values, length: number): boolean {
  return length >= SHORTEST_SHARED_FILL && types.isSharedArrayBuffer(out.buffer);
}

export async function fillShared(
  job: Job,
  set: PrimeSet,
  from: bigint,
  out: Values,
): Promise<void> {
  const edge = (i: number): number => Math.floor((out.length * i) / job.threads);
  const plan = Array.from({ length: job.threads }, (_, i) => {
    const [first, end] = [edge(i), edge(i + 1)];
    const window = { from: sumAfter(from, first), to: sumAfter(from, end - 1) };
    return {
      task: { kind: 'fill' as const, ...window, out: out.subarray(first, end) },
      seconds: 1,
    };
  });
  const tasks = job.run(set, plan, plan.length);
  while (!(await tasks.next()).done);
}

/** Lets timers and signals be heard between the chunks. */
export async function* unhurried<T>(chunks: Iterable<T>): AsyncGenerator<T, void> {
  for (const chunk of chunks) {
    yield chunk;
    await setImmediate();
  }
}

/** A stream from the workers, or nothing if it is better made here. Throws at once past the limit. */
export function heavyStream(
  job: Job,
  set: PrimeSet,
  from: bigint,
  to: bigint,
): AsyncGenerator<Chunk<bigint>, void> | undefined {
  const seconds = rangeSeconds(set, from, to, STREAM_MEGABYTES);
  job.watch.admit(seconds);
  return isLight(seconds, windowLength(from, to))
    ? undefined
    : sharedChunks(job, set, from, to, STREAM_MEGABYTES, LONGEST_CHUNK);
}

/** Each chunk is valid until the next is asked for. */
export function borrowedStream(
  job: Job,
  set: PrimeSet,
  from: bigint,
  to: bigint,
): AsyncGenerator<Chunk<bigint>, void> {
  return (
    heavyStream(job, set, from, to) ??
    unhurried(streamChunks(set, from, to, true, job.watch) as Iterable<Chunk<bigint>>)
  );
}

export async function listShared(job: Job, set: PrimeSet, list: SumList): Promise<Values> {
  const { sums } = list;
  const seconds = listSeconds(set, list);
  job.watch.admit(seconds);
  if (isLight(seconds, sums.length)) return listValues(set, list, job.watch);
  // Dealt like cards, so that a sorted list does not leave its costly end to one task.
  const hands = Math.min(job.taskCount(seconds), sums.length);
  const plan = Array.from({ length: hands }, (_, hand) => {
    const length = Math.ceil((sums.length - hand) / hands);
    const dealt = BigUint64Array.from({ length }, (_, i) => BigInt(sums[hand + i * hands]));
    return { task: { kind: 'list' as const, sums: dealt }, seconds: seconds / hands };
  });
  const values = new BigUint64Array(sums.length);
  let hand = 0;
  for await (const [, dealt] of job.run(set, plan, seconds)) {
    dealt.forEach((value, i) => (values[hand + i * hands] = value));
    hand++;
  }
  return joined([values], list.largest);
}

export async function verifyShared(
  job: Job,
  set: PrimeSet,
  from: bigint,
  to: bigint,
  literal: boolean,
): Promise<Verification<bigint>> {
  const seconds = verifySeconds(set, from, to, literal);
  job.watch.admit(seconds);
  if (seconds < INLINE_SECONDS) return verifyWindow(set, from, to, literal, job.watch);
  function* plan(): Generator<{
    task: { kind: 'verify'; from: bigint; to: bigint; literal: boolean };
    seconds: number;
  }> {
    for (const piece of pieces(from, to, (x, y) => verifySeconds(set, x, y, literal))) {
      yield {
        task: { kind: 'verify', from: piece.from, to: piece.to, literal },
        seconds: piece.seconds,
      };
    }
  }
  const total: Verification<bigint> = { checked: 0, mismatches: [] };
  for await (const [, { checked, mismatches }] of job.run(set, plan(), seconds)) {
    total.checked += checked;
    for (const mismatch of mismatches) total.mismatches.push(mismatch);
  }
  return total;
}
