// The colour of each point and the legend that goes with it.

import { COLOURS } from '../plot/colours.js';
import { gcd } from '../reference/remainder.js';
import type { Plotted } from './tasks.js';

export interface Colouring {
  legend: string[];
  /** An index into the colours and the legend. */
  of(series: number, point: number): number;
}

export function bySeries(series: Plotted[]): Colouring {
  return { legend: series.map(({ label }) => label), of: (i) => i };
}

/** By gcd(N, 3P). Where that takes too many values, only the three least primes count. */
export function byFamily(series: Plotted[]): Colouring {
  const ascending = (values: bigint[]): bigint[] =>
    [...new Set(values)].sort((x, y) => (x < y ? -1 : 1));
  const all = ascending(series.flatMap(({ families }) => [...families]));
  const primes = ascending(series.flatMap(({ leastPrimes }) => leastPrimes));
  const modulus =
    all.length > COLOURS.length ? primes.slice(0, 3).reduce((x, y) => x * y) : undefined;
  const keyOf = (family: bigint): bigint => (modulus ? gcd(family, modulus) : family);
  const keys = ascending(all.map(keyOf));
  const indices = new Map(all.map((family) => [family, keys.indexOf(keyOf(family))]));
  return {
    legend: keys.map((key, i) => (i === 0 ? `gcd(N, ${modulus ?? '3P'}) = ${key}` : String(key))),
    of: (i, point) => indices.get(series[i].families[point]) ?? 0,
  };
}
