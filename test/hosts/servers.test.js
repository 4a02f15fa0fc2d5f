// The tour on servers, which keep one copy of the package for many requests.

import { spawn } from 'node:child_process';
import { on } from 'node:events';
import { copyFileSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { succeed } from '../support/command.js';
import { GOLDBACH } from './expected-tour.js';
import { app, env, inApp, report, reportOnWorkers, TOOLS } from './support.js';

const production = { ...env, NODE_ENV: 'production' };

/** Runs a server until the test ends. `ready` finds its port in what it prints. */
async function start(program, args, cwd, ready) {
  const server = spawn(program, args, {
    cwd,
    env: production,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  onTestFinished(() => server.kill('SIGKILL'));
  let text = '';
  for await (const [data] of on(server.stdout, 'data', { close: ['end'] })) {
    text += data;
    const port = ready.exec(text)?.groups.port;
    if (port) return (path) => fetch(`http://127.0.0.1:${port}${path}`).then((got) => got.text());
  }
  throw new Error(`${program} did not start: ${text}`);
}

async function expectInTurnAndOverlapping(get, path, expected) {
  expect(await get(path)).toBe(expected);
  expect(await get(path)).toBe(expected);
  // One more than may run at a time on the calling thread.
  const overlapping = await Promise.all([path, path, path].map(get));
  expect(overlapping).toEqual([expected, expected, expected]);
}

const WORKERD_READY = /"event":"listen".*"port":(?<port>\d+)/;
const NEXT_READY = /127\.0\.0\.1:(?<port>\d+)[^]*Ready/;

/** Serves the modules in a folder. The worker can reach no network. */
function startWorkerd(folder, main, date, flags = []) {
  const cwd = join(app, folder);
  const others = readdirSync(cwd, { recursive: true }).filter(
    (name) => name !== main && /\.(m?js|wasm)$/.test(name),
  );
  const modules = [main, ...others].map(
    (name) =>
      `(name = "${name}", ${name.endsWith('.wasm') ? 'wasm' : 'esModule'} = embed "${name}")`,
  );
  const config = `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (
      services = [
        (name = "main", worker = (
          modules = [${modules}],
          compatibilityDate = "${date}",
          compatibilityFlags = ${JSON.stringify(flags)},
        )),
        (name = "internet", network = (allow = [])),
      ],
      sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")],
    );`;
  writeFileSync(join(cwd, 'config.capnp'), config);
  return start('workerd', ['serve', 'config.capnp', '--control-fd=1'], cwd, WORKERD_READY);
}

describe('workerd', () => {
  beforeAll(() => {
    // As Wrangler bundles: the condition picks the entry, and the .wasm stays a module of its own.
    const flags = [
      '--bundle',
      '--minify',
      '--format=esm',
      '--conditions=workerd',
      '--external:*.wasm',
    ];
    inApp('esbuild', 'workerd.js', ...flags, '--outfile=workerd/main.js');
    for (const name of ['kernel.wasm', 'one-prime.wasm'])
      copyFileSync(join(app, 'node_modules/coprime-pairs/build', name), join(app, 'workerd', name));
  });

  test('without the export condition, the error advises that and no policy', async () => {
    inApp('esbuild', 'workerd.js', '--bundle', '--format=esm', '--outfile=no-condition/main.js');
    const get = await startWorkerd('no-condition', 'main.js', '2026-01-01');
    const digest = await get('/');
    expect(digest).not.toContain('wasm-unsafe-eval');
    expect(digest).toContain('export condition');
  });

  // From 2024-10-14 a promise resumes in the request that made it. From 2025-08-15 there is a MessageChannel.
  describe.each(['2024-09-23', '2025-08-14', '2026-01-01'])('at the date %s', (date) => {
    test('requests in turn and overlapping', async () => {
      const get = await startWorkerd('workerd', 'main.js', date);
      await expectInTurnAndOverlapping(get, '/', report());
    });

    test('15,000 calls at once, in each of two requests', async () => {
      const get = await startWorkerd('workerd', 'main.js', date);
      const count = String(GOLDBACH[1e6]);
      expect(await Promise.all([get('/crowd'), get('/crowd')])).toEqual([count, count]);
    });

    test('a timeout stops a job', async () => {
      const get = await startWorkerd('workerd', 'main.js', date);
      expect(await get('/timeout')).toBe('TimeoutError');
      expect(await get('/timeout')).toBe('TimeoutError');
    });

    test('jobs that were dropped with their requests hold up no other', async () => {
      const get = await startWorkerd('workerd', 'main.js', date);
      for (let i = 0; i < 3; i++) expect(await get('/abandon')).toBe('abandoned');
      expect(await get('/count')).toBe(String(GOLDBACH[1e10]));
    });
  });
});

test("Nitro's cloudflare_module preset", async () => {
  const cwd = join(app, 'nitro');
  // Nitro is found here, and the package one folder up.
  symlinkSync(TOOLS, join(cwd, 'node_modules'));
  succeed('nitro', ['build'], { cwd, env: production });
  const get = await startWorkerd('nitro/.output/server', 'index.mjs', '2025-07-15', [
    'nodejs_compat',
  ]);
  await expectInTurnAndOverlapping(get, '/', report());
});

test('Next.js, on the server and at the edge', async () => {
  const cwd = join(app, 'next');
  symlinkSync(TOOLS, join(cwd, 'node_modules'));
  writeFileSync(join(cwd, 'package.json'), '{ "private": true }');
  succeed('next', ['build', '--no-lint'], { cwd, env: production });
  const get = await start('next', ['start', '-H', '127.0.0.1', '-p', '0'], cwd, NEXT_READY);
  await expectInTurnAndOverlapping(get, '/server', reportOnWorkers());
  await expectInTurnAndOverlapping(get, '/edge', report());
});
