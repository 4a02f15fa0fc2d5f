// Copies a finished draft into a file that must stay the same file.

import * as fs from 'node:fs';
import { dirname } from 'node:path';
import { byteSize } from '../../text/number.js';
import { reasonOf } from '../wording.js';

const BLOCK_BYTES = 1 << 20;
/** The unit of `Stats.blocks`. */
const SECTOR_BYTES = 512;

/** Node's permission model forbids this, and some file systems lack it. The data is written even so. */
export function syncIfAllowed(descriptor: number): void {
  try {
    fs.fsyncSync(descriptor);
  } catch (error) {
    const { code = '' } = error as NodeJS.ErrnoException;
    if (!['ERR_ACCESS_DENIED', 'EINVAL', 'ENOSYS', 'ENOTSUP'].includes(code)) throw error;
  }
}

/** The bytes that a file's file system has left, or Infinity if it does not say. */
export function roomBeside(path: string): number {
  const { blocks, bavail, bfree, bsize } = fs.statfsSync(dirname(path));
  return blocks === 0 ? Infinity : bsize * (process.getuid?.() === 0 ? bfree : bavail);
}

/** The further room that a file takes when it is overwritten with this many bytes. */
export function growthTo(bytes: number, old: fs.Stats | undefined): number {
  return Math.max(bytes - SECTOR_BYTES * (old?.blocks ?? 0), 0);
}

function copySpan(source: number, target: number, start: number, end: number): void {
  const block = Buffer.allocUnsafe(BLOCK_BYTES);
  let at = start;
  while (at < end) {
    const length = fs.readSync(source, block, 0, Math.min(BLOCK_BYTES, end - at), at);
    if (length === 0) throw new Error('the draft has been cut short');
    at += fs.writeSync(target, block, 0, length, at);
  }
}

/** Writes the bytes that lie past the target's old end, and takes them away again if they do not fit. */
function extend(source: number, target: number, oldSize: number, size: number): void {
  try {
    copySpan(source, target, oldSize, size);
    syncIfAllowed(target);
  } catch (error) {
    fs.ftruncateSync(target, oldSize);
    throw error;
  }
}

/** No old byte is overwritten until the file has all the room that it needs. An error says what became of it. */
export function copyInto(path: string, source: number): void {
  let state = 'unchanged';
  let target: number | undefined;
  try {
    const { size } = fs.fstatSync(source);
    const old = fs.statSync(path, { throwIfNoEntry: false });
    const shortfall = growthTo(size, old) - roomBeside(path);
    if (shortfall > 0) throw new Error(`the disk lacks ${byteSize(shortfall)}`);
    // Linux can refuse O_CREAT for another user's file in a folder such as /tmp.
    target = fs.openSync(path, old ? fs.constants.O_WRONLY : 'wx');
    const oldSize = old?.size ?? 0;
    extend(source, target, oldSize, size);
    state = 'damaged';
    copySpan(source, target, 0, Math.min(oldSize, size));
    fs.ftruncateSync(target, size);
    syncIfAllowed(target);
  } catch (cause) {
    throw new Error(`the copy failed (${reasonOf(cause)}), and ${path} is ${state}`, { cause });
  } finally {
    if (target !== undefined) fs.closeSync(target);
  }
}
