// Where results go. All of the output is written, or an error says why not.

import { fstatSync, writeSync } from 'node:fs';
import type { Socket } from 'node:net';
import { setImmediate, setTimeout } from 'node:timers/promises';
import { codeOf } from '../../api/index.js';
import { byteSize } from '../../text/number.js';
import { clearProgress, elapsed } from '../progress.js';
import { reasonOf } from '../wording.js';
import { Draft } from './draft.js';
import { isStandardOutput, type Pipe, targetOf } from './target.js';

/**
 * Resolves when the data has been taken, which is the back-pressure, and its memory is free again.
 * Only a file of our own takes a `position`.
 */
export type Write = (data: string | Uint8Array, position?: number) => Promise<void>;

/** Signals are handled only between ticks of the event loop. */
const TICK_MILLISECONDS = 20;
/** A batch of lines is written once it is this long or this old. */
const BATCH_CHARACTERS = 65_536;
const BATCH_MILLISECONDS = 100;

export function isTerminal(path: string | undefined): boolean {
  return isStandardOutput(path) && fstatSync(1).isCharacterDevice() && process.stdout.isTTY;
}

/** Node's stream waits properly on a pipe or a terminal, but drops the rest of a short write to a file. */
function streamWriter(stream: Socket & { isTTY?: boolean }): Write {
  // The callback below reports the same error.
  stream.on('error', () => undefined);
  return (data) => {
    if (stream.isTTY) clearProgress();
    return new Promise((done, fail) =>
      stream.write(data, (error) => (error ? fail(error) : done())),
    );
  };
}

function fileWriter(open: () => number): Write {
  return async (data, position) => {
    const bytes = typeof data === 'string' ? Buffer.from(data) : data;
    const descriptor = open();
    let at = 0;
    while (at < bytes.length) {
      const place = position === undefined ? null : position + at;
      try {
        at += writeSync(descriptor, bytes, at, bytes.length - at, place);
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
        await setTimeout(1);
      }
    }
  };
}

async function pipeWriter({ descriptor }: Pipe): Promise<Write> {
  const net = await import('node:net');
  return streamWriter(new net.Socket({ fd: descriptor, readable: false }));
}

/**
 * Even a stream gives the event loop no tick while its reader keeps up. The tick comes before the
 * write, so that a stop never falls between a write and its caller's record of it.
 */
function withTicks(write: Write): Write {
  let due = 0;
  return async (data, position) => {
    if (elapsed() >= due) {
      await setImmediate();
      due = elapsed() + TICK_MILLISECONDS;
    }
    await write(data, position);
  };
}

function descriptorWriter(descriptor: number): Write {
  const stats = fstatSync(descriptor);
  if (descriptor > 2 || stats.isFile() || stats.isBlockDevice())
    return fileWriter(() => descriptor);
  const stream = descriptor === 2 ? process.stderr : process.stdout;
  const isStream = descriptor > 0 && (!stats.isCharacterDevice() || stream.isTTY);
  return isStream ? streamWriter(stream) : fileWriter(() => descriptor);
}

async function prepare(path: string | undefined, leastBytes: () => number): Promise<Draft | Write> {
  try {
    const target = await targetOf(path);
    if (typeof target === 'number') return descriptorWriter(target);
    if (typeof target === 'object') return await pipeWriter(target);
    const draft = new Draft(target);
    const bytes = draft.roomNeededFor(leastBytes());
    const { room } = draft;
    if (bytes <= room) return draft;
    throw new Error(
      `the output takes at least ${byteSize(bytes)}, and only ${byteSize(room)} are free`,
    );
  } catch (cause) {
    const reason = codeOf(cause) === 'ENOENT' ? 'its folder does not exist' : reasonOf(cause);
    throw new RangeError(`cannot write to ${path}: ${reason}`, { cause });
  }
}

/** `produce` is told whether it has a file of its own. A file that cannot fit is refused at once. */
export async function writeTo(
  path: string | undefined,
  produce: (write: Write, isOwnFile: boolean) => Promise<void>,
  leastBytes = (): number => 0,
): Promise<void> {
  const file = await prepare(path, leastBytes);
  if (!(file instanceof Draft)) return produce(withTicks(file), false);
  try {
    await produce(withTicks(fileWriter(() => file.open())), true);
    await file.publish();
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
    if (batch.length < BATCH_CHARACTERS && elapsed() < due) continue;
    await write(batch);
    batch = '';
    due = elapsed() + BATCH_MILLISECONDS;
  }
  await write(batch);
}
