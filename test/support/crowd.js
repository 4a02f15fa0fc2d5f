// A user's program that makes a crowd of calls of every kind at once, and keeps arrays and streams.
// It runs in Node and in browsers, and says how many results differ from the reference's.

import { allocate, gChunks as blockingChunks, gRange as blockingRange, pairs } from 'coprime-pairs';
import * as parallel from 'coprime-pairs/parallel';
import { bruteForce, g } from 'coprime-pairs/reference';

const isPrime = (n) => n > 1 && [2, 3, 5, 7, 11, 13, 17, 19].every((q) => n === q || n % q > 0);
const goldbach = (N) =>
  Array.from({ length: N / 2 + 1 }, (_, h) => h).filter((h) => isPrime(h) && isPrime(N - h)).length;
const SET = [5, 7, 11];
const expected = (N, primes) => Number(g(BigInt(N), primes));

/** Each gives a value and what it should be, for an N of up to 400. */
const KINDS = [
  async (N) => [await parallel.g(N, 7), expected(N, 7)],
  async (N) => [await parallel.g(N, SET), Number(bruteForce(BigInt(N), SET))],
  async (N) => [await parallel.g(N, 'goldbach'), goldbach(N)],
  async (N) => [(await parallel.gRange(2, N, SET)).at(-1), expected(N, SET)],
  async (N) => [(await parallel.gMany([2, N], 11))[1], expected(N, 11)],
  async (N) => [(await parallel.summary(N, N, 13)).least.value, expected(N, 13)],
  async (N) => [(await parallel.verify(2, N, SET)).checked, N / 2],
  async (N) => [(await parallel.zeros('goldbach', { to: N })).join(), '2'],
  async (N, kept) => {
    const stream = parallel.gChunks(N, N + 2000, 7);
    kept.push(stream);
    return [(await stream.next()).value.values[0], expected(N, 7)];
  },
  async (N, kept) => {
    const stream = pairs(N + 100, 7);
    kept.push(stream);
    return [stream.next().value.reduce((h, k) => h + k), N + 100];
  },
];

export async function crowd(each) {
  const kept = [];
  const results = [];
  for (let N = 2; N <= 400; N += 2) {
    const out = blockingRange(N, N + 19_998, 7, { out: allocate(Uint32Array, 1e4) });
    const [{ values }] = blockingChunks(N, 1e9, 7, { borrow: true });
    kept.push(out, values);
    results.push([out[0], expected(N, 7)], [values[0], expected(N, 7)]);
  }
  for (let i = 0; i < each; i++)
    for (const kind of KINDS) results.push(kind(2 + 2 * (i % 200), kept));
  const all = await Promise.all(results);
  return `${all.length} results, ${all.filter(([value, right]) => value !== right).length} wrong`;
}
