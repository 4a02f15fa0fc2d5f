// The output formats, and which one a command line asks for.

import { extname } from 'node:path';
import { isStandardOutput } from '../output/target.js';
import { isTerminal, type Write, writeTo } from '../output/write.js';
import { note } from '../progress.js';

export const FORMATS = ['csv', 'tsv', 'jsonl', 'bfile', 'npy', 'raw'] as const;
export type Format = (typeof FORMATS)[number];

export interface FormatOptions {
  format?: Format;
  output?: string;
}

const BY_EXTENSION: Partial<Record<string, string>> = { ndjson: 'jsonl', bin: 'raw' };
/** The OEIS names its b-files like b002375.txt. */
const BFILE_NAME = /(^|[/\\])b\d{6}\.txt$/;
/** These suit any text, as does a number such as that of out.1. */
const PLAIN_EXTENSION = /^(log|out|dat|\d+)$/;

/** The kind of file that a name implies, such as `npy` or `xlsx`. Plain text implies none. */
export function impliedFormat(path: string | undefined): string | undefined {
  if (isStandardOutput(path)) return undefined;
  if (BFILE_NAME.test(path)) return 'bfile';
  const extension = extname(path).toLowerCase().slice(1);
  return extension === '' || extension === 'txt'
    ? undefined
    : (BY_EXTENSION[extension] ?? extension);
}

/** `aligned` is for a person at a terminal, and cannot be asked for. */
export function chooseFormat({ format, output }: FormatOptions): Format | 'aligned' {
  const chosen = format ?? impliedFormat(output) ?? (isTerminal(output) ? 'aligned' : 'csv');
  if (isBinary(chosen) && isTerminal(output))
    throw new RangeError(`${chosen} is binary; add -o FILE or redirect the output`);
  if (chosen === 'aligned' || FORMATS.includes(chosen as Format)) return chosen as Format;
  throw new RangeError(
    `no format is known for .${chosen}; add --format with one of ${FORMATS.join(', ')}`,
  );
}

export function isBinary(format: string | undefined): boolean {
  return format === 'npy' || format === 'raw';
}

/** For the commands that write their own text: says so if the file's name implies something else. */
export function writeText(
  path: string | undefined,
  produce: (write: Write, isOwnFile: boolean) => Promise<void>,
  { isOneColumn = false, leastBytes = (): number => 0 } = {},
): Promise<void> {
  const implied = impliedFormat(path);
  const isTable = isOneColumn && (implied === 'csv' || implied === 'tsv');
  if (implied !== undefined && !PLAIN_EXTENSION.test(implied) && !isTable)
    note(`${path} will hold plain text, and not the ${implied} that its name suggests`);
  return writeTo(path, produce, leastBytes);
}
