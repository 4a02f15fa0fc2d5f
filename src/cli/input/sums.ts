// The sums in a file or a stream, in two steps: recognise the layout once, then read it strictly.

import { createReadStream, fstatSync, openSync } from 'node:fs';
import { quoted } from '../../text/number.js';
import { note } from '../progress.js';
import { parseWanted, type Wanted } from './column.js';
import { type Lines, readLines } from './decode.js';
import { atLine, Head, located } from './head.js';
import { JsonReader } from './json.js';
import { type Layout, recognise } from './layout.js';
import { ListReader } from './list.js';
import type { Reader, Take } from './reader.js';
import { TableReader } from './table.js';

export type Sums = (number | bigint)[];

export interface Batch {
  sums: Sums;
  /** How much of the input has been read, where its size is known. */
  fraction?: number;
}

function readerFor(layout: Layout, wanted: Wanted, take: Take): Reader {
  if (layout.kind === 'table') return new TableReader(layout, take);
  if (layout.kind === 'list') return new ListReader(take);
  return new JsonReader(layout.kind === 'json', wanted, take);
}

/** The sums of each run of lines. Those before a fault come out before it is thrown. */
export async function* sumsIn(
  runs: AsyncIterable<Lines>,
  wanted: Wanted,
  isTyped = false,
): AsyncGenerator<Sums, void> {
  const head = new Head(isTyped);
  let reader: Reader | undefined;
  let sums: Sums = [];
  let line = 0;

  function read({ texts, isCut }: Lines, from = 0): void {
    let i = from;
    try {
      for (; i < texts.length; i++) reader?.read(texts[i], isCut && i === texts.length - 1);
    } catch (error) {
      throw located(error, line + i + 1);
    }
    line += texts.length - Number(isCut);
  }

  function begin(): void {
    const found = recognise(head, wanted);
    if (found === undefined) return;
    for (const title of found.titles)
      note(`line ${title.line} is taken as a heading: ${quoted(title.text)}`);
    reader = readerFor(found.layout, wanted, (N) => sums.push(N));
    read(
      { texts: head.lines, isCut: head.isCut },
      found.after || Number(head.declaredMark !== undefined),
    );
  }

  try {
    for await (const lines of runs) {
      if (reader) read(lines);
      else {
        head.add(lines.texts, lines.isCut);
        begin();
      }
      if (sums.length > 0) yield sums;
      sums = [];
    }
    head.close();
    if (!reader) begin();
    atLine(line, () => reader?.end());
  } catch (error) {
    if (sums.length > 0) yield sums;
    throw error;
  }
  if (sums.length > 0) yield sums;
}

function open(path: string): { descriptor: number; size: number } {
  try {
    const descriptor = path === '-' ? 0 : openSync(path, 'r');
    const stats = fstatSync(descriptor);
    if (stats.isDirectory()) throw new Error('it is a directory');
    return { descriptor, size: stats.isFile() ? stats.size : 0 };
  } catch (cause) {
    throw new RangeError(`cannot read ${path}: ${(cause as Error).message}`, { cause });
  }
}

export async function* readSums(path: string, column: string | undefined): AsyncGenerator<Batch> {
  const wanted = parseWanted(column);
  const { descriptor, size } = open(path);
  const stream = path === '-' ? process.stdin : createReadStream('', { fd: descriptor });
  const isTyped = path === '-' && process.stdin.isTTY === true;
  if (isTyped) note('type one N a line; Ctrl-D ends');
  for await (const sums of sumsIn(readLines(stream), wanted, isTyped))
    yield { sums, fraction: size > 0 ? stream.bytesRead / size : undefined };
}
