// What docs/embedding.md tells the author of another WebAssembly host.

import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { primesUpTo } from '../../src/index.js';
import { Host, light, ok, SIMD, U64 } from '../support/abi.js';
import { ROOT, scratch, succeed } from '../support/command.js';
import { brute } from '../support/expected.js';
import { blocks, textOf } from '../support/pages.js';

const PAGE = textOf('docs/embedding.md');
const ASC = join(ROOT, 'node_modules/assemblyscript/bin/asc.js');
const cwd = scratch();

test('the header has the version, the element types and the statuses of the manual', () => {
  const header = readFileSync(join(ROOT, 'build/coprime-pairs.h'), 'utf8');
  const macros = header.matchAll(/^#define COPRIME_PAIRS_(\w+) \((-?\d+)\)$/gm);
  const defined = Object.fromEntries(Array.from(macros, ([, name, value]) => [name, +value]));
  const rows = PAGE.matchAll(/^\| (0|−\d) +\| `(\w+)`/gm);
  const statuses = Array.from(rows, ([, value, name]) => [name, +value.replace('−', '-')]);
  expect(statuses).toHaveLength(8);
  expect(defined).toEqual({
    ABI_VERSION: 1,
    U32: 0,
    F64: 1,
    U64: 2,
    ...Object.fromEntries(statuses),
  });
});

const FAR = 10n ** 9n;
const MANY = 100_000;
const PRIMES = [5, 7, 11, 13, 17, 19, 23];

/** For each export, a call with valid arguments that ask for much memory. `at` is the host's region. */
const GREEDY_CALLS = {
  abiVersion: () => [],
  usesSimd: () => [],
  count: () => [FAR, 1_000_003n],
  countF64: () => [1e9, 1_000_003],
  reserve: () => [1 << 26],
  setPrimes: (at) => [at + 4096, MANY],
  setGoldbach: () => [],
  largestSum: () => [U64],
  startRange: () => [2n, FAR, U64, 1000],
  largestOfList: (at) => [at + 64, 1, U64],
  startList: (at) => [at + 64, 1, U64, U64],
  startListPart: (at) => [at + 64, 1, U64, U64, 1e9, 1000],
  startSlice: () => [FAR, 0n, FAR / 12n],
  startPairs: (at) => [at + 64, 2, 1n],
  startOracle: () => [FAR, FAR, U64, 0],
  share: () => [0, 2],
  canShare: () => [],
  workspace: () => [],
  estimate: () => [],
  next: (at) => [at + 128, 1],
  progress: () => [],
  formatRows: (at) => [at + 512, 512, 2n, 2, 1, at + 256, 2],
  formatColumns: (at) => [at + 512, 512, 1, at + 256, 2],
  tune: () => [0, 0],
};

test('the manual lists just the exports that can grow the memory', () => {
  const many = Array.from(primesUpTo(2e6).slice(2, 2 + MANY), BigInt);
  function grows(name, primes) {
    const host = new Host(SIMD).use(primes);
    const { abi, base } = host;
    host.view(U64, 1, 64)[0] = FAR;
    host.view(U64, MANY, 4096).set(many);
    new Uint32Array(abi.memory.buffer, base + 256).set([base, base, 0, base, base, 0]);
    ok(abi.startRange(2n, FAR, U64, 64));
    const before = abi.memory.buffer.byteLength;
    const result = abi[name](...GREEDY_CALLS[name](base));
    if (typeof result === 'number') expect(result, name).toBeGreaterThanOrEqual(0);
    return abi.memory.buffer.byteLength > before;
  }
  const names = WebAssembly.Module.exports(SIMD)
    .filter(({ name, kind }) => kind === 'function' && !name.startsWith('_'))
    .map(({ name }) => name);
  expect(names.toSorted()).toEqual(Object.keys(GREEDY_CALLS).sort());
  const growing = names.filter((name) => grows(name, PRIMES) || grows(name, 'goldbach'));
  const [, sentence] = /^- The rest is the kernel's\. (.*?) can grow the memory/m.exec(PAGE);
  const listed = Array.from(sentence.matchAll(/`(\w+)`/g), ([, name]) => name);
  expect(listed.sort()).toEqual(growing.sort());
});

test.each([
  ['the full', SIMD],
  ['the light', light],
])('%s kernel refuses 0 megabytes, and takes 1', (_, module) => {
  const { abi } = new Host(module).use(7);
  expect(abi.startRange(2n, 100n, U64, 0)).toBe(-4);
  expect(abi.startRange(2n, 100n, U64, 1)).toBe(0);
});

test.each(['index', 'one-prime'])('a program that imports assembly/%s is told to link', (entry) => {
  // A copy, since on Windows no relative path leads to another drive.
  cpSync(join(ROOT, 'assembly'), join(cwd, 'assembly'), { recursive: true });
  writeFileSync(join(cwd, 'importer.ts'), `export { count } from './assembly/${entry}';`);
  const args = [ASC, 'importer.ts', '--noEmit', '--enable', 'simd', '--use', 'ONE_PRIME=0'];
  const { status, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
  expect(stderr).toContain('owns its whole memory');
  expect(status).toBe(1);
});

test("the manual's AssemblyScript program links to the kernel", () => {
  for (const [, code] of [...blocks('ts'), ...blocks('mjs')]) {
    const [, name] = /^\/\/ (\S+)/.exec(code);
    const kernel = JSON.stringify(join(ROOT, 'build/kernel.wasm'));
    writeFileSync(
      join(cwd, name),
      code.replace(/'node_modules\/.*?'/, () => kernel),
    );
  }
  succeed(process.execPath, [ASC, 'program.ts', '-o', 'program.wasm', '--use', 'abort='], { cwd });
  const total = brute(2, 500, [7]).reduce((x, y) => x + y);
  expect(succeed(process.execPath, ['run.mjs'], { cwd })).toBe(`6 ${total}\n`);
});
