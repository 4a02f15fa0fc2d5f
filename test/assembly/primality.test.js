// The primality test: each of its bases is needed, and the sieve that calls pay for agrees with it.

import { expect, test } from 'vitest';
import { Host } from '../support/abi.js';
import { isPrime, passesTo } from '../support/search.js';

/** For each list of bases, and each base in it: the factors of a number in its range that passes the others. */
// prettier-ignore
const LIARS = [
  { 2: [11, 11], 3: [23, 89] },
  { 2: [457, 7753], 3: [631, 23_311], 5: [619, 2473] },
  { 2: [4051, 8101], 3: [15_773, 47_317], 5: [8461, 16_921], 7: [2251, 11_251] },
  {
    2: [980_071, 1_960_141],
    325: [840_181, 1_680_361],
    9375: [14_891_917, 29_783_833],
    28178: [1_473_421, 2_946_841],
    450775: [1_437_421, 4_312_261],
    9780504: [1_145_057, 3_435_169],
    1795265022: [7_332_421, 14_664_841],
  },
];

const { abi } = new Host();

test.each(LIARS)('a composite that only one base shows is refused: list %#', (liars) => {
  const bases = Object.keys(liars).map(BigInt);
  for (const base of bases) {
    const n = liars[base].map(BigInt).reduce((x, y) => x * y);
    expect(bases.filter((other) => !passesTo(other, n))).toEqual([base]);
    expect(abi.count(100n, n), `${n}`).toBe(-2n);
  }
});

test.each([0, 2 ** 16 - 3000, 2 ** 24 + 1e5, 2 ** 32 - 3000, 3_215_031_000])(
  'the numbers from %i are told apart both before and after the calls have paid for a sieve',
  (first) => {
    const { count } = new Host().abi;
    const numbers = Array.from({ length: 6000 }, (_, i) => BigInt(first + i));
    const primes = numbers.filter((n) => n > 3n && isPrime(n));
    for (let lap = 0; lap < 2; lap++)
      expect(numbers.filter((n) => count(100n, n) >= 0n)).toEqual(primes);
  },
);

test('a sieved segment does not answer for another that has its slot', () => {
  const { count } = new Host().abi;
  const primesFrom = (first) => {
    const numbers = Array.from({ length: 1000 }, (_, i) => BigInt(first + 2 * i));
    expect(numbers.filter((n) => count(100n, n) >= 0n)).toEqual(numbers.filter(isPrime));
  };
  for (const first of [5, 2 ** 24 + 5, 5, 2 ** 25 + 5]) primesFrom(first);
});

test("the square of a segment's largest divisor is struck out", () => {
  const { count } = new Host().abi;
  for (const q of [251n, 257n, 65_521n, 1_048_573n]) {
    const answers = new Set(Array.from({ length: 2000 }, () => count(100n, q * q)));
    expect(answers, `${q}`).toEqual(new Set([-2n]));
  }
});
