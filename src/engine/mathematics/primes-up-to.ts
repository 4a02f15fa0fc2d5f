// primesUpTo: a plain sieve of Eratosthenes, for lists to pass as `primes`.

import { checkInteger, describe } from '../arguments/checks.js';

/** The 1,000,001st prime is 15,485,867, and a set holds 1,000,000. */
export const MAX_LIMIT = 15_485_866;

/** Every prime up to `limit`, inclusive, from 2. The limit need not be whole, as √N is not. */
export function primesUpTo(limit: number | bigint): number[] {
  if (typeof limit !== 'number') checkInteger('limit', limit);
  if (!(limit >= 0 && limit < MAX_LIMIT + 1)) {
    throw new RangeError(
      `limit must be from 0 to 15,485,866, which gives the 1,000,000 primes a set can hold; got ${describe(limit)}`,
    );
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
