// However the command was started, a signal ends it, and leaves its file whole and its words true.

import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { constants } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { Draft } from '../../src/cli/output/draft.js';
import { COMMAND, IS_WINDOWS, lines, scratch, succeed } from '../support/command.js';
import { preload } from '../support/preload.js';
import { THOROUGH } from '../support/thorough.js';

const root = scratch();
const isLinux = process.platform === 'linux';
const WAIT = { timeout: 30_000, interval: 5 };
/** Long enough for a command that can say nothing to have reached the place where it waits. */
const SETTLING_MILLISECONDS = 1500;
let cwd;

const preloading = (code) => preload(root, code);

const handling = (action) =>
  `for (const name of ['SIGINT', 'SIGTERM']) process.on(name, () => { ${action} });`;
const UNSHARE = ['unshare', '--map-root-user', '--pid', '--kill-child', '--mount-proc'];
const LIMIT = ['sh', '-c', 'ulimit -v 8000000; exec "$@"', 'sh'];
const canUnshare = spawnSync(UNSHARE[0], [...UNSHARE.slice(1), 'true']).status === 0;

const ALONE = { name: 'alone' };
const BESIDE = { name: 'beside another handler', node: preloading(handling('')) };
const FIRST = { name: 'as process 1', before: UNSHARE, isFirst: true };
const isAllowed = ({ before, isFirst }) => (isFirst ? canUnshare : isLinux || !before);
const USUAL = [BESIDE, FIRST].filter(isAllowed);
const UNUSUAL = [
  { name: 'beside a handler that exits', node: preloading(handling('process.exit(0)')) },
  { name: 'beside a late handler', node: preloading(`setImmediate(() => { ${handling('')} })`) },
  { name: 'with reports on another signal', node: ['--report-on-signal'] },
  { name: 'under ulimit -v', before: LIMIT, node: BESIDE.node },
  { name: 'as process 1 under ulimit -v', before: [...UNSHARE, ...LIMIT], isFirst: true },
].filter(isAllowed);

function launch(way, line) {
  const { before = [], node = [], isFirst, signal = 'SIGTERM' } = way;
  const [program, ...words] = [...before, process.execPath, ...node, COMMAND, ...line.split(' ')];
  const child = spawn(program, words, { cwd });
  onTestFinished(() => child.kill('SIGKILL'));
  const exited = once(child, 'exit');
  const closed = once(child.stderr, 'close');
  const job = { child, stderr: '' };
  child.stderr.on('data', (data) => (job.stderr += data));
  job.expectEnd = async () => {
    const end = await Promise.race([exited, setTimeout(WAIT.timeout, 'it goes on')]);
    expect(end).toEqual(isFirst ? [128 + constants.signals[signal], null] : [null, signal]);
    await closed;
  };
  job.stop = () => {
    const children = `/proc/${child.pid}/task/${child.pid}/children`;
    process.kill(isFirst ? parseInt(fs.readFileSync(children, 'utf8')) : child.pid, signal);
    return job.expectEnd();
  };
  return job;
}

function expectFile(text) {
  const names = fs.readdirSync(cwd).filter((name) => name.startsWith('.'));
  expect(names).toEqual([]);
  expect(fs.readFileSync(join(cwd, 'out'), 'utf8')).toEqual(text);
}

/** The end depends on whether a zero has been found by then. */
const LAST_WORDS =
  /stopped.*keeping the other options(, and put these zeros before those that it lists)?\n/;

async function expectStops(way, line) {
  const job = launch(way, `${line} --progress`);
  job.child.stdout.resume();
  await vi.waitUntil(() => job.stderr, WAIT);
  await job.stop();
  expectFile('old');
  expect(job.stderr).not.toMatch(/done|already|holds every|proved/);
  if (line.startsWith('zeros')) expect(job.stderr).toMatch(LAST_WORDS);
}

/** A preload that raises the signal twice, from within the first call of a function of `fs`. */
function raisingIn(name) {
  return preloading(`const real = fs.${name};
    fs.${name} = (...args) => {
      fs.${name} = real;
      process.kill(process.pid);
      process.kill(process.pid);
      return real(...args);
    };`);
}

const RANGE = 'range 2 1e9 -p 7 --format raw';
const ZEROS = 'zeros -p goldbach --to 1e12';
/** It writes for many seconds, but so slowly that a small disk has room for it. */
const SLOW_RANGE = 'range 1e15 1e15+2e7 -p ..37 --format raw --threads 1';
const LONG = [
  SLOW_RANGE,
  ZEROS,
  'count 100 2e13 -p goldbach --max-seconds inf',
  'count 100 2e13 -p goldbach --max-seconds inf --threads 1 --format csv',
  'summary 4 1e9 -p goldbach --max-seconds inf',
  'verify 2 1e8 -p 7 --max-seconds inf',
  'plot 4 1e9 -p goldbach --all --max-seconds inf',
  'explain 2e13 -p goldbach --max-seconds inf',
  'pairs 1e18 -p goldbach --limit 1e7',
].flatMap((line) => [line, `${line} -o out`]);

