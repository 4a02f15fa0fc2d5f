// The check on every join: the pieces of a job must cover its result exactly once.

import { traced } from '../../kernel/errors.js';
import type { Share } from '../mathematics/portion.js';

/** The places from `from` up to but not including `end`: sums, or the indices of a list. */
export interface Span {
  from: bigint;
  end: bigint;
}

/** `deal` is the kernel's digest of how it divided the work among the shares. */
export interface DealtShare extends Share {
  deal: bigint;
}

/** A piece of a result says what it covers. Shares each cover all of it, and are added up. */
export interface Piece extends Span {
  share?: DealtShare;
}

const UNSHARED: DealtShare = { index: 0, count: 1, deal: 0n };

function fault(what: string): Error {
  return traced(new Error(`${what}, so the job has no result; please report this`));
}

export class JoinCheck {
  /** Pieces that follow each other are kept as one. */
  private readonly spans: (Span & DealtShare)[] = [];

  /** A stream's pieces are used as they come, so they must be `inOrder`, and are checked at once. */
  constructor(
    private readonly whole: Span,
    private readonly inOrder = false,
  ) {}

  add({ from, end, share: { index, count, deal } = UNSHARED }: Piece): void {
    const { spans, whole } = this;
    const reached = spans[0]?.end ?? whole.from;
    const isNext = count === 1 && from === reached && end <= whole.end;
    if (this.inOrder && !isNext) throw fault(`the piece from ${from} came out of turn`);
    const before = isNext
      ? spans[0]
      : spans.findLast((old) => old.end === from && old.index === index);
    if (before?.count === count) {
      before.end = end;
      before.deal = deal;
    } else {
      spans.push({ from, end, index, count, deal });
    }
  }

  /** Throws unless the spans of each share, in order, go from the start of the whole to its end. */
  close(): void {
    const { spans, whole } = this;
    const { count, deal } = spans[0] ?? UNSHARED;
    if (spans.some((span) => span.count !== count || span.deal !== deal))
      throw fault('the shares of a job followed different plans');
    let index = 0;
    let at = whole.from;
    spans.sort((x, y) => x.index - y.index || Number(x.from - y.from));
    for (const span of spans) {
      if (at === whole.end && span.index === index + 1) {
        index = span.index;
        at = whole.from;
      }
      if (span.index !== index || span.from !== at)
        throw fault(`the pieces of a job overlap or leave a gap at ${at}`);
      at = span.end;
    }
    if (at !== whole.end || index !== count - 1) throw fault(`the pieces of a job stop at ${at}`);
  }
}
