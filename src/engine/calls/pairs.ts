// The pairs themselves, by the kernel's sieve.

import { checked, NO_JOB, U64 } from '../../kernel/abi.js';
import { tooLarge } from '../../kernel/errors.js';
import { acquire, release } from '../../kernel/instances.js';
import { digitsOf, halves, numberAt } from '../arguments/arrays.js';
import { describe, TWO_TO_64 } from '../arguments/checks.js';
import type { PrimeSet } from '../arguments/prime-set.js';
import type { Watch } from '../running/watch.js';
import type { Sum } from '../types.js';

/** The smaller parts of some pairs, rising, and the fraction of the search that is done. */
export interface Parts {
  parts: BigUint64Array;
  fraction: number;
}

/** Batches double from one pair, so that the first comes at once. */
const LARGEST_BATCH = 1 << 13;
/** Goldbach's batches below this size are found by the plain search, since the sieve has a set-up. */
const FIRST_SIEVED_BATCH = 32;
/** Below this sum, that set-up is as quick as the search. */
const FIRST_SEARCHED_SUM = 1n << 24n;
const TWO_TO_63 = TWO_TO_64 >> 1n;

function pastParts(): RangeError {
  return tooLarge('pairs lists only the smaller parts that are below 2^63');
}

/** It holds no instance between batches, since its reader may never come back. */
function* batches(set: PrimeSet, N: bigint, from: bigint): Generator<Parts, void> {
  const token = {};
  let size = 1;
  while (2n * from <= N) {
    if (from >= TWO_TO_63) throw pastParts();
    const kernel = acquire(token);
    const { abi } = kernel;
    const isPlain = set.isGoldbach && size < FIRST_SIEVED_BATCH && N >= FIRST_SEARCHED_SUM;
    if (kernel.owner !== token) {
      kernel.load(set);
      if (isPlain) checked(abi._startPlainPairs(N, from));
      else kernel.startPairs(digitsOf(N), from);
    }
    const count = abi.next(kernel.base, size);
    const parts = (kernel.block(U64, Math.max(count, 0)) as BigUint64Array).slice();
    const fraction = abi.progress();
    const isOver = count === NO_JOB || (count === 0 && fraction === 1);
    // To begin the plain search again costs nothing, so it claims no instance.
    kernel.owner = isOver || isPlain ? undefined : token;
    release(kernel);
    if (isOver && N >= TWO_TO_64) throw pastParts();
    if (isOver) return;
    checked(count);
    if (count > 0) from = parts[count - 1] + 1n;
    size = Math.min(2 * size, LARGEST_BATCH);
    yield { parts, fraction };
  }
}

/** From the part `from` on. A batch can be empty, so that a long search can be paused. */
export function partsOf(set: PrimeSet, N: bigint, from: bigint): Generator<Parts, void> {
  if (set.isGoldbach && N >= TWO_TO_64)
    throw tooLarge(
      `Goldbach's pairs are proved prime by a test that holds below 2^64, so N must be below that; got ${describe(N)}`,
    );
  if (from >= TWO_TO_63 && 2n * from <= N) throw pastParts();
  return batches(set, N, from);
}

/** The job is lazy and may never be finished, so it reports and can be stopped, but has no limit. */
export function* withPartners(
  N: Sum,
  found: Iterable<Parts>,
  watch: Watch,
): Generator<[Sum, Sum], void> {
  for (const { parts, fraction } of found) {
    watch.reportWithin([0, 1], fraction);
    const words = halves(parts);
    for (let i = 0; i < parts.length; i++) {
      const h = numberAt(words, i);
      yield typeof N === 'number' ? [h, N - h] : [parts[i], N - parts[i]];
    }
  }
  watch.report(1);
}
