// The text around the numbers of a row, in each text format.

import type { Series } from '../../text/series.js';

export type TextFormat = 'csv' | 'tsv' | 'jsonl' | 'bfile';

/** From this N on, JSON rows hold strings, since many readers would round a longer number. */
export const FIRST_QUOTED = 2n ** 53n;

/** `g` for one series, and `g(p=5)`, `g(p={5,7})` and so on for several. */
export function columnNames(name: string, series: Series[]): string[] {
  return series.map(({ label }) => (series.length === 1 ? name : `${name}(${label})`));
}

export function header(format: TextFormat, names: string[]): string {
  if (format === 'tsv') return `${names.join('\t')}\n`;
  if (format !== 'csv') return '';
  const cells = names.map((name) => (name.includes(',') ? `"${name}"` : name));
  return `${cells.join(',')}\n`;
}

/** The texts before, between and after the numbers of a row. */
export function rowTexts(format: TextFormat, names: string[], isQuoted: boolean): string[] {
  if (format === 'jsonl') {
    const quote = isQuoted ? '"' : '';
    const [first, ...rest] = names.map((name) => `"${name}":${quote}`);
    return [`{${first}`, ...rest.map((key) => `${quote},${key}`), `${quote}}\n`];
  }
  const separator = { csv: ',', tsv: '\t', bfile: ' ' }[format];
  return [...names.map((_, i) => (i === 0 ? '' : separator)), '\n'];
}
