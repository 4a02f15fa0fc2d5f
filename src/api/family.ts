// family: the period law, g(N + 12P) = g(N) + c(N), for the class of one N.

import { checkSum, like } from './arguments.js';
import { whole } from './portion.js';
import { type PrimeSet, primeSet } from './prime-set.js';
import type { Like, Primes, WorkOptions } from './types.js';
import { countPortion } from './value.js';
import { watchOf } from './watch.js';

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

export function periodOf(set: PrimeSet): bigint {
  return 12n * product(set.primes);
}

export function stepOf(set: PrimeSet, N: bigint): bigint {
  return (N % 3n === 0n ? 2n : 1n) * product(set.primes.map((q) => q - (N % q === 0n ? 1n : 2n)));
}

/** The exact affine law of N's residue class, and the main term at N. */
export function family<N extends number | bigint>(
  N: N,
  primes: Primes,
  options?: WorkOptions,
): Family<Like<N>> {
  checkSum('N', N);
  const watch = watchOf(options);
  const set = primeSet(primes);
  const sum = BigInt(N);
  const period = periodOf(set);
  const typed = (value: bigint): Like<N> => like(N, value, 'the period of these primes') as Like<N>;
  // First, so that a number N that cannot hold it is refused before the count.
  const typedPeriod = typed(period);
  const step = stepOf(set, sum);
  const laps = (sum - 2n) / period;
  const first = sum - laps * period;
  const base = countPortion(set, first, whole(first), watch);
  return {
    first: typed(first),
    period: typedPeriod,
    base: typed(base),
    step: typed(step),
    value: typed(base + laps * step),
    mainTerm: { whole: typed((step * sum) / period), remainder: typed((step * sum) % period) },
  };
}
