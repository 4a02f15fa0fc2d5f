// g: one value.

import { checked, U64 } from '../kernel/abi.js';
import type { Kernel } from '../kernel/kernel.js';
import { stateless } from '../kernel/pool.js';
import { checkSum, like, TWO_TO_64 } from './arguments.js';
import { type Portion, whole } from './portion.js';
import { type PrimeSet, primeSet } from './prime-set.js';
import type { Like, Primes, WorkOptions } from './types.js';
import { type Watch, watchOf } from './watch.js';
import { countWide, wideSeconds } from './wide.js';

function startPortion(kernel: Kernel, N: bigint, { first, end, part, parts }: Portion): number {
  checked(kernel.abi.startSlice(N, first, end));
  checked(kernel.abi.share(part, parts));
  return kernel.abi.estimate();
}

export function portionSeconds(set: PrimeSet, N: bigint, portion: Portion): number {
  return N >= TWO_TO_64
    ? wideSeconds(N, set.primes)
    : set.run((kernel) => startPortion(kernel, N, portion));
}

/** Below 2^64 a share is known modulo 2^64 only. */
export function countPortion(set: PrimeSet, N: bigint, portion: Portion, watch: Watch): bigint {
  if (N >= TWO_TO_64) {
    watch.admit(wideSeconds(N, set.primes));
    return countWide(N, set.primes, portion, watch);
  }
  return set.run((kernel) => {
    watch.admit(startPortion(kernel, N, portion));
    return kernel.read(U64, 1, watch.steps())[0] as bigint;
  });
}

function checkedG(N: unknown, primes: unknown, options: WorkOptions | undefined): number | bigint {
  checkSum('N', N);
  const watch = watchOf(options);
  const set = primeSet(primes);
  const sum = BigInt(N);
  const isClosed = set.primes.length === 1 && sum < TWO_TO_64 && options === undefined;
  return like(
    N,
    isClosed ? stateless().count(sum, set.primes[0]) : countPortion(set, sum, whole(sum), watch),
  );
}

/** How many ways N = h + k, with 1 ≤ h ≤ k and neither part divisible by 2, 3 or any of `primes`. */
export function g<N extends number | bigint>(N: N, primes: Primes, options?: WorkOptions): Like<N> {
  if (typeof N === 'number' && typeof primes === 'number' && options === undefined) {
    // The kernel checks these two itself. If it refuses them, the checks below say why.
    const value = stateless().countF64(N, primes);
    if (value >= 0) return value as Like<N>;
  }
  return checkedG(N, primes, options) as Like<N>;
}
