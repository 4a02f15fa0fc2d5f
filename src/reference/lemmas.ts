// Section 4.1 of the paper: pairs of residues (s, t) below p that avoid given ones.

import { delta, floor } from './remainder.js';

/** A count split into pairs with s < t and pairs with s = t. */
export type Vector = [bigint, bigint];

/** The step function H. */
export function H(x: bigint): bigint {
  return x >= 0n ? 1n : 0n;
}

/** The paper's bold 1. */
export function indicator(x: bigint): bigint {
  return x === 0n ? 1n : 0n;
}

/** κ: pairs s ≤ t with s + t = r, neither equal to a. */
export function kappa(r: bigint, a: bigint): bigint {
  return floor(r, 2n) + 1n - H(r - a);
}

/** κ̄: the same with s + t = p + r. */
export function kappaBar(r: bigint, a: bigint, p: bigint): bigint {
  return floor(p - r, 2n) - H(a - r - 1n);
}

/** τ, corrected: the diagonal pair counts when it is not (a, a). The paper prints the opposite. */
export function tau(r: bigint, a: bigint): bigint {
  return (1n - delta(2n, r)) * (1n - indicator(2n * a - r));
}

/** ν: κ split by τ. */
export function nu(r: bigint, a: bigint): Vector {
  return [kappa(r, a) - tau(r, a), tau(r, a)];
}

/** ν̄: κ̄ split by τ. */
export function nuBar(r: bigint, a: bigint, p: bigint): Vector {
  return [kappaBar(r, a, p) - tau(p - r, a - r), tau(p - r, a - r)];
}

/** λ: ordered pairs with s + t = r, s ≠ a and t ≠ b. */
export function lambda(r: bigint, a: bigint, b: bigint): bigint {
  return r + 1n - H(r - a) - H(r - b) + indicator(a + b - r);
}

/** λ̄: the same with s + t = p + r. */
export function lambdaBar(r: bigint, a: bigint, b: bigint, p: bigint): bigint {
  return p - r - 1n - H(a - r - 1n) - H(b - r - 1n) + indicator(a + b - p - r);
}
