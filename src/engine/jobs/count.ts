// One value, or the part of it that a shard holds.

import { checked, U64 } from '../../kernel/abi.js';
import type { Kernel } from '../../kernel/kernel.js';
import { TWO_TO_64 } from '../arguments/checks.js';
import { checkReach, type PrimeSet } from '../arguments/prime-set.js';
import { reduce } from '../mathematics/law.js';
import { type Portion, whole } from '../mathematics/portion.js';
import { countWide, wideSeconds } from '../mathematics/wide.js';
import type { Piece } from '../running/cover.js';
import { type Job, mapPlan, order, partCount, type Plan } from '../running/job.js';

interface Task extends Portion {
  N: bigint;
}

function open({ abi }: Kernel, { N, first, end, part, parts }: Task): void {
  checked(abi.startSlice(N, first, end));
  checked(abi.share(part, parts));
}

/** Below 2^64 a share is known modulo 2^64 only. */
const count: Job<Task, Piece & { value: bigint }> = {
  name: 'count',
  span: ({ N }) => ({ from: N, end: N + 2n }),
  estimate({ kernel, set }, task) {
    if (task.N >= TWO_TO_64)
      return { seconds: wideSeconds(task.N, set.primes), values: 1, megabytes: 0 };
    open(kernel, task);
    return { seconds: kernel.abi.estimate(), values: 1, megabytes: kernel.abi.workspace() };
  },

  split(context, task, threads) {
    const { seconds } = count.estimate(context, task);
    const parts = partCount(seconds, threads);
    return {
      seconds: seconds / threads,
      parts: Array.from({ length: parts }, (_, part) => ({
        job: count,
        task: { ...task, part, parts },
        weight: 1 / parts,
      })),
    };
  },

  *run({ kernel, set }, task) {
    const { N, part, parts } = task;
    const span = count.span(task);
    if (N >= TWO_TO_64) {
      const value = yield* countWide(N, set.primes, task);
      yield { ...span, share: { part, parts, deal: 0n }, value };
      return;
    }
    open(kernel, task);
    while (kernel.next(U64, 0, 1) === 0) yield kernel.abi.progress();
    const share = { part, parts, deal: kernel.abi._deal() };
    yield { ...span, share, value: kernel.block(U64, 1)[0] as bigint };
  },
};
export default count;

/** The pairs among some of N's candidates. */
export function planPortion(set: PrimeSet, N: bigint, portion: Portion): Plan<bigint> {
  checkReach(set, N);
  let total = 0n;
  return {
    set,
    orders: N === 0n ? [] : [order(count, { N, ...portion }, ({ value }) => void (total += value))],
    finish: () => (N < TWO_TO_64 ? BigInt.asUintN(64, total) : total),
  };
}

export function planCount(set: PrimeSet, N: bigint): Plan<bigint> {
  const { least, lift } = reduce(set, N);
  return mapPlan(planPortion(set, least, whole(least)), lift);
}
