// Status 1 means a mismatch and nothing else, and a message that cannot be shown ends no job.

import { once } from 'node:events';
import {
  closeSync,
  mkdtempSync,
  openSync,
  readdirSync,
  readFileSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { IS_WINDOWS, run, scratch, start } from '../support/command.js';
import { preload } from '../support/preload.js';

const cwd = scratch();
writeFileSync(join(cwd, 'titled.txt'), 'sums\n100\n');

async function withClosedPipe(line) {
  const child = start(line, { cwd });
  child.stderr.destroy();
  child.stdout.resume();
  const [status] = await child.ended;
  return status;
}

function withFile(path, flags) {
  return (line) => {
    const descriptor = openSync(path, flags);
    const { status } = run(line, { cwd, stdio: ['ignore', 'ignore', descriptor] });
    closeSync(descriptor);
    return status;
  };
}

describe.each([
  ['a closed pipe', withClosedPipe],
  ['a file that is open only for reading', withFile(join(cwd, 'titled.txt'), 'r')],
  ...(process.platform === 'linux' ? [['a full disk', withFile('/dev/full', 'w')]] : []),
])('with standard error on %s', (name, statusOf) => {
  test.each([
    ['verify 100 -p 7 --time', 0],
    ['zeros -p 5,7 --to 100 --progress', 0],
    ['count 101 -p 7', 2],
    ['', 2],
  ])('"%s" exits %i', async (line, status) => {
    expect(await statusOf(line)).toBe(status);
  });

  test('a note costs no file', async () => {
    const file = `${name.length}.csv`;
    expect(await statusOf(`count --input titled.txt -p 7 -o ${file}`)).toBe(0);
    expect(readFileSync(join(cwd, file), 'utf8')).toBe('N,g\n100,6\n');
  });
});

test.each([
  "setImmediate(() => { throw new TypeError('stray'); })",
  "setImmediate(() => Promise.reject('stray'))",
  "fs.rmSync = () => { throw new Error('busy'); }; setTimeout(() => { throw 'stray'; }, 300)",
])('an uncaught error exits 3: %s', (code) => {
  const line = 'count 100 1e11 -p goldbach --threads 1 -o stray.txt';
  const { status, stderr } = run(line, { cwd, node: preload(cwd, code) });
  expect({ status, stderr }).toEqual({ status: 3, stderr: expect.stringContaining('stray') });
});

test.each([
  ['SIGINT', 130],
  ['SIGBREAK', 149],
])('on Windows, %s gives status %i and leaves no draft', (signal, status) => {
  // There, `process.kill` would end the process with status 1.
  const code = `Object.defineProperty(process, 'platform', { value: 'win32' });
    const os = { ...require('os'), constants: { signals: { SIGINT: 2, SIGBREAK: 21 } } };
    const { _load } = require('module');
    require('module')._load = (name, ...rest) => (name === 'node:os' ? os : _load(name, ...rest));
    process.kill = () => process.reallyExit(1);
    const { writeSync } = fs;
    fs.writeSync = (...args) => {
      setImmediate(() => process.emit('${signal}'));
      return writeSync(...args);
    };`;
  const line = 'count 100 1e11 -p goldbach --threads 1 -o out.txt';
  const folder = mkdtempSync(join(cwd, 'stopped-'));
  expect(run(line, { cwd: folder, node: preload(cwd, code) }).status).toBe(status);
  expect(readdirSync(folder)).toEqual([]);
});

test.skipIf(IS_WINDOWS).each([
  ['--report-on-signal', 'SIGUSR2', /^report.*json$/],
  ['--report-on-signal --report-signal=SIGQUIT', 'SIGQUIT', /^report.*json$/],
  ['--heapsnapshot-signal=SIGUSR2', 'SIGUSR2', /heapsnapshot$/],
])('under %s, %s lets the job go on', async (flags, signal, name) => {
  const folder = mkdtempSync(join(cwd, 'report-'));
  const env = { ...process.env, NODE_OPTIONS: flags };
  const child = start('count 100 2e10 -p goldbach --threads 1 --progress -o g.txt', {
    cwd: folder,
    env,
  });
  await once(child.stderr, 'data');
  child.kill(signal);
  expect(await child.ended).toEqual([0, null]);
  expect(readdirSync(folder).filter((file) => file !== 'g.txt')).toEqual([
    expect.stringMatching(name),
  ]);
  expect(readFileSync(join(folder, 'g.txt'), 'utf8')).toMatch(/^6\n\d+\n$/);
});
