// Runs a command-line tool of an installed package, on any platform.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';

/** Its output goes to standard error, since npm can be building just before it runs the command. */
export async function runTool(entry: string, ...args: string[]): Promise<void> {
  const script = createRequire(import.meta.url).resolve(entry);
  const child = spawn(process.execPath, [script, ...args], { stdio: ['ignore', 2, 2] });
  const [status] = (await once(child, 'exit')) as [number | null];
  if (status !== 0) throw new Error(`${entry} failed`);
}
