// Scattered sums, into an array.

import { type ElementType, U64 } from '../../kernel/abi.js';
import { ARRAYS, type Values } from '../../kernel/kernel.js';
import { tagOf } from '../arguments/checks.js';
import { checkReach, type PrimeSet } from '../arguments/prime-set.js';
import { blockOf, convert, LIST_BLOCK, type SumList, type Sums } from '../arguments/sum-list.js';
import type { Piece } from '../running/cover.js';
import { type Context, type Job, order, type Part, partCount, type Plan } from '../running/job.js';
import { type ArrayOptions, planArray } from '../running/results.js';
import { withContext } from '../running/run.js';
import { ARRAY_MEGABYTES, bufferBytes, openWithinMemory } from '../running/workspace.js';
import type { Steps } from '../steps.js';
import { type Cluster, clustersOf } from './list/clusters.js';
import { bufferLength, pickOrder } from './list/picks.js';

/** The sums of a list that are counted one by one: `count` in all, which lie in none of the clusters. */
interface Rest {
  sums: Sums;
  clusters: Cluster[];
  count: number;
}

interface Task extends Rest {
  type: ElementType;
  /** The place of the first sum in the whole list. */
  offset: number;
  /** The estimate, which takes a pass over the sums. */
  seconds: number;
}

/** Sums or their values. Where some of a block are left out, `places` says which these are. */
interface Selection {
  values: Values;
  places?: Uint16Array;
}

function select({ sums, clusters }: Rest, start: number): Selection {
  const block = blockOf(sums, start);
  if (clusters.length === 0) return { values: block };
  const typed = sums.type === U64 ? BigInt : Number;
  const bounds = clusters.map(({ from, to }) => ({ from: typed(from), to: typed(to) }));
  const places: number[] = [];
  for (let i = 0; i < block.length; i++)
    if (!bounds.some(({ from, to }) => from <= block[i] && block[i] <= to)) places.push(i);
  const values: Values = new ARRAYS[sums.type](places.length);
  places.forEach((place, i) => (values[i] = block[place]));
  return { values, places: Uint16Array.from(places) };
}

const list: Job<Task, Piece & Selection> = {
  name: 'list',
  span: ({ sums, offset }) => ({ from: BigInt(offset), end: BigInt(offset + sums.items.length) }),
  estimate: (_, { count, seconds }) => ({ seconds, values: count, megabytes: 2 }),

  split({ megabytes }, task, threads) {
    const { items, type } = task.sums;
    // Twice the usual number, since a sorted list has a costly end. Each part is a copy.
    const length = Math.ceil(
      Math.min(items.length / (2 * partCount(task.seconds, threads)), bufferBytes(megabytes) / 16),
    );
    function* parts(): Generator<Part> {
      for (let end = items.length; end > 0; end -= length) {
        const offset = Math.max(end - length, 0);
        const sums = { items: convert(items, offset, new ARRAYS[type](end - offset)), type };
        yield { job: list, task: { ...task, sums, offset }, weight: (end - offset) / items.length };
      }
    }
    return { seconds: task.seconds / Math.min(threads, task.count), parts: parts() };
  },

  *run(context, task) {
    const { kernel } = context;
    const { sums, type, offset, count } = task;
    const total = sums.items.length;
    for (let start = 0; start < total; start += LIST_BLOCK) {
      const size = Math.min(LIST_BLOCK, total - start);
      const { values: some, places } = select(task, start);
      const { length } = some;
      if (length > 0)
        openWithinMemory(context, (room) => kernel.startList(some, sums.type, type, count, room));
      for (let done = 0; done < length; yield (start + size * kernel.abi.progress()) / total)
        done += kernel.next(type, done, length);
      const from = BigInt(offset + start);
      yield { from, end: from + BigInt(size), values: kernel.block(type, length), places };
    }
  },
};
export default list;

function* secondsFor(set: PrimeSet, rest: Rest, megabytes: number): Steps<number> {
  const { sums, count } = rest;
  let seconds = 0;
  if (set.primes.length === 1 || count === 0) return seconds;
  for (let start = 0; start < sums.items.length; start += LIST_BLOCK, yield) {
    const { values } = select(rest, start);
    if (values.length === 0) continue;
    seconds += withContext(set, megabytes, ({ kernel }: Context) => {
      kernel.startList(values, sums.type, U64, count, megabytes);
      return kernel.abi.estimate();
    });
  }
  return seconds;
}

/** Whether writing `out` could reach the sums. Two SharedArrayBuffers can be one memory. */
function mayOverwrite(out: unknown, items: unknown): boolean {
  if (!ArrayBuffer.isView(out) || !ArrayBuffer.isView(items)) return false;
  return (
    out.buffer === items.buffer ||
    [out, items].every((array) => tagOf(array.buffer) === 'SharedArrayBuffer')
  );
}

/** Some of the sums from ranges, and the rest one by one. */
export function* planList(
  set: PrimeSet,
  { items, type: sumType, largest, heldBytes }: SumList,
  options: ArrayOptions = {},
): Steps<Plan<Values>> {
  checkReach(set, largest);
  const { out, maxMegabytes: megabytes = ARRAY_MEGABYTES } = options;
  const { length } = items;
  const sums: Sums = { items, type: sumType };
  let seconds = yield* secondsFor(set, { sums, clusters: [], count: length }, megabytes);
  const clusters = yield* clustersOf(set, sums, seconds, megabytes);
  const rest = { sums, clusters, count: clusters.reduce((x, { count }) => x - count, length) };
  if (clusters.length > 0) seconds = yield* secondsFor(set, rest, megabytes);
  // In place and in one pass, each sum is read before its value is written.
  if ((out !== items || clusters.length > 0) && mayOverwrite(out, items))
    sums.items = convert(items, 0, new ARRAYS[sumType](length));
  const plan = planArray(set, length, largest, options, (type, put) => {
    const picks = clusters.map((cluster) => pickOrder(sums, cluster, type, megabytes, put));
    const each = order(list, { ...rest, type, offset: 0, seconds }, ({ from, values, places }) =>
      put(values, Number(from), places),
    );
    return rest.count > 0 ? [...picks, each] : picks;
  });
  const buffers = clusters.map((cluster) => 8 * bufferLength(length, cluster, megabytes));
  return { ...plan, heldBytes: (plan.heldBytes ?? 0) + heldBytes + Math.max(0, ...buffers) };
}
