// What a picture shows: the sums of a frame whose heights lie in its band. The job that counts them
// and the job that lists them both take the heights from here.

import type { Survey } from '../../../kernel/survey.js';
import {
  Residuals,
  residualSeconds,
  residualsUpTo,
  toNumber,
} from '../../mathematics/main-term.js';
import type { Context, Estimate, Pieces } from '../../running/job.js';
import { type Block, blocksOf, estimateWindow, type Window } from '../../running/window.js';

/** The heights from origin + low to origin + high. Doubles alone could not tell huge ones apart. */
export interface Band {
  origin: bigint;
  low: number;
  high: number;
}

export const ALL_HEIGHTS: Band = { origin: 0n, low: -Infinity, high: Infinity };

export interface Frame {
  first: bigint;
  last: bigint;
  columns: number;
  /** Whether a height is g, or g minus the main term. */
  residual: boolean;
  /** Sums are told apart by which of this many odd primes divide them, from 3 on. At most 3. */
  familyPrimes: number;
  /** Heights outside it are left out. */
  band?: Band;
}

/** Some or all of a frame's sums. */
export interface FramedWindow extends Window {
  frame: Frame;
}

/** To count one height into its bin, or to see whether it is to be listed. */
const SORTING_SECONDS = 3e-9;

export function estimateHeights(context: Context, task: FramedWindow): Estimate {
  const { seconds, values, megabytes } = estimateWindow(context, task);
  // A picture takes in every factor of a sum, which costs about twice what a summary's residual does.
  const extra = task.frame.residual ? 2 * residualSeconds(context.set, task.to) : 0;
  return { seconds: seconds + values * (SORTING_SECONDS + extra), values: 0, megabytes };
}

/**
 * The window's blocks, each with its heights in `survey`. The kernel's residuals are only close, so
 * one that could lie on either side of an end of the band is replaced by the exact one.
 */
export function* blocksWithHeights(
  context: Context,
  task: FramedWindow,
  survey: Survey,
): Pieces<Block> {
  const { set } = context;
  const { last, residual, familyPrimes, band } = task.frame;
  const { origin, low, high } = band ?? ALL_HEIGHTS;
  const residuals = residual && new Residuals(set, survey, { to: last, band }, true);
  const exactResidual = residual && band && residualsUpTo(set, last);

  function writeHeights({ from, values }: Block): void {
    const { length } = values;
    if (!residuals) return survey.subtractOrigin(length, from, familyPrimes - 1, origin);
    const { tolerance } = residuals.subtract(from, length);
    if (!exactResidual) return;
    const heights = survey.heights(length);
    for (let i = 0; i < length; i++) {
      const distance = Math.min(Math.abs(heights[i] - low), Math.abs(heights[i] - high));
      if (distance > tolerance) continue;
      heights[i] = toNumber(exactResidual(from + BigInt(2 * i), values[i] as bigint));
    }
  }

  for (const step of blocksOf(context, task)) {
    if (typeof step !== 'number') writeHeights(step);
    yield step;
  }
}
