// explain: the theorem's quantities for one N, from the reference.

import {
  checkSum,
  complete,
  describe,
  like,
  primeSet,
  rangeError,
  typeError,
  type Like,
} from '../engine/index.js';
import * as paper from '../reference/index.js';

/** What both cases of the theorem have. `delta3` is δ₃(n), `h` is h(δ₃(n)) and `r` is δ_p(m). */
export type Common<T> = Record<
  'N' | 'p' | 'n' | 'delta3' | 'h' | 'm' | 'r' | 'omega' | 'M' | 'a' | 'b' | 'g',
  T
>;

export type Explanation<T extends number | bigint> =
  | (Common<T> & { formula: 'Q0' } & Record<'lambda' | 'lambdaBar', T>)
  | (Common<T> & { formula: 'Q' } & Record<'f' | 'kappa' | 'kappaBar' | 'tau' | 'tauBar', T> &
      Record<'nu' | 'nuBar' | 'eta' | 'etaBar', [T, T]>);

function quantities(N: bigint, p: bigint): Explanation<bigint> {
  const n = N / 2n;
  const delta3 = paper.delta(3n, n);
  const m = paper.m(n);
  const a = paper.a(p);
  const b = paper.b(p);
  const r = paper.delta(p, m);
  const common = {
    N,
    p,
    n,
    delta3,
    h: paper.h(delta3),
    m,
    r,
    omega: paper.omega(n, p),
    M: paper.M(p),
    a,
    b,
  };
  if (delta3 === 0n) {
    const lambda = paper.lambda(r, a, b);
    const lambdaBar = paper.lambdaBar(r, a, b, p);
    return { ...common, formula: 'Q0', lambda, lambdaBar, g: paper.Q0(n, p) };
  }
  const f = paper.f(n, p);
  return {
    ...common,
    formula: 'Q',
    f,
    kappa: paper.kappa(r, f),
    kappaBar: paper.kappaBar(r, f, p),
    tau: paper.tau(r, f),
    tauBar: paper.tau(p - r, f - r),
    nu: paper.nu(r, f),
    nuBar: paper.nuBar(r, f, p),
    eta: paper.eta(n, p),
    etaBar: paper.etaBar(n, p),
    g: paper.Q(n, p),
  };
}

/**
 * Each quantity of the paper's theorem, as corrected, for an even N and one prime p from 5 up.
 *
 * @throws TypeError for a wrong type; RangeError for an odd N, or a p that is not prime.
 * @example explain(100, 7).m; // 15
 */
export function explain<N extends number | bigint>(N: N, p: number | bigint): Explanation<Like<N>> {
  checkSum('N', N);
  if ((p as unknown) === 'goldbach') {
    throw rangeError(
      "p must be one prime: the theorem does not hold for 'goldbach'. The command's explain gives Hardy and Littlewood's estimate",
    );
  }
  if (typeof p !== 'number' && typeof p !== 'bigint') {
    throw typeError(`p must be one prime, since the theorem is for one; got ${describe(p)}`);
  }
  const typed = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(typed);
    return typeof value === 'bigint' ? like(N, value, 'p') : value;
  };
  const [prime] = complete(primeSet(p)).primes;
  const exact = Object.entries(quantities(BigInt(N), prime));
  const entries = exact.map(([name, value]) => [name, typed(value)]);
  return Object.fromEntries(entries) as Explanation<Like<N>>;
}
