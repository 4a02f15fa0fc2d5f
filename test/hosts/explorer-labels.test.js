import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { primesUpTo } from '../../build/index.js';
import { expectTrueAxes } from '../support/figure.js';
import { open, saved, windowOf } from './explorer.js';

const AXES = /fill="none" d="M(\d+) (\d+)V(\d+)H(\d+)/;
/** The axes stand this far outside the data. */
const INSET = 8;

async function openDrawn(hash, width) {
  const page = await open(hash, { viewport: { width, height: 800 } });
  await page.locator('[data-state=drawn]').waitFor();
  return page;
}

/** The plot spans the range in the fields, and the heights in the address. */
async function expectTrueChart(page) {
  const svg = await page.locator('#chart svg').evaluate(({ outerHTML }) => outerHTML);
  const { width } = await page.locator('#chart').boundingBox();
  const [left, top, bottom, right] = AXES.exec(svg).slice(1).map(Number);
  const [first, last] = await windowOf(page);
  const query = new URLSearchParams(new URL(page.url()).hash);
  const [low, high] = ['low', 'high'].map((name) => BigInt(query.get(name)));
  expectTrueAxes(
    svg,
    width,
    {
      origin: first,
      values: [-1, Number(last - first) + 1],
      places: [left + INSET, right - INSET],
    },
    { origin: low, values: [0, Number(high - low)], places: [bottom - INSET, top + INSET] },
  );
}

test.each(
  [
    '#p=goldbach&from=907656&to=1000000&low=3000&high=16000',
    '#p=7&from=6999000&to=7001000&low=999901&high=1000104',
    '#p=7&from=18446744073709541234&to=18446744073709551614&low=2635249153387077000&high=2635249153387079000',
  ].flatMap((hash) => [360, 1280].map((width) => [hash, width])),
)('%s has true labels at a width of %i, through several zooms', async (hash, width) => {
  const page = await openDrawn(hash, width);
  for (let zooms = 0; zooms < 3; zooms++) {
    await expectTrueChart(page);
    const before = page.url();
    await page.click('#zoom-in');
    await expect.poll(() => page.url(), { timeout: 30_000 }).not.toBe(before);
    await page.locator('[data-state=drawn]').waitFor();
  }
});

test('a PNG from a phone has all of a long name and of its caption', async () => {
  const primes = primesUpTo(400).filter((_, i) => i > 2 && i % 2 === 0);
  const page = await openDrawn(`#p=${primes}&p=7&from=2&to=20000&low=100&high=2000`, 360);
  await page.evaluate(() => {
    const { decode } = Image.prototype;
    Image.prototype.decode = function () {
      globalThis.savedFrame = decodeURIComponent(this.src);
      return decode.call(this);
    };
  });
  const { width, height, data, channels } = decode(await saved(page, '#save-png'));
  const words = (await page.evaluate(() => globalThis.savedFrame)).replace(/<.*?>|\s/g, '');
  for (const part of ['#legend li', '#status']) {
    const shown = await page.locator(part).first().textContent();
    expect(words).toContain(/^[^]*?(range\.|$)/.exec(shown)[0].replace(/\s/g, ''));
  }
  const hasInk = (x, y) => data[channels * (y * width + x)] < 250;
  const rim = [
    ...Array.from({ length: height }, (_, y) => [1, 2, 3].some((x) => hasInk(width - x, y))),
    ...Array.from({ length: width }, (_, x) => hasInk(x, height - 1)),
  ];
  expect(rim).not.toContain(true);
});
