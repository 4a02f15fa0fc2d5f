// A hidden file beside the target, which takes the target's place only once all of it is written.

import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { onStop, unlessStopped } from '../stop.js';
import { copyInto, growthTo, roomBeside, syncIfAllowed } from './copy.js';

/** The FNV-1a hash, since the target's own name may be as long as names can be. */
function prefixFor(target: string): string {
  const hash = [...Buffer.from(basename(target))].reduce(
    (x, byte) => Math.imul(x ^ byte, 16_777_619) >>> 0,
    2_166_136_261,
  );
  return `.coprime-pairs-${hash.toString(36)}-`;
}

function randomTag(): string {
  return Math.random().toString(36).slice(2);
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

export class Draft {
  private path: string;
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
    this.path = join(folder, `${prefix}${process.pid}-${randomTag()}.tmp`);
    const { permission } = process as Partial<NodeJS.Process>;
    if (permission?.has('fs.write', this.path) === false)
      throw new Error(`its draft goes beside it, so add --allow-fs-write for ${folder}`);
  }

  get room(): number {
    return roomBeside(this.target);
  }

  /** A target with other names is copied into, and so the output is on the disk twice for a while. */
  roomNeededFor(bytes: number): number {
    const old = fs.statSync(this.target, { throwIfNoEntry: false });
    return old && old.nlink > 1 ? bytes + growthTo(bytes, old) : bytes;
  }

  private readonly cleanUp = (): string[] => {
    this.discard();
    if (this.isKept) return [`stopped after a failed copy; the whole result is in ${this.path}`];
    return this.isPublished ? [`stopped, but the whole result is already in ${this.target}`] : [];
  };

  /** Made at the first write, so a job killed before that leaves nothing. */
  open(): number {
    if (this.isDiscarded) throw new Error(`the draft of ${this.target} has been discarded`);
    if (this.descriptor !== undefined) return this.descriptor;
    onStop(this.cleanUp);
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

  /** It never waits, so no signal is handled while the target is half written. */
  private replaceTarget(descriptor: number): void {
    const old = fs.statSync(this.target, { throwIfNoEntry: false });
    const hasOtherNames = old !== undefined && old.nlink > 1;
    if (hasOtherNames || !this.tryRenameOver(old, descriptor)) this.copyIn(descriptor);
  }

  /** False if the target cannot be renamed over, or would lose its owner. */
  private tryRenameOver(old: fs.Stats | undefined, descriptor: number): boolean {
    try {
      if (old) fs.fchownSync(descriptor, old.uid, old.gid);
      if (old) fs.fchmodSync(descriptor, old.mode);
      fs.renameSync(this.path, this.target);
      return true;
    } catch {
      return false;
    }
  }

  /** Gives the draft a name that no later run clears. */
  private tryRescue(): boolean {
    const rescued = join(dirname(this.target), `coprime-pairs-result-${randomTag()}`);
    try {
      fs.renameSync(this.path, rescued);
    } catch {
      return false;
    }
    this.path = rescued;
    return true;
  }

  /** The draft is rescued first, since even a SIGKILL during the copy must leave the whole result. */
  private copyIn(descriptor: number): void {
    const isRescued = this.tryRescue();
    try {
      copyInto(this.target, descriptor);
    } catch (cause) {
      this.isKept = true;
      const warning = isRescued ? '' : ', which the next run would remove';
      throw new Error(
        `${(cause as Error).message}; the whole result is in ${this.path}${warning}`,
        { cause },
      );
    }
  }

  readonly discard = (): void => {
    if (this.isDiscarded) return;
    this.isDiscarded = true;
    process.off('exit', this.discard);
    try {
      if (this.descriptor !== undefined) fs.closeSync(this.descriptor);
      if (!this.isKept) fs.rmSync(this.path, { force: true });
    } catch {
      // The next run clears the draft. To throw here would hide how the job has ended.
    }
  };
}
