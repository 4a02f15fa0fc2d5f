import { copyFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, inject, test } from 'vitest';
import { scratch, succeed } from '../support/command.js';
import { app, env, inApp, report } from './support.js';

const { filename, files, unpackedSize } = inject('packed');
const folder = scratch();

test('the tarball holds only what users need', () => {
  const others = files
    .map(({ path }) => path)
    .filter(
      (path) =>
        !/^(docs|examples)\/|^build\/(types\/.*|web\/.*|[\w.-]+\.(c?js|d\.c?ts|wasm|h))$/.test(
          path,
        ),
    );
  expect(others.sort()).toEqual(['LICENSE', 'README.md', 'build/NOTICES.txt', 'package.json']);
});

test('the links and images of the installed manual lead to files', () => {
  const pages = files.filter(({ path }) => path.endsWith('.md'));
  const targets = pages.flatMap(({ path }) => {
    const page = join(app, 'node_modules/coprime-pairs', path);
    const links = readFileSync(page, 'utf8').matchAll(/(?:\]\(|src=")(?!https?:|#)([^)#"]+)/g);
    return Array.from(links, ([, link]) => join(dirname(page), link));
  });
  expect(targets.length).toBeGreaterThan(20);
  expect(targets.filter((path) => !existsSync(path))).toEqual([]);
});

test('publint and attw pass', () => {
  expect(inApp('publint', 'run', filename, '--strict')).not.toMatch(/Errors|Warnings/);
  expect(
    inApp(
      'attw',
      filename,
      '--exclude-entrypoints',
      'kernel.wasm',
      'kernel.scalar.wasm',
      'one-prime.wasm',
      'one-prime.scalar.wasm',
      'coprime-pairs.h',
    ),
  ).toContain('No problems found');
});

test('the installed command runs, with its workers, its parser and its plots', () => {
  const command = (...args) => inApp('node_modules/.bin/coprime-pairs', ...args);
  writeFileSync(join(app, 'sums.csv'), 'N\n100\n');
  expect(command('count', '10^15+2', '-p', '..100')).toBe('19148520551596\n');
  expect(command('count', '-i', 'sums.csv', '-p', '7')).toBe('N,g\n100,6\n');
  expect(command('plot')).toContain('</svg>');
});

test.each([
  ['npm', 'install', '--ignore-scripts'],
  ['pnpm', 'add', '--offline'],
  ['bun', 'add'],
])("the README's tarball installs with %s", (manager, ...args) => {
  const cwd = join(folder, manager);
  mkdirSync(cwd);
  writeFileSync(join(cwd, 'package.json'), '{ "private": true, "type": "module" }');
  for (const name of ['tour.js', 'print.js']) copyFileSync(join(app, name), join(cwd, name));
  succeed(manager, [...args, join(app, filename)], { cwd, env });
  expect(succeed('node', ['print.js'], { cwd })).toBe(`${report()}\n`);
  expect(succeed('node_modules/.bin/coprime-pairs', ['count', '100', '-p', '7'], { cwd })).toBe(
    '6\n',
  );
});

test.each([
  ['coprime-pairs', 100_000],
  ['coprime-pairs/one-prime', 25_000],
])('a browser bundle of all of %s stays under %i bytes gzipped', (entry, most) => {
  writeFileSync(join(app, 'whole.js'), `export * from '${entry}';`);
  const { length } = gzipSync(inApp('esbuild', 'whole.js', '--bundle', '--minify', '--format=esm'));
  console.log(`${entry}: ${length} bytes gzipped`);
  expect(length).toBeLessThan(most);
});

test('the installed package stays under 4.6 MB', () => {
  expect(unpackedSize).toBeLessThan(4.6e6);
});

test.each([
  'index.js',
  'index.cjs',
  'parallel.js',
  'parallel.cjs',
  'one-prime.js',
  'one-prime.cjs',
])('%s works alone', (name) => {
  const cwd = join(folder, name);
  const copy = name.replace(/\.js$/, '.mjs');
  mkdirSync(cwd);
  copyFileSync(join(app, 'node_modules/coprime-pairs/build', name), join(cwd, copy));
  const script = `const all = await import('./${copy}'); console.log(...await (all.default ?? all).gRange(98, 100, 7))`;
  expect(succeed('node', ['--input-type=module', '-e', script], { cwd })).toBe('7 6\n');
});
