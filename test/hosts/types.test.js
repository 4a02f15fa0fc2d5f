// A user's strict project, against the packed package.

import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { app, inApp, TOOLS } from './support.js';

describe.each(['typescript-5.9', 'typescript-newest'])('%s', (compiler) => {
  test.each([
    ['without the DOM or Node, for import and require', ['typed.ts', 'typed.cts'], {}],
    ['with exact optional properties', ['typed.ts'], { exactOptionalPropertyTypes: true }],
    ['in a page', ['typed.ts', 'typed-page.ts'], { lib: ['esnext', 'dom'], module: 'preserve' }],
  ])('the types compile %s', (_, files, options) => {
    copyFileSync(join(app, 'typed.ts'), join(app, 'typed.cts'));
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
    expect(inApp('node', join(TOOLS, compiler, 'bin/tsc'))).toBe('');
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
    join(app, `node_modules/coprime-pairs/build/types/${name}.d.ts`),
    'utf8',
  );
  const comments = text.split(/^export declare function (?!reduceEquation)/m).slice(0, -1);
  expect(comments.filter((comment) => !/@throws.*@example.*\*\/\n$/s.test(comment))).toEqual([]);
  expect(comments).not.toEqual([]);
});
