// What the readers of each layout have in common.

export interface Reader {
  /** Takes a line, or a part of one, and passes on each sum in it or throws. */
  read(text: string, isCut: boolean): void;
  /** Throws if the input ended in the middle of something. */
  end(): void;
}

export type Take = (N: number | bigint) => void;

/** A fault, and how many lines before the current one it began. */
export class EarlierFault extends RangeError {
  constructor(
    readonly linesBack: number,
    message: string,
  ) {
    super(message);
  }
}

/** A spreadsheet's error value is no comment. */
export function isComment(text: string): boolean {
  return /^\s*#(?!(?:N\/A|[A-Z/0]+[!?])\s*(?:[\t;|,]|$))/.test(text);
}

/** A comment follows a space, since 23# is a primorial. */
export function withoutComment(text: string): string {
  return text.includes('#') ? text.replace(/\s#.*/s, '') : text;
}
