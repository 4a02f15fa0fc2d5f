// solveRemainder: the paper's linear remainder equations.

import { checkInteger, describe, like, rangeError, type Like } from '../engine/index.js';
import { delta, gcd, minimalSolution } from '../reference/remainder.js';

/** The solutions are minimal + t · step for every integer t, and `count` of them lie in [0, k − 1]. */
export interface Solutions<T extends number | bigint> {
  minimal: T;
  step: T;
  count: T;
}

/** δ_k(ax + b) = c as δ_k₀(a₀x) = b₀ with a₀ coprime to k₀, which the closed formula needs. */
export function reduceEquation(
  a: bigint,
  b: bigint,
  c: bigint,
  k: bigint,
): Record<'k0' | 'a0' | 'b0', bigint> | undefined {
  const common = gcd(a, k);
  if ((c - b) % common !== 0n) return undefined;
  return { k0: k / common, a0: delta(k, a) / common, b0: delta(k, c - b) / common };
}

/**
 * The integers x for which ax + b leaves the remainder c on division by k, in the type of k, or
 * `null` if there is none.
 *
 * @throws TypeError for a wrong type; RangeError if k is below 2, or c is not from 0 to k − 1.
 * @example solveRemainder(5, 0, 4, 13); // { minimal: 6, step: 13, count: 1 }
 */
export function solveRemainder<K extends number | bigint>(
  a: number | bigint,
  b: number | bigint,
  c: number | bigint,
  k: K,
): Solutions<Like<K>> | null {
  for (const [name, value] of Object.entries({ a, b, c, k })) checkInteger(name, value);
  if (k < 2) throw rangeError(`k must be at least 2; got ${describe(k)}`);
  if (c < 0 || c >= k)
    throw rangeError(`c is a remainder, so it must be from 0 to k − 1; got ${describe(c)}`);
  const reduced = reduceEquation(BigInt(a), BigInt(b), BigInt(c), BigInt(k));
  if (reduced === undefined) return null;
  const { k0, a0, b0 } = reduced;
  const minimal = k0 === 1n ? 0n : minimalSolution(k0, a0, b0);
  return {
    minimal: like(k, minimal),
    step: like(k, k0),
    count: like(k, BigInt(k) / k0),
  } as Solutions<Like<K>>;
}
