// Runs the built command as a process.

import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const COMMAND = join(ROOT, 'build/cli.cjs');
/** It has no `sh`, and no signal that one process can send and another catch. */
export const IS_WINDOWS = process.platform === 'win32';

const words = (line) => (Array.isArray(line) ? line : line.split(' ').filter(Boolean));

export function run(line, { node = [], ...options } = {}) {
  const settings = { encoding: 'utf8', maxBuffer: 1 << 28, timeout: 100_000, ...options };
  return spawnSync(process.execPath, [...node, COMMAND, ...words(line)], settings);
}

/** The output of a run that must succeed and say nothing on standard error. */
export function output(line, options) {
  const { status, stdout, stderr } = run(line, options);
  expect(String(stderr)).toBe('');
  expect(status).toBe(0);
  return stdout;
}

export function start(line, options) {
  const child = spawn(process.execPath, [COMMAND, ...words(line)], options);
  return Object.assign(child, { ended: once(child, 'close') });
}

/** The output of any program that must succeed. */
export function succeed(program, args, options) {
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    encoding: 'utf8',
    timeout: 600_000,
    ...options,
  });
  expect(status, `${program}: ${error ?? stderr + stdout}`).toBe(0);
  return stdout;
}

/** The output of a module that has the main entry's names, and the other entry as `parallel`. */
export function script(body, flags = []) {
  const text = `import * as parallel from 'coprime-pairs/parallel';
    Object.assign(globalThis, await import('coprime-pairs'));
    ${body}`;
  const args = [...flags, '--input-type=module', '-e', text];
  return succeed(process.execPath, args, { cwd: ROOT, timeout: 100_000 });
}

export const PERMISSION = process.allowedNodeEnvironmentFlags.has('--permission')
  ? '--permission'
  : '--experimental-permission';

/**
 * A folder that is removed after the test file. Call it at the top of the file.
 * Its path has no links, since Node's permission model compares paths as they are written.
 */
export function scratch() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'coprime-pairs-')));
  afterAll(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

export function lines(rows) {
  return rows.map((row) => `${row}\n`).join('');
}
