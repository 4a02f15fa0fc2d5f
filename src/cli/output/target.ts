// What the name after -o leads to, found the way the kernel of the operating system finds it.

import { constants, lstatSync, openSync, readlinkSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { codeOf } from '../../api/index.js';

/** A descriptor of our own for a pipe, on which no write blocks. */
export interface Pipe {
  descriptor: number;
}

/** A pipe, a descriptor to write into as it is, or the real path of a regular file to replace. */
export type Target = Pipe | number | string;

const STANDARD: Partial<Record<string, number>> = { '/dev/stdout': 1, '/dev/stderr': 2 };
const STANDARD_OUTPUT = /^(-|\/dev\/stdout|\/(dev|proc\/self)\/fd\/1)$/;
/** A folder of descriptors: /dev/fd, /proc/PID/fd or /proc/PID/task/TID/fd. It captures the PID. */
const DESCRIPTORS = /^\/(?:dev|proc\/(\d+)(?:\/task\/\d+)?)\/fd$/;
const WINDOWS_DEVICE = /^(NUL|CON|PRN|AUX|COM\d|LPT\d):?$/i;
const DEVICE_PREFIX = '\\\\.\\';
/** What a file system answers if it cannot give a real path, as some RAM disks on Windows cannot. */
const UNSUPPORTED = ['EISDIR', 'EINVAL', 'ENOSYS', 'ENOTSUP', 'UNKNOWN'];
const READER_POLL_MILLISECONDS = 10;

export function isStandardOutput(path: string | undefined): path is undefined | '-' {
  return path === undefined || STANDARD_OUTPUT.test(path);
}

/** A call that blocked, here or in a write, would leave a signal unhandled. */
function openPipe(path: string): Pipe {
  return { descriptor: openSync(path, constants.O_WRONLY | constants.O_NONBLOCK) };
}

async function pipeWithReader(path: string): Promise<Pipe> {
  for (;;) {
    try {
      return openPipe(path);
    } catch (error) {
      if (codeOf(error) !== 'ENXIO') throw error;
      await setTimeout(READER_POLL_MILLISECONDS);
    }
  }
}

/** An inherited pipe is opened anew where that is allowed, since others share its mode. */
function inherited(path: string): Pipe | number {
  const descriptor = Number(basename(path));
  if (descriptor <= 2 || process.platform !== 'linux') return descriptor;
  try {
    return statSync(path).isFIFO() ? openPipe(path) : descriptor;
  } catch {
    return descriptor;
  }
}

/** By the native call, since the other one takes link/.. out before it has followed the link. */
function realFolder(path: string): string {
  try {
    return realpathSync.native(path);
  } catch (error) {
    if (!UNSUPPORTED.includes(codeOf(error) ?? '')) throw error;
    return realpathSync(path);
  }
}

/** The path by which Node reaches a device of Windows. It would take a bare NUL for a file's name. */
function windowsDevice(path: string): string | undefined {
  if (path.startsWith(DEVICE_PREFIX)) return path;
  const [, name] = WINDOWS_DEVICE.exec(basename(path)) ?? [];
  return name && DEVICE_PREFIX + name;
}

/** Follows links one at a time, even to a file that does not exist yet, so that they survive. */
async function follow(path: string): Promise<Target> {
  const folder = realFolder(dirname(path));
  const real = join(folder, basename(path));
  const [isDescriptor, pid] = DESCRIPTORS.exec(folder) ?? [];
  if (isDescriptor) {
    // This throws for a descriptor that is not open.
    statSync(real);
    const isOwn = pid === undefined || pid === basename(realpathSync.native('/proc/self'));
    return isOwn ? inherited(real) : openSync(real, 'a');
  }
  const stats = lstatSync(real, { throwIfNoEntry: false });
  if (stats?.isSymbolicLink()) {
    const link = readlinkSync(real);
    return follow(isAbsolute(link) ? link : folder + sep + link);
  }
  if (stats?.isFIFO()) return pipeWithReader(real);
  // A device cannot be replaced, and a directory is refused here.
  return stats && !stats.isFile() ? openSync(real, 'w') : real;
}

export async function targetOf(path: string | undefined): Promise<Target> {
  if (isStandardOutput(path)) return 1;
  if (path === '' || path.endsWith('/') || path.endsWith(sep))
    throw new Error('it is no file name');
  const device = process.platform === 'win32' ? windowsDevice(path) : undefined;
  if (device) return openSync(device, constants.O_WRONLY);
  // This refuses a loop of links, which `follow` would follow for ever.
  statSync(path, { throwIfNoEntry: false });
  return STANDARD[path] ?? follow(path);
}
