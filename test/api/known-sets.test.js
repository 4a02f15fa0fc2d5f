// A `primes` argument that has been seen before is not checked again, and must still be the same set.

import { expect, test } from 'vitest';
import { g, gRange, primesUpTo } from '../../src/index.js';
import { big, brute } from '../support/expected.js';

const N = 30_000;
const expected = (primes) => Number(brute(N, 1, primes)[0]);

test.each([2, 40, 41, 100, 168])('lists that differ only at index %i are two sets', (index) => {
  const first = primesUpTo(1010);
  const second = first.with(index, 1013);
  expect(brute(N, 50, second)).not.toEqual(brute(N, 50, first));
  for (const primes of [first, second, first, second]) {
    expect(g(N, primes)).toBe(expected(primes));
    expect(big(gRange(N, N + 98, primes))).toEqual(brute(N, 50, primes));
  }
});

test.each([Array, Uint32Array])('a %O that the caller changes gives the new counts', (Type) => {
  const primes = Type.from(primesUpTo(500));
  for (const index of [2, 50, primes.length - 1]) {
    // Enough calls to build the table of the old set.
    for (let i = 0; i < 200; i++) g(N, primes);
    primes[index] = 503;
    expect(g(N, primes)).toBe(expected(Array.from(primes)));
  }
  primes[60] = 501;
  expect(() => g(N, primes)).toThrow('got 501');
});
