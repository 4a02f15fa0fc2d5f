// The picture, the caption, the file and a click agree on the values in view.

import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { g, primesUpTo } from '../../build/index.js';
import { scratch } from '../support/command.js';
import { theorem } from '../support/expected.js';
import { inFirefox, inWebKit } from './browsers.js';
import { drawn, find, open, PHONE, saved, textOf } from './explorer.js';
import { countIn, hashOf, loneliest, randomView, rowsOf, valuesIn } from './explorer-views.js';
import { app, serve } from './support.js';

/** A dot this far from all others, as a fraction of the plot, can be told from them. */
const LONE = 0.012;
const folder = scratch();

async function expectPicked(page, { N, height, index = 0 }) {
  const { x, y } = await find(page, N, height);
  await page.mouse.click(x, y);
  await expect.poll(() => page.url(), { timeout: 30_000 }).toContain(`pick=${N}&series=${index}`);
}

const VIEWS = [
  { series: ['goldbach'], from: 4_600_002, to: 9_985_068, low: 112_326, high: 137_355 },
  { series: ['7'], from: 2, to: 1e7, low: 1000, high: 1010 },
  { series: ['5', '7', '11'], from: 2, to: 1e5, low: 0.1, high: 0.4, residual: true },
  ...Array.from({ length: 30 }, (_, seed) => randomView(seed)),
];

test.each(VIEWS.map((view) => [hashOf(view), view]))(
  '%s saves and picks what it shows',
  async (hash, view) => {
    const values = valuesIn(view);
    const page = await open(hash);
    await drawn(page);
    expect(countIn(await page.textContent('#status'), view)).toBe(values.length);
    const rows = rowsOf(await saved(page, '#save-csv'));
    expect(rows.length).toBe(values.length);
    expect(rows.find((row, i) => row !== values[i].row)).toBeUndefined();
    await textOf(page, '#saved').toContain(`with ${values.length.toLocaleString('en')} row`);
    const lone = loneliest(values, view);
    if (lone.gap > LONE) await expectPicked(page, lone);
  },
);

test('each of the few dots of a long range can be picked', async () => {
  const page = await open(hashOf(VIEWS[0]));
  await drawn(page);
  const values = valuesIn(VIEWS[0]);
  expect(values).toHaveLength(8);
  for (const value of values) await expectPicked(page, value);
});

test("on a phone, a tap picks the comet's top dot", async () => {
  const page = await open('#p=goldbach&from=2&to=1e6', PHONE);
  await drawn(page);
  const { x, y } = await find(page, 990_990, g(990_990, 'goldbach'));
  await page.touchscreen.tap(x, y);
  await expect.poll(() => page.inputValue('#pick')).toBe('990990');
});

test('a lone dot of a picture that follows a law can be picked', async () => {
  const page = await open('#p=..29&from=2&to=2e10');
  await drawn(page);
  const N = 3 * 6_469_693_230;
  await expectPicked(page, { N, height: g(N, primesUpTo(29)) });
});

test.each([3, 6, 7])(
  '%i series of half a million values save a sample, and say so',
  async (count) => {
    const primes = primesUpTo(23).slice(2, 2 + count);
    const page = await open(hashOf({ series: primes, from: 2, to: 1e6 }));
    await drawn(page);
    const rows = rowsOf(await saved(page, '#save-csv'));
    await textOf(page, '#saved').toContain(
      `sample.csv, with ${rows.length.toLocaleString('en')} rows`,
    );
    expect(rows.length / 1e5).toBeCloseTo(1, 1);
    const wrong = rows.find((row) => {
      const [N, value, p] = row.match(/\d+/g);
      return BigInt(value) !== theorem(BigInt(N), p);
    });
    expect(wrong).toBeUndefined();
  },
);

test.each([
  ['Firefox', inFirefox],
  ['WebKitGTK', inWebKit],
])('%s saves and picks what it shows, and keeps the focus', async (name, visit) => {
  const views = [VIEWS[0], VIEWS[2], randomView(7), randomView(12)];
  const expected = views.map((view) => ({ view, values: valuesIn(view) }));
  const cases = expected.map(({ view, values }) => {
    const lone = loneliest(values, view);
    return { hash: hashOf(view), lone: lone.gap > LONE ? lone : undefined };
  });
  const site = join(folder, name);
  cpSync(join(app, 'node_modules/coprime-pairs/build/web'), site, { recursive: true });
  for (const file of ['explorer-driver.js', 'explorer-place.js'])
    cpSync(join(import.meta.dirname, file), join(site, file));
  writeFileSync(join(site, 'cases.js'), `export default ${JSON.stringify(cases)};`);
  const html = readFileSync(join(site, 'index.html'), 'utf8')
    .replace("default-src 'none'", "default-src 'self'")
    .replace('</head>', '<script type="module" src="explorer-driver.js"></script></head>');
  writeFileSync(join(site, 'index.html'), html);

  const { error, seen, focused } = JSON.parse(await visit(await serve(site)));
  expect(error).toBeUndefined();
  for (const [i, { view, values }] of expected.entries()) {
    expect(countIn(seen[i].caption, view)).toBe(values.length);
    expect(rowsOf(seen[i].csv)).toEqual(values.map(({ row }) => row));
    expect(seen[i].pick).toBe(String(cases[i].lone?.N ?? ''));
  }
  expect(focused).toEqual({ unpick: 'show', offer: 'chart' });
});
