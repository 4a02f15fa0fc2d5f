/* global test, expect */

const { g, gRange, primesUpTo } = require('coprime-pairs');
const parallel = require('coprime-pairs/parallel');

test('the main entry', () => {
  expect([g(100, 7), gRange(2, 6, 7)]).toEqual([6, Uint32Array.of(1, 0, 1)]);
});

test('a long job', async () => {
  expect(await parallel.g(1e10, primesUpTo(1e5))).toBe(18_199_750);
  expect(await parallel.gRange(2, 2e7, primesUpTo(1000))).toBeInstanceOf(Uint32Array);
}, 100_000);
