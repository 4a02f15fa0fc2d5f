// The programs in types/ compiled with the releases. test/hosts tries them on other compilers.

import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { atLeastOne } from '../support/cases.js';
import { ROOT, succeed } from '../support/command.js';

const TSC = join(ROOT, 'node_modules/typescript/bin/tsc');
const FLAGS = ['--ignoreConfig', '--strict', '--noEmit', '--declaration', '--skipLibCheck'];
const SETTING = ['--module', 'node16', '--target', 'es2022', '--lib', 'es2022,dom'];

test('what compiled with a release still compiles', () => {
  const cwd = join(ROOT, 'test/releases/types');
  const args = [TSC, ...FLAGS, ...SETTING, ...atLeastOne(readdirSync(cwd), 'programs')];
  expect(succeed(process.execPath, args, { cwd })).toBe('');
});
