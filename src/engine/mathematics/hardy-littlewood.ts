// Hardy and Littlewood's conjectured estimate of Goldbach's count, for h ≤ k:
//
//   C₂ · ∏ (q − 1)/(q − 2) · ∫ dx / (ln x · ln(N − x))
//
// The product is over the odd primes that divide N, and the integral runs from 2 to N − 2.

const TWIN_PRIME_CONSTANT = 0.6601618158468696;

/** The places in (0, 1) and the weights of the tanh-sinh rule, made on first use. */
let rule: [place: number, weight: number][] | undefined;

function node(t: number, step: number): [number, number] {
  const rise = Math.exp(Math.PI * Math.sinh(t));
  return [rise / (1 + rise), (Math.PI * step * Math.cosh(t) * rise) / (1 + rise) ** 2];
}

/** The estimate without its product. It integrates half, in u = ln x, to a double's precision. */
export function smoothEstimate(N: number): number {
  if (N <= 4) return 0;
  rule ??= Array.from({ length: 157 }, (_, i) => node((i - 78) / 24, 1 / 24));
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
  for (let q = 3; rest > 1; q = q * q > rest ? rest : q + 2) {
    if (rest % q === 0) factor *= (q - 1) / (q - 2);
    while (rest % q === 0) rest /= q;
  }
  return { factor, estimate: factor * smoothEstimate(N) };
}
