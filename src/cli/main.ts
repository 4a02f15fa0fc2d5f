#!/usr/bin/env node
// The command: it runs the program, and turns a failure into a message and an exit status.

import { restartIfLimited } from './address-space.js';
import { writeTo } from './output/write.js';
import { failureOf, runProgram } from './program.js';
import { note, noteAtOnce } from './progress.js';
import { OTHER_FAILURE } from './status.js';
import { ownStopping, unlessStopped } from './stop.js';

/** Exits at once, so that no worker or open input outlasts the error. */
function fail(error: NodeJS.ErrnoException): never {
  // The reader has all it wants, as with `| head`.
  if (error.code === 'EPIPE') process.exit();
  const { status, message } = failureOf(error);
  if (message !== undefined) note(message);
  process.exit(status);
}

/** Node would exit with status 1, which means a mismatch. */
function crash(error: unknown): never {
  noteAtOnce([`unexpected error: ${(error as Error | null)?.stack ?? String(error)}`]);
  process.exit(OTHER_FAILURE);
}

async function main(): Promise<void> {
  process.on('uncaughtException', crash);
  ownStopping();
  await restartIfLimited();
  // Help and the version are written as any other output is.
  let help = '';
  try {
    await runProgram(process.argv.slice(2), VERSION, (text) => {
      help += text;
    });
  } catch (error) {
    if (failureOf(error as Error).status !== 0) throw error;
    await writeTo(undefined, (write) => write(help));
  }
}

// A signal outranks any other end, such as the broken pipe of a reader that it has also stopped.
main().finally(unlessStopped).catch(fail);
