// An action changes only what it is about, and leaves the focus where it can be seen.

import { expect, test } from 'vitest';
import { theorem } from '../support/expected.js';
import { drawn, open, PHONE, textOf, windowOf } from './explorer.js';

const ZOOMED = '#p=7&from=1000&to=2000&low=50&high=150&pick=1502&series=0';

function stateOf(page) {
  return page.evaluate(() => ({
    address: location.hash,
    entries: history.length,
    texts: ['status', 'point'].map((id) => document.getElementById(id).textContent),
  }));
}

test.each([
  ['primes', '9', 'got 9'],
  ['primes', '5,', 'a number is missing'],
  ['from', '', 'a number is missing'],
  ['to', '500', 'above its end'],
  ['to', '1e30', 'below 2^64'],
  ['pick', '101', 'even'],
])('%s = "%s" shows its cause, and changes nothing else', async (field, text, cause) => {
  const page = await open(ZOOMED);
  await drawn(page);
  await textOf(page, '#point').toContain('The theorem');
  const before = await stateOf(page);
  await page.fill(`#${field}`, text);
  await page.keyboard.press('Enter');
  await textOf(page, `#${field}-error`).toContain(cause);
  expect(await stateOf(page)).toEqual(before);
  const marked = await page.$$eval('[aria-invalid=true]', (all) => all.map(({ id }) => id));
  expect(marked).toEqual([field]);
});

test('bad primes in the address do not mark a good pick', async () => {
  const page = await open('#p=9&pick=100');
  await textOf(page, '#primes-error').toContain('got 9');
  expect(await page.textContent('#pick-error')).toBe('');
});

test('a slow save shows that it is under way, and leaves the next figure its caption', async () => {
  const page = await open('#p=goldbach&from=2&to=2e6&residual=1');
  await drawn(page);
  const download = page.waitForEvent('download', { timeout: 120_000 });
  await page.click('#save-csv');
  await textOf(page, '#saved').toContain('Saving');
  await page.click('text=A primorial');
  await download;
  await textOf(page, '#saved').toBe('Saved coprime-pairs.csv, with 1,000,000 rows.');
  await textOf(page, '#status').toBe('All 15,015 even N in the range.');
});

test.each([100, 102, 106, 110, 112, 130])(
  'up to %i, each arrow moves one way and is undone by its opposite',
  async (to) => {
    const page = await open(`#p=7&from=100&to=${to}`);
    await drawn(page);
    await page.focus('#chart');
    for (const keys of [['ArrowUp'], ['ArrowDown'], ['ArrowRight', 'ArrowLeft']]) {
      for (const key of keys) await page.keyboard.press(key);
      expect(await windowOf(page)).toEqual([100n, BigInt(to)]);
    }
  },
);

/** What is wrong with the focus, if anything. */
function focusFault() {
  const focused = document.activeElement;
  if (focused === document.body) return 'it is on the body';
  if (focused.disabled || !focused.checkVisibility()) return `${focused.id} is gone`;
  const { top, bottom } = focused.getBoundingClientRect();
  if (bottom < 0 || top > innerHeight) return `${focused.id} is off the screen`;
  for (let node = focused; node; node = node.parentElement)
    if (getComputedStyle(node).opacity < 1) return `${focused.id} is faded`;
  return focused.matches(':focus-visible') ? undefined : `${focused.id} has no outline`;
}

test.each([
  ['a desktop', {}],
  ['a phone', PHONE],
])('on %s, the focus can be seen after any control has been used', async (_, device) => {
  const page = await open('', device);
  const start = page.url();
  for (const hash of [ZOOMED, '#p=7&from=2&to=1e4&low=5000&high=6000', '#p=7&from=2&to=1e30']) {
    const controls = page.locator(':is(button, input, nav a, #chart):visible:not(:disabled)');
    for (let i = 0; ; i++) {
      await page.goto('about:blank');
      await page.goto(start + hash);
      await page.locator('#stage:not([data-state=running])').waitFor();
      if (i === (await controls.count())) break;
      const control = controls.nth(i);
      const name = await control.evaluate((node) => node.id || node.textContent);
      await control.focus();
      await page.keyboard.press(
        (await control.getAttribute('type')) === 'checkbox' ? 'Space' : 'Enter',
      );
      await page.locator('#stage:not([data-state=running])').waitFor();
      expect(await page.evaluate(focusFault), `after ${name} in ${hash}`).toBeUndefined();
    }
  }
});

