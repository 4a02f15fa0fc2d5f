// What the name after -o leads to, found the way the kernel of the operating system finds it.

import { lstatSync, openSync, readlinkSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';

/** A descriptor to write into as it is, or the real path of a regular file to replace. */
export type Target = number | string;

const STANDARD: Partial<Record<string, number>> = { '/dev/stdout': 1, '/dev/stderr': 2 };
const DESCRIPTORS = /^\/(?:dev|proc\/(\d+)(?:\/task\/\d+)?)\/fd$/;

export function isStandardOutput(path: string | undefined): path is undefined | '-' {
  return path === undefined || /^(-|\/dev\/stdout|\/(dev|proc\/self)\/fd\/1)$/.test(path);
}

/** Follows links one at a time, even to a file that does not exist yet, so that they survive. */
function follow(path: string): Target {
  // The native call, since the other one takes link/.. out before it has followed the link.
  const folder = realpathSync.native(dirname(path));
  const real = join(folder, basename(path));
  const [isDescriptor, pid] = DESCRIPTORS.exec(folder) ?? [];
  if (isDescriptor) {
    statSync(real);
    const isOwn = pid === undefined || pid === basename(realpathSync.native('/proc/self'));
    return isOwn ? Number(basename(path)) : openSync(real, 'a');
  }
  const stats = lstatSync(real, { throwIfNoEntry: false });
  if (stats?.isSymbolicLink()) {
    const link = readlinkSync(real);
    return follow(isAbsolute(link) ? link : folder + sep + link);
  }
  // A device or a pipe cannot be replaced, and a directory is refused here.
  return stats && !stats.isFile() ? openSync(real, 'w') : real;
}

export function targetOf(path: string | undefined): Target {
  if (isStandardOutput(path)) return 1;
  if (!/[^/]$/.test(path)) throw new Error('it is no file name');
  // This refuses a loop of links, which `follow` would go round for ever.
  const isDevice = statSync(path, { throwIfNoEntry: false })?.isCharacterDevice();
  return (
    STANDARD[path] ??
    (isDevice && process.platform === 'win32' ? openSync(path, 'w') : follow(path))
  );
}
