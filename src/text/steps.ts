// How one value comes about, in lines that the command and the explorer both show.

import { explain } from '../api/explain.js';
import {
  complete,
  type Family,
  hardyLittlewood,
  mapPlan,
  type Plan,
  type PrimeSet,
  request,
} from '../api/index.js';

export interface Section {
  title: string;
  lines: [name: string, value: string][];
}

/** The period of a large set would fill the screen. */
function brief(x: bigint): string {
  // Millions of digits take seconds to print, so all but about a hundred are divided off first.
  const dropped = Math.max(Math.floor(x.toString(16).length * Math.log10(16)) - 100, 0);
  const digits = String((x >> BigInt(dropped)) / 5n ** BigInt(dropped));
  return digits.length <= 80
    ? digits
    : `${digits.slice(0, 12)}…(${digits.length + dropped} digits)`;
}

const TRAILING_ZEROS = /\.?0{1,4}$/;

/** numerator / denominator, cut off after four decimals. */
function decimal(numerator: bigint, denominator: bigint): string {
  const size = numerator < 0n ? -numerator : numerator;
  const places = String(((size % denominator) * 10_000n) / denominator).padStart(4, '0');
  const isExact = (size * 10_000n) % denominator === 0n;
  const fraction = isExact ? `.${places}`.replace(TRAILING_ZEROS, '') : `.${places}…`;
  return `${numerator < 0n ? '-' : ''}${size / denominator}${fraction}`;
}

function theoremSection(N: bigint, p: bigint): Section {
  const steps = explain(N, p);
  const pair = ([x, y]: bigint[]): string => `(${x}, ${y})`;
  const lines: [string, string | bigint][] = [
    ['n = N/2', steps.n],
    ['δ₃(n)', steps.delta3],
    ['h(δ₃(n))', steps.h],
    ['m(n) = (n − h)/3', steps.m],
    ['r = δ_p(m)', steps.r],
    ['ω = ⌊m/p⌋', steps.omega],
    ['M(p)', steps.M],
    ['a(p), b(p)', `${steps.a}, ${steps.b}`],
  ];
  if (steps.formula === 'Q0') {
    lines.push(
      ['λ(r, a, b)', steps.lambda],
      ['λ̄(r, a, b, p)', steps.lambdaBar],
      ['Q₀ = (ω + 1)λ + ωλ̄', steps.g],
    );
  } else {
    lines.push(
      [`f = ${steps.delta3 === 1n ? 'a' : 'b'}(p)`, steps.f],
      ['κ(r, f), τ(r, f)', `${steps.kappa}, ${steps.tau}`],
      ['κ̄(r, f, p), τ(p − r, f − r)', `${steps.kappaBar}, ${steps.tauBar}`],
      ['ν, ν̄', `${pair(steps.nu)}, ${pair(steps.nuBar)}`],
      ['η, η̄', `${pair(steps.eta)}, ${pair(steps.etaBar)}`],
      ['Q = η·ν + η̄·ν̄', steps.g],
    );
  }
  return { title: 'The theorem', lines: lines.map(([name, value]) => [name, String(value)]) };
}

function lawSections(N: bigint, { first, period, base, step, value }: Family<bigint>): Section[] {
  const law: Section['lines'] = [
    ['for all t ≥ 0', `g(${brief(first)} + ${brief(period)}t) = ${brief(base)} + ${brief(step)}t`],
    ['N is at t', String((N - first) / period)],
  ];
  const main: Section['lines'] = [
    ['exact count', String(value)],
    ['main term', decimal(step * N, period)],
    ['difference', decimal(value * period - step * N, period)],
  ];
  return [
    { title: 'The affine law', lines: law },
    { title: 'The count and the main term', lines: main },
  ];
}

function estimateSection(N: bigint, value: bigint): Section {
  const { factor, estimate } = hardyLittlewood(Number(N));
  const lines: Section['lines'] = [
    ['exact count', String(value)],
    ['estimate', estimate.toFixed(1)],
    ['difference', (Number(value) - estimate).toFixed(1)],
    ['∏ (q − 1)/(q − 2)', factor.toFixed(4)],
    ['q runs over', 'the odd primes that divide N'],
  ];
  return { title: "Hardy and Littlewood's conjectured estimate", lines };
}

/** The theorem is for one prime, so a set has only the other sections. */
export function planAccount(
  set: PrimeSet,
  N: bigint,
): Plan<{ value: bigint; sections: Section[] }> {
  if (set.isGoldbach)
    return mapPlan(complete(request.g(N, set)), (value) => ({
      value,
      sections: [estimateSection(N, value)],
    }));
  return mapPlan(complete(request.family(N, set)), (law) => {
    const theorem = set.primes.length === 1 ? [theoremSection(N, set.primes[0])] : [];
    return { value: law.value, sections: [...theorem, ...lawSections(N, law)] };
  });
}
