import { spawnSync } from 'node:child_process';
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/command.js';
import { brute } from '../support/expected.js';
import { app, env, inApp, LONG, report } from './support.js';

test.each([['node'], ['deno', 'run'], ['bun']])('%s', (...command) => {
  expect(inApp(...command, 'print.js')).toBe(`${report()}\n`);
});

test.runIf(process.arch === 'x64')('Node without SIMD', () => {
  expect(inApp('node', '--no-enable-sse4-1', 'print.js')).toBe(`${report('scalar')}\n`);
});

test('require(), of each entry', () => {
  const script = `const { g, primesUpTo } = require('coprime-pairs'), light = require('coprime-pairs/one-prime');
    require('coprime-pairs/parallel').g(1e15 + 2, primesUpTo(100)).then((x) => console.log(g(100, 7), x, light.g(100, 7)));`;
  expect(inApp('node', '--input-type=commonjs', '-e', script)).toBe('6 19148520551596 6\n');
});

test('the reference needs no WebAssembly', () => {
  const script =
    "delete globalThis.WebAssembly; console.log(String(require('coprime-pairs/reference').g(100n, 7n)))";
  expect(inApp('node', '--input-type=commonjs', '-e', script)).toBe('6\n');
});

test('workerd', () => {
  // As Wrangler bundles: the condition picks the entry, and the .wasm stays a module of its own.
  inApp(
    'esbuild',
    'workerd.js',
    '--bundle',
    '--format=esm',
    '--conditions=workerd',
    '--external:*.wasm',
    '--outfile=workerd/main.js',
  );
  for (const name of ['kernel.wasm', 'one-prime.wasm'])
    copyFileSync(join(app, 'node_modules/coprime-pairs/build', name), join(app, 'workerd', name));
  const { status, stdout, stderr } = spawnSync('workerd', ['test', 'workerd.capnp'], {
    cwd: app,
    env,
    encoding: 'utf8',
  });
  expect([status, stdout + stderr]).toEqual([
    0,
    expect.stringContaining(`${report()} ${LONG.replace(' on workers', '')}`),
  ]);
});

test.each([
  [[], [5, 7]],
  [[join(ROOT, 'build/one-prime.scalar.wasm')], [5]],
])('a C program through wasm2c %#', (args, primes) => {
  expect(inApp(join(ROOT, 'examples/wasm2c/run.sh'), ...args)).toBe(
    `g(100, 7) = 6\ng(90..100, {${primes.join(', ')}}) = ${brute(90, 6, primes).join(' ')}\n`,
  );
});

test('the SIMD build under Wasmtime, by a check that can fail', () => {
  const check = join(ROOT, 'examples/wasmtime/run.sh');
  for (const args of [[], [join(ROOT, 'build/one-prime.wasm')]])
    expect(inApp(check, ...args)).toContain('agrees with brute force');
  const { status, stderr } = spawnSync(check, [join(ROOT, 'build/kernel.scalar.wasm')], {
    env,
    encoding: 'utf8',
  });
  expect([status, stderr]).toEqual([1, expect.stringContaining('unreachable')]);
});
