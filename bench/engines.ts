// Runs the bundled workloads on one JavaScript engine.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { outputOf, works } from './peers.js';
import type { Times } from './workloads.js';

export const BUNDLE = 'build/peers/workloads.js';
const TOOLS = 'test/hosts/node_modules';

export interface Engine {
  isInstalled(): boolean;
  run(): Promise<Times>;
}

/** Opens a page, and gives the function that closes the browser. */
type Opener = (url: string) => Promise<() => Promise<unknown>>;

interface Browser {
  newPage(): Promise<{ goto(url: string, options: object): Promise<unknown> }>;
  close(): Promise<void>;
}

/** Imports a file of the host tests. They have no types, so the caller states them. */
async function helpersIn<Helpers>(file: string): Promise<Helpers> {
  return (await import(pathToFileURL(`test/hosts/${file}`).href)) as Helpers;
}

export function asProcess(program: string, module = ''): Engine {
  const script = `import('./${BUNDLE}')
    .then(({ timeWorkloads }) => timeWorkloads(${module}))
    .then((times) => console.log(JSON.stringify(times)))`;
  return {
    isInstalled: () => works(program, '--version'),
    run: () => Promise.resolve(JSON.parse(outputOf(program, ['-e', script])) as Times),
  };
}

const PAGE = `<script type="module">
  import { timeWorkloads } from './workloads.js';
  const body = await timeWorkloads().then(JSON.stringify, String);
  fetch('/report', { method: 'POST', body });
</script>`;

async function inPage(open: Opener): Promise<Times> {
  const server = createServer((request, response) => {
    if (request.url === '/report') server.emit('report', text(request));
    const isScript = request.url === '/workloads.js';
    response.setHeader('content-type', isScript ? 'text/javascript' : 'text/html');
    response.end(isScript ? readFileSync(BUNDLE) : PAGE);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const reported = once(server, 'report') as Promise<[Promise<string>]>;
  const close = await open(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
  try {
    const [report] = await reported;
    return JSON.parse(await report) as Times;
  } finally {
    await close();
    server.close().closeAllConnections();
  }
}

const openChromium: Opener = async (url) => {
  const { launchChromium } = await helpersIn<{ launchChromium: () => Promise<Browser> }>(
    'chromium.js',
  );
  const browser = await launchChromium();
  const page = await browser.newPage();
  await page.goto(url, { waitUntil: 'commit' });
  return () => browser.close();
};

const openFirefox: Opener = async (url) => {
  type Helpers = { firefoxArguments: (profile: string, url: string) => string[] };
  const { firefoxArguments } = await helpersIn<Helpers>('firefox.js');
  const profile = mkdtempSync(join(tmpdir(), 'coprime-pairs-'));
  const browser = spawn('firefox-esr', firefoxArguments(profile, url), { stdio: 'ignore' });
  const ended = once(browser, 'exit');
  return async () => {
    browser.kill();
    await ended;
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  };
};

export const OTHER_ENGINES: Record<string, Engine> = {
  'Node 26': asProcess(`${TOOLS}/node-26/bin/node`),
  Bun: asProcess(`${TOOLS}/.bin/bun`),
  Chromium: {
    isInstalled: () => existsSync(TOOLS) && works('chromium', '--version'),
    run: () => inPage(openChromium),
  },
  Firefox: { isInstalled: () => works('firefox-esr', '--version'), run: () => inPage(openFirefox) },
};
