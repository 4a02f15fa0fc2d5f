// A row of text as trimmed cells. CSV's quoting is left to csv-parse.

import { parse } from 'csv-parse/sync';
import { MAX_LINE } from './decode.js';
import { isComment, withoutComment } from './reader.js';

export const SEPARATORS = ['\t', ';', '|', ','];
/** The separator of columns that are separated by any run of blanks. */
export const SPACES = ' ';

const SEPARATOR_NAMES: Partial<Record<string, string>> = {
  '\t': 'tab',
  [SPACES]: 'space',
  ',': ',',
};

/** The option that names a separator, as a shell takes it. */
export function delimiterOption(separator: string): string {
  const name = SEPARATOR_NAMES[separator] ?? `"${separator}"`;
  return `--delimiter ${name}`;
}

/** The line under the header of a table in Markdown or SQL. */
export const RULE = /^(?=[-=+|: ]*$).*?(?:[-=]{3}|-:? ?\|)/;

/** Spreadsheets save an empty row as its separators alone. */
export const BLANK = /^(?:[\s;|,]|"")*$/;

/** A text in quotes, or anything up to a blank. Within quotes, R writes a quote as \" and CSV as "". */
export const WORD = /(?<![^ \t])(?:"(?:[^"\\]|\\.|"")*"(?![^ \t])|"[^"]*"(?![^ \t])|[^ \t]+)/g;

/** Without the quotes that only stand around it. */
export function unwrapped(cell: string): string {
  const isWrapped = cell[0] === '"' && cell.length > 1 && cell.indexOf('"', 1) === cell.length - 1;
  return isWrapped ? cell.slice(1, -1).trim() : cell;
}

/** Nothing if a quote in the row does more than stand around a cell. */
function plainCells(text: string, separator: string): string[] | undefined {
  const cells: string[] = [];
  let start = 0;
  let end;
  do {
    end = text.indexOf(separator, start);
    cells.push(text.slice(start, end < 0 ? undefined : end).trim());
    start = end + separator.length;
  } while (end >= 0);
  if (!text.includes('"')) return cells;
  const bare = cells.map(unwrapped);
  return bare.some((cell) => cell[0] === '"') ? undefined : bare;
}

function records(text: string, delimiter: string, isStrict = false): string[][] {
  const options = { delimiter, record_delimiter: '\n', ltrim: delimiter !== '\t' };
  try {
    return parse(text, { ...options, relax_column_count: true, relax_quotes: !isStrict });
  } catch {
    return [];
  }
}

export class Splitter {
  /** A call of csv-parse costs as much as twenty rows, so all the lines at hand are parsed at once. */
  private known = new Map<string, string[]>();
  private prepared: string[] | undefined;

  constructor(private readonly separator: string) {}

  /** Nothing if a quote is open at the end, or was closed on a later line in the middle of a cell. */
  split(text: string, ahead?: string[]): string[] | undefined {
    const { separator } = this;
    if (separator === SPACES) {
      const words = text.match(WORD) ?? [];
      const end = words.findIndex((word, i) => i > 0 && word[0] === '#' && isComment(word));
      return words.slice(0, end < 0 ? undefined : end).map(unwrapped);
    }
    const known = ahead === this.prepared && text.includes('"') ? this.known.get(text) : undefined;
    const plain = known ? undefined : plainCells(text, separator);
    if (plain) return plain;
    if (ahead && ahead !== this.prepared) this.prepare(ahead);
    const cells = known ?? records(text, separator).at(0);
    // Within one line a stray quote costs nothing. Across lines it has swallowed rows.
    const isStray = (cell: string): boolean => cell[0] === '"' && cell.includes('\n');
    if (cells?.some(isStray) && records(text, separator, true).length === 0) return undefined;
    return cells?.map((cell) =>
      cell[0] === '"' ? unwrapped(withoutComment(cell).trim()) : cell.trim(),
    );
  }

  /**
   * Adds a line to a row whose quoted cell is open. The row is then whole, and gives its cells; or
   * still open; or broken, since with its quotes in pairs it could only swallow more.
   */
  extend(row: { text: string }, line: string): string[] | 'open' | 'broken' {
    row.text += `\n${line}`;
    if (row.text.length > MAX_LINE) return 'broken';
    if (hasPairedQuotes(line)) return 'open';
    return this.split(row.text) ?? (hasPairedQuotes(row.text) ? 'broken' : 'open');
  }

  private prepare(lines: string[]): void {
    const whole = lines.filter((text) => text.includes('"') && hasPairedQuotes(text));
    const found = records(whole.join('\n'), this.separator);
    this.known = new Map(found.length === whole.length ? found.map((x, i) => [whole[i], x]) : []);
    this.prepared = lines;
  }
}

function hasPairedQuotes(text: string): boolean {
  let isPaired = true;
  for (let at = text.indexOf('"'); at >= 0; at = text.indexOf('"', at + 1)) isPaired = !isPaired;
  return isPaired;
}

/** How many cells there are, up to the last that holds something. */
export function filled(cells: string[]): number {
  let count = cells.length;
  while (count > 0 && cells[count - 1] === '') count--;
  return count;
}
