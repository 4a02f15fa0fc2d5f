import { expect, test } from 'vitest';
import { runSync, complete, primeSet, watchOf } from '../../src/engine/index.js';
import { primesUpTo } from '../../src/index.js';
import { planDrawing } from '../../src/plot/drawing.js';
import { LIGHT } from '../../src/plot/colours.js';
import { captionOf, figureOf } from '../../src/plot/figure.js';
import { extentOf } from '../../src/plot/marks.js';
import { brute, carried, TOP } from '../support/expected.js';

function draw(primes, first, last, more = {}, timer = () => 0) {
  const frame = {
    first: BigInt(first),
    last: BigInt(last),
    columns: 50,
    residual: false,
    familyPrimes: 0,
    ...more,
  };
  const drawing = runSync(
    complete(planDrawing(complete(primeSet(primes)), frame, { seconds: 1, timer })),
    watchOf(),
  );
  const marks = [];
  drawing.marks((column, low, high, count, family) =>
    marks.push({ column, low, high, count, family }),
  );
  return { ...drawing, extent: extentOf([drawing.marks]), marks };
}

const total = (marks) => marks.reduce((sum, { count }) => sum + count, 0);
const slopeOf = (N, primes) =>
  [3, ...primes].reduce((x, q) => (x * (q - (N % q ? 2 : 1))) / q, 1 / 4);

/** Each mark must hold exactly the values of its column and family that lie between its heights. */
function expectCounted(marks, heights, familyOf, slack = 0) {
  const cells = {};
  heights.forEach((height, i) =>
    (cells[[Math.floor(((i + 0.5) * 50) / heights.length), familyOf(i)]] ??= []).push(height),
  );
  for (const [key, expected] of Object.entries(cells)) {
    const own = marks
      .filter(({ column, family }) => `${column},${family}` === key)
      .sort((x, y) => x.low - y.low);
    const drawn = own.flatMap((mark) => Array(mark.count).fill(mark));
    const isRight = expected
      .sort((x, y) => x - y)
      .every((y, i) => drawn[i].low - slack <= y && y <= drawn[i].high + slack);
    expect(drawn.length, `the values of ${key}`).toBe(expected.length);
    expect(isRight, `whether each value of ${key} lies in its mark`).toBe(true);
  }
}

test.each([[[7]], [[5, 7, 11]], [primesUpTo(100).slice(2)]])(
  'every value is counted into its own pixel, set %#',
  (primes) => {
    const values = brute(2, 9001, primes).map(Number);
    const familyOf = (i) =>
      [3, ...primes].slice(0, 3).reduce((bits, q, j) => bits + ((i + 1) % q ? 0 : 2 ** j), 0);
    expectCounted(draw(primes, 2, 18_002, { familyPrimes: 3 }).marks, values, familyOf);
    const residuals = values.map((g, i) => g - (2 * i + 2) * slopeOf(2 * i + 2, primes));
    expectCounted(
      draw(primes, 2, 18_002, { residual: true, familyPrimes: 3 }).marks,
      residuals,
      familyOf,
      1e-7,
    );
  },
);

test('a column of many blocks loses nothing as its values outgrow its bins', () => {
  const { marks, extent } = draw(7, 2, 4_200_000, { columns: 1 });
  expect(total(marks)).toBe(2_100_000);
  expect(extent).toEqual([0, Number(carried(4_200_000n, 7))]);
});

test('the comet reaches its record', () => {
  const { marks, extent } = draw(primesUpTo(1000), 2, 1e6);
  expect(total(marks)).toBe(500_000);
  expect(extent[1]).toEqual(Number(brute(990_990, 1, primesUpTo(1000))[0]));
});

test('a band keeps just the values inside it, however large they are', () => {
  const first = TOP - 9998n;
  const origin = carried(first, 7);
  const inside = Array.from({ length: 5000 }, (_, i) =>
    Number(carried(first + BigInt(2 * i), 7) - origin),
  ).filter((y) => y >= 10 && y <= 200);
  const { marks, extent } = draw(7, first, TOP, { band: { origin, low: 10, high: 200 } });
  expect(total(marks)).toEqual(inside.length);
  expect(extent).toEqual([Math.min(...inside), Math.max(...inside)]);
});

test('10^18 has every family in every column, each with its share of the values', () => {
  const { marks, shown } = draw([5, 7], 2, 1e18, { familyPrimes: 3 });
  expect(shown).toEqual(5n * 10n ** 17n);
  expect(marks.length).toEqual(50 * 8);
  for (const { column, high, count, family } of marks) {
    const d = [3, 5, 7].reduce((x, q, j) => (family & (2 ** j) ? x * q : x), 2);
    const share = [3, 5, 7].reduce((x, q) => (x * (d % q ? q - 1 : 1)) / q, 1);
    const end = BigInt(column + 1) * 2n * 10n ** 16n;
    expect(high / Number(carried(end - (end % 210n) + BigInt(d), [5, 7]))).toBeCloseTo(1, 9);
    expect(count / 1e16).toBeCloseTo(share, 9);
  }
});

