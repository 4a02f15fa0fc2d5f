import { checkPrimeSync } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { g, pairs, primesUpTo } from '../../src/index.js';
import { allowedUpTo, M61, TOP } from '../support/expected.js';

function expected(N, primes) {
  const allowed = allowedUpTo(N, primes);
  const parts = [];
  for (let h = 1; h <= N / 2; h++) if (allowed[h] && allowed[N - h]) parts.push(h);
  return parts;
}

test.each([[[]], [[5, 7]], [primesUpTo(1000)], ['goldbach']])(
  'the pairs are those of a plain search %#',
  (primes) => {
    for (const N of [
      ...Array.from({ length: 80 }, (_, i) => 2 + 2 * i),
      5_000_000,
      5_000_002,
      5_000_004,
    ]) {
      const found = [...pairs(N, primes)];
      const parts = expected(N, primes);
      expect(found.length, `N = ${N}`).toBe(parts.length);
      expect(
        found.findIndex(([h, k], i) => h !== parts[i] || h + k !== N),
        `N = ${N}`,
      ).toBe(-1);
    }
  },
);

test('N of any size, with primes of any size', () => {
  const primes = [...primesUpTo(500).map(BigInt), M61];
  for (const N of [2n ** 64n - 2n, 2n ** 64n, 10n ** 100n + 2n, M61 * (2n ** 70n + 1n) + 503n]) {
    const found = pairs(N, primes);
    for (let h = 1n; h < 3000n; h++)
      if (primes.every((q) => h % q !== 0n && (N - h) % q !== 0n))
        expect(found.next().value).toEqual([h, N - h]);
  }
});

test('many iterators take turns on few instances', () => {
  const sets = Array.from({ length: 12 }, (_, i) => (i % 2 ? 'goldbach' : [5]));
  const iterators = sets.map((primes) => pairs(3e6, primes));
  const found = sets.map(() => []);
  for (let i = 0; i < 20_000; i++)
    iterators.forEach((iterator, j) => found[j].push(iterator.next().value[0]));
  g(1e6, primesUpTo(100));
  sets.forEach((primes, j) =>
    expect(found[j].join() === expected(3e6, primes).slice(0, 20_000).join()).toBe(true),
  );
});

describe("Goldbach's pairs past the reach of a set", () => {
  const first = (N, count) => {
    const parts = [];
    for (const [h, k] of pairs(N, 'goldbach')) if (parts.push([h, k]) === count) return parts;
  };

  test.each([
    [389_965_026_819_938, 5569],
    [3_325_581_707_333_960_528n, 9781n],
  ])('%s has its published least part', (N, h) => expect(first(N, 1)).toEqual([[h, N - h]]));

  // The last sum that is sieved in full, and the first that is not. The parts go past the sieve's primes.
  test.each([239_812_076_741_688n, 239_812_076_741_690n, 10n ** 18n + 2n, TOP])(
    "%s has those that Node's own test finds",
    (N) => {
      const expected = primesUpTo(70_000).filter((h) => checkPrimeSync(N - BigInt(h)));
      expect(first(N, expected.length).map(([h]) => Number(h))).toEqual([...expected]);
    },
  );

  test('they end at 2^64', () => expect(() => pairs(TOP + 2n, 'goldbach')).toThrow('below 2^64'));
});

test('from leaves out the smaller parts below it', () => {
  for (const primes of ['goldbach', 7, [5, 11]])
    for (const N of [4, 100, 3002]) {
      const allowed = allowedUpTo(N, primes);
      const all = [...allowed.keys()].filter((h) => 2 * h <= N && allowed[h] && allowed[N - h]);
      for (const from of [0, 2, 3, 4, 47, 48n, N / 2, N])
        expect([...pairs(N, primes, { from })]).toEqual(
          all.filter((h) => h >= from).map((h) => [h, N - h]),
        );
    }
});

test("from and the least pair agree with PARI's", () => {
  expect(pairs(1_000_000_000_001_092_576n, 'goldbach').next().value[0]).toBe(1913n);
  expect(pairs(121_005_022_304_007_026n, 'goldbach').next().value[0]).toBe(8443n);
  const found = [...pairs(120_022, 'goldbach', { from: 59_900 })];
  expect(found[0][0]).toBe(59_921);
  expect(found.at(-1)).toEqual([59_981, 60_041]);
});

test('parts from 2^63 up are refused, and never left out in silence', () => {
  expect(() => pairs(10n ** 30n, 7, { from: 2n ** 63n })).toThrow('below 2^63');
  expect(() => [...pairs(10n ** 30n, 7, { from: 2n ** 63n - 100n })]).toThrow('below 2^63');
  expect([...pairs(10n ** 30n, 7, { from: 10n ** 30n })]).toEqual([]);
  expect(() => pairs(100, 7, { from: -1 })).toThrow(RangeError);
  expect(() => pairs(100, 7, { form: 1 })).toThrow(TypeError);
});

test('pairs takes the options for long jobs, and no limit refuses it', () => {
  const fractions = [];
  const options = { onProgress: (x) => fractions.push(x), maxSeconds: 1e-9, maxMegabytes: 1 };
  expect([...pairs(22, 7, options)].join(' ')).toBe('5,17 11,11');
  expect(fractions.at(-1)).toBe(1);
  const controller = new AbortController();
  const found = pairs(10n ** 30n, 7, { signal: controller.signal });
  found.next();
  controller.abort(new Error('stopped'));
  expect(() => [...found]).toThrow('stopped');
});
