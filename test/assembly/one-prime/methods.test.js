import { describe, expect, test } from 'vitest';
import {
  ARRAYS,
  compiled,
  F64,
  Host,
  light,
  NO_TABLE,
  ok,
  TABLE,
  U32,
  U64,
} from '../../support/abi.js';
import { carried, LARGEST_PRIME, M61, sums, theorem, TOP } from '../../support/expected.js';
import { THOROUGH } from '../../support/thorough.js';

const known = new Map();

/** Both kernels are asked for the same windows, and the theorem takes far longer than either. */
function expected(from, length, p) {
  const key = `${from} ${length} ${p}`;
  if (!known.has(key))
    known.set(
      key,
      sums(from, length).map((N) => theorem(N, p)),
    );
  return known.get(key);
}

describe.each([
  ['the whole kernel', new Host(compiled)],
  ['the light kernel', new Host(light)],
])('%s', (_, host) => {
  const typesFor = (to) =>
    [U32, F64, U64].filter((type) => to <= BigInt.asUintN(64, host.abi.largestSum(type)));

  function checkWindow(from, length, p, options) {
    const wanted = expected(from, length, p).join();
    for (const type of typesFor(BigInt(from) + 2n * BigInt(length - 1))) {
      expect(
        host.range(from, length, { type, ...options }).join(),
        `from ${from}, type ${type}`,
      ).toBe(wanted);
    }
  }

  describe.each([
    ['the ramp', NO_TABLE],
    ['the period table', TABLE],
  ])('%s', (_, period) => {
    test.each([5, 7, 11, 13, 29])('every start in a period and every short length, p = %i', (p) => {
      host.use(p, { period });
      const wanted = expected(2, 6 * p + 60, p);
      for (const type of [U32, F64, U64]) {
        for (let start = 0; start < 6 * p; start++) {
          for (let length = 1 + (start % 3); length <= 54; length += 3) {
            const offset = 128 + (start % 4) * ARRAYS[type].BYTES_PER_ELEMENT;
            const values = host.range(2 + 2 * start, length, { type, offset, sizes: [length] });
            expect(values.join()).toBe(wanted.slice(start, start + length).join());
          }
        }
      }
    });

    test.each([5, 7, 23, 101, 331, 1009])('in pieces of any size, p = %i', (p) => {
      host.use(p, { period });
      for (const sizes of [[1], [24], [48, 7, 1000], [4096]])
        checkWindow(1e9, sizes[0] > 1 ? 14_000 : 500, p, { sizes });
    });

    test.each([2n ** 31n, 2n ** 32n, 2n ** 33n, 2n ** 53n, 2n ** 63n, TOP - 298n])(
      'across N = %s',
      (middle) => {
        for (const p of [5, 7, 23]) {
          host.use(p, { period });
          const wanted = sums(middle - 300n, 300).map((N) => carried(N, p));
          for (const type of typesFor(middle + 298n))
            expect(host.range(middle - 300n, 300, { type })).toEqual(wanted);
        }
      },
    );

    test('up to the last sum that each type is promised for', () => {
      for (const p of [5, 1009]) {
        host.use(p, { period });
        for (const type of [U32, F64]) {
          const from = host.abi.largestSum(type) - 2n * 6999n;
          expect(host.range(from, 7000, { type })).toEqual(expected(from, 7000, p));
        }
      }
    });
  });

  test.each([
    10_007n,
    2n ** 31n - 1n,
    2n ** 32n + 15n,
    M61,
    2n ** 62n + 135n,
    2n ** 63n + 29n,
    LARGEST_PRIME,
  ])('across the multiples of %s', (p) => {
    host.use(p);
    const centres = [1n, 2n, 3n, 4n, 5n, 6n, 7n, 8n, 10n, 11n, 12n, 13n].map((j) => (j * p) & ~1n);
    for (const centre of [60n, TOP - 58n, ...centres.filter((N) => N < TOP)]) {
      for (const before of [58n, 6n, 4n, 2n, 0n, -4n]) {
        const from = centre - before;
        checkWindow(from, Math.min(400, Number((TOP - from) / 2n) + 1), p, {
          sizes: [24],
        });
        expect(host.abi.count(from, p)).toBe(theorem(from, p));
      }
    }
  });

  test('on both sides of the switch to the table', () => {
    for (const p of [7, 83, 251, 257, 509, 521]) {
      host.use(p);
      for (const length of [100, 1000, THOROUGH ? 60_000 : 7000]) checkWindow(1e6, length, p);
    }
  });

  test('only a small prime and a long range get the table, whose building shows in the estimate', () => {
    const isTabled = (p, length, type) =>
      ok(host.use(p).abi.startRange(2n, 2n * length, type, 64)) === 0 && host.abi.estimate() > 0;
    expect(isTabled(7, 10n ** 6n, U32), 'whether p = 7 gets a table').toBe(true);
    expect(isTabled(167, 10n ** 7n, U32), 'whether p = 167 gets a table').toBe(true);
    expect(isTabled(83, 10n ** 6n, U64), 'whether p = 83 gets a table').toBe(true);
    expect(isTabled(7, 100n, U32), 'whether p = 7 gets a table').toBe(false);
    expect(isTabled(521, 10n ** 9n, U32), 'whether p = 521 gets a table').toBe(false);
    expect(isTabled(257, 10n ** 9n, U64), 'whether p = 257 gets a table').toBe(false);
  });

  test.each([
    5n,
    7n,
    1009n,
    43_691n,
    1_398_107n,
    2n ** 29n - 3n,
    2n ** 29n + 11n,
    715_827_881n,
    715_827_883n,
    2n ** 30n + 3n,
    2n ** 31n - 1n,
    2n ** 31n + 11n,
    2n ** 32n - 5n,
    2n ** 32n + 15n,
    2n ** 50n - 27n,
    M61,
    2n ** 62n + 135n,
  ])('a list, in every pair of types, p = %s', (p) => {
    const nearMultiples = [1n, 2n, 4n, 5n, 6n, 7n].flatMap((j) => sums(((j * p) & ~1n) - 2n, 4));
    const all = [
      ...sums(2, 131),
      ...sums(2n ** 32n - 200n, 200),
      ...sums(2n ** 53n - 200n, 200),
      ...nearMultiples,
      TOP,
    ];
    for (const [sumType, limit] of [2n ** 32n, 2n ** 53n, 2n ** 64n].entries()) {
      const list = all.filter((N) => N < limit);
      const wanted = list.map((N) => theorem(N, p));
      for (const type of [U32, F64, U64].slice(sumType)) {
        for (const period of [NO_TABLE, TABLE]) {
          host.use(p, { period });
          host.view(sumType, list.length, 65_536).set(sumType === U64 ? list : list.map(Number));
          ok(host.abi.startList(host.base + 65_536, list.length, sumType, type));
          expect(host.read(type, list.length, [51, 3, 300])).toEqual(wanted);
        }
      }
    }
  });
});
