// The short form of the theorem as a plain loop in 32-bit integers, its fastest form in JavaScript.
// It is the baseline of the benchmark and of the explorer, and is not exported from the package.

/** g(2n, p) for n and p below 2^31. a and b are the paper's a(p) and b(p). */
function shortForm(n: number, p: number, a: number, b: number): number {
  const third = (n / 3) | 0;
  const residue = n - 3 * third;
  const m = residue === 1 ? third : third - 1;
  if (m < 0) return 0;
  const omega = (m / p) | 0;
  const r = m - omega * p;
  const divides = n % p === 0;
  if (residue === 0) return m + 1 - omega - +(r >= a) - (divides ? 0 : omega + +(r >= b));
  const C = omega + +(r >= (residue === 1 ? a : b));
  return (m >> 1) + 1 - (divides ? (C + 1) >> 1 : C);
}

function aOf(p: number): number {
  return ((p % 6 === 1 ? p - 1 : 5 * p - 1) / 6) | 0;
}

export function loopRange(from: number, p: number, out: Uint32Array): Uint32Array {
  const a = aOf(p);
  const first = (from / 2) | 0;
  for (let i = 0; i < out.length; i++) out[i] = shortForm(first + i, p, a, p - 1 - a);
  return out;
}

export function loopList(sums: Uint32Array, p: number, out: Uint32Array): Uint32Array {
  const a = aOf(p);
  for (let i = 0; i < sums.length; i++) out[i] = shortForm(sums[i] >>> 1, p, a, p - 1 - a);
  return out;
}
