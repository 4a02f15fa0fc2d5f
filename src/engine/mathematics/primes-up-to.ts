// primesUpTo: a plain sieve of Eratosthenes, for lists to pass as `primes`.

import { rangeError, tooLarge } from '../../kernel/errors.js';
import { checkInteger, describe } from '../arguments/checks.js';

/** The 1,000,001st prime is 15,485,867, and a set holds 1,000,000. */
export const MAX_LIMIT = 15_485_866;

/**
 * Every prime from 2 up to `limit`, to pass as `primes`. The limit need not be whole, as √N is not.
 *
 * @throws RangeError unless `limit` is from 0 to 15,485,866, which gives a million primes.
 * @example primesUpTo(12); // [2, 3, 5, 7, 11]
 */
export function primesUpTo(limit: number | bigint): number[] {
  if (typeof limit !== 'number') checkInteger('limit', limit);
  if (!(limit >= 0 && limit < MAX_LIMIT + 1)) {
    const rule = `limit must be from 0 to 15,485,866, which gives the 1,000,000 primes a set can hold; got ${describe(limit)}`;
    throw limit > 0 ? tooLarge(rule) : rangeError(rule);
  }
  const last = Math.floor(Number(limit));
  const primes = last >= 2 ? [2] : [];
  const oddIsComposite = new Uint8Array((last >> 1) + 1);
  for (let q = 3; q <= last; q += 2) {
    if (oddIsComposite[q >> 1]) continue;
    primes.push(q);
    for (let multiple = q * q; multiple <= last; multiple += 2 * q)
      oddIsComposite[multiple >> 1] = 1;
  }
  return primes;
}
