// One value, or the portion of it that a shard holds.

import { U32, U64 } from '../../../assembly/constants/abi.js';
import { checked } from '../../kernel/abi.js';
import type { Kernel } from '../../kernel/kernel.js';
import { digitsOf } from '../arguments/arrays.js';
import { TWO_TO_64 } from '../arguments/checks.js';
import { checkReach, type PrimeSet } from '../arguments/prime-set.js';
import { countUpToThrice, reduce, reducePortion } from '../mathematics/law.js';
import { type Portion, whole } from '../mathematics/portion.js';
import type { Piece } from '../running/join-check.js';
import { type Job, mapPlan, order, subtaskCount, type Plan } from '../running/job.js';

interface Task extends Portion {
  N: bigint;
}

/** Returns how many 64-bit words the count will have. */
function open(kernel: Kernel, { N, first, end, share }: Task): number {
  const { abi } = kernel;
  let words = 1;
  if (N < TWO_TO_64) checked(abi.startSlice(N, first, end));
  else {
    const leastPart = 6n * first + (N % 6n === 4n ? 5n : 1n);
    const numbers = digitsOf(N, leastPart, end - first);
    words = checked(abi._startLongSlice(kernel.put(numbers, U32), numbers.length / 3));
  }
  checked(abi.share(share.index, share.count));
  return words;
}

/** A share can be negative, and the kernel gives it modulo 2^(64 · words), so it is read as signed. */
const count: Job<Task, Piece & { value: bigint }> = {
  name: 'count',
  span: ({ N }) => ({ from: N, end: N + 2n }),
  estimate({ kernel }, task) {
    open(kernel, task);
    return { seconds: kernel.abi.estimate(), values: 1, megabytes: kernel.abi.workspace() };
  },

  split(context, task, threads) {
    const { seconds } = count.estimate(context, task);
    const shares = subtaskCount(seconds, threads);
    return {
      seconds: seconds / threads,
      subtasks: Array.from({ length: shares }, (_, index) => ({
        job: count,
        task: { ...task, share: { index, count: shares } },
        weight: 1 / shares,
      })),
    };
  },

  *run({ kernel }, task) {
    const words = open(kernel, task);
    for (;;) {
      const written = kernel.next(U64, 0, words);
      if (written > 0) break;
      yield kernel.abi.progress();
    }
    const found = kernel.block(U64, words) as BigUint64Array;
    const value = found.reduceRight((high, word) => (high << 64n) | word);
    const share = { ...task.share, deal: kernel.abi._deal() };
    yield { ...count.span(task), share, value: BigInt.asIntN(64 * words, value) };
  },
};
export default count;

/** The pairs among some of N's candidates. */
export function planPortion(set: PrimeSet, N: bigint, portion: Portion): Plan<bigint> {
  checkReach(set, N);
  const { rest, periods } = reducePortion(set, N, portion);
  let total = periods;
  function take({ value }: { value: bigint }): void {
    total += value;
  }
  return {
    set,
    orders: N === 0n ? [] : [order(count, { N, ...rest }, take)],
    finish: () => (N < TWO_TO_64 ? BigInt.asUintN(64, total) : total),
  };
}

export function planCount(set: PrimeSet, N: bigint): Plan<bigint> {
  const { least, lift } = reduce(set, N);
  if (ONE_PRIME || set.primes.length === 1)
    return { set, orders: [], finish: () => lift(countUpToThrice(least, set.primes[0])) };
  return mapPlan(planPortion(set, least, whole(least)), lift);
}
