// Scales and tick labels, the same in the SVG and on the explorer's canvas.

import { scaleLinear, type ScaleLinear } from 'd3-scale';
import { grouped } from '../text/number.js';
import type { Points } from './points.js';

export interface Axis {
  scale: ScaleLinear<number, number>;
  ticks: number[];
  format: (tick: number) => string;
  title: string;
}

/** The scale of the horizontal axis takes N − origin, since a double cannot tell huge sums apart. */
export interface SumAxis extends Axis {
  origin: bigint;
}

function tickFormat(ticks: number[]): (tick: number) => string {
  const isLong = ticks.some((tick) => Math.abs(tick) >= 1e7);
  return (tick) => {
    const text =
      isLong && tick !== 0
        ? Number(tick.toPrecision(12)).toExponential().replace('+', '')
        : Number.isInteger(tick)
          ? grouped(tick)
          : String(tick);
    return text.replace('-', '−');
  };
}

export function sumAxis(from: bigint, to: bigint, left: number, right: number): SumAxis {
  const unit = 10n ** BigInt(String(to - from).length);
  const origin = to >= 10n ** 7n && from >= 10n * unit ? (from / unit) * unit : 0n;
  // Half a step of margin keeps the end points off the frame, and a single sum in the middle.
  const scale = scaleLinear([Number(from - origin) - 1, Number(to - origin) + 1], [left, right]);
  const ticks = scale.ticks(Math.max((right - left) / 130, 2)).filter(Number.isInteger);
  return {
    scale,
    ticks,
    format: tickFormat(ticks),
    title: origin === 0n ? 'N' : `N − ${grouped(origin)}`,
    origin,
  };
}

export function heightAxis(series: Points[], residual: boolean, bottom: number, top: number): Axis {
  let [low, high] = [0, residual ? 0 : 1];
  for (const { heights } of series) {
    for (const height of heights) [low, high] = [Math.min(low, height), Math.max(high, height)];
  }
  const count = Math.max((bottom - top) / 70, 2);
  const scale = scaleLinear([low, high], [bottom, top]).nice(count);
  const ticks = scale.ticks(count).filter((tick) => residual || Number.isInteger(tick));
  return { scale, ticks, format: tickFormat(ticks), title: residual ? 'g − main term' : 'g' };
}
