import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { scratch } from '../support/command.js';
import { launchChromium } from './chromium.js';
import { app, inApp, LONG, report, serve } from './support.js';

const BOTH = `${report()}\n${report()}`;
const profiles = scratch();
let browser;

beforeAll(async () => {
  inApp('vite', 'build', '--outDir', 'vite');
  inApp('esbuild', 'page.js', 'worker.js', '--bundle', '--format=esm', '--outdir=esbuild');
  copyFileSync(join(app, 'index.html'), join(app, 'esbuild/index.html'));
  inApp('vite', 'build', 'long', '--outDir', '../long-vite');
  inApp('esbuild', 'long/page.js', '--bundle', '--minify', '--outdir=long-esbuild');
  inApp(
    'webpack',
    './long/page.js',
    '--mode=production',
    '-o',
    'long-webpack',
    '--output-filename=page.js',
  );
  inApp('esbuild', 'crowd-page.js', '--bundle', '--outfile=crowd/page.js');
  for (const folder of ['crowd', 'long-esbuild', 'long-webpack'])
    copyFileSync(join(app, 'index.html'), join(app, folder, 'index.html'));
  browser = await launchChromium();
});
afterAll(() => browser?.close());

async function inChromium(bundler, headers) {
  const { url, reported } = await serve(join(app, bundler), headers);
  await (await browser.newPage()).goto(url);
  return reported;
}

test.each(['vite', 'esbuild'])(
  'a %s bundle runs in Chromium, on the page and in a worker',
  async (bundler) => {
    expect(await inChromium(bundler)).toBe(BOTH);
  },
);

test("a policy that blocks WebAssembly gets an error that names 'wasm-unsafe-eval', which cures it", async () => {
  const policy = (sources) => ({ 'content-security-policy': `script-src ${sources}` });
  expect(await inChromium('esbuild', policy("'self'"))).toMatch(
    /^coprime-pairs could not start.*add 'wasm-unsafe-eval'/,
  );
  expect(await inChromium('esbuild', policy("'self' 'wasm-unsafe-eval'"))).toBe(BOTH);
});

async function inFirefox(folder, headers) {
  const { url, reported } = await serve(join(app, folder), headers);
  const profile = mkdtempSync(join(profiles, 'profile-'));
  // Firefox's own traffic goes to a proxy that is this test's server; loopback is never proxied.
  const port = Number(new URL(url).port);
  const proxy = {
    type: 1,
    http: '127.0.0.1',
    http_port: port,
    ssl: '127.0.0.1',
    ssl_port: port,
    failover_direct: false,
    allow_bypass: false,
  };
  const preferences = Object.entries(proxy).map(
    ([name, value]) => `user_pref("network.proxy.${name}", ${JSON.stringify(value)});`,
  );
  writeFileSync(join(profile, 'user.js'), preferences.join('\n'));
  const firefox = spawn('firefox-esr', ['--headless', '--no-remote', '--profile', profile, url], {
    stdio: 'ignore',
  });
  const ended = once(firefox, 'exit');
  const text = await Promise.race([reported, ended]);
  firefox.kill();
  await ended;
  return text;
}

test('Firefox ESR', async () => {
  expect(await inFirefox('esbuild')).toBe(BOTH);
});

describe.each([inChromium, inFirefox])('threads, $name', (inBrowser) => {
  test.each(['vite', 'webpack', 'esbuild'])('bundled by %s', async (bundler) => {
    expect(await inBrowser(`long-${bundler}`)).toBe(LONG);
  });

  test('10,000 calls of every kind at once, beside arrays and streams that are kept', async () => {
    expect(await inBrowser('crowd')).toBe('100400 results, 0 wrong');
  });

  test.each([
    ['', 'alone'],
    ['worker-src blob:', 'on workers'],
    [
      "worker-src blob:; require-trusted-types-for 'script'",
      inBrowser === inChromium ? 'alone' : '',
    ],
  ])('under a policy with "%s", the job is done', async (more, where) => {
    const policy = { 'content-security-policy': `script-src 'self' 'wasm-unsafe-eval'; ${more}` };
    expect(await inBrowser('long-esbuild', policy)).toContain(LONG.replace('on workers', where));
  });
});
