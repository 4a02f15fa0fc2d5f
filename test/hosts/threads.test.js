// coprime-pairs/parallel and the command, outside the browser.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { scratch, succeed } from '../support/command.js';
import { app, env, inApp, LONG, report, TOOLS } from './support.js';

const COMMAND = 'node_modules/coprime-pairs/build/cli.cjs';
const elsewhere = scratch();
const RUNTIMES = [
  ['node'],
  ...['22.11', '26'].map((version) => [join(TOOLS, `node-${version}/bin/node`)]),
  ['bun'],
  ['deno', 'run', '-A'],
];

test.each(RUNTIMES)('%s runs the library and the command', (...runtime) => {
  expect(inApp(...runtime, 'print-long.js')).toBe(`${LONG}\n`);
  expect(inApp(...runtime, COMMAND, 'count', '1e10', '-p', '..1e5')).toBe('18199750\n');
  expect(inApp(...runtime, COMMAND, 'plot')).toContain('</svg>');
});

test.each([
  ['cjs', 'user.cjs'],
  ['esm', 'user.mjs'],
])('Node, bundled as %s and moved away', (format, name) => {
  inApp(
    'esbuild',
    'print-long.js',
    '--bundle',
    '--minify',
    '--platform=node',
    `--format=${format}`,
    `--outfile=${join(elsewhere, name)}`,
  );
  expect(succeed('node', [name], { cwd: elsewhere })).toBe(`${LONG}\n`);
});

test('Node 26 loads no fetch for it, and so can start it from a snapshot', () => {
  const node = join(TOOLS, 'node-26/bin/node');
  const program = `const { g } = require('coprime-pairs/parallel');
    const hasFetch = () => process.moduleLoadList.some((name) => name.includes('undici'));
    const main = () => g(1e8, 'goldbach').then((count) => setTimeout(() => console.log(count, hasFetch()), 20));
    require('node:v8').startupSnapshot.setDeserializeMainFunction(main);`;
  writeFileSync(join(app, 'snapshot.cjs'), program);
  inApp('esbuild', 'snapshot.cjs', '--bundle', '--platform=node', '--outfile=snapshot-bundle.cjs');
  inApp(node, '--snapshot-blob', 'snapshot.blob', '--build-snapshot', 'snapshot-bundle.cjs');
  // OEIS A065577.
  expect(inApp(node, '--snapshot-blob', 'snapshot.blob')).toBe('291400 false\n');
});

test('Bun, compiled', () => {
  inApp('bun', 'build', '--compile', 'print-long.js', '--outfile', join(elsewhere, 'user'));
  expect(succeed('./user', [], { cwd: elsewhere })).toBe(`${LONG}\n`);
});

test.each(['node', join(TOOLS, 'jest-environment-jsdom')])('Jest, in %s', (environment) => {
  const run = `jest --rootDir jest --env ${environment} --no-colors 2>&1`;
  expect(inApp('sh', '-c', run)).toMatch(/Tests: +4 passed/);
});

test('Next.js, on the server and at the edge', async () => {
  const cwd = join(app, 'next');
  // Next is found here, and the package one folder up.
  symlinkSync(TOOLS, join(cwd, 'node_modules'));
  writeFileSync(join(cwd, 'package.json'), '{ "private": true }');
  succeed('next', ['build', '--no-lint'], { cwd, env: { ...env, NODE_ENV: 'production' } });
  const server = spawn('next', ['start', '-H', '127.0.0.1', '-p', '0'], {
    cwd,
    env: { ...env, NODE_ENV: 'production' },
  });
  onTestFinished(() => server.kill());
  let text = '';
  while (!text.includes('Ready')) text += (await once(server.stdout, 'data'))[0];
  const [address] = /http:\/\/127\.0\.0\.1:\d+/.exec(text);
  expect(await (await fetch(`${address}/count`)).text()).toBe(LONG);
  const alone = LONG.replace('on workers', 'alone');
  expect(await (await fetch(`${address}/edge`)).text()).toBe(`${report()}\n${alone}`);
});
