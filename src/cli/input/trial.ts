// What a reading makes of a sample.

import type { Sum } from '../../api/index.js';
import { Ambiguity } from './cell.js';
import { EarlierFault, type Line, type Reading } from './reader.js';
import { SumColumn } from './sum-column.js';

export const ENOUGH_ROWS = 200;

export interface Trial {
  reading: Reading;
  sums: Sum[];
  /** Its score: the rows that it takes in, with their header. */
  rows: number;
  isFaultless: boolean;
  /** A fault before the first sum, whose line could be a heading. */
  early?: EarlierFault;
}

/** It goes on past faults, so that a bad row costs only itself. */
function attempt(reading: Reading, lines: Line[], isAll: boolean, column: SumColumn): Trial {
  const reader = reading.open(column);
  const sums: Sum[] = [];
  column.sums = sums;
  let rows = Number(reading.hasHeader ?? 0);
  let faults = 0;
  let early: EarlierFault | undefined;
  const data = lines.filter(({ number }) => number > reading.after);
  // The last iteration has no line, and stands for the end of the sample.
  for (const line of [...data, undefined]) {
    const before = sums.length;
    try {
      if (line) reader.read(line);
      else if (isAll) reader.end();
      // A line of a table counts once. In a list or JSON, each sum is a row.
      const gained = sums.length - before;
      rows += reading.separator ? Math.min(gained, 1) : gained;
    } catch (error) {
      const { line: number = line?.number ?? 0, message } = error as EarlierFault;
      if (sums.length === 0 && faults === 0 && !(error instanceof Ambiguity))
        early = new EarlierFault(number, message);
      faults++;
      if (faults > ENOUGH_ROWS) break;
    }
  }
  return { reading, sums, rows, isFaultless: faults === 0 && sums.length > 0, early };
}

export function trial(reading: Reading, lines: Line[], isAll: boolean): Trial {
  const column = new SumColumn(() => undefined);
  const first = attempt(reading, lines, isAll, column);
  // A later cell may have shown what the separator of an earlier one means.
  return first.isFaultless || column.meanings.size === 0
    ? first
    : attempt(reading, lines, isAll, column);
}
