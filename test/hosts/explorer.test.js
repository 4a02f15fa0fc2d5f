import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { once } from 'node:events';
import { expect, test } from 'vitest';
import { carried, theorem } from '../support/expected.js';
import { drawn, open, saved, textOf, windowOf } from './explorer.js';
import { app, inApp } from './support.js';

test("opens on the paper's figure, and saves it as CSV and PNG", async () => {
  const page = await open();
  await drawn(page);
  expect(await page.locator('#legend li').allTextContents()).toEqual(['p=5', 'p=7', 'p=11']);
  const rows = [...String(await saved(page, '#save-csv')).matchAll(/^(\d+),(\d+),"p=(\d+)"$/gm)];
  expect(rows.length).toBe(150_000);
  const wrongRow = rows.find(([, N, g, p]) => BigInt(g) !== theorem(BigInt(N), p));
  expect(wrongRow).toBeUndefined();
  const png = await saved(page, '#save-png');
  expect(png.toString('latin1', 1, 4)).toBe('PNG');
  expect(png.length).toBeGreaterThan(50_000);
});

test('a click picks a point, with its value, steps and pairs, and the URL brings it back', async () => {
  const page = await open('#p=7&from=2&to=200');
  await drawn(page);
  await page.click('#chart');
  await textOf(page, '#point').toContain('pairs');
  await page.check('#residual');
  await page.check('#families');
  const N = BigInt(await page.inputValue('#pick'));
  const again = await open(new URL(page.url()).hash);
  await textOf(again, '#point').toMatch(
    new RegExp(`^g\\(${N}, p=7\\) = ${theorem(N, 7)}The (first )?pairs.*The theorem.*main term`),
  );
  await textOf(again, '#legend').toBe('p=7, where gcd(N, 21) is13721');
  await textOf(again, '#chart svg').toContain('g − main term');
});

test('the wheel zooms and a drag with Shift pans', async () => {
  const page = await open();
  await drawn(page);
  await page.hover('#chart');
  await page.mouse.wheel(0, -1000);
  await expect.poll(() => page.url()).toContain('from=');
  const [from, to] = await windowOf(page);
  expect(from).toBeGreaterThan(20_000n);
  expect(to).toBeLessThan(80_000n);
  await page.keyboard.down('Shift');
  await page.mouse.down();
  await page.mouse.move(100, 500, { steps: 4 });
  await page.mouse.up();
  const [later, end] = await windowOf(page);
  expect(later).toBeGreaterThan(from);
  expect(end - later).toEqual(to - from);
});

test('the keyboard goes from 10^18 down to single points, and picks them exactly', async () => {
  const page = await open('#p=5,7&from=2&to=1e18');
  await drawn(page);
  await page.focus('#chart');
  for (const key of ['ArrowRight', ...Array(60).fill('+')]) await page.keyboard.press(key);
  await textOf(page, '#status').toBe('All 5 even N in the range.');
  for (const key of ['Enter', '.']) await page.keyboard.press(key);
  await textOf(page, '#point').toContain('pairs');
  const N = BigInt(await page.inputValue('#pick'));
  expect(N).toBeGreaterThan(7n * 10n ** 17n);
  await textOf(page, '#point .value').toBe(`g(${N}, p={5,7}) = ${carried(N, [5, 7])}`);
});

test('a long job runs on every core and leaves the page alive, and a newer one cancels it', async () => {
  const page = await open('#p=..30000&from=2e9&to=2000100000');
  await textOf(page, '#status').toMatch(/Computing… \d+%/);
  expect(page.workers()).toHaveLength(await page.evaluate(() => navigator.hardwareConcurrency));
  const stopped = once(page.workers()[0], 'close');
  await page.fill('#primes', '13');
  await page.keyboard.press('Enter');
  await stopped;
  await textOf(page, '#legend').toBe('p=13');
});

test('bad input gets a message beside its field, and text from the URL stays text', async () => {
  const markup = '<img src=x onerror=alert(1)>';
  const page = await open(`#p=${encodeURIComponent(markup)}&pick=${encodeURIComponent(markup)}`);
  for (const id of ['#primes-error', '#pick-error']) await textOf(page, id).toContain(markup);
  expect(await page.locator('img').count()).toBe(0);
  for (const [field, bad, message, good] of [
    ['#primes', '9', 'got 9', '7'],
    ['#from', '-4', 'below 0', '2'],
    ['#to', '2^64', 'below 2^64', '100'],
  ]) {
    await page.fill(field, bad);
    await page.keyboard.press('Enter');
    await textOf(page, `${field}-error`).toContain(message);
    await page.fill(field, good);
  }
});

