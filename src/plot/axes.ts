// Scales and tick labels.

import { scaleLinear, type ScaleLinear } from 'd3-scale';
import type { Band } from '../api/index.js';
import { grouped } from '../text/number.js';

export interface Axis {
  /** It takes a value less `origin`, since a double cannot tell huge ones apart. */
  scale: ScaleLinear<number, number>;
  origin: bigint;
  ticks: number[];
  format: (tick: number) => string;
  title: string;
}

/** As SVG markup, such as 2.5×10 with a raised 17. */
export function powerOfTen(x: number, digits = 12): string {
  const [mantissa, exponent] = Number(x.toPrecision(digits)).toExponential().split('e');
  const times = mantissa.replace(/^(-?)1$|$/, (one, sign: string) => (one ? sign : '×'));
  const power = `${times}10<tspan dy="-0.5em" font-size="75%">${Number(exponent)}</tspan>`;
  return power.replace(/(?<=^|>)-/g, '−');
}

/** Ticks are powers of ten if any reaches `limit`. */
function tickFormat(ticks: number[], limit: number): (tick: number) => string {
  const isLong = ticks.some((tick) => Math.abs(tick) >= limit);
  return (tick) =>
    isLong && tick !== 0
      ? powerOfTen(tick)
      : (Number.isInteger(tick) ? grouped(tick) : String(tick)).replace('-', '−');
}

/** A round number to count from, where the ticks would otherwise be long and all alike. */
export function originOf(from: bigint, to: bigint): bigint {
  const unit = 10n ** BigInt(String(to - from).length);
  return to >= 10n ** 7n && from >= 10n * unit ? (from / unit) * unit : 0n;
}

function axis(
  name: string,
  origin: bigint,
  scale: Axis['scale'],
  spacing: number,
  isWhole: boolean,
): Axis {
  const [start, end] = scale.range();
  const ticks = scale
    .ticks(Math.max(Math.abs(end - start) / spacing, 2.5))
    .filter((tick) => !isWhole || Number.isInteger(tick));
  return {
    scale,
    origin,
    ticks,
    // There is less room beside the plot than under it.
    format: tickFormat(ticks, start < end ? 1e7 : 1e6),
    title: origin === 0n ? name : `${name} − ${grouped(origin)}`,
  };
}

export function sumAxis(from: bigint, to: bigint, left: number, right: number): Axis {
  const origin = originOf(from, to);
  // Each sum owns an equal width, as in the columns that are counted.
  const scale = scaleLinear([Number(from - origin) - 1, Number(to - origin) + 1], [left, right]);
  return axis('N', origin, scale, 120, true);
}

export function heightAxis(
  name: string,
  { origin, low, high }: Band,
  bottom: number,
  top: number,
  endsOnTicks: boolean,
): Axis {
  // A flat picture goes in the middle.
  const margin = high - low > 1e-9 * Math.abs(high) ? 0 : Math.max(1e-3 * Math.abs(high), 1);
  const scale = scaleLinear([low - margin, high + margin], [bottom, top]);
  if (endsOnTicks) scale.nice(Math.max((bottom - top) / 50, 6));
  return axis(name, origin, scale, 50, name === 'g');
}