test('a button that is disabled under the focus hands it to the plot', async () => {
  const page = await open(ZOOMED);
  await drawn(page);
  await page.focus('#save-csv');
  await page.evaluate(() => location.assign('#p=7&from=2&to=1e30'));
  await textOf(page, '#status').toBe('Not drawn.');
  expect(await page.evaluate(() => document.activeElement.id)).toBe('chart');
});

test.each([
  ['the right', '#p=7&from=100&to=120&pick=120', '.', 122],
  ['the left', '#p=7&from=100&to=120&pick=100', ',', 98],
  ['the top', '#p=7&from=1000&to=2000&low=50&high=100&pick=1498', '.', 1500],
])('a pick that steps past %s stays in view', async (_, hash, key, N) => {
  const page = await open(hash);
  await drawn(page);
  await page.focus('#chart');
  await page.keyboard.press(key);
  await textOf(page, '#readout:not([hidden])').toContain(`N = ${N.toLocaleString('en')}`);
});

test('choosing another series shows its count', async () => {
  const page = await open('#p=5&p=7&from=2&to=2000&pick=1000&series=0');
  await page.selectOption('#pick-series', '1');
  await textOf(page, '#point .value').toBe(`g(1000, p=7) = ${theorem(1000n, 7)}`);
  expect(page.url()).toContain('series=1');
});

test.each([
  ['residual=0', false],
  ['residual=1', true],
  ['residual', true],
  ['families=0', false],
])('%s in the address sets its box to %s', async (field, isOn) => {
  const page = await open(`#p=7&${field}`);
  await drawn(page);
  expect(await page.isChecked(`#${field.split('=')[0]}`)).toBe(isOn);
});

test.each([
  ['#p=7&from=100&to=100', 'The one even N in the range.'],
  ['#p=24..28&from=2&to=100', 'All 50 even N in the range. The span 24..28 holds no prime.'],
])('%s is captioned "%s"', async (hash, caption) => {
  await textOf(await open(hash), '#status').toBe(caption);
});

/** The fewest digits that any number of the panel, if it is broken, has on one line. */
function shortestPiece() {
  const walker = document.createTreeWalker(document.getElementById('point'), NodeFilter.SHOW_TEXT);
  const range = document.createRange();
  const pieces = [];
  let before;
  while (walker.nextNode()) {
    const node = walker.currentNode;
    for (const [i, character] of [...node.data].entries()) {
      range.setStart(node, i);
      range.setEnd(node, i + 1);
      const here = {
        block: node.parentElement.closest('p, dd, dt, h3'),
        top: range.getBoundingClientRect().top,
      };
      const isDigit = /\d/.test(character);
      const goesOn = isDigit && before?.block === here.block;
      if (goesOn && here.top > before.top + 5) pieces.push({ length: 0, isRest: true });
      if (isDigit && !goesOn) pieces.push({ length: 0 });
      if (isDigit) pieces.at(-1).length++;
      before = isDigit ? here : undefined;
    }
  }
  return Math.min(...pieces.filter(({ isRest }) => isRest).map(({ length }) => length));
}

test('a long number leaves no stray digit on a line', async () => {
  const page = await open();
  for (let digits = 18; digits < 48; digits++) {
    await page.fill('#pick', `1e${digits}`);
    await page.keyboard.press('Enter');
    await textOf(page, '#point .value').toMatch(new RegExp(`^g\\(10{${digits}},`));
    expect(await page.evaluate(shortestPiece), `1e${digits}`).toBeGreaterThanOrEqual(3);
  }
});
