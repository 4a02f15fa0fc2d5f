// The list of zeros as it is settled, and the final message of a search that is stopped.

import type { Zeros } from '../../api/index.js';
import { grouped } from '../../text/number.js';
import type { Write } from '../output/write.js';
import { addToProgress } from '../progress.js';

/** A pipe takes this many bytes whole or not at all, so a stop leaves no half line in it. */
const ATOMIC_BYTES = process.platform === 'linux' ? 4096 : 512;
/** The final message lists at most this many zeros. */
const MAX_REPORTED = 1000;

/** The sums in batches that each fit one write. */
function* batchesOf(sums: BigUint64Array): Generator<BigUint64Array> {
  const longestLine = `${sums.at(-1)}\n`.length;
  const size = Math.floor(ATOMIC_BYTES / longestLine);
  for (let at = 0; at < sums.length; at += size) yield sums.subarray(at, at + size);
}

function linesOf(sums: BigUint64Array): string {
  return `${sums.join('\n')}\n`;
}

export function aboutHardest({ N, h }: NonNullable<Zeros['hardest']>): string {
  return `the hardest sum searched, with its least pair, is ${N} = ${h} + ${N - h}`;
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
    const result = await search();
    await this.writing;
    if (this.failure) throw this.failure;
    for (const sums of this.held)
      for (const batch of batchesOf(sums)) await this.write(linesOf(batch));
    return result;
  }

  add(sums: BigUint64Array, last: bigint, hardest: Zeros['hardest']): void {
    if (this.failure) throw this.failure;
    this.writing = this.writing
      .then(async () => {
        if (this.failure) return;
        this.hardest = hardest;
        if (this.isOwnFile) this.hold(sums);
        else await this.pass(sums);
        this.last = last;
      })
      .catch((error: Error) => {
        this.failure = error;
      });
  }

  private hold(sums: BigUint64Array): void {
    if (sums.length > 0) this.held.push(sums);
    this.heldCount += sums.length;
  }

  /** A stop can come between any two writes, and the final message must be true of the output. */
  private async pass(sums: BigUint64Array): Promise<void> {
    for (const batch of batchesOf(sums)) {
      await this.write(linesOf(batch));
      this.last = batch[batch.length - 1];
    }
  }

  private reached(): string {
    const count = `, with ${grouped(this.heldCount)} ${this.heldCount === 1 ? 'zero' : 'zeros'}`;
    return `complete up to ${this.last}${this.isOwnFile ? count : ''}`;
  }

  /** What to say if the search is stopped. It holds until the output file has been replaced. */
  finalMessages(): string[] {
    const hardest = this.hardest ? [aboutHardest(this.hardest)] : [];
    return [...hardest, this.howToResume()];
  }

  private howToResume(): string {
    const reported = this.held.flatMap((sums) => Array.from(sums.subarray(0, MAX_REPORTED + 1)));
    if (reported.length > MAX_REPORTED) {
      // Only MAX_REPORTED zeros are listed, so the list is complete only up to the first that is not.
      this.last = reported[MAX_REPORTED] - 2n;
      this.heldCount = MAX_REPORTED;
    }
    const zeros = this.heldCount > 0 ? `: ${reported.slice(0, MAX_REPORTED).join(' ')}` : '';
    const state =
      this.last < this.bounds.from ? 'no sum was settled' : `the list is ${this.reached()}${zeros}`;
    const { to, isShard } = this.bounds;
    const stopped = this.isOwnFile ? 'stopped, and the file is unchanged' : 'stopped';
    if (this.last >= to) return `${stopped}; ${state}`;
    const kept = isShard ? 'the other options but --shard' : 'the other options';
    const joining = zeros ? ', and put these zeros before those that it lists' : '';
    return `${stopped}; ${state}; go on with --from ${this.last + 2n} --to ${to}, keeping ${kept}${joining}`;
  }
}
