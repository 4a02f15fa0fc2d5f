import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as paper from '../../src/reference/index.js';
import { brute, carried, sums } from '../support/expected.js';
import known from '../support/known-values.json';

const below = (p) => Array.from({ length: Number(p) }, (_, i) => BigInt(i));
const residuePairs = (p, sum) =>
  below(p)
    .map((s) => [s, sum - s])
    .filter(([, t]) => t >= 0n && t < p);
const count = (list, wanted) => BigInt(list.filter(wanted).length);

describe.each([2n, 5n, 7n, 12n, 13n])('the counting lemmas against enumeration, p = %s', (p) => {
  const cases = below(p).flatMap((r) => below(p).map((a) => [r, a]));

  test('κ, κ̄, ν and ν̄', () => {
    for (const [r, a] of cases) {
      const [low, high] = [r, p + r].map((sum) => {
        const kept = residuePairs(p, sum).filter(([s, t]) => s !== a && t !== a);
        return [count(kept, ([s, t]) => s < t), count(kept, ([s, t]) => s === t)];
      });
      expect(paper.nu(r, a)).toEqual(low);
      expect(paper.kappa(r, a)).toEqual(low[0] + low[1]);
      expect(paper.tau(r, a)).toEqual(low[1]);
      expect(paper.nuBar(r, a, p)).toEqual(high);
      expect(paper.kappaBar(r, a, p)).toEqual(high[0] + high[1]);
    }
  });

  test('λ and λ̄', () => {
    for (const [r, a] of cases) {
      for (const b of below(p)) {
        const kept = ([s, t]) => s !== a && t !== b;
        expect(paper.lambda(r, a, b)).toBe(count(residuePairs(p, r), kept));
        expect(paper.lambdaBar(r, a, b, p)).toBe(count(residuePairs(p, p + r), kept));
      }
    }
  });
});

describe('minimal solutions', () => {
  test("the paper's example, δ₁₃(5x) = 4", () => {
    expect(paper.euclideanSequences(13n, 5n, 4n)).toEqual({
      a: [13n, 5n, 3n, 2n, 1n],
      b: [4n, 1n, 2n, 2n],
    });
    expect(paper.minimalSolution(13n, 5n, 4n)).toBe(6n);
  });

  test('the closed formula solves its equation', () => {
    const natural = fc.bigInt(0n, 10n ** 40n);
    const property = fc.property(
      fc.constantFrom(2n, 13n, 2n ** 127n - 1n),
      natural,
      natural,
      (k, a0, c) => {
        fc.pre(a0 % k !== 0n);
        const x = paper.minimalSolution(k, a0, c % k);
        expect((a0 * x) % k).toEqual(c % k);
        expect(x).toBeGreaterThanOrEqual(0n);
        expect(x).toBeLessThan(k);
      },
    );
    fc.assert(property, { seed: 1 });
  });

  test('a₀ must be coprime to k', () => {
    expect(() => paper.minimalSolution(12n, 8n, 4n)).toThrow(RangeError);
  });

  test.each([5n, 7n, 11n, 13n, 101n])('a(%s) and b(p) are those of 6x + 1 and 6x + 5', (p) => {
    expect(paper.a(p)).toBe(below(p).find((x) => (6n * x + 1n) % p === 0n));
    expect(paper.b(p)).toBe(below(p).find((x) => (6n * x + 5n) % p === 0n));
  });
});

describe('the misprints', () => {
  const { delta, eta, etaBar, f, indicator, kappa, kappaBar, m } = paper;
  function printedQ(n, p, etaArgument) {
    const [r, a] = [delta(p, m(n)), f(n, p)];
    const tau = (x, y) => (1n - delta(2n, x)) * indicator(2n * y - x);
    const part = ([strict, diagonal], all, t) => strict * (all - t) + diagonal * t;
    return (
      part(eta(etaArgument, p), kappa(r, a), tau(r, a)) +
      part(etaBar(etaArgument, p), kappaBar(r, a, p), tau(p - r, a - r))
    );
  }

  test('η(m(n), p) gives g(2, 5) = −1, and it is 1', () => {
    expect(printedQ(1n, 5n, m(1n))).toEqual(-1n);
    expect(paper.g(2n, 5n)).toBe(1n);
    expect(paper.bruteForce(2n, 5n)).toBe(1n);
  });

  test('the printed τ gives g(32, 5) = 3, and it is 2', () => {
    expect(printedQ(16n, 5n, 16n)).toBe(3n);
    expect(paper.g(32n, 5n)).toBe(2n);
    expect(paper.bruteForce(32n, 5n)).toBe(2n);
  });

  test.each([5, 7, 11, 13, 17, 19, 23])(
    'g is affine on the classes of n mod 6p but not mod 3p, p = %i',
    (p) => {
      const g = brute(2, 18 * p, p);
      const isAffine = (stride) =>
        g.slice(0, 6 * p).every((x, i) => g[i + 2 * stride] - g[i + stride] === g[i + stride] - x);
      expect(isAffine(6 * p), 'whether g is affine modulo 6p').toBe(true);
      expect(isAffine(3 * p), 'whether g is affine modulo 3p').toBe(false);
    },
  );
});

describe('g', () => {
  test('floors are true floors: m(2) = −1', () => {
    expect(paper.m(2n)).toEqual(-1n);
    expect(paper.omega(2n, 5n)).toEqual(-1n);
    expect(delta5(-1n)).toBe(4n);
  });
  const delta5 = (x) => paper.delta(5n, x);

  test('the known values', () => {
    for (const [N, p, g] of known.singlePrime)
      expect(paper.g(BigInt(N), BigInt(p))).toBe(BigInt(g));
    for (const [N, primes, g] of known.primeSets.filter((row) => row[1].length <= 8)) {
      expect(paper.g(BigInt(N), primes)).toBe(BigInt(g));
    }
  });

  test.each([[[]], [[7]], [[5, 7]], [[2, 3, 11, 5, 11]], [[5, 13, 1009]]])(
    'is brute force for %j',
    (primes) => {
      const expected = brute(2, 200, primes);
      expect(sums(2, 200).map((N) => paper.g(N, primes))).toEqual(expected);
      expect(sums(2, 200).map((N) => paper.bruteForce(N, primes))).toEqual(expected);
    },
  );

  test('follows the period law far up', () => {
    for (const N of sums(10n ** 50n, 40)) expect(paper.g(N, [5, 7])).toBe(carried(N, [5, 7]));
  });

  test('refuses bad input', () => {
    expect(() => paper.g(100, 7n)).toThrow(TypeError);
    expect(() => paper.g(100n, '7')).toThrow(TypeError);
    for (const N of [0n, 7n, -2n]) expect(() => paper.g(N, 7n)).toThrow(RangeError);
    for (const p of [1n, 2n, 3n, 9n, 7.5, 2n ** 64n + 13n, ...known.oeis.A014233.map(BigInt)]) {
      expect(() => paper.g(100n, p)).toThrow(RangeError);
    }
  });
});
