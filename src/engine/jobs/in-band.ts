// Lists the values of a window whose heights lie in a band: the same that `density` counts.

import { U64 } from '../../../assembly/constants/abi.js';
import { Survey } from '../../kernel/survey.js';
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
import range from './range.js';

/** `values[i]` is g(sums[i]), and the sums ascend. */
export type Listing = Record<'sums' | 'values', BigUint64Array>;

/** 2^32 over the golden ratio. Its multiples fall evenly modulo 2^32, on every residue class too. */
const GOLDEN_STEP = 0x9e3779b1;

const inBand: Job<FramedWindow & { fraction: number }, Piece & Listing> = {
  name: 'in-band',
  span: spanOf,
  estimate: estimateHeights,
  split: (context, task, threads) => splitWindow(inBand, context, task, threads, Infinity, range),

  *run(context, task) {
    const { low, high } = task.frame.band ?? ALL_HEIGHTS;
    const threshold = task.fraction * 2 ** 32;
    const survey = new Survey(context.kernel);
    for (const step of blocksWithHeights(context, task, survey)) {
      if (typeof step === 'number') {
        yield step;
        continue;
      }
      const { from, end, values } = step;
      const heights = survey.heights(values.length);
      const n = Number(BigInt.asUintN(32, from / 2n));
      const places: number[] = [];
      for (let i = 0; i < heights.length; i++) {
        if (heights[i] < low || heights[i] > high) continue;
        if (Math.imul(n + i, GOLDEN_STEP) >>> 0 < threshold) places.push(i);
      }
      yield {
        from,
        end,
        sums: BigUint64Array.from(places, (i) => from + BigInt(2 * i)),
        values: BigUint64Array.from(places, (i) => values[i] as bigint),
      };
    }
  },
};
export default inBand;

function joined(parts: Listing[]): Listing {
  parts.sort((x, y) => Number(x.sums[0] - y.sums[0]));
  const length = parts.reduce((total, { sums }) => total + sums.length, 0);
  const whole = { sums: new BigUint64Array(length), values: new BigUint64Array(length) };
  let at = 0;
  for (const { sums, values } of parts) {
    whole.sums.set(sums, at);
    whole.values.set(values, at);
    at += sums.length;
  }
  return whole;
}

/** With a `fraction` below 1 it lists about that fraction of them, evenly spread. */
export function planInBand(set: PrimeSet, frame: Frame, fraction: number): Plan<Listing> {
  checkReach(set, frame.last);
  const parts: Listing[] = [];
  function take(part: Listing): void {
    if (part.sums.length > 0) parts.push(part);
  }
  const task = { from: frame.first, to: frame.last, type: U64, frame, fraction };
  return { set, orders: [order(inBand, task, take)], finish: () => joined(parts) };
}
