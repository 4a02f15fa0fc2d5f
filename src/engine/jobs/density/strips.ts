// The bins of a picture's columns. How a window was cut among threads decides the strips that come
// back, so they are joined into whole columns, whose bins depend on their values alone.

import { BINS } from '../../../kernel/survey.js';
import type { Steps } from '../../steps.js';

export { BINS };

/** Some or all of one column. Cell BINS · family + i has the heights from base + i · step on. */
export interface Strip extends Record<'column' | 'least' | 'greatest' | 'base' | 'step', number> {
  /** Each cell that is in use, followed by its count. */
  cells: Uint32Array | Float64Array;
}

/** Room for later values of a column to pass the extremes of the earlier. */
const SLACK = 1.25;
/** A residual's bins begin this much early, or its rounding would scatter a 0 or a 1/2 over two. */
const NUDGE = 2 ** -23;
const FINEST_RESIDUAL = 2 ** -20;

/** The step is a power of two, so wider extremes give bins that are unions of these. */
export function binsFor(
  least: number,
  greatest: number,
  isWhole: boolean,
): Pick<Strip, 'base' | 'step'> {
  // No bin is finer than a double can tell apart at these heights, or than 1 for whole values.
  const finest = isWhole ? Math.max(-least * 2 ** -50, greatest * 2 ** -50, 1) : FINEST_RESIDUAL;
  const needed = Math.max((SLACK * (greatest - least)) / BINS, finest);
  const step = 2 ** Math.ceil(Math.log2(needed));
  const base = (Math.round((least + greatest) / 2 / step) - BINS / 2) * step;
  return { base: isWhole ? base : base - NUDGE, step };
}

/** `counts` is scratch space, and is left empty. */
function joined(strips: Strip[], counts: Float64Array, isWhole: boolean): Strip {
  const least = strips.reduce((x, strip) => Math.min(x, strip.least), Infinity);
  const greatest = strips.reduce((x, strip) => Math.max(x, strip.greatest), -Infinity);
  const { base, step } = binsFor(least, greatest, isWhole);
  if (strips.length === 1 && strips[0].base === base && strips[0].step === step) return strips[0];
  for (const { cells, ...own } of strips) {
    const offset = Math.round((own.base - base) / own.step);
    for (let i = 0; i < cells.length; i += 2) {
      const bin = cells[i] % BINS;
      const layerStart = cells[i] - bin;
      const widerBin = Math.floor(((offset + bin) * own.step) / step);
      counts[layerStart + widerBin] += cells[i + 1];
    }
  }
  const cells: number[] = [];
  for (let i = 0; i < counts.length; i++) if (counts[i] > 0) cells.push(i, counts[i]);
  counts.fill(0);
  return { column: strips[0].column, least, greatest, base, step, cells: Float64Array.from(cells) };
}

/** One strip for each column that has a value, from left to right. */
export function* wholeColumns(strips: Strip[], layers: number, isWhole: boolean): Steps<Strip[]> {
  const columns: Strip[][] = [];
  for (const strip of strips) {
    if (strip.cells.length === 0) continue;
    columns[strip.column] ??= [];
    columns[strip.column].push(strip);
  }
  const counts = new Float64Array(BINS * layers);
  const whole: Strip[] = [];
  for (const column of Object.values(columns)) {
    whole.push(joined(column, counts, isWhole));
    if (whole.length % 64 === 0) yield;
  }
  return whole;
}
