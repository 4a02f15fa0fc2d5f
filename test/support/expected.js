// Expected values that owe nothing to the kernel.

import { Q, Q0 } from 'coprime-pairs/reference';

export const TOP = 2n ** 64n - 2n;
export const M61 = 2n ** 61n - 1n;
export const LARGEST_PRIME = 2n ** 64n - 59n;

export function sums(from, length) {
  return Array.from({ length }, (_, i) => BigInt(from) + 2n * BigInt(i));
}

/** The reference's theorem, without proving p again for each value. */
export function theorem(N, p) {
  return (N % 3n === 0n ? Q0 : Q)(N / 2n, BigInt(p));
}

/** 1 for each integer up to `to` that can be a part. */
export function allowedUpTo(to, primes) {
  const allowed = new Uint8Array(to + 1).fill(1);
  if (primes === 'goldbach') {
    for (let d = 2; d * d <= to; d++)
      for (let x = d * d; allowed[d] && x <= to; x += d) allowed[x] = 0;
    return allowed.fill(0, 0, 2);
  }
  for (const q of [2, 3, ...[primes].flat().map(Number)])
    for (let x = 0; x <= to; x += q) allowed[x] = 0;
  return allowed;
}

const countedWindows = new Map();

/** Brute force for each sum of a window. Many tests ask for the same window. */
export function brute(from, length, primes) {
  const key = `${from} ${length} ${primes}`;
  if (!countedWindows.has(key)) countedWindows.set(key, countWindow(from, length, primes));
  return [...countedWindows.get(key)];
}

function countWindow(from, length, primes) {
  const allowed = allowedUpTo(from + 2 * (length - 1), primes);
  const counts = new Uint32Array(length);
  for (let h = 1; 2 * h < allowed.length; h++) {
    if (!allowed[h]) continue;
    // The other part is at least h, and so the sum at least 2h.
    const first = Math.max(0, h - from / 2);
    for (let i = first; i < length; i++) counts[i] += allowed[from + 2 * i - h];
  }
  return big(counts);
}

/** Brute force in the first period, carried up to any N by the period law. */
export function carried(N, primes) {
  const list = [primes].flat().map(BigInt);
  const period = list.reduce((product, q) => product * q, 12n);
  const step = [3n, ...list].reduce((product, q) => product * (q - (N % q === 0n ? 1n : 2n)), 1n);
  const laps = (N - 2n) / period;
  return brute(Number(N - laps * period), 1, primes)[0] + laps * step;
}

export function big(values) {
  return Array.from(values, BigInt);
}

/** The smaller part of the least pair of each sum up to `to`, or 0 where there is none. */
export function leastParts(primes, to) {
  const allowed = allowedUpTo(to, primes);
  const parts = [...allowed.keys()].filter((h) => allowed[h]);
  return Array.from({ length: to / 2 }, (_, i) => {
    const N = 2 + 2 * i;
    let j = 0;
    while (2 * parts[j] <= N && !allowed[N - parts[j]]) j++;
    return { N, h: 2 * parts[j] <= N ? parts[j] : 0 };
  });
}
