// Hardy and Littlewood's conjectured estimate of Goldbach's count, for h ≤ k:
//
//   C₂ · ∏ (q − 1)/(q − 2) · ∫ dx / (ln x · ln(N − x))
//
// The product is over the odd primes that divide N, and the integral runs from 2 to N − 2.

const TWIN_PRIME_CONSTANT = 0.6601618158468696;

/** The rule's nodes are so dense, and reach so far, that it is as precise as a double. */
const NODES_PER_UNIT = 24;
const NODES_PER_SIDE = 78;

/** The places in (0, 1) and the weights of the tanh-sinh rule, made on first use. */
let rule: [place: number, weight: number][] | undefined;

function node(t: number, step: number): [number, number] {
  const rise = Math.exp(Math.PI * Math.sinh(t));
  return [rise / (1 + rise), (Math.PI * step * Math.cosh(t) * rise) / (1 + rise) ** 2];
}

/** The estimate without its product. The integral is symmetric, so it takes twice the first half, in u = ln x. */
export function smoothEstimate(N: number): number {
  if (N <= 4) return 0;
  rule ??= Array.from({ length: 2 * NODES_PER_SIDE + 1 }, (_, i) =>
    node((i - NODES_PER_SIDE) / NODES_PER_UNIT, 1 / NODES_PER_UNIT),
  );
  const width = Math.log(N / 4);
  let total = 0;
  for (const [place, weight] of rule) {
    const u = Math.LN2 + width * place;
    const x = Math.exp(u);
    total += (weight * x) / (u * Math.log(N - x));
  }
  return 2 * TWIN_PRIME_CONSTANT * width * total;
}

export function hardyLittlewood(N: number): { factor: number; estimate: number } {
  let rest = N;
  let factor = 1;
  while (rest % 2 === 0) rest /= 2;
  for (let q = 3; rest > 1; q += 2) {
    // What has no factor up to its root is a prime.
    if (q * q > rest) q = rest;
    if (rest % q === 0) factor *= (q - 1) / (q - 2);
    while (rest % q === 0) rest /= q;
  }
  return { factor, estimate: factor * smoothEstimate(N) };
}
