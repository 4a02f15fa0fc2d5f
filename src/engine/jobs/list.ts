// Scattered sums, into an array.

import { U64 } from '../../../assembly/constants/abi.js';
import { type ElementType } from '../../kernel/abi.js';
import { ARRAYS, type Values } from '../../kernel/kernel.js';
import { tagOf } from '../arguments/checks.js';
import { checkReach, type PrimeSet } from '../arguments/prime-set.js';
import { blockOf, convert, LIST_BLOCK, type SumList, type Sums } from '../arguments/sum-list.js';
import type { Piece } from '../running/join-check.js';
import {
  type Context,
  type Job,
  order,
  type Subtask,
  subtaskCount,
  type Plan,
  type Split,
  unsplit,
} from '../running/job.js';
import { type ArrayOptions, planArray } from '../running/results.js';
import { withContext } from '../running/run.js';
import { ARRAY_MEGABYTES, bufferBytes, openWithinMemory } from '../running/workspace.js';
import type { Steps } from '../steps.js';
import type { Sum } from '../types.js';
import { type Cluster, clustersOf, isTooCheapToPick } from './list/clusters.js';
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
  if (ONE_PRIME || clusters.length === 0) return { values: block };
  return outside(clusters, block, sums.type);
}

function outside(clusters: Cluster[], block: Values, type: ElementType): Selection {
  const typed = type === U64 ? BigInt : Number;
  const bounds = clusters.map(({ from, to }) => ({ from: typed(from), to: typed(to) }));
  const places: number[] = [];
  for (let i = 0; i < block.length; i++)
    if (!bounds.some(({ from, to }) => from <= block[i] && block[i] <= to)) places.push(i);
  const values: Values = new ARRAYS[type](places.length);
  places.forEach((place, i) => {
    values[i] = block[place];
  });
  return { values, places: Uint16Array.from(places) };
}

function splitList({ megabytes }: Context, task: Task, threads: number): Split<Task> {
  const { items, type } = task.sums;
  // Twice the usual number, since a sorted list has a costly end. Each subtask has a copy of its sums.
  const wanted = items.length / (2 * subtaskCount(task.seconds, threads));
  const fitting = bufferBytes(megabytes) / 16;
  const length = Math.ceil(Math.min(wanted, fitting));
  function* subtasks(): Generator<Subtask> {
    for (let end = items.length; end > 0; end -= length) {
      const offset = Math.max(end - length, 0);
      const sums = { items: convert(items, offset, new ARRAYS[type](end - offset)), type };
      yield { job: list, task: { ...task, sums, offset }, weight: (end - offset) / items.length };
    }
  }
  return { seconds: task.seconds / Math.min(threads, task.count), subtasks: subtasks() };
}

const list: Job<Task, Piece & Selection> = {
  name: 'list',
  span: ({ sums, offset }) => ({ from: BigInt(offset), end: BigInt(offset + sums.items.length) }),
  estimate: (_, { count, seconds }) => ({ seconds, values: count, megabytes: 2 }),

  split: (context, task, threads) =>
    ONE_PRIME ? unsplit(list, task, 0) : splitList(context, task, threads),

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
      let done = 0;
      while (done < length) {
        done += kernel.next(type, done, length);
        yield (start + size * kernel.abi.progress()) / total;
      }
      const from = BigInt(offset + start);
      yield { from, end: from + BigInt(size), values: kernel.block(type, length), places };
    }
  },
};
export default list;

function* secondsFor(set: PrimeSet, rest: Rest, megabytes: number): Steps<number> {
  const { sums, count } = rest;
  let seconds = 0;
  for (let start = 0; start < sums.items.length; start += LIST_BLOCK) {
    const { values } = select(rest, start);
    if (values.length > 0) seconds += secondsOfBlock(set, values, sums.type, count, megabytes);
    yield;
  }
  return seconds;
}

function secondsOfBlock(
  set: PrimeSet,
  block: Values,
  type: ElementType,
  whole: number,
  megabytes: number,
): number {
  return withContext(set, megabytes, ({ kernel }: Context) => {
    kernel.startList(block, type, U64, whole, megabytes);
    return kernel.abi.estimate();
  });
}

/** Which sums to take from ranges, and the time for the rest. */
function* divide(
  set: PrimeSet,
  all: Rest,
  largest: Sum,
  megabytes: number,
): Steps<Rest & { seconds: number }> {
  const { sums, count: length } = all;
  if (length === 0) return { ...all, seconds: 0 };
  // Where even the largest sum is that cheap, as with a period table, a pass over the sums would cost more.
  const most =
    length * secondsOfBlock(set, BigUint64Array.of(BigInt(largest)), U64, length, megabytes);
  if (isTooCheapToPick(most, length)) return { ...all, seconds: most };
  const seconds = yield* secondsFor(set, all, megabytes);
  const clusters = yield* clustersOf(set, sums, seconds, megabytes);
  if (clusters.length === 0) return { ...all, seconds };
  const clustered = clusters.reduce((total, { count }) => total + count, 0);
  const rest = { sums, clusters, count: length - clustered };
  return { ...rest, seconds: yield* secondsFor(set, rest, megabytes) };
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
  const all = { sums, clusters: [], count: length, seconds: 0 };
  const rest =
    ONE_PRIME || set.primes.length === 1 ? all : yield* divide(set, all, largest, megabytes);
  const { clusters } = rest;
  // The sums need no copy if `out` is the list itself and there is one pass, since each is then read
  // before its value is written.
  const isSafeInPlace = out === items && clusters.length === 0;
  if (!isSafeInPlace && mayOverwrite(out, items))
    sums.items = convert(items, 0, new ARRAYS[sumType](length));
  const plan = planArray(set, length, largest, options, (type, put) => {
    const picks = ONE_PRIME
      ? []
      : clusters.map((cluster) => pickOrder(sums, cluster, type, megabytes, put));
    const each = order(list, { ...rest, type, offset: 0 }, ({ from, values, places }) =>
      put(values, Number(from), places),
    );
    return rest.count > 0 ? [...picks, each] : picks;
  });
  const buffers = ONE_PRIME
    ? []
    : clusters.map((cluster) => 8 * bufferLength(length, cluster, megabytes));
  return { ...plan, heldBytes: (plan.heldBytes ?? 0) + heldBytes + Math.max(0, ...buffers) };
}
