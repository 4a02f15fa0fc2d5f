// coprime-pairs/parallel and the command, outside the browser.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch, succeed } from '../support/command.js';
import { app, inApp, reportOnWorkers, TOOLS } from './support.js';

const COMMAND = 'node_modules/coprime-pairs/build/cli.cjs';
const elsewhere = scratch();
const RUNTIMES = [
  ['node'],
  ...['22.11', '26'].map((version) => [join(TOOLS, `node-${version}/bin/node`)]),
  ['bun'],
  ['deno', 'run', '-A'],
];

test.each(RUNTIMES)('%s runs the library and the command', (...runtime) => {
  expect(inApp(...runtime, 'print-threads.js')).toBe(`${reportOnWorkers()}\n`);
  expect(inApp(...runtime, COMMAND, 'count', '1e10', '-p', '..1e5')).toBe('18199750\n');
  expect(inApp(...runtime, COMMAND, 'plot')).toContain('</svg>');
});

test.each([
  ['cjs', 'user.cjs'],
  ['esm', 'user.mjs'],
])('Node, bundled as %s and moved away', (format, name) => {
  inApp(
    'esbuild',
    'print-threads.js',
    '--bundle',
    '--minify',
    '--platform=node',
    `--format=${format}`,
    `--outfile=${join(elsewhere, name)}`,
  );
  expect(succeed('node', [name], { cwd: elsewhere })).toBe(`${reportOnWorkers()}\n`);
});

test('Node, bundled by webpack', () => {
  inApp('webpack', './print-threads.js', '--mode=production', '--target=node', '-o', elsewhere);
  expect(succeed('node', ['main.js'], { cwd: elsewhere })).toBe(`${reportOnWorkers()}\n`);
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
  inApp(
    'bun',
    'build',
    '--compile',
    '--minify',
    'print-threads.js',
    '--outfile',
    join(elsewhere, 'user'),
  );
  expect(succeed('./user', [], { cwd: elsewhere })).toBe(`${reportOnWorkers()}\n`);
});

test.each(['node', join(TOOLS, 'jest-environment-jsdom')])('Jest, in %s', (environment) => {
  const run = `jest --rootDir jest --env ${environment} --no-colors 2>&1`;
  expect(inApp('sh', '-c', run)).toMatch(/Tests: +4 passed/);
});
