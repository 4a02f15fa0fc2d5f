// zeros: every sum with no pair.

import { F64 } from '../kernel/abi.js';
import { type PrimeSet, primeSet } from './prime-set.js';
import { ARRAY_MEGABYTES, drain, startRange } from './range.js';
import type { Primes, WorkOptions } from './types.js';
import { watchOf } from './watch.js';

const SCAN_SECONDS = 1e-9;

/**
 * g(N) > N · ∏(1 − 2/q) / 12 − 2 · 3^k, so no zero lies past the N at which that reaches 0.
 * The last factor covers the rounding.
 */
function searchLimit(set: PrimeSet): number {
  const limit = set.primes.reduce((bound, q) => (3 * bound) / (1 - 2 / Number(q)), 24);
  return 2 * Math.ceil((limit / 2) * (1 + 1e-9));
}

/** Every N with g(N) = 0, ascending. The list is complete: the error bound ends the search. */
export function zeros(primes: Primes, options?: WorkOptions): number[] {
  const watch = watchOf(options);
  const set = primeSet(primes);
  const to = searchLimit(set);
  if (!Number.isSafeInteger(to)) {
    throw new RangeError(
      `primes must be few enough to search: for ${set.primes.length} the error bound lies past 2^53, ` +
        'which no maxSeconds reaches. About 15 primes above 3 fit the usual limit',
    );
  }
  const found: number[] = [];
  set.run((kernel) => {
    watch.admit(startRange(kernel, 2, to, F64, ARRAY_MEGABYTES) + (to / 2) * SCAN_SECONDS);
    drain(kernel, F64, to / 2, watch, (block, offset) => {
      for (let i = 0; i < block.length; i++) if (block[i] === 0) found.push(2 + 2 * (offset + i));
    });
  });
  return found;
}
