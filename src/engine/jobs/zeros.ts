// The sums with no pair, and of the others the one that is hardest to write as a pair.

import { checked, U64 } from '../../kernel/abi.js';
import { tooLarge } from '../../kernel/errors.js';
import { blockLength } from '../../kernel/kernel.js';
import { describe, TWO_TO_64 } from '../arguments/checks.js';
import type { PrimeSet } from '../arguments/prime-set.js';
import { lastPossibleZero } from '../mathematics/last-zero.js';
import { type Shard, shardOf } from '../mathematics/portion.js';
import {
  type Context,
  type Job,
  order,
  type Part,
  partCount,
  type Plan,
  type Run,
} from '../running/job.js';
import { spanOf } from '../running/window.js';
import { openWithinMemory } from '../running/workspace.js';
import { type Found, type Hardest, joined, Joiner, type OnSettled } from './zeros/joiner.js';

type Bounds = Record<'from' | 'to', bigint>;

interface Task extends Bounds {
  wantsHardest: boolean;
}

/** A stopped search can be resumed only from its first unfinished part, so none is longer than this. */
const PART_SECONDS = 5;
/** A piece with no zeros only says how far the search is, so it can wait for some steps. */
const STEPS_A_PIECE = 8;

/** Near 2 the quicker cover cannot serve, so the start of a long search is a job of its own. */
function legsOf({ kernel }: Context, task: Task): Task[] {
  const cut = kernel.abi._firstSumForLargeParts();
  if (task.wantsHardest || task.from >= cut || task.to < 4n * cut) return [task];
  return [
    { ...task, to: cut - 2n },
    { ...task, from: cut },
  ];
}

function open({ kernel }: Context, { from, to, wantsHardest }: Task, megabytes: number): void {
  checked(kernel.abi._startZeros(from, to, Number(wantsHardest), Math.min(megabytes, 64)));
}

/** Each piece ends where the kernel has settled every sum. */
function* search(context: Context, task: Task): Run<Found> {
  const { kernel } = context;
  const { abi } = kernel;
  openWithinMemory(context, (megabytes) => open(context, task, megabytes));
  let [from, counted, held] = [task.from, 0n, new BigUint64Array(0)];
  for (let step = 1; from <= task.to; step++) {
    const count = kernel.next(U64, 0, blockLength(U64));
    const [settled, covered, N, h] = new BigUint64Array(abi.memory.buffer, abi._findings(), 4);
    const end = task.from + 2n * settled;
    if (count > 0) held = joined([held, kernel.block(U64, count) as BigUint64Array]);
    if (end > from && (held.length > 0 || end > task.to || step % STEPS_A_PIECE === 0)) {
      const later = held.sort().findLastIndex((zero) => zero < end) + 1;
      yield {
        from,
        end,
        sums: held.slice(0, later),
        covered: covered - counted,
        hardest: { N, h },
      };
      [from, counted, held] = [end, covered, held.subarray(later)];
    }
    yield abi.progress();
  }
}

const zeros: Job<Task, Found> = {
  name: 'zeros',
  span: spanOf,
  estimate(context, task) {
    const [{ abi }, total] = [context.kernel, { seconds: 0, values: 0, megabytes: 0 }];
    for (const leg of legsOf(context, task)) {
      open(context, leg, context.megabytes);
      total.seconds += abi.estimate();
      total.megabytes = Math.max(total.megabytes, abi.workspace());
    }
    return total;
  },

  split(context, task, threads) {
    const { from, to, wantsHardest } = task;
    const { seconds } = zeros.estimate(context, task);
    const sums = (to - from) / 2n + 1n;
    // The sieve grows dearer with N, so its parts must be many to keep the threads level.
    const least = wantsHardest ? partCount(seconds, threads) : 1;
    const count = Math.min(
      Math.max(least, threads * Math.ceil(seconds / threads / PART_SECONDS)),
      Number(sums),
    );
    function partAt(index: number): Part & { task: Task } {
      const { first, end } = shardOf(sums, { index: BigInt(index), count: BigInt(count) });
      const bounds = { from: from + 2n * first, to: from + 2n * end - 2n };
      return { job: zeros, task: { ...task, ...bounds }, weight: 1 / count };
    }
    function* parts(): Generator<Part> {
      for (let index = 1; index <= count; index++) yield partAt(index);
    }
    // Each part sets up for itself, which costs most for the last.
    const last = zeros.estimate(context, partAt(count).task);
    return { seconds: Math.max(seconds / threads, last.seconds), parts: parts() };
  },

  *run(context, task) {
    const length = Number(task.to + 2n - task.from);
    for (const leg of legsOf(context, task)) {
      const [before, own] = [Number(leg.from - task.from), Number(leg.to + 2n - leg.from)];
      for (const step of search(context, leg))
        yield typeof step === 'number' ? (before + step * own) / length : step;
    }
  },
};
export default zeros;

export interface Zeros extends Bounds {
  /** Those that no `onSettled` has taken. */
  sums: BigUint64Array;
  /** How many sums were searched, as the kernel counted them. They end at `lastPossibleZero`. */
  covered: bigint;
  hardest?: Hardest;
}

export interface Search {
  shard?: Shard;
  /** Only the slower cover finds the hardest sum, and only as far as the set can be sieved. */
  wantsHardest?: boolean;
  onSettled?: OnSettled;
}

const ADVICE = 'search up to a bound with the option to';

function endOfProof(set: PrimeSet): bigint {
  if (set.isGoldbach)
    throw new RangeError(
      `no bound on Goldbach's last zero is known, since that is his conjecture; ${ADVICE}`,
    );
  const last = lastPossibleZero(set);
  if (Number.isSafeInteger(last)) return BigInt(last);
  throw tooLarge(`for ${set.primes.length} primes a complete search would pass 2^53; ${ADVICE}`);
}

/** The even sums from `least` to `most`, or one shard of them. Without `most`, as far as a proof needs. */
export function planZeros(
  set: PrimeSet,
  least = 2n,
  most?: bigint,
  { shard, wantsHardest = false, onSettled }: Search = {},
): Plan<Zeros> & Bounds {
  const start = least < 2n ? 2n : least + (least % 2n);
  const stop = most ?? endOfProof(set);
  const { first, end } = shardOf(stop < start ? 0n : (stop - start) / 2n + 1n, shard);
  const [from, to] = [start + 2n * first, start + 2n * end - 2n];
  const bound = lastPossibleZero(set);
  const last = bound < to ? BigInt(bound) : to;
  if (from <= last && last >= TWO_TO_64)
    throw tooLarge(`to must be below 2^64; got ${describe(stop)}`);
  const task = { from, to: last, wantsHardest: wantsHardest && last <= set.sumLimits[U64] };
  const joiner = new Joiner(from, onSettled);
  return {
    set,
    from,
    to,
    orders: from > last ? [] : [order(zeros, task, (piece) => joiner.take(piece))],
    advice: most === undefined ? ADVICE : undefined,
    finish: () => ({ from, to, ...joiner.result() }),
  };
}
