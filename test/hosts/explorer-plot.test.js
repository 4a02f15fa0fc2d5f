import { expect, test } from 'vitest';
import { primesUpTo } from '../../build/index.js';
import { brute, theorem } from '../support/expected.js';
import { drawn, find, open, PHONE, textOf, windowOf } from './explorer.js';

async function drag(page, from, to) {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 3 });
  await page.mouse.up();
}

test.each(['light', 'dark'])(
  'the record of the comet is drawn, and read on hover, in %s',
  async (colorScheme) => {
    const page = await open('#p=..1000&from=2&to=1e6', { colorScheme });
    await drawn(page);
    const [g] = brute(990_990, 1, primesUpTo(1000));
    const [record, above] = [await find(page, 990_990, g), await find(page, 990_990, g + 150n)];
    expect(record.hasInk, 'ink at the record').toBe(true);
    expect(above.hasInk, 'ink above the record').toBe(false);
    await page.mouse.move(record.x, record.y);
    await textOf(page, '#readout').toBe(`p={..1000}\nN = 990,990\ng = ${g.toLocaleString('en')}`);
  },
);

test('the steepest line and the flattest both reach 10^18', async () => {
  const page = await open('#p=7&from=2&to=1e18');
  await drawn(page);
  for (const N of [10n ** 18n - 22n, 10n ** 18n])
    expect((await find(page, 1e18, theorem(N, 7))).hasInk, 'ink at the value').toBe(true);
});

test('a box zooms both axes, Back undoes it, and Reset keeps the primes', async () => {
  const page = await open();
  await page.fill('#primes', '13');
  await page.keyboard.press('Enter');
  await textOf(page, '#legend').toBe('p=13');
  const whole = page.url();
  await drag(page, await find(page, 50_000, 4500), await find(page, 60_000, 3000));
  await expect
    .poll(() => page.url())
    .toMatch(/from=(49|50)\d{3}&to=(59|60)\d{3}&low=(29|30)\d\d&high=4[45]\d\d$/);
  await drawn(page);
  expect((await find(page, 55_000, theorem(55_000n, 13))).hasInk, 'ink at the value').toBe(true);
  const zoomed = page.url();
  await page.goBack();
  await expect.poll(() => windowOf(page)).toEqual([2n, 100_000n]);
  await page.goForward();
  await expect.poll(() => page.url()).toBe(zoomed);
  await page.click('#reset');
  expect(page.url()).toEqual(whole);
  expect(await page.inputValue('#primes')).toBe('13');
});

test.each([
  ['low=1200.5&high=1300', (g) => g > 1200 && g <= 1300],
  ['low=1200', (g) => g >= 1200],
  ['high=30', (g) => g <= 30],
])('%s bounds the heights', async (heights, isInside) => {
  const page = await open(`#p=7&from=2&to=1e4&${heights}`);
  const { length } = brute(2, 5000, 7).filter(isInside);
  await textOf(page, '#status').toMatch(new RegExp(`^${length} values between`));
});

test('a height that is no number is named, and can be dropped', async () => {
  const page = await open('#p=7&from=2&to=1e4&low=abc&high=9');
  await textOf(page, '#notice-text').toContain('low in the address must be a number');
  await page.click('#offer');
  await drawn(page);
});

test('a box with nothing in it says so, and offers the way out', async () => {
  const page = await open('#p=7&from=2&to=1e4&low=5000&high=6000');
  await textOf(page, '#notice-text').toContain('Nothing to draw');
  await page.click('#offer');
  await drawn(page);
});

test.each([
  ['..1e5', '1e18', 'estimated to take'],
  ['goldbach', '1e18', 'must be at most'],
])(
  '%s to %s is refused on the plot, cannot be saved, and offers a range',
  async (primes, to, reason) => {
    const page = await open('', PHONE);
    await drawn(page);
    await page.fill('#primes', primes);
    await page.fill('#to', to);
    await page.keyboard.press('Enter');
    await textOf(page, '#notice-text').toContain(reason);
    const { y, height } = await page.locator('#notice').boundingBox();
    const opacity = await page.locator('#data').evaluate((data) => getComputedStyle(data).opacity);
    expect(y).toBeGreaterThan(0);
    expect(y + height).toBeLessThan(800);
    expect(Number(opacity)).toBeLessThan(0.5);
    expect(await page.isDisabled('#save-csv'), 'whether Save CSV is disabled').toBe(true);
    await page.click('#offer');
    await textOf(page, '#status').toMatch(/Computing… \d+%|even N in the range/);
  },
);

test('an address that passes 2^64 offers the range up to there', async () => {
  const page = await open('#p=7&from=2&to=1e30');
  await textOf(page, '#notice-text').toContain('below 2^64');
  await page.click('#offer');
  await drawn(page);
  expect(await windowOf(page)).toEqual([2n, 2n ** 64n - 2n]);
});

test('each starting view is drawn whole', async () => {
  const page = await open('#p=13&from=2&to=10');
  for (const [i, legend] of ['p=5p=7p=11', 'p=5p=7p=11', 'p={..13}', 'goldbach'].entries()) {
    await page.locator('nav a').nth(i).click();
    await textOf(page, '#legend').toContain(legend);
    await textOf(page, '#status').toMatch(/^All/);
  }
});

test('on a phone the plot comes first, a tap is read on it, and a swipe scrolls the page', async () => {
  const page = await open('#p=7&from=2&to=1e5', PHONE);
  await drawn(page);
  const chart = await page.locator('#chart').boundingBox();
  expect(chart.y).toBeLessThan(200);
  const { x, y } = await find(page, 84_000, theorem(84_000n, 7));
  await page.touchscreen.tap(x, y);
  await textOf(page, '#readout').toMatch(/N = 8[34],\d+; g = 1[12],\d+/);
  const readout = await page.locator('#readout').boundingBox();
  // It is a strip between the legend and the plot, and covers neither.
  expect(readout.y).toBeGreaterThanOrEqual(chart.y);
  expect(readout.y + readout.height).toBeLessThan(chart.y + 23);
  expect(readout.x + readout.width).toBeLessThanOrEqual(390);

  const session = await page.context().newCDPSession(page);
  async function touch(...steps) {
    for (const [i, touchPoints] of [...steps, []].entries())
      await session.send('Input.dispatchTouchEvent', {
        type: i === 0 ? 'touchStart' : i < steps.length ? 'touchMove' : 'touchEnd',
        touchPoints,
      });
  }
  await touch(
    ...[20, 40, 60, 80].map((apart) => [
      { x: 220 - apart, y: 350, id: 0 },
      { x: 220 + apart, y: 350, id: 1 },
    ]),
  );
  await expect.poll(() => page.url()).toContain('low=');
  const window = await windowOf(page);
  await touch(...[450, 400, 350, 300].map((at) => [{ x: 200, y: at }]));
  await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(50);
  expect(await windowOf(page)).toEqual(window);
});
