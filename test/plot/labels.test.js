// Every label stands at its own value. The figures are read from their coordinates alone.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LIGHT } from '../../src/plot/colours.js';
import { drawSvg } from '../../src/plot/svg.js';
import { TOP } from '../support/expected.js';
import { expectTrueAxes, textsOf, valueOf } from '../support/figure.js';
import { THOROUGH } from '../support/thorough.js';

const RUNS = { seed: 1, numRuns: THOROUGH ? 5000 : 300 };

const anySize = (bits) =>
  fc.integer({ min: 1, max: bits }).chain((size) => fc.bigInt(0n, 2n ** BigInt(size) - 1n));
const windows = fc.tuple(anySize(63), anySize(63), fc.boolean()).map(([start, length, isHigh]) => {
  const low = 2n * (start % (TOP / 2n)) + 2n;
  const high = low + 2n * length < TOP ? low + 2n * length : TOP;
  return isHigh ? { first: TOP + 2n - high, last: TOP + 2n - low } : { first: low, last: high };
});
const pages = fc.record({
  width: fc.oneof(fc.integer({ min: 300, max: 600 }), fc.integer({ min: 300, max: 4000 })),
  height: fc.integer({ min: 200, max: 3000 }),
});

/** A figure of one line, from its first sum at the height `low` to its last at `high`. */
function lineFigure({ first, last }, [low, high], page, more) {
  const frame = { first, last, columns: 100, familyPrimes: 0, ...more };
  const marks = (visit) => visit(0, low, high, 2, 0);
  const strokes = [[0, low, Number(last - first), high]];
  const series = [{ label: 'line', set: {}, shown: 2n, isRough: true, marks, strokes }];
  return drawSvg({ frame, series }, page, LIGHT);
}

function expectTrueLine(window, heights, page, more = {}) {
  const svg = lineFigure(window, heights, page, more);
  const [, path] = /stroke-linecap="round" d="M(.*?)"/.exec(svg);
  const [left, bottom, right, top] = path.split(/[ L]/).map(Number);
  const origin = more.band?.origin ?? 0n;
  const across = { origin: window.first, values: [0, Number(window.last - window.first)] };
  const up = { origin, values: heights, places: [bottom, top] };
  expectTrueAxes(svg, page.width, { ...across, places: [left, right] }, up);
}

test('the first N does not take the place of a round one', () => {
  expectTrueLine({ first: 907_656n, last: 1_000_000n }, [0, 16_000], { width: 1200, height: 540 });
});

test('both axes are true for any range, heights and page', () => {
  const views = fc.constantFrom('whole', 'residual', 'band');
  const check = (window, start, length, view, page) => {
    fc.pre(window.last - window.first >= 20n);
    const [low, span] = [Number(start), Number(length) + 4];
    if (view === 'band') {
      const band = { origin: start, low: 0, high: span };
      expectTrueLine(window, [0, span], page, { band });
    } else if (view === 'residual')
      expectTrueLine(window, [-span / 7000, span / 3000], page, { residual: true });
    else expectTrueLine(window, [low, low + Math.max(span, 2e-9 * low)], page);
  };
  fc.assert(fc.property(windows, anySize(61), anySize(61), views, pages, check), RUNS);
});

test('each count of the colour bar stands under the shade that it has in the picture', () => {
  const check = (least, growth, width) => {
    const frame = { first: 2n, last: 10n ** 18n, columns: 400, familyPrimes: 0 };
    const marks = (visit) => {
      for (let column = 0; column < 400; column++)
        visit(column, 0, 100, (Number(least) + 1) * 40 * growth ** (column / 400), 0);
    };
    const scene = { frame, series: [{ label: 'one', shown: 1n, isRough: true, marks }] };
    let thresholds;
    const svg = drawSvg(scene, { width, height: 200 }, LIGHT, (shading) => {
      thresholds = shading.thresholds;
      return '';
    });
    const [bar] = /<g id="colour-bar"[^]*overlap/.exec(svg);
    const cells = [...bar.matchAll(/<rect x="([\d.]+)" y="\d+" width="(\d)"/g)];
    const labels = textsOf(bar, 9);
    expect(labels.length).toBeGreaterThan(1);
    for (const [i, { x, content, left, right }] of labels.entries()) {
      const cell = cells.findLastIndex(([, start]) => start <= x);
      const count = Number(valueOf(content));
      expect(count).toBeGreaterThan(cell === 0 ? 0 : thresholds[cell]);
      expect(count).toBeLessThanOrEqual(thresholds[cell + 1] ?? Infinity);
      expect(left).toBeGreaterThan(labels[i - 1]?.right ?? 0);
      expect(right).toBeLessThanOrEqual(width);
    }
  };
  const growths = fc.constantFrom(1, 3, 50, 1e4);
  const widths = fc.integer({ min: 300, max: 400 });
  fc.assert(fc.property(anySize(44), growths, widths, check), {
    seed: 1,
    numRuns: THOROUGH ? 300 : 15,
  });
});
