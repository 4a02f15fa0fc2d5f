// Where results go: standard output, or a file that is replaced only once all of it is written.

import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fsyncSync,
  lstatSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { clearProgress } from './progress.js';

/** Resolves when the data has been taken, which is the back-pressure, and its memory is free again. */
export type Write = (data: string | Uint8Array) => Promise<void>;

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

async function toStandardOutput(produce: (write: Write) => Promise<void>): Promise<void> {
  // The callback below reports the same error.
  process.stdout.on('error', () => undefined);
  await produce((data) => {
    if (process.stdout.isTTY) clearProgress();
    return new Promise((done, fail) =>
      process.stdout.write(data, (error) => (error ? fail(error) : done())),
    );
  });
}

/** Follows symbolic links, even to a file that does not exist yet, so that the link survives. */
function finalTarget(path: string): string {
  const isLink = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? finalTarget(resolve(realpathSync(dirname(path)), readlinkSync(path))) : path;
}

/** A file beside its target. It is made at the first write, so a job killed before that leaves none. */
class Draft {
  private readonly path: string;
  private descriptor: number | undefined;

  constructor(
    private readonly target: string,
    private readonly mode: number | undefined,
  ) {
    this.path = join(dirname(target), `.coprime-pairs-${process.pid}-${Date.now()}.tmp`);
  }

  private readonly interrupt = (signal: NodeJS.Signals): void => {
    this.discard();
    clearProgress();
    process.kill(process.pid, signal);
  };

  open(): number {
    if (this.descriptor !== undefined) return this.descriptor;
    for (const signal of SIGNALS) process.on(signal, this.interrupt);
    this.descriptor = openSync(this.path, 'wx');
    if (this.mode !== undefined) fchmodSync(this.descriptor, this.mode);
    return this.descriptor;
  }

  publish(): void {
    fsyncSync(this.open());
    this.close();
    renameSync(this.path, this.target);
  }

  private close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }

  discard(): void {
    this.close();
    rmSync(this.path, { force: true });
    for (const signal of SIGNALS) process.off(signal, this.interrupt);
  }
}

function writerTo(open: () => number): Write {
  return async (data) => {
    writeFileSync(open(), data);
    // Signals are heard only between turns of the event loop.
    await setImmediate();
  };
}

/** Finds out before a long job that its result could not be saved. */
function prepare(path: string): Draft | number {
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    // A device or a pipe cannot be replaced, and a directory is refused here.
    if (existing && !existing.isFile()) return openSync(path, 'w');
    if (!/[^/]$/.test(path)) throw new Error('it is no file name');
    const target = finalTarget(path);
    accessSync(dirname(target), constants.W_OK);
    if (existing) accessSync(target, constants.W_OK);
    return new Draft(target, existing?.mode);
  } catch (cause) {
    throw new RangeError(`cannot write to ${path}: ${(cause as Error).message}`, { cause });
  }
}

export function isStandardOutput(path: string | undefined): path is undefined | '-' {
  return path === undefined || path === '-' || path === '/dev/stdout';
}

export async function writeTo(
  path: string | undefined,
  produce: (write: Write) => Promise<void>,
): Promise<void> {
  if (isStandardOutput(path)) return toStandardOutput(produce);
  const file = prepare(path);
  if (typeof file === 'number') return produce(writerTo(() => file));
  try {
    await produce(writerTo(() => file.open()));
    file.publish();
  } finally {
    file.discard();
  }
}

/** Writes lines in batches, and sooner if they are slow to come. */
export async function writeLines(write: Write, lines: Iterable<string>): Promise<void> {
  let batch = '';
  let due = 0;
  for (const line of lines) {
    batch += `${line}\n`;
    if (batch.length < 65_536 && Date.now() < due) continue;
    await write(batch);
    batch = '';
    due = Date.now() + 100;
  }
  await write(batch);
}
