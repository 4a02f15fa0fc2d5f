// Counts every value of a window into the columns of a picture, in one pass.
//
// The vertical axis is not known until the last value is. So each column counts into bins of its
// own, which are finer than any pixel can turn out to be.

import { U64 } from '../../../assembly/constants/abi.js';
import { BINS, Survey } from '../../kernel/survey.js';
import { checkReach, type PrimeSet } from '../arguments/prime-set.js';
import type { Piece } from '../running/join-check.js';
import { type Job, order, type Plan } from '../running/job.js';
import { spanOf, splitWindow } from '../running/window.js';
import {
  ALL_HEIGHTS,
  blocksWithHeights,
  estimateHeights,
  type Frame,
  type FramedWindow,
} from './density/heights.js';
import { binsFor, type Strip, wholeColumns } from './density/strips.js';
import range from './range.js';

/** A strip is closed past this many values, so that one more block cannot overflow a 32-bit bin. */
const MAX_COUNT = 2 ** 31;

/** The first sum of a column. Each sum owns an equal width, and goes where the middle of that is. */
export function columnStart({ first, last, columns }: Frame, column: number): bigint {
  const width = BigInt(columns);
  return first + 2n * ((BigInt(column) * (last - first + 2n) + width - 1n) / (2n * width));
}

export function columnOf({ first, last, columns }: Frame, N: bigint): number {
  return Number(((N - first + 1n) * BigInt(columns)) / (last - first + 2n));
}

type OpenStrip = Omit<Strip, 'cells'> & { count: number };

function open(column: number, least: number, greatest: number, isWhole: boolean): OpenStrip {
  return { column, least, greatest, ...binsFor(least, greatest, isWhole), count: 0 };
}

function canHold(strip: OpenStrip, column: number, least: number, greatest: number): boolean {
  if (strip.column !== column || strip.count > MAX_COUNT) return false;
  return least >= strip.base && greatest < strip.base + BINS * strip.step;
}

/** Moves the counts from the kernel's bins into `cells`. */
function close(
  { column, least, greatest, base, step }: OpenStrip,
  bins: Uint32Array,
  cells: Uint32Array,
): Strip {
  const lowest = ((least - base) / step) | 0;
  const highest = ((greatest - base) / step) | 0;
  let used = 0;
  for (let layer = 0; layer < bins.length; layer += BINS) {
    for (let cell = layer + lowest; cell <= layer + highest; cell++) {
      // Every cell is written, but `used` moves on by 2 only if its count is not 0. This has no branch,
      // since the empty cells follow no pattern that a processor could predict.
      const count = bins[cell] | 0;
      cells[used] = cell;
      cells[used + 1] = count;
      used += ((count | -count) >>> 31) << 1;
    }
  }
  bins.fill(0);
  return { column, least, greatest, base, step, cells: cells.subarray(0, used) };
}

const density: Job<FramedWindow, Piece & Strip> = {
  name: 'density',
  span: spanOf,
  estimate: estimateHeights,
  split: (context, task, threads) => splitWindow(density, context, task, threads, Infinity, range),

  *run(context, task) {
    const { frame } = task;
    const { low, high } = frame.band ?? ALL_HEIGHTS;
    const layers = 2 ** frame.familyPrimes;
    const survey = new Survey(context.kernel);
    const cells = new Uint32Array(2 * BINS * layers);
    let strip: OpenStrip | undefined;
    // Each strip accounts for all the sums since the one before it, even those outside the band.
    let stripStart = task.from;
    let reached = task.from;
    function finish(done: OpenStrip, end: bigint): Piece & Strip {
      const from = stripStart;
      stripStart = end;
      return { ...close(done, survey.counts(layers), cells), from, end };
    }
    survey.counts(layers).fill(0);
    for (const step of blocksWithHeights(context, task, survey)) {
      if (typeof step === 'number') {
        yield step;
        continue;
      }
      const { from } = step;
      const { length } = step.values;
      let end = 0;
      while (end < length) {
        // The sums from `start` up to `end` are all that this block has of one column.
        const start = end;
        const column = columnOf(frame, from + BigInt(2 * start));
        end = Math.min(Number(columnStart(frame, column + 1) - from) / 2, length);
        const [bottom, top] = survey.scanHeights(start, end - start);
        const least = Math.max(bottom, low);
        const greatest = Math.min(top, high);
        if (least > greatest) continue;
        if (strip && !canHold(strip, column, least, greatest)) {
          yield finish(strip, from + BigInt(2 * start));
          strip = undefined;
        }
        strip ??= open(column, least, greatest, !frame.residual);
        strip.least = Math.min(strip.least, least);
        strip.greatest = Math.max(strip.greatest, greatest);
        strip.count += end - start;
        survey.countIntoBins(start, end - start, {
          low,
          high,
          base: strip.base,
          scale: 1 / strip.step,
          layers,
        });
      }
      reached += step.end - from;
    }
    yield finish(strip ?? open(0, 0, 0, true), reached);
  },
};
export default density;

export function planStrips(set: PrimeSet, frame: Frame): Plan<Strip[]> {
  checkReach(set, frame.last);
  const strips: Strip[] = [];
  function take(strip: Strip): void {
    strips.push({ ...strip, cells: strip.cells.slice() });
  }
  return {
    set,
    orders: [order(density, { from: frame.first, to: frame.last, type: U64, frame }, take)],
    finish: () => wholeColumns(strips, 2 ** frame.familyPrimes, !frame.residual),
  };
}
