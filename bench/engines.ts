// Runs the package's own benchmark on one JavaScript engine.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import type { Run } from '../src/speed/run.js';
import { outputOf, works } from './peers.js';

const TOOLS = 'test/hosts/node_modules';

export interface Engine {
  isInstalled(): boolean;
  run(): Promise<Run>;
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

export function asProcess(program: string, ...flags: string[]): Engine {
  const args = [...flags, 'build/cli.cjs', 'bench', '--json'];
  return {
    isInstalled: () => works(program, '--version'),
    run: () => Promise.resolve(JSON.parse(outputOf(program, args)) as Run),
  };
}

/** Starts the explorer's worker, and posts its last report. */
const PAGE = `<script type="module">
  new Worker('worker.js', { type: 'module' }).onmessage = ({ data }) => {
    const body = data.json ?? data.error;
    if (body) fetch('/report', { method: 'POST', body });
  };
</script>`;

async function inPage(open: Opener): Promise<Run> {
  const server = createServer((request, response) => {
    if (request.url === '/report') server.emit('report', text(request));
    const isScript = request.url === '/worker.js' || request.url === '/library.js';
    response.setHeader('content-type', isScript ? 'text/javascript' : 'text/html');
    response.end(isScript ? readFileSync(`build/web${request.url}`) : PAGE);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const reported = once(server, 'report') as Promise<[Promise<string>]>;
  const close = await open(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
  try {
    const [report] = await reported;
    return JSON.parse(await report) as Run;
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
  Deno: asProcess(`${TOOLS}/.bin/deno`, 'run', '--allow-read', '--allow-env', '--allow-sys'),
  Chromium: {
    isInstalled: () => existsSync(TOOLS) && works('chromium', '--version'),
    run: () => inPage(openChromium),
  },
  Firefox: { isInstalled: () => works('firefox-esr', '--version'), run: () => inPage(openFirefox) },
};
