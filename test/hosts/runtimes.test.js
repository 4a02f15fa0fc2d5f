import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, succeed } from '../support/command.js';
import { brute } from '../support/expected.js';
import { app, CONDA_TOOLS, env, inApp, report } from './support.js';

test('Deno, with no permissions', () => {
  expect(inApp('deno', 'run', 'print.js')).toBe(`${report()}\n`);
});

test("JavaScriptCore's shell, which has no web APIs", () => {
  inApp('esbuild', 'print.js', '--bundle', '--minify', '--outfile=jsc.js');
  expect(inApp('jsc', 'jsc.js')).toBe(`${report()}\n`);
});

test.runIf(process.arch === 'x64')('Node without SIMD', () => {
  expect(inApp('node', '--no-enable-sse4-1', 'print.js')).toBe(`${report('scalar')}\n`);
});

test('require(), of each entry', () => {
  const required = readFileSync(join(app, 'tour.js'), 'utf8')
    .replaceAll(/^import \* as (\w+) from (.*);/gm, 'const $1 = require($2);')
    .replaceAll(/^export /gm, '');
  writeFileSync(join(app, 'tour.cjs'), `${required}\ntour().then(console.log);`);
  expect(inApp('node', 'tour.cjs')).toBe(`${report()}\n`);
});

test('the reference needs no WebAssembly', () => {
  const script =
    "delete globalThis.WebAssembly; console.log(String(require('coprime-pairs/reference').g(100n, 7n)))";
  expect(inApp('node', '--input-type=commonjs', '-e', script)).toBe('6\n');
});

const INSTALLED = join(app, 'node_modules/coprime-pairs');
const WASM2C = join(INSTALLED, 'examples/wasm2c/run.sh');
const withNewWabt = { ...env, PATH: `${join(CONDA_TOOLS, 'bin')}${delimiter}${env.PATH}` };

test.each([
  ["Debian's", undefined, [5, 7]],
  ["Debian's", 'one-prime.scalar.wasm', [5]],
  ['the new', undefined, [5, 7]],
  ['the new', 'kernel.wasm', [5, 7]],
  ['the new', 'one-prime.wasm', [5]],
])('the installed C example, with %s wabt and the kernel %s', (wabt, kernel, primes) => {
  const args = kernel ? [join(INSTALLED, 'build', kernel)] : [];
  const printed = succeed('sh', [WASM2C, ...args], { env: wabt === 'the new' ? withNewWabt : env });
  expect(printed).toBe(
    `g(100, 7) = 6\ng(90..100, {${primes.join(', ')}}) = ${brute(90, 6, primes).join(' ')}\n`,
  );
});

test.each([
  ["Debian's wabt", env, /cannot translate; install wabt 1\.0\.40/],
  ['no SIMDe', { ...withNewWabt, CFLAGS: '-nostdinc' }, /needs the headers of SIMDe/],
])('with %s, the C example says what a SIMD kernel needs', (_, env, advice) => {
  const args = [WASM2C, join(INSTALLED, 'build/kernel.wasm')];
  const { status, stderr } = spawnSync('sh', args, { env, encoding: 'utf8' });
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringMatching(advice) });
});

test('the installed JavaScript example runs', () => {
  expect(inApp('node', join(INSTALLED, 'examples/bare'))).toContain('g(100, 7) = 6');
});

test('the SIMD build under Wasmtime, by a check that can fail', () => {
  const check = join(ROOT, 'examples/wasmtime/run.sh');
  for (const args of [[], [join(ROOT, 'build/one-prime.wasm')]])
    expect(inApp(check, ...args)).toContain('agrees with brute force');
  const { status, stderr } = spawnSync(check, [join(ROOT, 'build/kernel.scalar.wasm')], {
    env,
    encoding: 'utf8',
  });
  expect(status).toBe(1);
  expect(stderr).toContain('unreachable');
});

test.each([
  ['Bun', 'bun'],
  ['Deno', 'deno', 'run', '--allow-read', '--allow-env'],
])('the benchmark under %s', (engine, ...program) => {
  const run = JSON.parse(
    inApp(...program, join(INSTALLED, 'build/cli.cjs'), 'bench', 'ramp', '--json'),
  );
  expect(run.engine).toMatch(new RegExp(`^${engine} \\d`));
  expect(run.results.map(({ variant }) => variant)).toEqual(['simd', 'scalar']);
});
