// How a job's memory is dealt out, and what happens when the host has less than the job may use.

import { MemoryShortage, traced, withReason } from '../../kernel/errors.js';
import type { Context } from './job.js';

export const MEGABYTE = 2 ** 20;
/** Workspace for an array: enough to square the indicator up to N = 10^8 in one piece. */
export const ARRAY_MEGABYTES = 1024;
export const STREAM_MEGABYTES = 64;
/** A job for which the host has too little memory is planned again with this fraction of it. */
const SHRINKING = 0.7;
const TOO_SLOW =
  'with the memory that this host gives WebAssembly, the job would pass the time limit';

/** The most bytes for one buffer outside the kernel. A job has up to three, and the kernel the rest. */
export function bufferBytes(megabytes: number): number {
  return (megabytes * MEGABYTE) / 4;
}

/** Opens a job and takes its memory. Where the host has too little, it plans again with less. */
export function openWithinMemory(context: Context, open: (megabytes: number) => void): void {
  const { abi } = context.kernel;
  open(context.megabytes);
  let { megabytes } = context;
  for (;;) {
    const hasMemory = abi._commit();
    if (hasMemory) return;
    megabytes = SHRINKING * Math.min(megabytes, abi.workspace());
    if (megabytes < 1) throw traced(new MemoryShortage());
    open(megabytes);
    if (abi.estimate() > context.maxSeconds)
      throw withReason(traced(new MemoryShortage(`${TOO_SLOW}; raise maxSeconds`)), TOO_SLOW);
  }
}
