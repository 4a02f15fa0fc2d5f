import { expect, test } from 'vitest';
import { explain, family, pairs, primesUpTo, solveRemainder, zeros } from '../../src/index.js';
import { brute, carried, M61 } from '../support/expected.js';

test('pairs lists what g counts', () => {
  expect([...pairs(100, 7)]).toEqual([
    [5, 95],
    [11, 89],
    [17, 83],
    [29, 71],
    [41, 59],
    [47, 53],
  ]);
  for (const primes of [[], [5, 7], [11, M61]]) {
    brute(2, 150, primes).forEach((count, i) =>
      expect([...pairs(2 + 2 * i, primes)]).toHaveLength(Number(count)),
    );
  }
});

test('pairs is lazy, and follows the type of N', () => {
  const [first] = pairs(10n ** 100n, 7);
  expect(first).toEqual([5n, 10n ** 100n - 5n]);
});

test('family gives the law of the class, and the main term', () => {
  for (const N of [2, 98, 420, 422, 1000, 1260]) {
    const { first, period, base, step, value, mainTerm } = family(N, [5, 7]);
    expect(period).toBe(420);
    expect((N - first) % period).toBe(0);
    expect(first).toBeGreaterThanOrEqual(2);
    expect(first).toBeLessThanOrEqual(period);
    for (const t of [0, 1, 5])
      expect(BigInt(base + t * step)).toBe(brute(first + t * period, 1, [5, 7])[0]);
    expect(BigInt(value)).toBe(brute(N, 1, [5, 7])[0]);
    expect(mainTerm).toEqual({
      whole: Math.floor((step * N) / period),
      remainder: (step * N) % period,
    });
  }
  expect(family(10n ** 30n, 7).value).toBe(carried(10n ** 30n, 7));
  expect(() => family(100, primesUpTo(100))).toThrow(/Pass a bigint/);
  expect(family(1000n, primesUpTo(100)).value).toBe(brute(1000, 1, primesUpTo(100))[0]);
});

test('zeros finds every sum with no pair', () => {
  expect(zeros([5, 7])).toEqual([4, 6, 8, 10, 16]);
  for (const primes of [[], [5], [M61], primesUpTo(13), primesUpTo(31)]) {
    expect(zeros(primes)).toEqual(
      brute(2, 4000, primes).flatMap((count, i) => (count === 0n ? [2 + 2 * i] : [])),
    );
  }
  expect(() => zeros(primesUpTo(1000))).toThrow(RangeError);
});

test('explain shows the quantities of both cases', () => {
  expect(explain(100, 7)).toEqual({
    ...{
      N: 100,
      p: 7,
      n: 50,
      delta3: 2,
      h: 5,
      m: 15,
      r: 1,
      omega: 2,
      M: 1,
      a: 1,
      b: 5,
      formula: 'Q',
      f: 5,
    },
    ...{
      kappa: 1,
      kappaBar: 2,
      tau: 0,
      tauBar: 1,
      nu: [1, 0],
      nuBar: [1, 1],
      eta: [3, 2],
      etaBar: [2, 1],
      g: 6,
    },
  });
  expect(explain(60n, 5)).toMatchObject({
    formula: 'Q0',
    m: 9n,
    r: 4n,
    omega: 1n,
    lambda: 4n,
    lambdaBar: 0n,
    g: brute(60, 1, 5)[0],
  });
  expect(() => explain(100, M61)).toThrow(/Pass a bigint/);
});

test('solveRemainder finds what a search finds', () => {
  for (let k = 2; k <= 12; k++) {
    for (let a = -k; a <= k + 1; a++) {
      for (let c = 0; c < k; c++) {
        const found = Array.from({ length: k }, (_, x) => x).filter(
          (x) => (a * x - 3 - c) % k === 0,
        );
        const expected = found.length
          ? { minimal: found[0], step: k / found.length, count: found.length }
          : null;
        expect(solveRemainder(a, -3, c, k)).toEqual(expected);
      }
    }
  }
  expect(solveRemainder(5, 0, 4, 13n)).toEqual({ minimal: 6n, step: 13n, count: 1n });
  for (const bad of [
    [5, 0, 13, 13],
    [5, 0, -1, 13],
    [5, 0, 0, 1],
    [0.5, 0, 0, 2],
  ])
    expect(() => solveRemainder(...bad)).toThrow(RangeError);
});

test('primesUpTo is inclusive', () => {
  expect([0, 1, 2, 3, 9, 11n].map(primesUpTo)).toEqual([
    [],
    [],
    [2],
    [2, 3],
    [2, 3, 5, 7],
    [2, 3, 5, 7, 11],
  ]);
  expect(primesUpTo(Math.sqrt(1000)).at(-1)).toBe(31);
  expect(primesUpTo(6.99).at(-1)).toBe(5);
  for (const bad of [NaN, -0.5, Infinity]) expect(() => primesUpTo(bad)).toThrow(RangeError);
  expect(primesUpTo(1e6)).toHaveLength(78_498);
});