describe.skipIf(IS_WINDOWS)('stopping', () => {
  beforeEach(() => {
    cwd = fs.mkdtempSync(join(root, 'case-'));
    fs.writeFileSync(join(cwd, 'out'), 'old');
  });

  describe.each(THOROUGH ? [ALONE, ...USUAL] : USUAL)('$name', (way) => {
    test.each(THOROUGH ? [RANGE, ...LONG] : [`${SLOW_RANGE} -o out`, ZEROS])('%s', (line) =>
      expectStops(way, line),
    );

    test('explore', async () => {
      const job = launch({ ...way, signal: 'SIGINT' }, 'explore');
      await once(job.child.stdout, 'data');
      await job.stop();
    });

    test.runIf(THOROUGH).each([
      ['for input', 'count - -p 7 -o out'],
      ['for a named input', 'count -p 7 -i pipe'],
      ['for a pipe to be opened', `${RANGE} -o pipe`],
      ['for standard output to be read', RANGE],
    ])('while it waits %s', async (_, line) => {
      succeed('mkfifo', ['pipe'], { cwd });
      const job = launch(way, line);
      job.child.stdin.write('100\n');
      await setTimeout(SETTLING_MILLISECONDS);
      await job.stop();
      expectFile('old');
    });

    test.runIf(THOROUGH && isLinux).each(['pipe', '/dev/fd/3'])(
      'the final message is true of %s when it is full',
      async (name) => {
        succeed('mkfifo', ['pipe'], { cwd });
        const reader = fs.openSync(join(cwd, 'pipe'), fs.constants.O_NONBLOCK);
        onTestFinished(() => fs.closeSync(reader));
        const before = [...(way.before ?? []), 'sh', '-c', 'exec "$@" 3> pipe', 'sh'];
        const job = launch({ ...way, before }, `zeros -p ..1e5 --to 1e5 --no-hardest -o ${name}`);
        await setTimeout(2 * SETTLING_MILLISECONDS);
        await job.stop();
        // Up to the last of the primes, the only part that is left is 1.
        const last = Number(/complete up to (\d+)/.exec(job.stderr)[1]);
        const zeros = Array.from({ length: last / 2 - 1 }, (_, i) => 4 + 2 * i);
        expect(last).toBeLessThan(1e5);
        expect(fs.readFileSync(reader, 'utf8')).toBe(lines(zeros));
      },
    );
  });

  test.runIf(THOROUGH).each(UNUSUAL)('$name', async (way) => {
    for (const line of [RANGE, `${SLOW_RANGE} -o out`, `${ZEROS} -o out`])
      await expectStops(way, line);
  });

  test.each([
    ['writeSync', 'old', /the file is unchanged; the list is complete .*: 4 6 8 10 16\n$/],
    ['fsyncSync', 'old', /the file is unchanged; the list is complete .*: 4 6 8 10 16\n$/],
    ['renameSync', '4\n6\n8\n10\n16\n', /^[^\n]*the whole result is already in .*out\n$/],
    ['ftruncateSync', '4\n6\n8\n10\n16\n', /^[^\n]*the whole result is already in .*out\n$/],
  ])('two signals in the %s of a draft', async (name, text, words) => {
    // A file with two names is copied into.
    if (name === 'ftruncateSync') fs.linkSync(join(cwd, 'out'), join(cwd, 'twin'));
    const job = launch({ node: raisingIn(name) }, 'zeros -p 5,7 -o out');
    await job.expectEnd();
    expectFile(text);
    expect(job.stderr).toMatch(words);
  });

  test('final message is whole where standard error takes them bit by bit', async () => {
    const grudging = preloading(`const real = fs.writeSync;
      let calls = 0;
      fs.writeSync = (descriptor, bytes, ...rest) => {
        if (descriptor !== 2) return real(descriptor, bytes, ...rest);
        process.kill(process.pid);
        if (calls++ % 2) throw Object.assign(new Error(), { code: 'EAGAIN' });
        return real(2, bytes.subarray(0, 20));
      };`);
    const job = launch({ node: [...grudging, ...raisingIn('fsyncSync')] }, 'zeros -p 5,7 -o out');
    await job.expectEnd();
    expect(job.stderr).toMatch(/^coprime-pairs: stopped, .*: 4 6 8 10 16\n$/);
  });

  test('a draft that was discarded can be neither opened nor published', async () => {
    const draft = new Draft(join(cwd, 'out'));
    draft.discard();
    expect(() => draft.open()).toThrow('discarded');
    await expect(draft.publish()).rejects.toThrow('discarded');
    expectFile('old');
  });
});
