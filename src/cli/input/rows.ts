// Text to rows of cells: finds the separator, and leaves the quoting to csv-parse.

import { parse } from 'csv-parse';
import { looksNumeric } from './cell.js';
import { MAX_LINE } from './decode.js';

export interface Row {
  line: number;
  cells: string[];
}

export interface Rows {
  rows: Row[];
  separator: string;
}

const SEPARATORS = ['\t', ';', '|', ','];
/** A spreadsheet's error, or a label such as #1 with more cells after it, is no comment. */
const NO_COMMENT = /^#(?:(?:N\/A|[A-Z/0]+[!?])(?=[\t;|,]|$)|\d+(?=[\t;|,]))/gm;

/** The lines that are neither blank nor comments, with the punctuation inside quotes taken out. */
function bareLines(text: string): string[] {
  const bare = text.replace(/"[^"]*"/g, (cell) => `"${cell.replace(/[\t;|,\n"]/g, '')}"`);
  return bare.split('\n').filter((line) => !/^\s*(#|$)/.test(line));
}

function hasNumber(line: string): boolean {
  return line.split(/[\t;|,]/).some((cell) => looksNumeric(cell.replaceAll('"', '').trim()));
}

/**
 * Judged by a line well into the data, since a title can hold any punctuation, and where that has
 * several marks, by the line above the data too. The comma comes last, since the files that use
 * another separator write decimals with it.
 */
function separatorOf(text: string): string {
  const lines = bareLines(text);
  const data = lines.filter(hasNumber).slice(0, 4).at(-1) ?? '';
  const header = lines[lines.findIndex(hasNumber) - 1] ?? '';
  const marks = SEPARATORS.filter((mark) => data.includes(mark));
  return (
    /^sep=(.)\n/i.exec(text)?.[1] ?? marks.find((mark) => header.includes(mark)) ?? marks[0] ?? ','
  );
}

/** The rows that are neither blank nor comments, trimmed, a batch for each piece of text. */
export async function* readRows(texts: AsyncIterator<string>): AsyncGenerator<Rows> {
  let text = '';
  let isLast = false;
  async function pull(): Promise<string> {
    const next = await texts.next();
    isLast = next.done === true;
    return next.done ? '' : next.value.replace(NO_COMMENT, '"$&"');
  }
  while (!isLast && text.length < MAX_LINE && !bareLines(text).some(hasNumber))
    text += await pull();

  const separator = separatorOf(text);
  let rows: Row[] = [];
  const parser = parse({
    delimiter: separator,
    record_delimiter: '\n',
    // Only at the start of a line, since 23# is a primorial.
    comment: '#',
    comment_no_infix: true,
    relax_column_count: true,
    relax_quotes: true,
    ltrim: separator !== '\t',
    max_record_size: MAX_LINE,
    on_record(record: string[], { lines }) {
      const cells = record.map((cell) => cell.replace(/\s+#.*/s, '').trim());
      if (cells.some((cell) => cell !== '') && !/^sep=/i.test(cells[0]))
        rows.push({ line: lines, cells });
      return null;
    },
  });
  // The callbacks below get the same error.
  parser.on('error', () => undefined).resume();
  for (; ; text = await pull()) {
    const error = await new Promise<Error | null | undefined>((done) =>
      isLast ? parser.end(text, done as () => void) : parser.write(text, done),
    );
    if (error)
      throw new RangeError(`line ${parser.info.lines}: ${error.message}`, { cause: error });
    yield { rows, separator };
    rows = [];
    if (isLast) return;
  }
}