test('each field names each kind of bad value', async () => {
  const page = await open('#p=7&from=2&to=100');
  const NO_INTEGER = ['x', '2.5', '9^9^9'];
  for (const [field, good, values] of [
    ['#primes', '7', [...NO_INTEGER, '', '3', '1', '2^64+13', '7..5', '5,goldbach']],
    ['#from', '2', [...NO_INTEGER, '', '-4', '2^64']],
    ['#to', '100', [...NO_INTEGER, '', '1', '-4']],
    ['#pick', '100', [...NO_INTEGER, '101', '0', '-4', '1e10001']],
  ]) {
    for (const value of values) {
      await page.fill(field, value);
      await page.keyboard.press('Enter');
      await textOf(page, `${field}-error`).toMatch(/^(?!.*(kernel|BigInt|undefined)).+/);
      await page.fill(field, good);
      await page.keyboard.press('Enter');
      await textOf(page, `${field}-error`).toBe('');
    }
  }
});

test("a button repeats the paper's validation", async () => {
  const page = await open();
  await page.click('#validate');
  await textOf(page, '#validate-result').toMatch(
    /^350,000 cases against brute force, 0 mismatches/,
  );
});

test('the benchmark fills its table, and saves a run that the command compares with', async () => {
  const page = await open();
  await page.click('#speed');
  await textOf(page, '#speed-table').toMatch(/engine +Chrome \d[^]*one-prime +SIMD/);
  expect(await page.isVisible('#save-run'), 'whether the run can be saved').toBe(false);
  await page.locator('#save-run').waitFor({ timeout: 240_000 });
  await textOf(page, '#speed-table').toMatch(/bitset-oracle +scalar/);
  writeFileSync(join(app, 'chrome.json'), await saved(page, '#save-run'));
  const table = inApp(
    'node_modules/.bin/coprime-pairs',
    'bench',
    'ramp',
    '--compare',
    'chrome.json',
  );
  expect(table).toMatch(/engine +Chrome \d[^]*ramp +scalar .*× +(faster|slower|within the noise)/);
}, 300_000);

test('fits a phone, in light and in dark', async () => {
  const backgrounds = new Set();
  for (const colorScheme of ['light', 'dark']) {
    const page = await open('#p=7&from=1e18&to=2e18&pick=1e18', {
      viewport: { width: 320, height: 640 },
      colorScheme,
    });
    await textOf(page, '#point').toContain('The theorem');
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
    backgrounds.add(await page.evaluate(() => getComputedStyle(document.body).backgroundColor));
  }
  expect(backgrounds.size).toBe(2);
});

test('it reads the numbers that it shows, in full, and Escape clears a pick', async () => {
  const page = await open('#p=7&from=18,446,744,073,709,551,000&to=18,446,744,073,709,551,614');
  await drawn(page);
  for (const id of ['#from', '#to'])
    expect(
      await page.$eval(id, (field) => field.scrollWidth - field.clientWidth),
      `the hidden pixels of ${id}`,
    ).toBeLessThanOrEqual(0);
  await page.fill('#pick', '990,990');
  await page.keyboard.press('Enter');
  await textOf(page, '#point .value').toBe(`g(990990, p=7) = ${carried(990_990n, 7)}`);
  await page.keyboard.press('Escape');
  await textOf(page, '#point').toBe('');
  expect(await page.inputValue('#pick')).toBe('');
  expect(page.url()).not.toContain('pick');
});

test('a sum whose count is refused still shows its first pairs', async () => {
  const page = await open('#p=goldbach&from=2&to=100&pick=389965026819938');
  await textOf(page, '#point').toMatch(/is not counted.*5569 \+ 389965026814369/);
});

test('a phone shows every starting view, and a sliver of a window does not throw', async () => {
  const page = await open('', { viewport: { width: 360, height: 740 } });
  await drawn(page);
  const { x, width } = await page.locator('nav a').last().boundingBox();
  expect(x + width).toBeLessThan(360);
  await page.setViewportSize({ width: 40, height: 400 });
  await page.reload();
  await textOf(page, '#status').toContain('even N in the range');
});

test('a residual view saves the residual', async () => {
  const page = await open('#p=5&from=100&to=100&residual=1');
  await drawn(page);
  expect(String(await saved(page, '#save-csv'))).toBe(
    'N,g,series,residual\n100,6,"p=5",-0.6666666666666666\n',
  );
});
