// What each release exported and wrote, recorded from its own build. Later releases must match it.

import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { describe, expect, test } from 'vitest';
import { Host } from '../support/abi.js';
import { atLeastOne } from '../support/cases.js';
import { COMMAND, IS_WINDOWS, output, run, scratch } from '../support/command.js';
import { stoppedSearch } from './stopped.js';
import first from './version-1.json';
import second from './version-2.json';
import third from './version-3.json';
import fourth from './version-4.json';
import fifth from './version-5.json';

const folder = scratch();
const { resolve } = createRequire(import.meta.url);

const RELEASES = [first, second, third, fourth, fifth];

describe.each(RELEASES)('release $commit', ({ exports, abi, outputs }) => {
  test.each(Object.entries(exports))('%s keeps its names', async (entry, names) => {
    const now = await import(`../../build/${entry}.js`);
    expect(Object.keys(now)).toEqual(expect.arrayContaining(names.split(' ')));
  });

  test('the kernel keeps its exports, with their arguments', () => {
    const now = new Host().abi;
    expect(Object.keys(abi).map((name) => now[name].length)).toEqual(Object.values(abi));
  });

  test.each(Object.entries(outputs))('%s', (line, stored) => {
    const now = output(line, { encoding: /npy|raw/.test(line) ? 'base64' : 'utf8' });
    // An explanation can gain lines at its end.
    expect(line.startsWith('explain') ? now.slice(0, stored.length) : now).toBe(stored);
  });
});

const searches = RELEASES.flatMap(({ searches = {} }) => Object.entries(searches));

test.each(atLeastOne(searches, 'searches'))('%s keeps its list and hardest sum', (line, stored) => {
  const { stdout, stderr } = run(line);
  expect({ list: stdout, hardest: /^.*hardest.*\n/m.exec(stderr)?.[0] ?? '' }).toEqual(stored);
});

test.each([
  ['one-prime.wasm', fourth.onePrimeAbi],
  ['one-prime.scalar.wasm', fifth.onePrimeAbi],
])('%s keeps its exports, with their arguments', async (file, stored) => {
  const bytes = readFileSync(resolve(`coprime-pairs/${file}`));
  const now = (await WebAssembly.instantiate(bytes)).instance.exports;
  expect(Object.keys(stored).map((name) => now[name].length)).toEqual(Object.values(stored));
});

test.each(fifth.subpaths)('the package still exports %s', (subpath) => {
  expect(
    existsSync(resolve(subpath.replace('.', 'coprime-pairs'))),
    `whether ${subpath} leads to a file`,
  ).toBe(true);
});

test.skipIf(IS_WINDOWS).concurrent.each(Object.entries(fourth.stops))(
  '%s keeps its final message',
  async (line, stored) => {
    expect(await stoppedSearch(COMMAND, line, folder)).toEqual(stored);
  },
);
