// The window and the heights that a pan or a zoom leads to.

import type { Band } from '../api/index.js';
import { LAST_SUM, type View, type Window } from './view.js';

/** A box, in fractions of the plot from its bottom left corner. Without `y`, heights fit the data. */
export interface Region {
  x: [start: number, size: number];
  y?: [start: number, size: number];
}

const NARROWEST = 8n;
const FRACTION = 2 ** 64;
/** A region whose size is this near to 1 is a pan. */
const PAN_TOLERANCE = 1e-9;

function clamp(x: bigint, low: bigint, high: bigint): bigint {
  if (x < low) return low;
  return x > high ? high : x;
}

/** The window of this length that starts as near to `first` as it can. */
function windowFrom(first: bigint, length: bigint): Window {
  const from = clamp(first, 2n, LAST_SUM - length);
  return { first: from, last: from + length };
}

export function centredOn(N: bigint, { first, last }: Window): Window {
  return windowFrom(N - ((last - first) / 4n) * 2n, last - first);
}

export function regionOfWindow({ first, last }: Window, [start, size]: Region['x']): Window {
  const span = last - first < NARROWEST ? NARROWEST : last - first;
  // The even number that is nearest to a fraction of the span, which is worked out in fixed point.
  function evenFraction(fraction: number): bigint {
    if (fraction < 0) return -evenFraction(-fraction);
    return ((span * BigInt(Math.round(fraction * FRACTION)) + 2n ** 64n) >> 65n) * 2n;
  }
  if (Math.abs(size - 1) < PAN_TOLERANCE)
    return windowFrom(first + evenFraction(start), last - first);
  const length = clamp(evenFraction(size), NARROWEST, LAST_SUM - 2n);
  // About the middle, so that a zoom that has reached its limit does not drift.
  return windowFrom(first + evenFraction(start + size / 2) - (length / 4n) * 2n, length);
}

export function regionOfBand(
  { origin, low, high }: Band,
  [start, size]: Region['x'],
  residual: boolean,
): Pick<View, 'low' | 'high'> {
  const middle = low + (start + size / 2) * (high - low);
  const leastHalf = residual ? 1e-3 : 2;
  const half = Math.min(Math.max((size * (high - low)) / 2, leastHalf), 2 ** 62);
  if (residual) return { low: (middle - half).toFixed(5), high: (middle + half).toFixed(5) };
  const bottom = origin + BigInt(Math.round(middle - half));
  const length = BigInt(Math.round(2 * half));
  return bottom < 0n
    ? { low: '0', high: String(length) }
    : { low: String(bottom), high: String(bottom + length) };
}
