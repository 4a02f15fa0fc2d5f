// The text formats for rows of integers, and which one a command line asks for.

import { extname } from 'node:path';
import type { Series } from '../text/series.js';
import { isStandardOutput } from './output.js';

export const TABLE_FORMATS = ['csv', 'tsv', 'jsonl'] as const;
export type TextFormat = (typeof TABLE_FORMATS)[number] | 'bfile';

/** From this N on, JSON rows hold strings, since many readers would round a longer number. */
export const FIRST_QUOTED = 2n ** 53n;

const BY_EXTENSION: Partial<Record<string, string>> = { '.ndjson': 'jsonl', '.bin': 'raw' };

/** `known` are the formats that the command has. */
export function chooseFormat<Format extends string>(
  known: readonly Format[],
  asked: Format | undefined,
  path: string | undefined,
): Format {
  if (asked !== undefined) return asked;
  if (isStandardOutput(path)) return (process.stdout.isTTY ? 'tsv' : 'csv') as Format;
  const extension = extname(path).toLowerCase();
  const inferred = /(^|[/\\])b\d{6}\.txt$/.test(path)
    ? 'bfile'
    : (BY_EXTENSION[extension] ?? extension.slice(1));
  if (known.includes(inferred as Format)) return inferred as Format;
  if (extension === '' || extension === '.txt') return 'csv' as Format;
  throw new RangeError(
    `no format is known for ${extension}; add --format with one of ${known.join(', ')}`,
  );
}

/** `g` for one series, and `g(p=5)`, `g(p={5,7})` and so on for several. */
export function columnNames(name: string, series: Series[]): string[] {
  return series.map(({ label }) => (series.length === 1 ? name : `${name}(${label})`));
}

export function header(format: TextFormat, names: string[]): string {
  if (format === 'tsv') return `${names.join('\t')}\n`;
  return format === 'csv'
    ? `${names.map((name) => (name.includes(',') ? `"${name}"` : name)).join(',')}\n`
    : '';
}

/** The texts before, between and after the numbers of a row. */
export function rowTexts(format: TextFormat, names: string[], isQuoted: boolean): string[] {
  if (format === 'jsonl') {
    const quote = isQuoted ? '"' : '';
    return [
      ...names.map((name, i) => `${i === 0 ? '{' : `${quote},`}"${name}":${quote}`),
      `${quote}}\n`,
    ];
  }
  const separator = { csv: ',', tsv: '\t', bfile: ' ' }[format];
  return [...names.map((_, i) => (i === 0 ? '' : separator)), '\n'];
}

/** Formats one row at a time, for integers that the kernel cannot hold. The first is N. */
export function rowFormatter(format: TextFormat, names: string[]): (row: bigint[]) => string {
  const [plain, quoted] = [false, true].map((isQuoted) => rowTexts(format, names, isQuoted));
  return (row) => {
    const texts = row[0] >= FIRST_QUOTED ? quoted : plain;
    return row.reduce((line, x, i) => line + String(x) + texts[i + 1], texts[0]);
  };
}
