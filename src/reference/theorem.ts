// Section 4 of the paper: the main theorem, for one prime p ≥ 5 and n = N/2.

import { lambda, lambdaBar, nu, nuBar, type Vector } from './lemmas.js';
import { delta, floor } from './remainder.js';

/** 1 if p ≡ 1 (mod 6), and 0 if p ≡ 5. */
export function M(p: bigint): bigint {
  return (5n - delta(6n, p)) / 4n;
}

/** The minimal solution of δ_p(6x + 1) = 0. */
export function a(p: bigint): bigint {
  return ((p - 1n) * M(p) + (5n * p - 1n) * (1n - M(p))) / 6n;
}

/** The minimal solution of δ_p(6x + 5) = 0. */
export function b(p: bigint): bigint {
  return p - 1n - a(p);
}

/** The selector: h(0) = 3, h(1) = 1, h(2) = 5. */
export function h(x: bigint): bigint {
  return 3n * x * x - 5n * x + 3n;
}

export function m(n: bigint): bigint {
  return (n - h(delta(3n, n))) / 3n;
}

/** ω. */
export function omega(n: bigint, p: bigint): bigint {
  return floor(m(n), p);
}

/** η: how many ways a pair of residues with s + t = r lifts. */
export function eta(n: bigint, p: bigint): Vector {
  return [omega(n, p) + 1n, floor(omega(n, p), 2n) + 1n];
}

/** η̄: the same for s + t = p + r. */
export function etaBar(n: bigint, p: bigint): Vector {
  return [omega(n, p), floor(omega(n, p) - 1n, 2n) + 1n];
}

/** The excluded residue, for δ₃(n) = 1 or 2. */
export function f(n: bigint, p: bigint): bigint {
  return delta(3n, n) === 1n ? a(p) : b(p);
}

function dot(x: Vector, y: Vector): bigint {
  return x[0] * y[0] + x[1] * y[1];
}

/** g for δ₃(n) = 1 or 2, corrected: the paper prints η(m(n), p), which applies m twice. */
export function Q(n: bigint, p: bigint): bigint {
  const r = delta(p, m(n));
  return dot(eta(n, p), nu(r, f(n, p))) + dot(etaBar(n, p), nuBar(r, f(n, p), p));
}

/** Q₀: g for δ₃(n) = 0. */
export function Q0(n: bigint, p: bigint): bigint {
  const r = delta(p, m(n));
  return (omega(n, p) + 1n) * lambda(r, a(p), b(p)) + omega(n, p) * lambdaBar(r, a(p), b(p), p);
}