test('a rare family is drawn only where it has a value', () => {
  const p = 100_000_007;
  const rare = draw(p, 2, 1e9, { familyPrimes: 2 }).marks.filter(({ family }) => family > 1);
  expect(rare.map(({ column, count }) => [column, count])).toEqual(
    [10, 20, 30, 40].map((column) => [column, 1]),
  );
});

test('the primes to 47 are lines, and the one multiple of their product is in its own column', () => {
  const primes = primesUpTo(47).slice(2);
  const { marks, shown, extent } = draw(primes, 2, 1e18, { columns: 400 });
  const peak = primes.reduce((x, q) => x * BigInt(q), 6n);
  const slope = primes.reduce((x, q) => (x * (q - 1)) / q, 1 / 6);
  const highest = marks.filter(({ column, high }) => high > 0.9995 * slope * (column + 1) * 2.5e15);
  expect(shown).toEqual(5n * 10n ** 17n);
  expect(highest.map(({ column, count }) => [column, count])).toEqual([
    [Number(peak / 2_500_000_000_000_000n), 1],
  ]);
  expect(total(marks) / 5e17).toBeCloseTo(1, 9);
  expect(extent[1]).toBeLessThan(slope * 1e18);
});

test('a periodic residual falls in the same bins all along', () => {
  const { marks } = draw(5, 2, 120_000, { residual: true });
  const binsIn = (i) =>
    marks.filter(({ column }) => column === i).map(({ high }) => high.toFixed(6));
  for (let column = 1; column < 50; column++) expect(binsIn(column)).toEqual(binsIn(0));
});

test.each([[[5, 7]], [[101]]])(
  'a caption counts what lies between the heights, set %#',
  (primes) => {
    for (const last of [152, 40_000]) {
      const band = { origin: 0n, low: 3, high: 4 };
      const { length } = brute(2, last / 2, primes).filter((g) => g >= 3 && g <= 4);
      const { marks, ...drawing } = draw(primes, 2, last, { band });
      const visitAll = (visit) => marks.forEach(({ count }) => visit(0, 0, 0, count));
      const frame = { first: 2n, last: BigInt(last), band };
      expect(captionOf({ frame, series: [{ ...drawing, marks: visitAll }] })).toMatch(
        new RegExp(`^${length} values between`),
      );
    }
  },
);

test('dots or shading go by the values in view, and a caption counts every series', () => {
  const band = { origin: 0n, low: 600, high: 900 };
  const primes = primesUpTo(170);
  const { length } = brute(2, 15_000, primes).filter((g) => g >= band.low && g <= band.high);
  const frame = { first: 2n, last: 30_000n, columns: 1500, familyPrimes: 0, band };
  const { marks, shown } = draw(primes, 2, 30_000, frame);
  const visitAll = (visit) => marks.forEach((mark) => visit(...Object.values(mark)));
  const one = { label: 'one', shown, marks: visitAll };
  const box = { left: 0, right: 750, top: 0, bottom: 400 };
  const { dots, raster } = figureOf({ frame, series: [one] }, box, LIGHT, 13);
  const looks = new Set(dots.map(({ colour, radius }) => `${colour} ${radius}`));
  expect(raster).toEqual(undefined);
  expect(looks.size).toBe(1);
  expect(dots.length).toBeGreaterThan(0.98 * length);
  expect(captionOf({ frame, series: [one, one] })).toContain(
    ' values of the 2 series together between',
  );
});

test.each([1e18, 2.4e7])('residuals up to %s are those of one period, in every column', (last) => {
  const primes = last > 1e9 ? [7] : [5, 7, 11, 13, 17];
  const places = primes.reduce((x, y) => x * y, 6);
  const { marks, extent } = draw(primes, 2, last, { residual: true, columns: 200 });
  const counted = draw(primes, 2, Math.max(2 * places, 5000), { residual: true }).extent;
  expect(extent.map((y, i) => Math.abs(y - counted[i]) < 1e-6)).toEqual([true, true]);
  expect(new Set(marks.map(({ column }) => column)).size).toBe(200);
  expect(total(marks) / (last / 2)).toBeCloseTo(1, 2);
});

test('a sample is exact, says how small it is, and is spread evenly', () => {
  const timer = ({ orders }) => (orders[0].job.name === 'density' ? 1e6 : 0.25);
  const primes = [5, 7, 1_000_000_007];
  const { shown, points } = draw(primes, 2, 1e5, { residual: true }, timer);
  expect(shown).toBe(200n);
  expect(Array.from(points.sums, (N) => Number((N - 2n) / 500n))).toEqual([...Array(200).keys()]);
  for (const [i, N] of Array.from(points.sums, Number).entries()) {
    const [g] = brute(N, 1, primes);
    expect(points.values[i]).toBe(g);
    expect(points.heights[i]).toBeCloseTo(Number(g) - N * slopeOf(N, primes), 6);
  }
});
