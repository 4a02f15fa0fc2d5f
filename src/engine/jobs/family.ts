// family: the period law, g(N + 12P) = g(N) + c(N), for the class of one N.

import { like } from '../arguments.js';
import { mapPlan, type Plan } from '../job.js';
import type { PrimeSet } from '../prime-set.js';
import type { Like } from '../types.js';
import { planCount } from './count.js';

/** g(first + t · period) = base + t · step, for every t ≥ 0. */
export interface Family<T extends number | bigint> {
  /** The least sum in N's class. */
  first: T;
  /** 12P, where P is the product of the primes above 3. */
  period: T;
  base: T;
  /** c(N): the product, over 3 and the primes, of q − 1 where q divides N and q − 2 elsewhere. */
  step: T;
  /** g(N). */
  value: T;
  /** step · N / period, exactly: whole + remainder / period. g(N) is within 2 · 3^k of it. */
  mainTerm: { whole: T; remainder: T };
}

/** By halves, which keeps a product of a million primes fast. */
function product(factors: BigUint64Array): bigint {
  if (factors.length <= 1) return factors.length === 0 ? 1n : factors[0];
  const half = factors.length >> 1;
  return product(factors.subarray(0, half)) * product(factors.subarray(half));
}

/** 12P, or the first partial product to pass `enough`, which is far quicker for a large set. */
function periodUpTo({ primes }: PrimeSet, enough: bigint): bigint {
  let period = 12n;
  for (let i = 0; i < primes.length && period <= enough; i++) period *= primes[i];
  return period;
}

/** The exact affine law of N's residue class, and the main term at N. */
export function planFamily<N extends number | bigint>(set: PrimeSet, N: N): Plan<Family<Like<N>>> {
  const sum = BigInt(N);
  const typed = (value: bigint): Like<N> => like(N, value, 'the period of these primes') as Like<N>;
  // Both refusals come before the long work: a period that is no number, and a count past the limit.
  typed(periodUpTo(set, 2n ** 53n));
  const first = ((sum - 2n) % periodUpTo(set, sum)) + 2n;
  return mapPlan(planCount(set, first), (base) => {
    const period = 12n * product(set.primes);
    const factor = (q: bigint): bigint => q - (sum % q === 0n ? 1n : 2n);
    const step = factor(3n) * product(set.primes.map(factor));
    return {
      first: typed(first),
      period: typed(period),
      base: typed(base),
      step: typed(step),
      value: typed(base + ((sum - first) / period) * step),
      mainTerm: { whole: typed((step * sum) / period), remainder: typed((step * sum) % period) },
    };
  });
}
