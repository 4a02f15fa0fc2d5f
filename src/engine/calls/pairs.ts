// The pairs themselves, by the kernel's sieve.

import { NO_JOB, U64 } from '../../../assembly/constants/abi.js';
import { checked } from '../../kernel/abi.js';
import { tooLarge } from '../../kernel/errors.js';
import { acquire, release } from '../../kernel/instances.js';
import type { Kernel } from '../../kernel/kernel.js';
import { digitsOf, numberAt } from '../arguments/arrays.js';
import { describe, TWO_TO_64 } from '../arguments/checks.js';
import type { PrimeSet } from '../arguments/prime-set.js';
import type { Watch } from '../running/watch.js';
import type { Sum } from '../types.js';

const MAX_BATCH = 1 << 13;
/** A sieve finds this many parts in the time that it takes to ask for a batch. */
const MIN_SIEVED_BATCH = 32;
const BATCH_GROWTH = 8;
/** Below this sum, the set-up of Goldbach's sieve is as quick as the plain search for a few pairs. */
const FIRST_SEARCHED_SUM = 2 ** 24;
const TWO_TO_63 = TWO_TO_64 >> 1n;

function pastParts(): RangeError {
  return tooLarge('pairs lists only the smaller parts that are below 2^63');
}

/** Copies a batch of parts out of the kernel's output block. */
type Reader<Batch> = (kernel: Kernel, count: number) => Batch;

const readBigints: Reader<BigUint64Array> = (kernel, count) =>
  kernel.block(U64, count).slice() as BigUint64Array;

const readNumbers: Reader<number[]> = ({ words }, count) => {
  const parts = new Array<number>(count);
  for (let i = 0; i < count; i++) parts[i] = numberAt(words, i);
  return parts;
};

/**
 * The smaller parts of N's pairs, rising from the part `from`, in batches. Those grow, so that the first
 * pair comes at once. It holds no instance between batches, since its reader may never come back.
 */
export class PairSearch {
  /** How much of the search is done. */
  fraction = 0;
  private size: number;
  private isOver = false;

  constructor(
    private readonly set: PrimeSet,
    private readonly N: bigint,
    private from: bigint,
  ) {
    if (set.isGoldbach && N >= TWO_TO_64)
      throw tooLarge(
        `Goldbach's pairs are proved prime by a test that holds below 2^64, so N must be below that; got ${describe(N)}`,
      );
    if (from >= TWO_TO_63 && 2n * from <= N) throw pastParts();
    this.size = set.isGoldbach ? 1 : MIN_SIEVED_BATCH;
  }

  /** A batch can be empty, so that a long search can be paused. There is none after the last. */
  nextBigints(): BigUint64Array | undefined {
    return this.nextBatch(readBigints);
  }

  /** The same, for an N that is a safe integer. */
  nextNumbers(): number[] | undefined {
    return this.nextBatch(readNumbers);
  }

  /** Goldbach's first pairs are found by the plain search, since the sieve has a set-up. */
  private get isPlain(): boolean {
    if (!this.set.isGoldbach || this.size >= MIN_SIEVED_BATCH) return false;
    return this.size === 1 || this.N >= FIRST_SEARCHED_SUM;
  }

  private nextBatch<Batch extends ArrayLike<Sum>>(read: Reader<Batch>): Batch | undefined {
    const { set, N, from, size, isPlain } = this;
    if (2n * from > N) return undefined;
    if (from >= TWO_TO_63 || (this.isOver && N >= TWO_TO_64)) throw pastParts();
    if (this.isOver) return undefined;
    const kernel = acquire(this);
    const { abi } = kernel;
    if (kernel.owner !== this) {
      kernel.load(set);
      if (isPlain) checked(abi._startPlainPairs(N, from));
      else kernel.startPairs(digitsOf(N), from);
    }
    const count = abi.next(kernel.base, size);
    const parts = read(kernel, Math.max(count, 0));
    this.fraction = abi.progress();
    this.isOver = count === NO_JOB || this.fraction === 1;
    // To begin the plain search again costs nothing, so it claims no instance.
    kernel.owner = this.isOver || isPlain ? undefined : this;
    release(kernel);
    if (count !== NO_JOB) checked(count);
    if (count > 0) this.from = BigInt(parts[count - 1]) + 1n;
    this.size = Math.min((set.isGoldbach ? 2 : BATCH_GROWTH) * size, MAX_BATCH);
    return parts;
  }
}

/** The job is lazy and may never be finished, so it reports and can be stopped, but has no limit. */
export function* withPartners(
  N: Sum,
  search: PairSearch,
  watch: Watch,
): Generator<[Sum, Sum], void> {
  for (;;) {
    const parts = typeof N === 'number' ? search.nextNumbers() : search.nextBigints();
    if (!parts) break;
    watch.reportWithin([0, 1], search.fraction);
    // The parts have the type of N.
    for (let i = 0; i < parts.length; i++) yield [parts[i], (N as number) - (parts[i] as number)];
  }
  watch.report(1);
}
