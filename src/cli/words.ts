// The numbers among a command's arguments. A refusal keeps the word that was typed, for advice.ts.

import { checkSum } from '../api/index.js';
import { parseInteger } from '../text/number.js';

/** A word that ends in an extension. */
export const FILE_NAME = /^[^.].*\.[a-z]\w*$/i;

class BadWord extends RangeError {
  constructor(
    readonly word: string,
    cause: unknown,
  ) {
    super((cause as Error).message, { cause });
  }
}

export class NoInteger extends BadWord {}
export class NoSum extends BadWord {}

export function integerOf(word: string): bigint {
  try {
    return parseInteger(word);
  } catch (cause) {
    throw new NoInteger(word, cause);
  }
}

/** `N` is what the word stands for. */
export function checkSumOf(word: string, N: bigint): void {
  try {
    checkSum('N', N);
  } catch (cause) {
    throw new NoSum(word, cause);
  }
}
