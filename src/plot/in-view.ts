// The exact values behind a drawing: all that are in view, for a file, or those at one place.

import {
  ALL_HEIGHTS,
  columnStart,
  complete,
  type Frame,
  mapPlan,
  type Plan,
  type PrimeSet,
  request,
  type Steps,
} from '../api/index.js';
import type { Drawing } from './drawing.js';
import { type Family, firstSumOf } from './families.js';
import { countOf } from './marks.js';
import {
  inBandOf,
  planPointsAt,
  planSample,
  type Points,
  type Timer,
  withHeights,
} from './points.js';

export type Drawn = Drawing & { set: PrimeSet };

/** A small box of a picture: a column with its two neighbours, and some heights. */
export type Patch = Record<'column' | 'low' | 'high', number>;

/** A picture from a law is listed only if that takes no longer than this, and is otherwise sampled. */
const LISTING_SECONDS = 16;
const SAMPLE_SECONDS = 2;
const MIN_SAMPLE = 100;
/** About this many values of a patch are enough to choose from, or one from each of this many lines. */
const PATCH_VALUES = 200;
const PATCH_LINES = 12;

function planListing(set: PrimeSet, frame: Frame, fraction: number): Plan<Points> {
  const listing = complete(request.inBand(frame, set, fraction));
  return mapPlan(listing, (found) => withHeights(set, frame, found));
}

/** The frame of the columns from `left` to `right`, with a neighbour on each side. */
function around(frame: Frame, left: number, right: number): Frame {
  const first = columnStart(frame, Math.max(left - 1, 0));
  const end = columnStart(frame, Math.min(right + 2, frame.columns));
  return { ...frame, first, last: end - 2n };
}

/** The frame without the empty columns at its sides. */
function trimmed(frame: Frame, { marks }: Drawing): Frame {
  let left = Infinity;
  let right = -Infinity;
  marks((column) => {
    left = Math.min(left, column);
    right = Math.max(right, column);
  });
  return left <= right ? around(frame, left, right) : frame;
}

/**
 * The values in view, and whether they are all. If `fraction` is below 1, or they would take too
 * long, they are a sample of about that fraction at most, and of no more than `most`.
 */
export function* planInView(
  drawn: Drawn,
  frame: Frame,
  { fraction, most, timer }: { fraction: number; most: number; timer: Timer },
): Steps<Plan<{ points: Points; isWhole: boolean }>> {
  const { set, points, shown, isRough } = drawn;
  if (points) {
    const isWhole = shown === countOf(frame);
    return { set, orders: [], finish: () => ({ points, isWhole }) };
  }
  // A column that is empty by a law can still hold a value, just inside the band.
  const listing = planListing(set, isRough ? frame : trimmed(frame, drawn), fraction);
  const seconds = fraction < 1 ? SAMPLE_SECONDS : LISTING_SECONDS;
  if (!isRough || timer(listing) <= seconds)
    return mapPlan(listing, (found) => ({ points: found, isWhole: fraction === 1 }));
  const sizes: [number, number] = [MIN_SAMPLE, most];
  const sample = yield* planSample(set, trimmed(frame, drawn), sizes, SAMPLE_SECONDS, timer);
  return mapPlan(sample, (found) => ({ points: inBandOf(frame, found), isWhole: false }));
}

/** A sum of the family where its line crosses the patch, near the middle if there is one. */
function sumIn(set: PrimeSet, family: Family, frame: Frame, patch: Frame): bigint | undefined {
  const { low, high } = patch.band ?? ALL_HEIGHTS;
  const left = Math.max((low - family.start) / family.slope, Number(patch.first - frame.first));
  const right = Math.min((high - family.start) / family.slope, Number(patch.last - frame.first));
  if (left > right) return undefined;
  const sumAt = (offset: number): bigint => frame.first + BigInt(Math.round(offset));
  const last = sumAt(right) < frame.last ? sumAt(right) : frame.last;
  return (
    firstSumOf(set, family, { first: sumAt((left + right) / 2), last }) ??
    firstSumOf(set, family, { first: sumAt(left), last })
  );
}

/** Some exact values of a patch that the drawing has marked, where it has not kept its points. */
export function* planPatch(
  { set, marks, families, period }: Drawn,
  frame: Frame,
  { column, low, high }: Patch,
): Steps<Plan<Points>> {
  const view = frame.band ?? ALL_HEIGHTS;
  const band = { ...view, low: Math.max(low, view.low), high: Math.min(high, view.high) };
  const patch = { ...around(frame, column, column), band };
  if (families) {
    const offset = Number(patch.first + patch.last - 2n * frame.first) / 2;
    const missOf = ({ start, slope }: Family): number =>
      Math.abs(start + slope * offset - (band.low + band.high) / 2);
    const sums: bigint[] = [];
    for (const family of [...families].sort((x, y) => missOf(x) - missOf(y))) {
      const N = sumIn(set, family, frame, patch);
      if (N !== undefined) sums.push(N);
      if (sums.length === PATCH_LINES) break;
    }
    const plan = yield* planPointsAt(set, frame, BigUint64Array.from(sums));
    return mapPlan(plan, (points) => inBandOf(frame, points));
  }

  let count = 0;
  marks((at, bottom, top, values) => {
    if (Math.abs(at - column) <= 1 && top >= low && bottom <= high) count += values;
  });
  if (period && patch.last - patch.first > period) {
    count *= Number(period) / Number(patch.last - patch.first);
    patch.last = patch.first + period - 2n;
  }
  return planListing(set, patch, Math.min(PATCH_VALUES / count, 1));
}
