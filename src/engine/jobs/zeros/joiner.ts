// Puts the pieces of a search in order, and checks that their runs held every sum once.

import { traced } from '../../../kernel/errors.js';
import type { Piece } from '../../running/join-check.js';

/** The first sum whose least part is the greatest. */
export interface Hardest {
  N: bigint;
  h: bigint;
}

export const NO_HARDEST: Hardest = { N: 0n, h: 0n };

export function harder(x: Hardest, y: Hardest): Hardest {
  return y.h > x.h || (y.h === x.h && y.N < x.N) ? y : x;
}

export interface Found extends Piece {
  /** The zeros, rising. */
  sums: BigUint64Array;
  /** How many sums the kernel's runs held. */
  covered: bigint;
  /** Among the sums that its thread has searched so far. Its h is 0 if there is none. */
  hardest: Hardest;
}

/** Gets the next zeros, with which the list is complete up to `last`, and the hardest sum so far. */
export type OnSettled = (sums: BigUint64Array, last: bigint, hardest?: Hardest) => void;

export function joined(arrays: BigUint64Array[]): BigUint64Array<ArrayBuffer> {
  const all = new BigUint64Array(arrays.reduce((total, { length }) => total + length, 0));
  let at = 0;
  for (const array of arrays) {
    all.set(array, at);
    at += array.length;
  }
  return all;
}

export class Joiner {
  /** By their first sum: the pieces that have come out of order. */
  private readonly early = new Map<bigint, Found>();
  private readonly kept: BigUint64Array[] = [];
  private covered = 0n;
  private hardest: Hardest | undefined;

  constructor(
    private next: bigint,
    private readonly onSettled: OnSettled = (sums) => {
      if (sums.length > 0) this.kept.push(sums);
    },
  ) {}

  take(piece: Found): void {
    if (2n * piece.covered !== piece.end - piece.from)
      throw traced(
        new Error(
          `the search from ${piece.from} missed some sums, so it has no result; please report this`,
        ),
      );
    // A piece's array lasts only until the next pause.
    this.early.set(piece.from, { ...piece, sums: piece.sums.slice() });
    while (this.early.has(this.next)) {
      const { from, end, sums, covered, hardest } = this.early.get(this.next) as Found;
      this.early.delete(from);
      this.next = end;
      this.covered += covered;
      if (hardest.h > 0n) this.hardest = harder(this.hardest ?? NO_HARDEST, hardest);
      this.onSettled(sums, end - 2n, this.hardest);
    }
  }

  result(): { sums: BigUint64Array; covered: bigint; hardest?: Hardest } {
    return { sums: joined(this.kept), covered: this.covered, hardest: this.hardest };
  }
}
