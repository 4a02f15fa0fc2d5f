// The sums in a file, in a pipe or on a terminal.

import {
  constants,
  createReadStream,
  fstatSync,
  openSync,
  type ReadStream,
  statSync,
} from 'node:fs';
import { Socket } from 'node:net';
import { setTimeout } from 'node:timers/promises';
import type { Sum } from '../../api/index.js';
import { BAD_INPUT } from '../status.js';
import { reasonOf } from '../wording.js';
import { type Lines, readLines } from './decode.js';
import { Input } from './input.js';
import type { Hints } from './reader.js';

type Note = (message: string) => void;

export interface Batch {
  sums: Sum[];
  /** How much of the input has been read, where its size is known. */
  fraction?: number;
  /** Where a person types the lines, a fault costs only its own. */
  onFault?: (error: RangeError) => void;
}

/** Whoever feeds a pipe may be waiting for an answer, so a pause this long ends the sample. */
const PAUSE_MILLISECONDS = 50;

/** The sums of each run of lines, or of a pause. Those before a fault come out before it is thrown. */
export async function* sumsIn(
  runs: AsyncIterable<Lines | undefined>,
  hints: Hints,
  note: Note,
  onBlank?: () => void,
): AsyncGenerator<Sum[], void> {
  const input = new Input(hints, note);
  let fault;
  try {
    for await (const run of runs) {
      if (run === undefined) input.pause();
      else input.add(run);
      yield input.drain();
    }
    input.end();
  } catch (error) {
    fault = input.located(error) as Error;
  }
  yield input.drain(true);
  if (fault) throw fault;
  if (!input.hasText) onBlank?.();
}

async function* typedSums(
  runs: AsyncIterable<Lines>,
  hints: Hints,
  note: Note,
  onBlank?: () => void,
): AsyncGenerator<Batch, void> {
  const input = new Input(hints, note);
  function onFault({ message }: Error): void {
    note(message);
    process.exitCode = BAD_INPUT;
  }
  note('type one N a line; Ctrl-D ends');
  for await (const { texts } of runs) {
    for (const text of texts) {
      try {
        input.type(text);
      } catch (error) {
        if (!(error instanceof RangeError)) throw error;
        onFault(input.located(error) as RangeError);
      }
      yield { sums: input.drain(), onFault };
    }
  }
  if (!input.hasText) onBlank?.();
}

async function* withPauses(runs: AsyncGenerator<Lines>): AsyncGenerator<Lines | undefined> {
  for (;;) {
    const next = runs.next();
    const pause = setTimeout(PAUSE_MILLISECONDS, undefined, { ref: false });
    const arrived = await Promise.race([next, pause]);
    if (!arrived) yield;
    const run = await next;
    if (run.done) return;
    yield run.value;
  }
}

interface Source {
  stream: ReadStream | Socket;
  /** 0 where it is not known. */
  size: number;
}

/** A named pipe is read as a socket, since a thread that blocks on one keeps the process from ending. */
function openPipe(path: string): Socket {
  return new Socket({ fd: openSync(path, constants.O_NONBLOCK), writable: false });
}

function open(path: string): Source {
  try {
    const stats = path === '-' ? fstatSync(0) : statSync(path);
    if (stats.isDirectory()) throw new Error('it is a directory');
    const size = stats.isFile() ? stats.size : 0;
    if (path === '-') return { stream: process.stdin, size };
    if (stats.isFIFO() && process.platform === 'linux') return { stream: openPipe(path), size };
    return { stream: createReadStream('', { fd: openSync(path, 'r') }), size };
  } catch (cause) {
    throw new RangeError(`cannot read ${path}: ${reasonOf(cause)}`, { cause });
  }
}

/** `onBlank` is called for an input that is empty, or has only blank rows. */
export async function* readSums(
  path: string,
  hints: Hints,
  note: Note,
  onBlank?: () => void,
): AsyncGenerator<Batch, void> {
  const { stream, size } = open(path);
  const runs = readLines(stream);
  if (path === '-' && process.stdin.isTTY) return yield* typedSums(runs, hints, note, onBlank);
  for await (const sums of sumsIn(size > 0 ? runs : withPauses(runs), hints, note, onBlank))
    yield { sums, fraction: size > 0 ? stream.bytesRead / size : undefined };
}
