import { expect, test } from 'vitest';
import { hardyLittlewood } from '../../src/engine/mathematics/hardy-littlewood.js';
import {
  allocate,
  g,
  gChunks,
  gMany,
  gRange,
  oracle,
  pairs,
  summary,
  verify,
  zeros,
} from '../../src/index.js';
import { big, brute, sums } from '../support/expected.js';
import known from '../support/known-values.json';

const { A045917, A065577 } = known.oeis;
const G = 'goldbach';

test('A045917, by every function', () => {
  const [expected, list] = [A045917.map(Number), sums(2, A045917.length).map(Number)];
  const to = list.at(-1);
  const ways = [
    gRange(2, to, G),
    gMany(list, G),
    [...gChunks(2, to, G)][0].values,
    list.map((N) => g(N, G)),
    list.map((N) => oracle(N, G)),
    list.map((N) => [...pairs(N, G)].length),
  ];
  for (const values of ways) expect([...values]).toEqual(expected);
});

test('A065577', () => {
  for (let n = 1; n <= 9; n++) expect(g(10 ** n, G)).toBe(Number(A065577[n - 1]));
  expect(gRange(2, 1e7, G).at(-1)).toBe(Number(A065577[6]));
  expect(gRange(1e8, 1e8 + 200, G)[0]).toBe(Number(A065577[7]));
});

test("the comet's records are brute force's", () => {
  const records = (values) => {
    let most = -1;
    return [...values].flatMap((value, i) =>
      value > most ? [[2 + 2 * i, (most = Number(value))]] : [],
    );
  };
  expect(records(gRange(2, 60_060, G))).toEqual(records(brute(2, 30_030, G)));
  expect(summary(2, 340_000, G).greatest).toEqual({ N: 330_330, value: 6181 });
});

test('one N, on both sides of each square of a prime, in any order', () => {
  const list = [997, 5, 101, 7, 11, 499].flatMap((q) =>
    [-3, -1, 1, 3, 5].map((step) => q * q + step),
  );
  const expected = list.map((N) => brute(N, 1, G)[0]);
  expect(big(list.map((N) => g(N, G)))).toEqual(expected);
  expect(big(gMany(list, G))).toEqual(expected);
});

test('verify, zeros and an allocated array', () => {
  expect(verify(2, 2e5, G)).toEqual({ checked: 1e5, mismatches: [] });
  expect(verify(2, 2000, G, { oracle: 'gcd' }).mismatches).toEqual([]);
  expect(zeros(G, { to: 1e6 })).toEqual([2]);
  expect(gRange(2, 1e6, G, { out: allocate(Uint32Array, 5e5) }).at(-1)).toBe(5402);
});

test('N goes as far as a million primes allow', () => {
  const last = 15_485_867 ** 2 - 1;
  expect(() => g(last, G)).toThrow('estimated to take');
  for (const call of [
    () => g(last + 2, G),
    () => gMany([2, last + 2], G),
    () => gChunks(last, last + 2, G),
  ])
    expect(call).toThrow(`a set holds a million, so N must be at most ${last}`);
});

test("Hardy and Littlewood's estimate is a plain sum's", () => {
  expect(hardyLittlewood(1e8).estimate).toBeCloseTo(291_578.6, 1);
  for (const [N, factor] of [
    [6, 2],
    [98, 6 / 5],
    [2 * 1009, 1008 / 1007],
    [30_030, (2 * 4 * 6 * 10 * 12) / (3 * 5 * 9 * 11)],
  ]) {
    const step = (N - 4) / 2e6;
    let integral = 0;
    for (let x = 2 + step / 2; x < N - 2; x += step)
      integral += step / (Math.log(x) * Math.log(N - x));
    expect(hardyLittlewood(N).estimate / (0.6601618158468696 * factor * integral)).toBeCloseTo(
      1,
      7,
    );
  }
});
