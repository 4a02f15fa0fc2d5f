// Scattered sums, into an array.

import { type ElementType, U64 } from '../../kernel/abi.js';
import type { Values } from '../../kernel/kernel.js';
import { tagOf } from '../arguments.js';
import {
  type Context,
  type Job,
  type Order,
  order,
  type Part,
  partCount,
  type Plan,
  type Steps,
} from '../job.js';
import { type Cluster, clustersOf, pickOrder } from '../picks.js';
import { checkReach, type PrimeSet } from '../prime-set.js';
import { arrayOfU64, checkOut, elementTypeOf, planArray } from '../results.js';
import { ARRAY_MEGABYTES, withContext } from '../run.js';
import { LIST_BLOCK, type SumList } from '../sum-list.js';

interface Task {
  sums: Values;
  type: ElementType;
  /** The place of the first sum in the whole list. */
  offset: number;
  /** The estimate, which takes a pass over the sums. */
  seconds: number;
}

function open(
  { kernel, megabytes }: Context,
  sums: Values,
  start: number,
  type: ElementType,
): void {
  const block = sums.subarray(start, start + LIST_BLOCK);
  kernel.startList(block, elementTypeOf(block) as ElementType, type, sums.length, megabytes);
}

const list: Job<Task, { offset: number; values: Values }> = {
  name: 'list',
  estimate: (_, { sums, seconds }) => ({ seconds, values: sums.length, megabytes: 2 }),

  split(_, task, threads) {
    const { sums, seconds } = task;
    // Twice the usual number, since a sorted list has a costly end.
    const length = Math.ceil(sums.length / (2 * partCount(seconds, threads)));
    function* parts(): Generator<Part> {
      for (
        let offset = Math.floor((sums.length - 1) / length) * length;
        offset >= 0;
        offset -= length
      ) {
        const some = sums.slice(offset, offset + length);
        yield {
          job: list,
          task: { ...task, sums: some, offset },
          weight: some.length / sums.length,
        };
      }
    }
    return { seconds: seconds / Math.min(threads, sums.length), parts: parts() };
  },

  *run(context, { sums, type, offset }) {
    const { kernel } = context;
    for (let start = 0; start < sums.length; start += LIST_BLOCK) {
      const length = Math.min(LIST_BLOCK, sums.length - start);
      open(context, sums, start, type);
      for (
        let done = 0;
        done < length;
        yield (start + length * kernel.abi.progress()) / sums.length
      )
        done += kernel.next(type, done, length);
      yield { offset: offset + start, values: kernel.block(type, length) };
    }
  },
};
export default list;

function* secondsFor(set: PrimeSet, sums: Values, megabytes: number): Steps<number> {
  let seconds = 0;
  for (let start = 0; start < sums.length && set.primes.length !== 1; start += LIST_BLOCK, yield) {
    seconds += withContext(set, megabytes, (context) => {
      open(context, sums, start, U64);
      return context.kernel.abi.estimate();
    });
  }
  return seconds;
}

/** Whether writing `out` could reach sums not yet read. Two SharedArrayBuffers can be one memory. */
function mayOverwrite(out: Values | undefined, sums: Values): boolean {
  if (!ArrayBuffer.isView(out)) return false;
  return (
    out.buffer === sums.buffer ||
    [out, sums].every((array) => tagOf(array.buffer) === 'SharedArrayBuffer')
  );
}

/** Some of the sums from ranges, and the rest one by one. */
function* planPicked(
  set: PrimeSet,
  { sums, largest }: SumList,
  clusters: Cluster[],
  megabytes: number,
  out?: Values,
): Steps<Plan<Values>> {
  if (out !== undefined) checkOut(out, sums.length);
  const values = new BigUint64Array(sums.length);
  const orders: Order[] = [];
  for (const cluster of clusters) orders.push(yield* pickOrder(sums, cluster, values));
  const others: number[] = [];
  const isAll = clusters.reduce((total, { count }) => total + count, 0) === sums.length;
  for (let i = 0; i < sums.length && !isAll; i++) {
    if (!clusters.some(({ from, to }) => from <= sums[i] && sums[i] <= to)) others.push(i);
    if (i % LIST_BLOCK === 0) yield;
  }
  const rest = BigUint64Array.from(others, (i) => BigInt(sums[i]));
  const task: Task = {
    sums: rest,
    type: U64,
    offset: 0,
    seconds: yield* secondsFor(set, rest, megabytes),
  };
  orders.push(
    order(list, task, (piece) =>
      piece.values.forEach((x, i) => (values[others[piece.offset + i]] = x as bigint)),
    ),
  );
  return { set, orders, finish: () => arrayOfU64(set, values, largest, out) };
}

export function* planList(
  set: PrimeSet,
  given: SumList,
  out?: Values,
  megabytes = ARRAY_MEGABYTES,
): Steps<Plan<Values>> {
  checkReach(set, given.largest);
  const seconds = yield* secondsFor(set, given.sums, megabytes);
  const clusters = yield* clustersOf(set, given.sums, seconds, megabytes);
  if (clusters.length > 0) return yield* planPicked(set, given, clusters, megabytes, out);
  const sums =
    out !== given.sums && mayOverwrite(out, given.sums) ? given.sums.slice() : given.sums;
  return planArray(set, sums.length, given.largest, out, (type, put) => [
    order(list, { sums, type, offset: 0, seconds }, ({ values, offset }) => put(values, offset)),
  ]);
}
