// Brute force in the kernel: `oracle` for one value, and `verify` against the fast path.

import { checked, U64 } from '../kernel/abi.js';
import type { Kernel } from '../kernel/kernel.js';
import {
  checkKernelSum,
  checkWindow,
  describe,
  like,
  sumAfter,
  windowLength,
} from './arguments.js';
import { STREAM_MEGABYTES } from './chunks.js';
import { type PrimeSet, primeSet } from './prime-set.js';
import { drain, rangeSeconds, startRange } from './range.js';
import { halves } from './results.js';
import type { Like, Primes, Sum, Verification, VerifyOptions, WorkOptions } from './types.js';
import { type Watch, watchOf, WORK_OPTIONS } from './watch.js';

const VERIFY_OPTIONS = ['oracle', ...WORK_OPTIONS];

function startOracle(kernel: Kernel, from: Sum, to: Sum, literal: boolean): number {
  checked(kernel.abi.startOracle(BigInt(from), BigInt(to), U64, Number(literal)));
  return kernel.abi.estimate();
}

/** Whether the options ask for the paper's gcd loop. */
export function wantsLiteral({ oracle: name = 'bitset' }: VerifyOptions = {}): boolean {
  if (['bitset', 'gcd'].includes(name)) return name === 'gcd';
  throw new (typeof name === 'string' ? RangeError : TypeError)(
    `oracle must be 'bitset' or 'gcd'; got ${describe(name)}`,
  );
}

export function verifySeconds(set: PrimeSet, from: Sum, to: Sum, literal: boolean): number {
  return (
    rangeSeconds(set, from, to, STREAM_MEGABYTES) +
    set.run((kernel) => startOracle(kernel, from, to, literal))
  );
}

/** g(N) by the paper's brute force, a gcd test on every h ≤ N/2. */
export function oracle<N extends Sum>(N: N, primes: Primes, options?: WorkOptions): Like<N> {
  checkKernelSum('N', N);
  const watch = watchOf(options);
  return primeSet(primes).run((kernel) => {
    watch.admit(startOracle(kernel, N, N, true));
    return like(N, kernel.read(U64, 1, watch.steps())[0] as bigint) as Like<N>;
  });
}

/** Compares the fast path with brute force for every even sum from `from` to `to`. */
export function verify(
  from: number,
  to: number,
  primes: Primes,
  options?: VerifyOptions,
): Verification<number>;
export function verify(
  from: bigint,
  to: bigint,
  primes: Primes,
  options?: VerifyOptions,
): Verification<bigint>;
export function verify(
  from: Sum,
  to: Sum,
  primes: Primes,
  options?: VerifyOptions,
): Verification<Sum> {
  checkWindow(from, to);
  const watch = watchOf(options, VERIFY_OPTIONS);
  return verifyWindow(primeSet(primes), from, to, wantsLiteral(options), watch);
}

export function verifyWindow(
  set: PrimeSet,
  from: Sum,
  to: Sum,
  literal: boolean,
  watch: Watch,
): Verification<Sum> {
  const length = windowLength(from, to);
  const mismatches: Verification<Sum>['mismatches'] = [];
  set.run((fast) => {
    set.run((slow) => {
      watch.admit(
        startRange(fast, from, to, U64, STREAM_MEGABYTES) + startOracle(slow, from, to, literal),
      );
      drain(slow, U64, length, watch, (expected, offset) => {
        const actual = fast.read(U64, expected.length, watch.steps(0, 0));
        const [x, y] = [halves(actual), halves(expected)];
        for (let i = 0; i < expected.length; i++) {
          if (x[2 * i] === y[2 * i] && x[2 * i + 1] === y[2 * i + 1]) continue;
          const [value, bruteForce] = [actual[i], expected[i]].map((count) =>
            like(from, count as bigint),
          );
          mismatches.push({ N: sumAfter(from, offset + i), fast: value, bruteForce });
        }
      });
    });
  });
  return { checked: length, mismatches };
}
