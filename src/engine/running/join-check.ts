// The check on every join: the pieces of a job must cover its result exactly once.

/** The places from `from` up to but not including `end`: sums, or the indices of a list. */
export interface Span {
  from: bigint;
  end: bigint;
}

/** One of `parts` shares of the work. `deal` is the kernel's digest of how it divided that work. */
export interface Share {
  part: number;
  parts: number;
  deal: bigint;
}

/** A piece of a result says what it covers. Shares each cover all of it, and are added up. */
export interface Piece extends Span {
  share?: Share;
}

const UNSHARED: Share = { part: 0, parts: 1, deal: 0n };

function fault(what: string): Error {
  return new Error(`${what}, so the job has no result; please report this`);
}

export class JoinCheck {
  /** Pieces that follow each other are kept as one. */
  private readonly spans: (Span & Share)[] = [];

  /** A stream's pieces are used as they come, so they must be `inOrder`, and are checked at once. */
  constructor(
    private readonly whole: Span,
    private readonly inOrder = false,
  ) {}

  add({ from, end, share: { part, parts, deal } = UNSHARED }: Piece): void {
    const { spans, whole } = this;
    const isNext = parts === 1 && from === (spans[0]?.end ?? whole.from) && end <= whole.end;
    if (this.inOrder && !isNext) throw fault(`the piece from ${from} came out of turn`);
    const span = isNext ? spans[0] : spans.findLast((old) => old.end === from && old.part === part);
    if (span?.parts !== parts) spans.push({ from, end, part, parts, deal });
    else {
      span.end = end;
      span.deal = deal;
    }
  }

  close(): void {
    const { spans, whole } = this;
    const { parts, deal } = spans[0] ?? UNSHARED;
    if (spans.some((span) => span.parts !== parts || span.deal !== deal))
      throw fault('the shares of a job followed different plans');
    let part = 0;
    let at = whole.from;
    spans.sort((x, y) => x.part - y.part || Number(x.from - y.from));
    for (const span of spans) {
      if (at === whole.end && span.part === part + 1) {
        part = span.part;
        at = whole.from;
      }
      if (span.part !== part || span.from !== at)
        throw fault(`the pieces of a job overlap or leave a gap at ${at}`);
      at = span.end;
    }
    if (at !== whole.end || part !== parts - 1) throw fault(`the pieces of a job stop at ${at}`);
  }
}
