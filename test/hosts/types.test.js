// A user's strict project, against the packed package.

import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { ROOT } from '../support/command.js';
import { app, inApp, TOOLS } from './support.js';

const PROGRAMS = join(ROOT, 'test/releases/types');
const all = readdirSync(PROGRAMS);
const plain = all.filter((name) => !name.endsWith('-page.ts'));
const asCommonJs = (name) => name.replace(/ts$/, 'cts');

const installed = (name) => ['node', join(TOOLS, name, 'bin/tsc')];
/** Installed beside the other tools, each of these would take over the name `tsc`. */
const fetched = (version) => ['npx', '--yes', `--package=typescript@${version}`, 'tsc'];

beforeAll(() => {
  for (const name of all)
    for (const copy of [name, asCommonJs(name)])
      copyFileSync(join(PROGRAMS, name), join(app, copy));
});

// Typed arrays take a type argument from 5.7.
describe.each([
  ['5.0', fetched('5.0')],
  ['5.6', fetched('5.6')],
  ['5.7', fetched('5.7')],
  ['5.9', installed('typescript-5.9')],
  ['at its newest', installed('typescript-newest')],
])('TypeScript %s', (_, compiler) => {
  test.each([
    ['without the DOM or Node, for import and require', [...plain, ...plain.map(asCommonJs)], {}],
    ['with exact optional properties', plain, { exactOptionalPropertyTypes: true }],
    ['in a page', all, { lib: ['esnext', 'dom'], module: 'esnext', moduleResolution: 'bundler' }],
  ])('the types compile %s', (_, files, options) => {
    const compilerOptions = {
      strict: true,
      declaration: true,
      emitDeclarationOnly: true,
      outDir: 'declared',
      module: 'node16',
      target: 'es2022',
      lib: ['es2022'],
      types: [],
      ...options,
    };
    writeFileSync(join(app, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }));
    expect(inApp(...compiler)).toBe('');
  });
});

test.each([
  'api/blocking',
  'api/counting',
  'api/one-prime',
  'api/explain',
  'api/solve',
  'parallel/index',
  'engine/calls/allocate',
])('each overload in %s says what it throws, with an example', (name) => {
  const text = readFileSync(
    join(app, `node_modules/coprime-pairs/build/types/src/${name}.d.ts`),
    'utf8',
  );
  const comments = text.split(/^export declare function (?!reduceEquation)/m).slice(0, -1);
  expect(comments.filter((comment) => !/@throws.*@example.*\*\/\n$/s.test(comment))).toEqual([]);
  expect(comments).not.toEqual([]);
});
