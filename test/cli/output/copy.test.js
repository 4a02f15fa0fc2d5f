// A target with a second name is copied into, and must not be harmed if that fails.

import * as fs from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { IS_WINDOWS, output, run, scratch } from '../../support/command.js';
import { preload } from '../../support/preload.js';

const root = scratch();
const JOB = 'count 98 100 100 100 -p 7 -o out.txt';
const RESULT = '7\n6\n6\n6\n';
let cwd;

const contents = (name) => fs.readFileSync(join(cwd, name), 'utf8');

beforeEach(() => {
  cwd = fs.mkdtempSync(join(root, 'case-'));
  fs.writeFileSync(join(cwd, 'out.txt'), 'old');
  fs.linkSync(join(cwd, 'out.txt'), join(cwd, 'twin.txt'));
});

/** Makes the writes into the target fail, where `condition` holds of their `position`. */
function failingWrites(condition) {
  return `const { writeSync } = fs;
    fs.writeSync = (descriptor, bytes, offset, length, position) => {
      if (fs.fstatSync(descriptor).nlink < 2 || !(${condition}))
        return writeSync(descriptor, bytes, offset, length, position);
      writeSync(descriptor, bytes, offset, 1, position);
      throw Object.assign(new Error('ENOSPC: no space left on device, write'), { code: 'ENOSPC' });
    };`;
}

/** The file system has no room once the draft has been written. */
const FULL = `const { statfsSync } = fs;
  let calls = 0;
  fs.statfsSync = (path) => ({ ...statfsSync(path), ...(calls++ > 0 && { bavail: 0, bfree: 0 }) });
  const { statSync } = fs;
  fs.statSync = (...args) => { const stats = statSync(...args); if (stats) stats.blocks = 0; return stats; };`;

test.each([
  ['the disk is full', FULL, 'old', 'out.txt is unchanged'],
  [
    'a quota stops the file from growing',
    failingWrites('position >= 3'),
    'old',
    'out.txt is unchanged',
  ],
  [
    'the old bytes cannot be overwritten',
    failingWrites('position === 0'),
    undefined,
    'out.txt is damaged',
  ],
])('where %s, the result is kept through later runs', (_, code, left, words) => {
  const { status, stderr } = run(JOB, { cwd, node: preload(root, code) });
  expect({ status, stderr }).toEqual({ status: 3, stderr: expect.stringContaining(words) });
  if (left) expect(contents('twin.txt')).toBe(left);
  const [, rescued] = /the whole result is in (.*)\n/.exec(stderr);
  expect(run('range 1e18 -p 7 -o out.txt', { cwd }).status).toBe(2);
  output('count 100 -p 7 -o out.txt', { cwd });
  expect(fs.readFileSync(rescued, 'utf8')).toBe(RESULT);
});

test.each(['', 'old', 'a longer text than the result'])(
  '%j is replaced under both names',
  (old) => {
    fs.writeFileSync(join(cwd, 'out.txt'), old);
    output(JOB, { cwd });
    expect(contents('twin.txt')).toBe(RESULT);
    expect(fs.readdirSync(cwd)).toEqual(['out.txt', 'twin.txt']);
  },
);

test('a job that has room for its draft but not for the copy is refused at once', () => {
  const code = 'fs.statfsSync = () => ({ blocks: 1e9, bsize: 1, bavail: 6e6, bfree: 6e6 });';
  const line = 'range 1e6 -p 7 --format raw -o';
  const node = preload(root, code);
  expect(run(`${line} new.raw`, { cwd, node }).status).toBe(0);
  expect(run(`${line} out.txt`, { cwd, node })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('are free'),
  });
});

test('a disk that cannot give its real path, as some RAM disks on Windows, is written to', () => {
  const code = `fs.realpathSync.native = () => {
    throw Object.assign(new Error('EISDIR: illegal operation on a directory'), { code: 'EISDIR' });
  };`;
  output(JOB, { cwd, node: preload(root, code) });
  expect(contents('out.txt')).toBe(RESULT);
});

test.runIf(IS_WINDOWS).each(['NUL', 'nul', 'NUL:', '\\\\.\\NUL'])(
  '-o %s makes no file on Windows',
  (name) => {
    output(`range 100 -p 7 -o ${name}`, { cwd });
    expect(fs.readdirSync(cwd)).toEqual(['out.txt', 'twin.txt']);
  },
);
