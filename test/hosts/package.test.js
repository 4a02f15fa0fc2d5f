import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { expect, inject, test } from 'vitest';
import { ROOT, scratch, succeed } from '../support/command.js';
import { app, env, inApp, report } from './support.js';

const { filename, files } = inject('packed');
const folder = scratch();

test('the tarball holds only what users need', () => {
  const others = files
    .map(({ path }) => path)
    .filter((path) => !/^build\/(types\/.*|web\/.*|[\w.-]+\.(c?js|d\.c?ts|wasm))$/.test(path));
  expect(others.sort()).toEqual(['LICENSE', 'README.md', 'build/NOTICES.txt', 'package.json']);
});

test('publint and attw pass', () => {
  expect(inApp('publint', 'run', filename, '--strict')).not.toMatch(/Errors|Warnings/);
  expect(
    inApp('attw', filename, '--exclude-entrypoints', 'kernel.wasm', 'kernel.scalar.wasm'),
  ).toContain('No problems found');
});

test('the types compile without the DOM lib or Node, for import and for require', () => {
  copyFileSync(join(app, 'typed.ts'), join(app, 'typed.cts'));
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: 'node16',
    target: 'es2022',
    lib: ['es2022'],
    types: [],
  };
  writeFileSync(
    join(app, 'tsconfig.json'),
    JSON.stringify({ compilerOptions, files: ['typed.ts', 'typed.cts'] }),
  );
  expect(inApp('tsc')).toBe('');
});

test('the installed command runs, with its workers, its parser and its plots', () => {
  const command = (...args) => inApp('node_modules/.bin/coprime-pairs', ...args);
  writeFileSync(join(app, 'sums.csv'), 'N\n100\n');
  expect(command('count', '10^15+2', '-p', '..100')).toBe('19148520551596\n');
  expect(command('count', '-i', 'sums.csv', '-p', '7')).toBe('N,g\n100,6\n');
  expect(command('plot')).toContain('</svg>');
});

test('it installs from a git URL', () => {
  const [source, user] = ['source', 'user'].map((name) => join(folder, name));
  // The files as they stand, committed or not.
  const tracked = succeed('git', ['ls-files', '--cached', '--others', '--exclude-standard'], {
    cwd: ROOT,
  })
    .trim()
    .split('\n');
  for (const path of [source, user]) mkdirSync(path);
  succeed('cp', ['--parents', ...tracked, source], { cwd: ROOT });
  for (const line of [
    'init -q',
    'add .',
    '-c user.name=test -c user.email=test@example.com commit -qm test',
  ])
    succeed('git', line.split(' '), { cwd: source });
  writeFileSync(join(user, 'package.json'), '{ "private": true, "type": "module" }');
  succeed('npm', ['install', `git+${pathToFileURL(source)}`], { cwd: user });
  for (const name of ['probe.js', 'print.js']) copyFileSync(join(app, name), join(user, name));
  expect(succeed('node', ['print.js'], { cwd: user })).toBe(`${report()}\n`);
  expect(
    succeed('node_modules/.bin/coprime-pairs', ['count', '100', '-p', '7'], { cwd: user }),
  ).toBe('6\n');
});

test.each([
  ['npm', 'install', '--ignore-scripts'],
  ['pnpm', 'add', '--offline'],
  ['bun', 'add'],
])("the README's tarball installs with %s", (manager, ...args) => {
  const cwd = join(folder, manager);
  mkdirSync(cwd);
  writeFileSync(join(cwd, 'package.json'), '{ "private": true, "type": "module" }');
  for (const name of ['probe.js', 'print.js']) copyFileSync(join(app, name), join(cwd, name));
  succeed(manager, [...args, join(app, filename)], { cwd, env });
  expect(succeed('node', ['print.js'], { cwd })).toBe(`${report()}\n`);
  expect(succeed('node_modules/.bin/coprime-pairs', ['count', '100', '-p', '7'], { cwd })).toBe(
    '6\n',
  );
});

test('a browser bundle of the whole main entry stays under 100 kB gzipped', () => {
  writeFileSync(join(app, 'whole.js'), "export * from 'coprime-pairs';");
  const { length } = gzipSync(inApp('esbuild', 'whole.js', '--bundle', '--minify', '--format=esm'));
  console.log(`bundle: ${length} bytes gzipped`);
  expect(length).toBeLessThan(100_000);
});
