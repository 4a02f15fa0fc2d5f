import { expect, test } from 'vitest';
import { primesUpTo } from '../../../src/index.js';
import { g } from '../../../src/reference/index.js';
import { F64, Host, NO_TABLE, ok, TABLE, U32, U64 } from '../../support/abi.js';
import { carried, sums, TOP } from '../../support/expected.js';

const host = new Host();

function list(values, sumType, type) {
  host.view(sumType, values.length, 65_536).set(sumType === U64 ? values : values.map(Number));
  ok(host.abi.startList(host.base + 65_536, values.length, sumType, type));
  return host.read(type, values.length, [7, 100]);
}

test.each([[[]], [[5, 7]], [[7, 13]]])(
  'a list from the seeds of %j, which then serve other jobs',
  (primes) => {
    host.use(primes, { period: TABLE, stepCost: 1 });
    for (const [type, end] of [
      [U32, 2n ** 32n],
      [F64, 2n ** 53n],
      [U64, 2n ** 64n],
    ]) {
      const values = [...sums(2, 600), ...sums(end - 1200n, 600)];
      expect(list(values, type, type)).toEqual(values.map((N) => carried(N, primes)));
      ok(host.abi.startOracle(2n, 2000n, U64, 0));
      host.read(U64, 1000);
      for (const length of [3, 3000])
        expect(host.range(10n ** 9n, length)).toEqual(
          sums(10n ** 9n, length).map((N) => carried(N, primes)),
        );
    }
  },
);

test.each([TABLE, NO_TABLE])('a list in every pair of types, period %i', (period) => {
  const values = [...sums(2, 300), ...sums(2n ** 32n - 20n, 10)];
  for (const primes of [[7], [5, 7]]) {
    const expected = values.map((N) => carried(N, primes));
    host.use(primes, { period });
    for (const sumType of [U32, F64, U64])
      for (const type of [U32, F64, U64]) expect(list(values, sumType, type)).toEqual(expected);
  }
});

test('a long period, with rows and without', () => {
  const primes = primesUpTo(13);
  for (const megabytes of [64, 1]) {
    const values = host
      .use(primes, { period: TABLE })
      .range(TOP - 399_998n, 200_000, { megabytes, sizes: [70_000] });
    for (let i = 199_999; i > 0; i -= 9973)
      expect(values[i]).toBe(g(TOP - 399_998n + 2n * BigInt(i), primes));
  }
});

test.each([1, 0])('long calls, in order or in strips, from any column (cache %i)', (cacheBytes) => {
  for (const [primes, from, type] of [
    [[7], 2n, U32],
    [[5, 7], 10n ** 15n, F64],
    [[101], TOP - 499_998n, U64],
  ]) {
    const values = host
      .use(primes, { period: TABLE, cacheBytes })
      .range(from, 250_000, { type, sizes: [70_001, 100_000] });
    // Two periods are checked one by one, and the rest by the rise from period to period.
    const period = primes.reduce((x, q) => x * q, 6);
    expect(values.slice(0, 2 * period)).toEqual(
      sums(from, 2 * period).map((N) => carried(N, primes)),
    );
    const rise = (i) => values[i + period] - values[i];
    expect(values.slice(period).findIndex((_, i) => rise(i) !== rise(i % period))).toBe(-1);
  }
});

test('a bad sum is found in any place of any type of list', () => {
  host.use(7);
  for (const [type, faults] of [
    [U32, [0, 7]],
    [F64, [0, 7, 2.5, -2, NaN, Infinity, 2 ** 53]],
    [U64, [0n, 7n]],
  ]) {
    for (let place = 0; place < 7; place++) {
      const view = host.view(type, 7).fill(type === U64 ? 4n : 4);
      view[place] = type === U64 ? 100n : 100;
      expect(host.abi.largestOfList(host.base, 7, type)).toBe(100n);
      for (view[place] of faults) expect(host.abi.largestOfList(host.base, 7, type)).toBe(0n);
    }
  }
});
