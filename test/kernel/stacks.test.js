// The stack of an error reaches the caller's own line, however deep the library threw it.

import { expect, test } from 'vitest';
import { ROOT, succeed } from '../support/command.js';

const CALLS = [
  'g(100, 9)',
  'g(101, 7)',
  "g(100, [5, '7'])",
  "g(1e15, 'goldbach')",
  "g(1e13, 'goldbach', { maxSeconds: 0.001 })",
  'gMany([100, 3], 7)',
  "gMany(new Set([100, '2']), 7)",
  'gMany([100], [5, 9])',
  'gRange(2, 100, 9)',
  'gRange(2, 100, 7, { out: new Uint32Array(3) })',
  'gRange(1e12, 1e12, 7, { out: new Uint32Array(1) })',
  'gRange(2, 100, 7, { typo: 1 })',
  'gChunks(2, 100, 9)',
];
const MAIN_CALLS = ['verify(2, 100, [5, 9])', "zeros('goldbach')", 'summary(2, 100, 9)'];
const BLOCKING_CALLS = [
  'pairs(100, [5, 9])',
  "family(100, 'goldbach')",
  'explain(100, 9)',
  'oracle(100, 9)',
];

function stacksOf(entry, format, calls) {
  const load = format === 'require' ? 'createRequire(process.cwd() + "/")' : 'await import';
  const functions = calls.map((call) => `async function caller() { await all.${call}; }`);
  const body = `import { createRequire } from 'node:module';
    const all = ${load}('${entry}');
    const errors = [];
    for (const call of [${functions}]) await call().catch((error) => errors.push(error));
    console.log(JSON.stringify({ stacks: errors.map((x) => x.stack), limit: Error.stackTraceLimit }));`;
  return JSON.parse(succeed(process.execPath, ['--input-type=module', '-e', body], { cwd: ROOT }));
}

const ENTRIES = [
  ['coprime-pairs', [...CALLS, ...MAIN_CALLS, ...BLOCKING_CALLS]],
  ['coprime-pairs/parallel', [...CALLS, ...MAIN_CALLS]],
  ['coprime-pairs/one-prime', CALLS],
];

test.each(ENTRIES.flatMap((row) => ['import', 'require'].map((format) => [format, ...row])))(
  'under %s, the errors of %s name the caller and the checks',
  (format, entry, calls) => {
    const { stacks, limit } = stacksOf(entry, format, calls);
    expect(stacks).toHaveLength(calls.length);
    for (const [i, stack] of stacks.entries())
      expect(stack, calls[i]).toMatch(/at (async )?caller /);
    expect(stacks[1]).toContain('at checkSum ');
    expect(limit).toBe(10);
  },
);
