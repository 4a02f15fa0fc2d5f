// What a worker thread does with a task. The thread that planned it has already applied the limit.

import { checkSums, listValues } from '../api/many.js';
import type { Portion } from '../api/portion.js';
import { primeSet } from '../api/prime-set.js';
import { rangeShare, type RangeShare, rangeValues } from '../api/range.js';
import type { Values, Verification } from '../api/types.js';
import { countPortion } from '../api/value.js';
import { verifyWindow } from '../api/verify.js';
import { watchOf } from '../api/watch.js';

export type Task =
  | { kind: 'count'; N: bigint; portion: Portion }
  | ({ kind: 'range' } & RangeShare)
  | { kind: 'fill'; from: bigint; to: bigint; out: Values }
  | { kind: 'list'; sums: BigUint64Array }
  | { kind: 'verify'; from: bigint; to: bigint; literal: boolean };

export interface Results {
  count: bigint;
  range: BigUint64Array;
  fill: null;
  list: BigUint64Array;
  verify: Verification<bigint>;
}

export default function perform({
  primes,
  task,
}: {
  primes: BigUint64Array;
  task: Task;
}): Results[Task['kind']] {
  const set = primeSet(primes);
  const watch = watchOf({ maxSeconds: Infinity });
  switch (task.kind) {
    case 'count':
      return countPortion(set, task.N, task.portion, watch);
    case 'range':
      return rangeShare(set, task, watch);
    case 'fill':
      rangeValues(set, task.from, task.to, watch, task.out);
      return null;
    case 'list':
      return listValues(set, checkSums(task.sums), watch) as BigUint64Array;
    case 'verify':
      return verifyWindow(set, task.from, task.to, task.literal, watch);
  }
}
