// The kernel's search for zeros, and what the cover by large parts must leave open.

import * as search from '../../assembly/constants/search.ts';
import { ok, U64 } from './abi.js';
import { allowedUpTo } from './expected.js';

export const ZEROS = 0;
export const { HARDEST, OPEN_SUMS } = search;

export function findingsOf(abi) {
  const findings = new BigUint64Array(abi.memory.buffer, abi._findings(), search.FINDING_COUNT);
  if (findings[search.FALSE_SUM] !== 0n) throw new Error('the search failed its check');
  return {
    settled: findings[search.SETTLED],
    covered: findings[search.VISITED],
    hardest: [findings[search.HARDEST_SUM], findings[search.HARDEST_PART]],
  };
}

export function searchOn(host, primes, from, to, tuning = {}, room = 4096, goal = HARDEST) {
  const { abi, base } = host.use(primes, tuning);
  ok(abi._startZeros(BigInt(from), BigInt(to), goal, 64));
  const zeros = [];
  for (let count; (count = abi.next(base, room)) >= 0;) zeros.push(...host.view(U64, count));
  const { covered, hardest } = findingsOf(abi);
  return { zeros: zeros.sort((x, y) => Number(x - y)), hardest, covered };
}

/** What `searchOn` must give, by trying each part of each sum. */
export function plainly(isAllowed, from, to) {
  const found = { zeros: [], hardest: [0n, 0n], covered: (BigInt(to) - BigInt(from)) / 2n + 1n };
  for (let N = BigInt(from); N <= to; N += 2n) {
    let h = 1n;
    while (2n * h <= N && !(isAllowed(h) && isAllowed(N - h))) h++;
    if (2n * h > N) found.zeros.push(N);
    else if (h > found.hardest[1]) found.hardest = [N, h];
  }
  return found;
}

function power(base, exponent, n) {
  if (exponent === 0n) return 1n;
  return (power((base * base) % n, exponent / 2n, n) * (exponent % 2n ? base : 1n)) % n;
}

/** Whether an odd n is a strong probable prime to the base. */
export function passesTo(base, n) {
  let exponent = n - 1n;
  for (; exponent % 2n === 0n; exponent /= 2n)
    if (power(base, exponent / 2n, n) === n - 1n) return true;
  return power(base, exponent, n) === 1n;
}

/** By the first twelve primes as bases, which suffice below 2^64 (OEIS A014233). The kernel has others. */
export function isPrime(n) {
  const bases = [2n, 3n, 5n, 7n, 11n, 13n, 17n, 19n, 23n, 29n, 31n, 37n];
  if (n < 2n || bases.some((q) => n % q === 0n)) return bases.includes(n);
  return bases.every((base) => passesTo(base, n));
}

/** The sizes that the kernel's large parts have for a set, which is 'goldbach' or rising primes above 3. */
function layoutOf(primes) {
  if (primes === 'goldbach') return { modulus: 210, tableTurn: 0, isAllowed: isPrime };
  const modulus = primes.filter((q) => q <= 7).reduce((product, q) => product * q, 6);
  const divisors = [2, 3, ...primes].map(BigInt);
  return {
    modulus,
    tableTurn: Math.floor(primes.findLast((q) => q <= 2 ** 24) / modulus),
    isAllowed: (x) => divisors.every((q) => x % q !== 0n),
  };
}

/**
 * How far below a window's start the members of its teams lie. They are in every eighth turn, from the
 * nearest down, and none is in two teams.
 */
function distancesOfParts(start, { modulus, tableTurn, isAllowed }, count) {
  const distances = [];
  const isFree = (distance) => !distances.includes(distance) && isAllowed(start - BigInt(distance));
  for (let back = tableTurn + 1; distances.length < 2 * count; back += 8) {
    for (let distance = back * modulus - 1; distance > (back - 1) * modulus; distance -= 2) {
      const team = [distance, distance + 8 * modulus];
      if (team.every(isFree)) distances.push(...team);
    }
  }
  return distances.slice(0, 2 * count);
}

/** The sums that no large part covers, each tried by itself. Goldbach's partners are the primes above 7. */
export function leftOpen(primes, from, to, { fixedParts, windowRuns }) {
  const layout = layoutOf(primes);
  const { modulus, tableTurn } = layout;
  const width = 1024 * windowRuns * modulus;
  const allowed = allowedUpTo(tableTurn * modulus + width + 900_000, primes);
  if (primes === 'goldbach') allowed.fill(0, 0, 8);
  const open = [];
  for (let start = from - (from % BigInt(8 * modulus)); start <= to; start += BigInt(width)) {
    const distances = distancesOfParts(start, layout, fixedParts);
    const last = Math.min(width - 2, Number(to - start));
    for (let offset = Math.max(Number(from - start), 0); offset <= last; offset += 2) {
      let i = 0;
      while (i < distances.length && !allowed[offset + distances[i]]) i++;
      if (i === distances.length) open.push(start + BigInt(offset));
    }
  }
  return open;
}
