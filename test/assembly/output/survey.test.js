// The reductions behind `summary` and the plots, against plain loops.

import { expect, test } from 'vitest';
import { BLOCK } from '../../../assembly/constants/survey.ts';
import { primesUpTo } from '../../../src/index.js';
import { BINS, Survey } from '../../../src/kernel/survey.js';
import { BAD_POINTER, Host, REGION, U64 } from '../../support/abi.js';
import { sums } from '../../support/expected.js';
import { Random } from '../../support/random.js';

const COUNTS = [1, 2, 3, 4, 7, 8, 9, 17, 100, 1024, 1025, 3001];
const host = new Host().use([]);
const survey = new Survey(host);
const random = new Random(32);

/** Puts the values in an area that is otherwise full of garbage. */
function load(values) {
  host.bytes().fill(0x41);
  host.view(U64, values.length).set(values);
}

function draw(count, least, span) {
  return Array.from({ length: count }, () => least + BigInt(random.between(0, span)));
}

/** Bit 0 says whether 3 divides N, and the next bits the same of each prime. */
function classOf(N, primes) {
  return [3, ...primes].reduce((bits, q, j) => bits | (Number(N % BigInt(q) === 0n) << j), 0);
}

test.each([...COUNTS, BLOCK])('the sum and the first extremes of %i values', (count) => {
  for (const span of [0, 3, 1000, 1e9]) {
    for (const origin of [0n, 2n ** 32n - 2n, 2n ** 61n]) {
      const values = draw(count, origin, span);
      const least = values.reduce((x, y) => (y < x ? y : x));
      const greatest = values.reduce((x, y) => (y > x ? y : x));
      load(values);
      expect(survey.scanValues(count)).toEqual([
        values.reduce((x, y) => x + y),
        values.indexOf(least),
        values.indexOf(greatest),
      ]);
    }
  }
});

test('an extreme is found in every place, and none outside its span', () => {
  for (let place = 0; place < 30; place++) {
    for (const extreme of [-5, 5]) {
      survey.heights(30).fill(0)[place] = extreme;
      for (const count of [1, 7, 8, 15, 16, 25]) {
        const heights = survey.heights(30).slice(3, 3 + count);
        expect(survey.scanHeights(3, count)).toEqual([Math.min(...heights), Math.max(...heights)]);
      }
    }
  }
});

test.each(COUNTS)('%i heights fall in their bins and layers', (count) => {
  const primes = [5, 7];
  const origin = 2n ** 60n;
  const values = draw(count + 3, origin - 500n, 1000);
  const heights = values.map((value) => Number(value - origin));
  const classes = sums(1000, values.length).map((N) => classOf(N, primes));
  host.use(primes);
  for (const layers of [1, 2, 4, 8]) {
    for (const [low, high] of [
      [-Infinity, Infinity],
      [heights[3], heights[3] + 300],
      [heights[3] - 300, heights[3]],
    ]) {
      const binning = { low, high, base: -500.25, scale: 2.045, layers };
      const expected = new Uint32Array(BINS * layers).fill(1);
      for (let i = 3; i < heights.length; i++) {
        const bin = Math.floor((heights[i] - binning.base) * binning.scale);
        if (heights[i] >= low && heights[i] <= high) expected[bin + BINS * (classes[i] % layers)]++;
      }
      load(values);
      survey.subtractOrigin(values.length, 1000n, Math.log2(layers) - 1, origin);
      expect(survey.heights(values.length).join()).toBe(heights.join());
      survey.counts(layers).fill(1);
      survey.countIntoBins(3, count, binning);
      expect(survey.counts(layers).findIndex((found, i) => found !== expected[i])).toBe(-1);
    }
  }
});

