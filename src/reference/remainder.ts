// Sections 2 and 3 of the paper: the remainder operator and minimal solutions.

/** ⌊x/k⌋ for k > 0. A bigint quotient rounds towards zero, which is wrong for m(2) = −1. */
export function floor(x: bigint, k: bigint): bigint {
  return x % k < 0n ? x / k - 1n : x / k;
}

/** δ_k(x), the remainder in [0, k − 1]. */
export function delta(k: bigint, x: bigint): bigint {
  return x - k * floor(x, k);
}

export function gcd(x: bigint, y: bigint): bigint {
  while (y !== 0n) {
    const remainder = x % y;
    x = y;
    y = remainder;
  }
  return x < 0n ? -x : x;
}

/** `a[n]` is a⁽ⁿ⁾ for n = 0 … r, ending at 1. `b[n − 1]` is b⁽ⁿ⁾ for n = 1 … r. */
export interface EuclideanSequences {
  a: bigint[];
  b: bigint[];
}

/** The two sequences for δ_k(a₀x) = b₀, where gcd(a₀, k) = 1. */
export function euclideanSequences(k: bigint, a0: bigint, b0: bigint): EuclideanSequences {
  if (k < 2n || gcd(a0, k) !== 1n) {
    throw new RangeError(`k must be at least 2 and coprime to a0; got k = ${k} and a0 = ${a0}`);
  }
  if (b0 < 0n || b0 >= k) throw new RangeError(`b0 must be from 0 to k − 1 = ${k - 1n}; got ${b0}`);
  const a = [k, delta(k, a0)];
  const b = [b0];
  for (let n = 2; a[n - 1] !== 1n; n++) {
    a.push(delta(a[n - 1], a[n - 2]));
    b.push(a[n - 1] - delta(a[n - 1], b[n - 2]));
  }
  return { a, b };
}

/** The x in [0, k − 1] with δ_k(a₀x) = b₀, as δ_k(k · Σ b⁽ʲ⁺¹⁾ / (a⁽ʲ⁾ a⁽ʲ⁺¹⁾)). */
export function minimalSolution(k: bigint, a0: bigint, b0: bigint): bigint {
  const { a, b } = euclideanSequences(k, a0, b0);
  // The terms are fractions. Added from the last, the sum from j on is a whole number over a⁽ʲ⁾.
  let numerator = 0n;
  for (let j = b.length - 1; j >= 0; j--) numerator = (b[j] + a[j] * numerator) / a[j + 1];
  return delta(k, numerator);
}
