import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { COMMAND, ROOT, scratch, succeed } from '../support/command.js';
import { THOROUGH } from '../support/thorough.js';

const folder = scratch();

test.runIf(THOROUGH)(
  'a profile of the debug kernel has names, and its source map has the files',
  () => {
    const node = (...args) => succeed(process.execPath, args, { cwd: ROOT });
    node('--import', 'tsx', 'scripts/build-debug.ts', '--optimizeLevel', '0');
    const profiling = ['--cpu-prof', '--cpu-prof-dir', folder, '--cpu-prof-name', 'profile.json'];
    const words = 'count 1e8 -p goldbach --threads 1'.split(' ');
    expect(node(...profiling, '--import', './scripts/use-debug.js', COMMAND, ...words)).toBe(
      '291400\n',
    );
    expect(readFileSync(join(folder, 'profile.json'), 'utf8')).toContain('assembly/sets/');
    const { sources } = JSON.parse(readFileSync(join(ROOT, 'build/debug/kernel.wasm.map'), 'utf8'));
    expect(sources).toContain('assembly/one-prime/ramp.ts');
  },
);
