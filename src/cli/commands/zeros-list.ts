// The list of zeros as it is settled, and the last words of a search that is stopped.

import type { Zeros } from '../../api/index.js';
import { grouped } from '../../text/number.js';
import { type Write, writeLines } from '../output/write.js';
import { addToProgress, note } from '../progress.js';
import { SIGNALS } from '../signals.js';

/** Lines are written this many at a time. */
const BATCH = 1 << 14;
/** The last words list at most this many zeros. */
const MOST_TOLD = 1000;

async function writeSums(write: Write, sums: BigUint64Array): Promise<void> {
  for (let at = 0; at < sums.length; at += BATCH)
    await writeLines(write, Array.from(sums.subarray(at, at + BATCH), String));
}

export function noteHardest({ N, h }: NonNullable<Zeros['hardest']>): void {
  note(`the hardest sum searched, with its least pair, is ${N} = ${h} + ${N - h}`);
}

export class ZerosList {
  /** The list that has been written, or is held, is complete up to here. */
  private last: bigint;
  /** A file of our own is written only at the end, so that a search that is stopped leaves it alone. */
  private readonly held: BigUint64Array[] = [];
  private heldCount = 0;
  private hardest: Zeros['hardest'];
  private writing = Promise.resolve();
  private failure: Error | undefined;
  private isStopped = false;

  constructor(
    private readonly bounds: Record<'from' | 'to', bigint> & { isShard: boolean },
    private readonly write: Write,
    private readonly isOwnFile: boolean,
  ) {
    this.last = bounds.from - 2n;
  }

  /** Runs the search, which must pass its zeros to `add`. */
  async during<Result>(search: () => Promise<Result>): Promise<Result> {
    addToProgress(() => (this.last < this.bounds.from ? '' : `; ${this.reached()}`));
    for (const signal of SIGNALS) process.on(signal, this.stop);
    try {
      const result = await search();
      await this.writing;
      if (this.failure) throw this.failure;
      for (const signal of SIGNALS) process.off(signal, this.stop);
      for (const sums of this.held) await writeSums(this.write, sums);
      return result;
    } finally {
      for (const signal of SIGNALS) process.off(signal, this.stop);
    }
  }

  add(sums: BigUint64Array, last: bigint, hardest: Zeros['hardest']): void {
    if (this.failure) throw this.failure;
    this.writing = this.writing
      .then(async () => {
        if (this.isStopped || this.failure) return;
        if (!this.isOwnFile) await writeSums(this.write, sums);
        else if (sums.length > 0) this.held.push(sums);
        this.heldCount += this.isOwnFile ? sums.length : 0;
        [this.last, this.hardest] = [last, hardest];
      })
      .catch((error: Error) => void (this.failure = error));
  }

  private reached(): string {
    const count = `, with ${grouped(this.heldCount)} ${this.heldCount === 1 ? 'zero' : 'zeros'}`;
    return `complete up to ${this.last}${this.isOwnFile ? count : ''}`;
  }

  /** What is being written is finished first, so that the last words are true of the output. */
  private readonly stop = (signal: NodeJS.Signals): void => {
    this.isStopped = true;
    for (const name of SIGNALS) process.off(name, this.stop);
    void this.writing.then(() => {
      if (this.hardest) noteHardest(this.hardest);
      note(this.lastWords());
      process.kill(process.pid, signal);
    });
  };

  private lastWords(): string {
    const told = this.held.flatMap((sums) => Array.from(sums.subarray(0, MOST_TOLD + 1)));
    if (told.length > MOST_TOLD) [this.last, this.heldCount] = [told[MOST_TOLD] - 2n, MOST_TOLD];
    const zeros = this.heldCount > 0 ? `: ${told.slice(0, MOST_TOLD).join(' ')}` : '';
    const state =
      this.last < this.bounds.from ? 'no sum was settled' : `the list is ${this.reached()}${zeros}`;
    const { to, isShard } = this.bounds;
    const rest =
      this.last < to
        ? `; go on with --from ${this.last + 2n} --to ${to}, keeping the other options${isShard ? ' but --shard' : ''}` +
          (zeros && ', and put these zeros before those that it lists')
        : '';
    return `stopped${this.isOwnFile ? ', and the file is unchanged' : ''}; ${state}${rest}`;
  }
}
