// Other programs as contenders.

import { spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import type { Contender, Timed } from './measure.js';

/** The checkout whose build is measured. */
export const FOLDER = process.env.BENCH_FOLDER ?? '.';
export const PYTHON = process.env.PYTHON ?? 'python3';

export function works(program: string, ...args: string[]): boolean {
  return spawnSync(program, args, { stdio: 'ignore' }).status === 0;
}

export function outputOf(program: string, args: string[], input?: string): string {
  const { status, stdout, stderr } = spawnSync(program, args, { encoding: 'utf8', input });
  if (status !== 0) throw new Error(`${program} failed: ${stderr}`);
  return stdout.trim();
}

/** The compiled peer's path, or nothing without a C compiler. */
export function compiled(name: string, ...flags: string[]): string | undefined {
  if (!works('cc', '--version')) return undefined;
  mkdirSync('build/peers', { recursive: true });
  outputOf('cc', [...flags, `bench/peers/${name}.c`, '-o', `build/peers/${name}`]);
  return `build/peers/${name}`;
}

/** A peer that prints its own milliseconds, then its result. */
export function peer(
  name: string,
  expected: number | bigint,
  program: string,
  args: (string | number)[],
  input?: string,
): Contender {
  function run(): Timed {
    const [milliseconds, result] = outputOf(program, args.map(String), input).split(' ');
    return { milliseconds: Number(milliseconds), result };
  }
  return { name, run, check: (result) => result === String(expected), once: true };
}

export function total(values: Uint32Array | Float64Array): number {
  let sum = 0;
  for (const value of values) sum += value;
  return sum;
}

/** The seconds that a call of the library takes in a new process, and the megabytes that it adds. */
export function footprint(call: string): { seconds: number; megabytes: number; result: string } {
  const script = `Object.assign(globalThis, require('coprime-pairs'));
    g(2, 5);
    const before = process.memoryUsage.rss();
    const start = performance.now();
    const result = String(${call});
    const megabytes = (process.resourceUsage().maxRSS * 1024 - before) / 1e6;
    console.log(JSON.stringify({ seconds: (performance.now() - start) / 1000, megabytes, result }));`;
  // Through a shell, since a child that is forked directly inherits this process's peak.
  const text = outputOf('sh', ['-c', '"$@"; exit', 'sh', process.execPath, '-e', script]);
  return JSON.parse(text) as ReturnType<typeof footprint>;
}
