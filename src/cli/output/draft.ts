// A hidden file beside the target, which takes the target's place only once all of it is written.

import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { onStop, unlessStopped } from '../stop.js';

/** The FNV-1a hash, since the target's own name may be as long as names can be. */
function prefixFor(target: string): string {
  const hash = [...Buffer.from(basename(target))].reduce(
    (x, byte) => Math.imul(x ^ byte, 16_777_619) >>> 0,
    2_166_136_261,
  );
  return `.coprime-pairs-${hash.toString(36)}-`;
}

/** In /proc/PID/stat, the state follows the name in brackets. */
const ZOMBIE_STATE = /\) Z/;

function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
    // A process that was killed answers until its parent has collected it.
    if (process.platform !== 'linux') return true;
    return !ZOMBIE_STATE.test(fs.readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** Removes what runs that were killed outright have left for this target, as far as that is allowed. */
function clearAbandoned(folder: string, prefix: string): void {
  try {
    for (const name of fs.readdirSync(folder).filter((entry) => entry.startsWith(prefix))) {
      const pid = parseInt(name.slice(prefix.length));
      if (pid === process.pid || !isRunning(pid)) fs.rmSync(join(folder, name), { force: true });
    }
  } catch {
    // Another user's draft, or a folder that cannot be listed, is no reason to stop.
  }
}

/** Node's permission model forbids this, and some file systems lack it. The data is written even so. */
function syncIfAllowed(descriptor: number): void {
  try {
    fs.fsyncSync(descriptor);
  } catch (error) {
    const { code = '' } = error as NodeJS.ErrnoException;
    if (!['ERR_ACCESS_DENIED', 'EINVAL', 'ENOSYS', 'ENOTSUP'].includes(code)) throw error;
  }
}

export class Draft {
  private readonly path: string;
  private descriptor: number | undefined;
  private isKept = false;
  private isPublished = false;
  private isDiscarded = false;

  /** Throws now, and not after a long job, if the result could not be saved. */
  constructor(private readonly target: string) {
    const folder = dirname(target);
    const prefix = prefixFor(target);
    fs.accessSync(folder, fs.constants.W_OK);
    if (fs.existsSync(target)) fs.closeSync(fs.openSync(target, fs.constants.O_WRONLY));
    clearAbandoned(folder, prefix);
    // Containers that share a folder have the same pids, and none may publish another's draft.
    const tag = Math.random().toString(36).slice(2);
    this.path = join(folder, `${prefix}${process.pid}-${tag}.tmp`);
    const { permission } = process as Partial<NodeJS.Process>;
    if (permission?.has('fs.write', this.path) === false)
      throw new Error(`its draft goes beside it, so add --allow-fs-write for ${folder}`);
  }

  /** The bytes that its file system has left, or Infinity if it does not say. */
  get room(): number {
    const { blocks, bavail, bfree, bsize } = fs.statfsSync(dirname(this.target));
    return blocks === 0 ? Infinity : bsize * (process.getuid?.() === 0 ? bfree : bavail);
  }

  private readonly farewell = (): string[] => {
    this.discard();
    if (this.isKept) return [`stopped after a failed copy; the whole result is in ${this.path}`];
    return this.isPublished ? [`stopped, but the whole result is already in ${this.target}`] : [];
  };

  /** Made at the first write, so a job killed before that leaves nothing. */
  open(): number {
    if (this.isDiscarded) throw new Error(`the draft of ${this.target} has been discarded`);
    if (this.descriptor !== undefined) return this.descriptor;
    onStop(this.farewell);
    process.on('exit', this.discard);
    const mode = fs.statSync(this.target, { throwIfNoEntry: false })?.mode;
    this.descriptor = fs.openSync(this.path, 'wx+', mode && mode & 0o777);
    return this.descriptor;
  }

  async publish(): Promise<void> {
    syncIfAllowed(this.open());
    await unlessStopped();
    this.replaceTarget(this.open());
    this.isPublished = true;
  }

  /** It never waits, so no signal is heard while the target is half written. */
  private replaceTarget(descriptor: number): void {
    try {
      const old = fs.statSync(this.target, { throwIfNoEntry: false });
      if (old && old.nlink > 1) return this.copyIn(descriptor);
      if (old) fs.fchownSync(descriptor, old.uid, old.gid);
      if (old) fs.fchmodSync(descriptor, old.mode);
      fs.renameSync(this.path, this.target);
    } catch (error) {
      if (this.isKept) throw error;
      this.copyIn(descriptor);
    }
  }

  /** For a target that cannot be renamed over, or would lose its owner or its other names. */
  private copyIn(descriptor: number): void {
    try {
      const how = fs.existsSync(this.target) ? fs.constants.O_TRUNC : fs.constants.O_CREAT;
      const target = fs.openSync(this.target, fs.constants.O_WRONLY | how);
      const block = Buffer.allocUnsafe(1 << 20);
      let at = 0;
      for (;;) {
        const read = fs.readSync(descriptor, block, 0, block.length, at);
        if (read === 0) break;
        fs.writeFileSync(target, block.subarray(0, read));
        at += read;
      }
      syncIfAllowed(target);
      fs.closeSync(target);
    } catch (cause) {
      this.isKept = true;
      throw new Error(`${(cause as Error).message}; the whole result is in ${this.path}`, {
        cause,
      });
    }
  }

  readonly discard = (): void => {
    if (this.isDiscarded) return;
    this.isDiscarded = true;
    if (this.descriptor !== undefined) fs.closeSync(this.descriptor);
    if (!this.isKept) fs.rmSync(this.path, { force: true });
    process.off('exit', this.discard);
  };
}
