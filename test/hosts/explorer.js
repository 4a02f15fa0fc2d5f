// Serves the packed explorer to a real browser, for the tests of the file that imports this.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchChromium } from './chromium.js';
import { placeOf } from './explorer-place.js';
import { app } from './support.js';

let server, address, browser;

beforeAll(async () => {
  server = spawn(join(app, 'node_modules/.bin/coprime-pairs'), ['explore']);
  address = String((await once(server.stdout, 'data'))[0]).trim();
  browser = await launchChromium();
});
afterAll(async () => {
  server?.kill();
  await browser?.close();
});

export const PHONE = { viewport: { width: 390, height: 800 }, hasTouch: true, isMobile: true };

export const find = (page, N, height) => page.evaluate(placeOf, [Number(N), Number(height)]);
export const drawn = (page) =>
  page.locator('#status', { hasText: 'even N in the range' }).waitFor();
export const textOf = (page, id) =>
  expect.poll(() => page.locator(id).textContent(), { timeout: 30_000 });
export const windowOf = (page) =>
  Promise.all(['#from', '#to'].map(async (id) => BigInt(await page.inputValue(id))));

/** Every page must end its test with no error and no request to anywhere else. */
export async function open(hash = '', options = {}) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 }, ...options });
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on(
    'request',
    (request) =>
      /^http/.test(request.url()) &&
      !request.url().startsWith(address) &&
      faults.push(request.url()),
  );
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.goto(address + hash);
  return page;
}

export async function saved(page, button) {
  const [download] = await Promise.all([page.waitForEvent('download'), page.click(button)]);
  return readFileSync(await download.path());
}
