// What `bench` needs of the host. It is a bundle of its own, which no other command loads.

import { closeSync, openSync, readFileSync, readSync } from 'node:fs';
import * as os from 'node:os';
import { join } from 'node:path';
import { measure } from '../speed/measure.js';
import { type Machine, parseRun, type Run } from '../speed/run.js';
import { type Workload, WORKLOADS_VERSION } from '../speed/workloads.js';
import { reasonOf } from './wording.js';

export { jsonOf } from '../speed/run.js';
export { tableOf } from '../speed/table.js';
export { workloadsNamed } from '../speed/workloads.js';

/** A run takes about 10 kB. */
const MAX_RUN_BYTES = 1 << 20;

/** Deno answers only with --allow-sys. */
function orUnknown(ask: () => string): string {
  try {
    return ask();
  } catch {
    return 'unknown';
  }
}

function engineName(): string {
  const { bun, deno, node } = process.versions;
  if (bun) return `Bun ${bun}`;
  return deno ? `Deno ${deno}` : `Node ${node}`;
}

function thisMachine(): Machine {
  return {
    engine: engineName(),
    system: orUnknown(() => `${os.type()} ${os.release()}, ${process.arch}`),
    processor: orUnknown(() => `${os.cpus()[0].model.trim()}, ${os.availableParallelism()} cores`),
  };
}

export function measureHere(
  workloads: Workload[],
  onProgress: (done: number) => void,
): Promise<Run> {
  const kernels = {
    simd: readFileSync(join(import.meta.dirname, 'kernel.wasm')),
    scalar: readFileSync(join(import.meta.dirname, 'kernel.scalar.wasm')),
  };
  return measure(workloads, kernels, thisMachine(), (_, fraction) => onProgress(fraction));
}

/** It stops at the limit, since a device or a pipe can be endless. */
function readBytes(path: string): Buffer {
  const bytes = Buffer.alloc(MAX_RUN_BYTES);
  const descriptor = openSync(path, 'r');
  try {
    let length = 0;
    while (length < bytes.length) {
      const read = readSync(descriptor, bytes, length, bytes.length - length, null);
      if (read === 0) return bytes.subarray(0, length);
      length += read;
    }
    throw new RangeError('it is over 1 MB long, which no saved run is');
  } finally {
    closeSync(descriptor);
  }
}

/** Windows PowerShell's `>` writes UTF-16. The decoder drops a byte-order mark. */
function textOf(bytes: Buffer): string {
  const mark = bytes.toString('hex', 0, 2);
  if (mark === 'feff') bytes.subarray(0, bytes.length & ~1).swap16();
  return new TextDecoder(mark === 'fffe' || mark === 'feff' ? 'utf-16le' : 'utf-8').decode(bytes);
}

export function readRun(path: string): Run {
  try {
    return parseRun(textOf(readBytes(path)), WORKLOADS_VERSION);
  } catch (cause) {
    throw new RangeError(`cannot compare with ${path}: ${reasonOf(cause)}`, { cause });
  }
}
