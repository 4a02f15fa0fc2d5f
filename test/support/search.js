// The kernel's search for zeros, and what the cover by large parts must leave open.

import { ok, U64 } from './abi.js';

export const [ZEROS, HARDEST, OPEN_SUMS] = [0, 1, 2];

export function searchOn(host, primes, from, to, tuning = {}, room = 4096, goal = HARDEST) {
  const { abi, base } = host.use(primes, tuning);
  ok(abi._startZeros(BigInt(from), BigInt(to), goal, 64));
  const zeros = [];
  for (let count; (count = abi.next(base, room)) >= 0;) zeros.push(...host.view(U64, count));
  const [, covered, ...hardest] = new BigUint64Array(abi.memory.buffer, abi._findings(), 4);
  return { zeros: zeros.sort((x, y) => Number(x - y)), hardest, covered };
}

function power(base, exponent, n) {
  if (exponent === 0n) return 1n;
  return (power((base * base) % n, exponent / 2n, n) * (exponent % 2n ? base : 1n)) % n;
}

/** By the first twelve primes as bases, which suffice below 2^64 (OEIS A014233). The kernel has others. */
export function isPrime(n) {
  const bases = [2n, 3n, 5n, 7n, 11n, 13n, 17n, 19n, 23n, 29n, 31n, 37n];
  if (n < 2n || bases.some((q) => n % q === 0n)) return bases.includes(n);
  return bases.every((base) => {
    let exponent = n - 1n;
    for (; exponent % 2n === 0n; exponent /= 2n)
      if (power(base, exponent / 2n, n) === n - 1n) return true;
    return power(base, exponent, n) === 1n;
  });
}

/** The first `count` primes in every eighth turn of 210 below a window, from the nearest turn down. */
function largeParts(windowTurn, count) {
  const parts = [];
  for (let turn = windowTurn - 1n; parts.length < count; turn -= 8n)
    for (let q = 210n * turn + 1n; q < 210n * (turn + 1n); q += 2n) if (isPrime(q)) parts.push(q);
  return parts.slice(0, count);
}

/** Goldbach's sums that no large part covers with a prime above 7, in windows of 1,024 turns. */
export function leftOpen(from, to, count, isSmallPrime) {
  const [open, firstTurn] = [[], (from / 210n) & ~7n];
  let [windowTurn, parts] = [-1n, []];
  for (let N = from; N <= to; N += 2n) {
    const turn = N / 210n - ((N / 210n - firstTurn) % 1024n);
    if (turn !== windowTurn) [windowTurn, parts] = [turn, largeParts(turn, count)];
    if (!parts.some((q) => N - q > 7n && isSmallPrime[Number(N - q)])) open.push(N);
  }
  return open;
}
