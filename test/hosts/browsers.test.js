// The tour in browsers, from minified production builds and from none.

import { copyFileSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { ROOT } from '../support/command.js';
import { brute } from '../support/expected.js';
import { inFirefox, inWebKit } from './browsers.js';
import { launchChromium } from './chromium.js';
import { app, inApp, report, reportOnWorkers, serve } from './support.js';

const shell = (line) => inApp('sh', '-c', line);

/** Each makes the folder of its name, with an index.html. */
const BUILDS = {
  vite: 'vite build --outDir vite',
  esbuild:
    'esbuild page.js --bundle --minify --format=esm --outdir=esbuild && cp index.html esbuild',
  parcel: 'cd parcel-project && parcel build index.html --no-source-maps --dist-dir ../parcel',
  // These two are classic scripts, on a page that declares no charset.
  webpack: `webpack ./page.js --mode production -o webpack --output-filename page.js &&
    cp classic.html webpack/index.html`,
  terser: `esbuild page.js --bundle --outfile=terser/whole.js &&
    terser terser/whole.js --compress --mangle -o terser/page.js && cp classic.html terser/index.html`,
  'vite-worker': 'vite build in-worker --outDir ../vite-worker',
  crowd: 'esbuild crowd-page.js --bundle --minify --outfile=crowd/page.js && cp index.html crowd',
};

const built = new Set();

function build(name) {
  if (!built.has(name)) shell(BUILDS[name]);
  built.add(name);
  return join(app, name);
}

const manual = readFileSync(join(ROOT, 'docs/embedding.md'), 'utf8');
const blockOf = (language) => manual.split(`\`\`\`${language}\n`)[1].split('```')[0];

/** Parcel has a project of its own, whose package.json is the manual's. */
function makeParcelProject() {
  const project = join(app, 'parcel-project');
  mkdirSync(project);
  for (const name of ['index.html', 'page.js', 'tour.js'])
    copyFileSync(join(app, name), join(project, name));
  writeFileSync(join(project, 'package.json'), blockOf('json'));
  // A lock file marks the root of a project.
  writeFileSync(join(project, 'package-lock.json'), '{}');
  symlinkSync(join(app, 'node_modules'), join(project, 'node_modules'));
}

let browser;

beforeAll(async () => {
  makeParcelProject();
  browser = await launchChromium();
});
afterAll(() => browser?.close());

async function open(url) {
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  await page.goto(url);
  return page;
}

async function inChromium({ url, reported }) {
  await open(url);
  return reported;
}

const policy = (text) => ({ 'content-security-policy': text });

describe('Chromium', () => {
  test.each(['vite', 'parcel', 'terser'])('bundled by %s', async (bundler) => {
    expect(await inChromium(await serve(build(bundler)))).toBe(reportOnWorkers());
  });

  test.each(['webpack', 'terser'])('on file://, bundled by %s', async (bundler) => {
    const page = await open(pathToFileURL(join(build(bundler), 'index.html')).href);
    const body = page.locator('body', { hasText: 'main.g' });
    expect(await body.textContent({ timeout: 0 })).toBe(reportOnWorkers());
  });

  test("the manual's page with no bundler", async () => {
    writeFileSync(join(app, 'manual.html'), blockOf('html'));
    const { url } = await serve(app);
    const page = await open(new URL('manual.html', url).href);
    expect(await page.locator('output').textContent()).toBe(String(brute(100, 1, 7)));
  });

  test("a policy that blocks WebAssembly gets an error that names 'wasm-unsafe-eval'", async () => {
    const digest = await inChromium(await serve(build('esbuild'), policy("script-src 'self'")));
    expect(digest).toMatch(/^main.g closed form threw .*could not start.*add 'wasm-unsafe-eval'/m);
    expect(digest).toContain(report().slice(report().indexOf('reference.')));
  });
});

const BROWSERS = { Chromium: inChromium, Firefox: inFirefox, WebKitGTK: inWebKit };

describe.each(Object.entries(BROWSERS))('in %s', (_, inBrowser) => {
  test('bundled by webpack', async () => {
    expect(await inBrowser(await serve(build('webpack')))).toBe(reportOnWorkers());
  });

  test("with no bundler, by the manual's import map", async () => {
    const [importMap] = /<script type="importmap">[^]*?<\/script>/.exec(blockOf('html'));
    const page = `<!doctype html>${importMap}<script type="module" src="./page.js"></script>`;
    writeFileSync(join(app, 'unbundled.html'), page);
    const { url, reported } = await serve(app);
    const unbundled = new URL('unbundled.html', url).href;
    expect(await inBrowser({ url: unbundled, reported })).toBe(reportOnWorkers());
  });

  test('in a Web Worker', async () => {
    expect(await inBrowser(await serve(build('vite-worker')))).toBe(report());
  });

  test('10,000 calls of every kind at once, beside arrays and streams that are kept', async () => {
    expect(await inBrowser(await serve(build('crowd')))).toBe('100400 results, 0 wrong');
  });

  test.each([
    ['', 'alone'],
    ['worker-src blob:', 'on workers'],
    [
      "worker-src blob:; require-trusted-types-for 'script'",
      inBrowser === inChromium ? 'alone' : '',
    ],
  ])('bundled by esbuild, under a policy with "%s"', async (more, where) => {
    const headers = policy(`script-src 'self' 'wasm-unsafe-eval'; ${more}`);
    const digest = await inBrowser(await serve(build('esbuild'), headers));
    expect(digest).toContain(`${report()}\n${where}`);
  });
});
