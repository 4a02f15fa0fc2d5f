// The pairs themselves, by the kernel's sieve.

import { checked, NO_JOB, U32, U64 } from '../../kernel/abi.js';
import { tooLarge } from '../../kernel/errors.js';
import { acquire, release } from '../../kernel/instances.js';
import { digitsOf, halves } from '../arguments/arrays.js';
import { describe, TWO_TO_64 } from '../arguments/checks.js';
import type { PrimeSet } from '../arguments/prime-set.js';
import type { Like } from '../types.js';

/** The smaller parts of some pairs, rising, and the fraction of the search that is done. */
export interface Parts {
  parts: BigUint64Array;
  fraction: number;
}

const BATCH = 1 << 13;

/** It holds no instance between batches, since its reader may never come back. */
function* batches(set: PrimeSet, N: bigint): Generator<Parts, void> {
  const [token, words] = [{}, digitsOf(N)];
  for (let from = 1n; ;) {
    const kernel = acquire(token);
    if (kernel.owner !== token) {
      kernel.load(set);
      checked(kernel.abi.startPairs(kernel.put(words, U32), words.length, from));
      kernel.owner = token;
    }
    const count = kernel.abi.next(kernel.base, BATCH);
    const parts = (kernel.block(U64, Math.max(count, 0)) as BigUint64Array).slice();
    const fraction = kernel.abi.progress();
    if (count === NO_JOB) kernel.owner = undefined;
    release(kernel);
    if (count === NO_JOB) return;
    if (checked(count) > 0) from = parts[count - 1] + 1n;
    yield { parts, fraction };
  }
}

/** A batch can be empty, so that a long search can be paused. */
export function partsOf(set: PrimeSet, N: bigint): Generator<Parts, void> {
  if (set.isGoldbach && N >= TWO_TO_64)
    throw tooLarge(
      `Goldbach's pairs are proved prime by a test that holds below 2^64, so N must be below that; got ${describe(N)}`,
    );
  return batches(set, N);
}

function* withPartners(N: number | bigint, found: Iterable<Parts>): Generator<unknown[], void> {
  for (const { parts } of found) {
    const words = halves(parts);
    for (let i = 0; i < parts.length; i++) {
      const h = words[2 * i] + words[2 * i + 1] * 2 ** 32;
      yield typeof N === 'number' ? [h, N - h] : [parts[i], N - parts[i]];
    }
  }
}

export function pairsOf<N extends number | bigint>(
  N: N,
  found: Iterable<Parts>,
): Generator<[Like<N>, Like<N>], void> {
  return withPartners(N, found) as Generator<[Like<N>, Like<N>], void>;
}
