// The options that say how an input is laid out.

import { parseInteger, quoted } from '../../text/number.js';
import { ONLY_DIGITS } from './patterns.js';
import type { Hints } from './reader.js';

/** One character that is no quote, digit or line end. */
const POSSIBLE_SEPARATOR = /^[^"\d\r\n]$/u;

export type LayoutOptions = Partial<Record<'column' | 'delimiter' | 'skip', string>>;

const NAMED_SEPARATORS: Partial<Record<string, string>> = { tab: '\t', '\\t': '\t', space: ' ' };

export function parseHints({ column, delimiter, skip }: LayoutOptions): Hints {
  const separator = delimiter && (NAMED_SEPARATORS[delimiter.toLowerCase()] ?? delimiter);
  if (separator !== undefined && !POSSIBLE_SEPARATOR.test(separator))
    throw new RangeError(
      `--delimiter must be tab, space, or one character that is no digit or quote; got ${quoted(separator)}`,
    );
  const lines = skip === undefined ? undefined : Number(parseInteger(skip));
  if (lines !== undefined && lines < 0)
    throw new RangeError(`--skip must not be negative; got ${lines}`);
  if (/^0+$/.test(column ?? '')) throw new RangeError('--column counts from 1; got 0');
  const isPlace = ONLY_DIGITS.test(column ?? '');
  return {
    column: isPlace ? Number(column) - 1 : column?.trim().normalize(),
    delimiter: separator,
    skip: lines,
  };
}
