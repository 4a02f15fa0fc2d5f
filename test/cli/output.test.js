import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { COMMAND, output, run, scratch, start } from '../support/command.js';

const root = scratch();
const isLinux = process.platform === 'linux';
let cwd;

function expectUntouched() {
  expect([fs.readdirSync(cwd), fs.readFileSync(join(cwd, 'out.csv'), 'utf8')]).toEqual([
    ['out.csv'],
    'old',
  ]);
}

describe.skipIf(process.platform === 'win32')('-o', () => {
  beforeEach(() => {
    cwd = fs.mkdtempSync(join(root, 'case-'));
    fs.writeFileSync(join(cwd, 'out.csv'), 'old', { mode: 0o600 });
  });

  test('replaces the file, keeping its mode and any link to it', () => {
    fs.symlinkSync('out.csv', join(cwd, 'link.csv'));
    output('range 2 2 -p 7 -o link.csv', { cwd });
    expect(fs.readFileSync(join(cwd, 'out.csv'), 'utf8')).toBe('N,g\n2,1\n');
    expect([
      fs.statSync(join(cwd, 'out.csv')).mode & 0o777,
      fs.lstatSync(join(cwd, 'link.csv')).isSymbolicLink(),
    ]).toEqual([0o600, true]);
    expect(fs.readdirSync(cwd)).toHaveLength(2);
  });

  test('writes into a device and does not replace it', () => {
    output('range 2 100 -p 7 -o /dev/null');
    expect(fs.statSync('/dev/null').isCharacterDevice()).toBe(true);
  });

  test('leaves the old file after bad input', () => {
    expect(
      run('count - -p 7 -o out.csv', { cwd, input: `${'100\n'.repeat(50_000)}7\n` }).status,
    ).toBe(2);
    expectUntouched();
  });

  test('leaves the old file when there is no room', () => {
    const limited = ['-c', 'ulimit -f 100; exec "$@"', 'sh', process.execPath, COMMAND];
    const { status, stderr } = spawnSync(
      'sh',
      [...limited, ...'range 2 1e6 -p 7 -o out.csv'.split(' ')],
      { cwd, encoding: 'utf8' },
    );
    expect([status, stderr]).toEqual([3, expect.stringMatching(/^coprime-pairs: EFBIG.*\n$/)]);
    expectUntouched();
  });

  test.each([
    ['SIGINT', '2 1e9 -p 7'],
    ['SIGTERM', '1e11 10^11+20 -p ..1e5'],
  ])('leaves the old file after %s', async (signal, args) => {
    const child = start(`range ${args} -o out.csv`, { cwd });
    await vi.waitUntil(() => fs.readdirSync(cwd).length > 1, { timeout: 20_000, interval: 5 });
    child.kill(signal);
    expect(await child.ended).toEqual([null, signal]);
    expectUntouched();
  });
});

test.each(['range 2 1e18 -p 7', 'pairs 1e100 -p 7'])(
  '%s ends quietly when its reader does',
  async (line) => {
    const child = start(line);
    let errors = '';
    child.stderr.on('data', (data) => (errors += data));
    await once(child.stdout, 'data');
    child.stdout.destroy();
    expect([await child.ended, errors]).toEqual([[0, null], '']);
  },
);

test.runIf(isLinux)('a stalled reader holds the writer back, in little memory', async () => {
  const child = start('range 2 2e9 -p 7');
  await setTimeout(1500);
  const peak = Number(
    /VmHWM:\s*(\d+) kB/.exec(fs.readFileSync(`/proc/${child.pid}/status`, 'utf8'))[1],
  );
  child.stdout.destroy();
  await child.ended;
  expect(peak).toBeLessThan(150_000);
});

test.runIf(isLinux)('a full standard output is an error', () => {
  const { status, stderr } = run('range 2 100 -p 7', {
    stdio: ['ignore', fs.openSync('/dev/full', 'w'), 'pipe'],
  });
  expect([status, stderr]).toEqual([3, expect.stringContaining('ENOSPC')]);
});
