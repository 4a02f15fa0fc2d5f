import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import {
  COMMAND,
  IS_WINDOWS,
  output,
  PERMISSION,
  ROOT,
  run,
  scratch,
  start,
} from '../../support/command.js';

const root = scratch();
const isLinux = process.platform === 'linux';
/** It writes for many seconds, but little. */
const SLOW_RANGE = '1e15 1e15+2e7 -p ..37 --threads 1';
let cwd;

function shell(script) {
  const ours = `ours() { "${process.execPath}" "${COMMAND}" "$@"; }`;
  return spawnSync('bash', ['-c', `${ours}; ${script}`], { cwd, encoding: 'utf8' });
}

const contents = (name) => fs.readFileSync(join(cwd, name), 'utf8');

function expectUntouched() {
  expect(fs.readdirSync(cwd)).toEqual(['out.csv']);
  expect(fs.readFileSync(join(cwd, 'out.csv'), 'utf8')).toBe('old');
}

describe.skipIf(IS_WINDOWS)('-o', () => {
  beforeEach(() => {
    cwd = fs.mkdtempSync(join(root, 'case-'));
    fs.writeFileSync(join(cwd, 'out.csv'), 'old', { mode: 0o600 });
  });

  test('replaces the file, keeping its mode and any link to it', () => {
    fs.symlinkSync('out.csv', join(cwd, 'link.csv'));
    output('range 2 2 -p 7 -o link.csv', { cwd });
    expect(fs.readFileSync(join(cwd, 'out.csv'), 'utf8')).toBe('N,g\n2,1\n');
    expect(fs.statSync(join(cwd, 'out.csv')).mode & 0o777).toBe(0o600);
    expect(fs.lstatSync(join(cwd, 'link.csv')).isSymbolicLink(), 'whether it is still a link').toBe(
      true,
    );
    expect(fs.readdirSync(cwd)).toHaveLength(2);
  });

  test.runIf(process.getuid?.() === 0)('keeps the owner', () => {
    fs.chownSync(join(cwd, 'out.csv'), 1234, 5678);
    output('range 2 -p 7 -o out.csv', { cwd });
    expect(fs.statSync(join(cwd, 'out.csv'))).toMatchObject({ uid: 1234, gid: 5678, size: 8 });
  });

  test('keeps the other names of the file', () => {
    fs.linkSync(join(cwd, 'out.csv'), join(cwd, 'twin.csv'));
    output('range 2 -p 7 -o out.csv', { cwd });
    expect(contents('twin.csv')).toBe('N,g\n2,1\n');
    expect(fs.readdirSync(cwd).length).toBe(2);
  });

  test('fills a file that cannot be renamed over', () => {
    const busy = join(root, 'busy.cjs');
    fs.writeFileSync(busy, "require('fs').renameSync = () => { throw new Error('EBUSY'); };");
    output('range 2 -p 7 -o out.csv', { cwd, node: ['--require', busy] });
    expect(contents('out.csv')).toBe('N,g\n2,1\n');
    expect(fs.readdirSync(cwd)).toEqual(['out.csv']);
  });

  test.each(['link.csv', 'folder/../x.csv'])('%s leads where the system says', (name) => {
    shell('mkdir -p a/b; ln -s a/b folder; ln -s folder/../x.csv link.csv');
    output(`range 2 -p 7 -o ${name}`, { cwd });
    expect(contents('a/x.csv')).toBe('N,g\n2,1\n');
    expect(fs.existsSync(join(cwd, 'x.csv')), 'whether x.csv exists').toBe(false);
  });

  test.each(['/dev/stderr 2', '/dev/fd/1 1', '/dev/fd/5 5', 'link 1'])('%s>> appends', (words) => {
    shell(`ln -s /dev/stdout link; ours count 100 -p 7 -o ${words}>> out.csv`);
    expect(contents('out.csv')).toBe('old6\n');
  });

  test.each(['range 2 1e18 -p 7', 'range 1e18 -p 7 --format npy', 'pairs 1e100 -p 7'])(
    '%s cannot fit, and is refused at once',
    (line) => {
      const { status, stderr } = run(`${line} -o out.csv`, { cwd });
      expect(status).toBe(2);
      expect(stderr).toMatch(/takes at least .* are free/);
      expectUntouched();
    },
  );

  test('a name that promises another format gets a note', () => {
    expect(run('zeros -p 7 -o z.npy', { cwd }).stderr).toContain('plain text, and not the npy');
    expect(output('count 100 -p 7 -o c.csv', { cwd }) + contents('c.csv')).toBe('6\n');
  });

  test('the next run clears the draft of one that was killed, but not of one that runs', async () => {
    const child = start('range 1e11 10^11+20 -p ..1e5 -o out.csv', { cwd });
    await vi.waitUntil(() => fs.readdirSync(cwd).length > 1, { timeout: 20_000, interval: 5 });
    output('range 2 -p 7 -o out.csv', { cwd });
    expect(fs.readdirSync(cwd)).toHaveLength(2);
    child.kill('SIGKILL');
    await child.ended;
    output('range 2 -p 7 -o out.csv', { cwd });
    expect(fs.readdirSync(cwd)).toEqual(['out.csv']);
  });

  test.each(['range 2 1000 -p 7', 'count 1e5000 -p 7', 'pairs 1e4 -p 7', 'count --help', 'plot'])(
    'a short write of %s to standard output is an error',
    (line) => {
      const { status, stderr } = shell(`ulimit -f 1; ours ${line} >> out.csv`);
      expect(status).toBe(3);
      expect(stderr).toContain('EFBIG');
    },
  );

  test.runIf(isLinux)('works under a limit on addresses, with threads and many series', () => {
    const many = [5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53].map((p) => `-p ${p}`);
    const script = `ulimit -v 8000000; ours count 10^15+2 -p ..100 --threads 8
      ours count -p 7 -i <(echo 100); ours range 6 6 ${many.join(' ')} | tail -n 1; ours count 7 -p 7`;
    expect(shell(script)).toMatchObject({
      status: 2,
      stdout: `19148520551596\nN,g\n100,6\n6,0${',1'.repeat(13)}\n`,
    });
    const library = `ulimit -v 8000000; node -e "require('${ROOT}').g(100, 7)"`;
    expect(shell(library).stderr).toMatch(/ulimit -v.*--disable-wasm-trap-handler/);
  });

  test.runIf(isLinux)('under that limit, only a descriptor is taken for one', () => {
    const script = `ulimit -v 8000000; mkdir -p fd/2026; echo 100 > fd/2026/a.txt; ln -s /dev/fd/7 link
      ours count -p 7 -i ./fd/2026/a.txt -o link 7>&1`;
    expect(shell(script)).toMatchObject({ status: 0, stdout: 'N,g\n100,6\n' });
  });

  test("writes under Node's permission model, or refuses before the job", () => {
    const allowing = (path) => ({
      cwd,
      node: [PERMISSION, '--no-warnings', '--allow-fs-read=*', `--allow-fs-write=${path}`],
    });
    expect(run('range 2 -p 7 -o out.csv', allowing(join(cwd, 'out.csv'))).status).toBe(2);
    expectUntouched();
    for (const name of ['out.csv', 'new.csv']) output(`range 2 -p 7 -o ${name}`, allowing(cwd));
    expect(fs.readdirSync(cwd).map(contents)).toEqual(['N,g\n2,1\n', 'N,g\n2,1\n']);
  });

  test('writes into a device and does not replace it', () => {
    output('range 2 100 -p 7 -o /dev/null');
    expect(fs.statSync('/dev/null').isCharacterDevice(), 'whether it is still a device').toBe(true);
  });

  test('leaves the old file after bad input', () => {
    expect(
      run('count - -p 7 -o out.csv', { cwd, input: `${'100\n'.repeat(50_000)}7\n` }).status,
    ).toBe(2);
    expectUntouched();
  });

  test('leaves the old file when there is no room', () => {
    const { status, stderr } = shell('ulimit -f 100; ours range 2 1e6 -p 7 -o out.csv');
    expect(status).toBe(3);
    expect(stderr).toMatch(/^coprime-pairs: EFBIG.*\n$/);
    expectUntouched();
  });

  test.each([
    ['SIGINT', SLOW_RANGE],
    ['SIGQUIT', SLOW_RANGE],
    ['SIGXCPU', SLOW_RANGE],
    ['SIGTERM', '1e11 10^11+20 -p ..1e5'],
  ])('leaves the old file after %s', async (signal, args) => {
    const child = start(`range ${args} -o ${join(cwd, 'out.csv')}`, { cwd: root });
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
    expect(await child.ended).toEqual([0, null]);
    expect(errors).toBe('');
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
  expect(status).toBe(3);
  expect(stderr).toContain('ENOSPC');
});
