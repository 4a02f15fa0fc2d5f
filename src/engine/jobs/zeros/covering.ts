// The kernel's search, as pieces that each end where it has settled every sum.

import { U64 } from '../../../../assembly/constants/abi.js';
import {
  FALSE_SUM,
  FINDING_COUNT,
  HARDEST,
  HARDEST_PART,
  HARDEST_SUM,
  PLAIN_COST,
  SETTLED,
  VISITED,
} from '../../../../assembly/constants/search.js';
import { checked } from '../../../kernel/abi.js';
import { traced } from '../../../kernel/errors.js';
import { blockLength } from '../../../kernel/kernel.js';
import type { Context } from '../../running/job.js';
import { openWithinMemory } from '../../running/workspace.js';
import { type Found, type Hardest, joined } from './joiner.js';

export type Bounds = Record<'from' | 'to', bigint>;

export interface Task extends Bounds {
  wantsHardest: boolean;
}

export const MAX_MEGABYTES = 64;
/** A piece with no zeros only says how far the search is, so it can wait for some steps. */
const STEPS_PER_PIECE = 8;

interface Findings {
  /** How many sums from the first are settled, and how many the runs have held. */
  settled: bigint;
  covered: bigint;
  hardest: Hardest;
  /** The estimated time that has gone into plain searches. */
  plainSeconds: number;
}

export function openSearch({ kernel }: Context, task: Task, megabytes: number): void {
  const goals = task.wantsHardest ? HARDEST : 0;
  checked(kernel.abi._startZeros(task.from, task.to, goals, Math.min(megabytes, MAX_MEGABYTES)));
}

/** Throws if the search has failed its own check. */
export function findingsOf({ kernel: { abi } }: Context): Findings {
  const findings = new BigUint64Array(abi.memory.buffer, abi._findings(), FINDING_COUNT);
  const falseSum = findings[FALSE_SUM];
  if (falseSum !== 0n)
    throw traced(
      new Error(
        `the search gave ${falseSum} a pair that fails its check, so it has no result; please report this`,
      ),
    );
  return {
    settled: findings[SETTLED],
    covered: findings[VISITED],
    hardest: { N: findings[HARDEST_SUM], h: findings[HARDEST_PART] },
    plainSeconds: Number(findings[PLAIN_COST]) / 1e9,
  };
}

export interface Covered {
  /** The first sum that is in no piece. */
  next: bigint;
  plainSeconds: number;
}

/** It stops early once its plain searches have taken the time that `allowance` gives for its estimate. */
export function* byCovering(
  context: Context,
  task: Task,
  allowance: (seconds: number) => number,
): Generator<number | Found, Covered> {
  const { kernel } = context;
  openWithinMemory(context, (megabytes) => openSearch(context, task, megabytes));
  const maxPlainSeconds = allowance(kernel.abi.estimate());
  let { from } = task;
  let counted = 0n;
  // The zeros that are in no piece yet, since the sums around them are not all settled.
  let held = new BigUint64Array(0);
  for (let step = 1; ; step++) {
    const count = kernel.next(U64, 0, blockLength(U64));
    const { settled, covered, hardest, plainSeconds } = findingsOf(context);
    const end = task.from + 2n * settled;
    const isLast = end > task.to || plainSeconds > maxPlainSeconds;
    if (count > 0) held = joined([held, kernel.block(U64, count) as BigUint64Array]);
    const isWorthSending = held.length > 0 || isLast || step % STEPS_PER_PIECE === 0;
    if (end > from && isWorthSending) {
      held.sort();
      const later = held.findLastIndex((zero) => zero < end) + 1;
      yield { from, end, sums: held.slice(0, later), covered: covered - counted, hardest };
      from = end;
      counted = covered;
      held = held.subarray(later);
    }
    if (isLast) return { next: from, plainSeconds };
    yield kernel.abi.progress();
  }
}