test.each([0, 3, 6, 15])('the places outside two heights, with a stride of %i', (stride) => {
  const count = 1003;
  // Nearly all lie on one line, and so are midpoints.
  const values = sums(0, count).map((x) => (random.oneIn(40) ? x + 1n : x));
  const classes = sums(2, count).map((N) => classOf(N, [5]));
  host.use(5);
  load(values);
  survey.subtractOrigin(count, 2n, 1, 0n);
  const heights = draw(count, 0n, 20).map(Number);
  survey.heights(count).set(heights);

  function isMidpoint(i) {
    const [before, after] = [i - stride, i + stride];
    const isOneClass = classes[before] === classes[i] && classes[after] === classes[i];
    return stride > 0 && isOneClass && 2n * values[i] === values[before] + values[after];
  }

  for (const [low, high] of [
    [0, 20],
    [9, 10],
  ]) {
    const outside = [...heights.keys()].filter((i) => heights[i] <= low || heights[i] >= high);
    const listed = [...survey.listOutside(count, low, high, stride)];
    expect(listed).toEqual(outside.filter((i) => !isMidpoint(i) || listed.includes(i)));
    const isInner = (i) => i >= stride + 8 && i < count - stride - 8;
    expect(listed.filter(isInner).filter(isMidpoint)).toEqual([]);
  }
});

/** The odd primes that divide N. */
function factorsOf(N) {
  const factors = [];
  let rest = Number(N);
  for (let q = 2; q * q <= rest; q++) {
    if (rest % q === 0) factors.push(q);
    while (rest % q === 0) rest /= q;
  }
  return [...factors, rest].filter((q) => q > 2);
}

test.each([
  ['two primes', [5, 7], 10n ** 18n],
  ['more primes than have lines', primesUpTo(200).slice(2), 2n],
  ['those, past 2^51', primesUpTo(200).slice(2), 2n ** 52n],
  ['Goldbach, from 4', 'goldbach', 4n],
  ['Goldbach, around a power of 3', 'goldbach', 2n * 3n ** 12n - 100n],
  ['Goldbach, around a square', 'goldbach', 2n * 101n ** 2n - 198n],
])('the residuals for %s', (_, primes, first) => {
  const [start, place] = [5, 11];
  const known = [5, 7];
  const lines = Array.from({ length: 8 }, (_, i) => [BigInt(1000 * i), i / 8, 1 + i / 4]);
  // Opening a job gives Goldbach's set the primes up to the root.
  host.use(primes).abi.startRange(first, first + 2000n, U64, 64);
  host.abi.next(host.base, 1);

  function mainTerm(N, i) {
    const [whole, fraction, slope] = lines[classOf(N, known)];
    const divisors = primes === 'goldbach' ? factorsOf(N) : primes.filter((q) => !(N % BigInt(q)));
    const onLine = Number(whole) + fraction + slope * (place + i);
    return divisors.filter((q) => q > 7).reduce((x, q) => (x * (q - 1)) / (q - 2), onLine);
  }

  for (const count of [1, 2, 3, 100, 1001]) {
    const values = draw(start + count, 0n, 10_000);
    load(values);
    survey.setLines(lines);
    survey.subtractMainTerm(start, count, first, known.length, place, true);
    const residuals = survey.heights(start + count).slice(start);
    const errors = sums(first, count).map(
      (N, i) => Number(values[start + i]) - mainTerm(N, i) - residuals[i],
    );
    expect(errors.findIndex((error) => !(Math.abs(error) < 1e-9))).toBe(-1);
  }
});

test('each refuses places outside the block, and an area outside the region', () => {
  const { abi, base } = host.use([5, 7]);
  const spans = [
    (area, start, count) => abi._scanHeights(area, start, count),
    (area, start, count) => abi._subtractMainTerm(area, start, count, 2n, 0, 0, 0),
    (area, start, count) => abi._countIntoBins(area, start, count, 0, 1, 0, 1, 1),
    (area, start, count) => abi._scanValues(area, start + count),
    (area, start, count) => abi._subtractOrigin(area, start + count, 2n, 0, 0n),
    (area, start, count) => abi._listOutside(area, start + count, 0, 1, 0),
  ];
  for (const call of spans) {
    expect(call(base, 0, BLOCK)).toBeGreaterThanOrEqual(0);
    const refusals = [
      call(base, 0, 0),
      call(base, 0, BLOCK + 1),
      call(base, 1, BLOCK),
      call(base + 4, 0, 1),
      call(base + REGION / 8, 0, 1),
    ];
    expect(refusals).toEqual(refusals.map(() => BAD_POINTER));
  }
  for (const known of [-1, 3])
    expect(abi._subtractMainTerm(base, 0, 1, 2n, known, 0, 0)).toBe(BAD_POINTER);
});
