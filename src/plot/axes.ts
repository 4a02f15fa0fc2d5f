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
  /** Its first value, where that is no tick and has room for a label of its own. */
  start?: { place: number; label: string };
}

/** A generous width for a character, over the size of its font. */
export const CHARACTER = 0.6;
/** Enough for the closest ticks, and too few to show the error of a double. */
const TICK_DIGITS = 14;
/** The hyphens that begin the mantissa and the raised exponent. */
const LEADING_HYPHENS = /(?<=^|>)-/g;
const TAGS = /<[^<>]*>/g;
const ENTITIES = /&\w+;/g;

/** The width in pixels of a text in SVG markup. Tags take no room, and an entity is one character. */
export function widthOf(markup: string, fontSize: number): number {
  const shown = markup.replace(TAGS, '').replace(ENTITIES, '&');
  return shown.length * CHARACTER * fontSize;
}

/** As SVG markup, such as 2.5×10 with a raised 17. */
export function powerOfTen(x: number): string {
  const [mantissa, exponent] = Number(x.toPrecision(TICK_DIGITS)).toExponential().split('e');
  // A mantissa of 1 or -1 leaves only its sign.
  const isUnit = mantissa === '1' || mantissa === '-1';
  const times = isUnit ? mantissa.slice(0, -1) : `${mantissa}×`;
  const power = `${times}10<tspan dy="-0.5em" font-size="75%">${Number(exponent)}</tspan>`;
  return power.replace(LEADING_HYPHENS, '−');
}

/** Ticks are powers of ten if any reaches `limit`. */
function tickFormat(ticks: number[], limit: number): (tick: number) => string {
  const isLong = ticks.some((tick) => Math.abs(tick) >= limit);
  return (tick) => {
    if (isLong && tick !== 0) return powerOfTen(tick);
    const digits = Number.isInteger(tick) ? grouped(tick) : String(tick);
    return digits.replace('-', '−');
  };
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
  count: number,
  isWhole: boolean,
): Axis {
  const [start, end] = scale.range();
  const ticks = scale.ticks(count).filter((tick) => !isWhole || Number.isInteger(tick));
  return {
    scale,
    origin,
    ticks,
    // There is less room beside the plot than under it.
    format: tickFormat(ticks, start < end ? 1e7 : 1e6),
    title: origin === 0n ? name : `${name} − ${grouped(origin)}`,
  };
}

/** How many ticks to ask for. A scale cannot be read from one, which asking for three can give. */
function countFor(scale: Axis['scale'], wanted: number): number {
  const count = Math.max(wanted, 3);
  return scale.ticks(count).length < 2 ? count + 1 : count;
}

function labelsFit({ scale, ticks, format }: Axis, fontSize: number): boolean {
  if (ticks.length < 2) return true;
  const widest = Math.max(...ticks.map((tick) => widthOf(format(tick), fontSize)));
  return scale(ticks[1]) - scale(ticks[0]) >= widest + fontSize / 2;
}

/** As many ticks as have room for their labels. */
function spacedAxis(origin: bigint, scale: Axis['scale'], fontSize: number): Axis {
  const [left, right] = scale.range();
  let count = countFor(scale, (right - left) / 120);
  let sums = axis('N', origin, scale, count, true);
  while (!labelsFit(sums, fontSize)) {
    const { ticks } = sums;
    const outermost = { ...sums, ticks: [ticks[0], ticks[ticks.length - 1]] };
    count *= 0.7;
    sums = axis('N', origin, scale, count, true);
    if (sums.ticks.length < 2 && labelsFit(outermost, fontSize)) return outermost;
  }
  return sums;
}

export function sumAxis(
  from: bigint,
  to: bigint,
  left: number,
  right: number,
  fontSize: number,
): Axis {
  const origin = originOf(from, to);
  // Each sum owns an equal width, as in the columns that are counted.
  const scale = scaleLinear([Number(from - origin) - 1, Number(to - origin) + 1], [left, right]);
  const sums = spacedAxis(origin, scale, fontSize);
  const start = { place: scale(Number(from - origin)), label: grouped(from - origin) };
  const half = widthOf(start.label, fontSize) / 2;
  const isClear = sums.ticks.every(
    (tick) =>
      start.place + half + fontSize < scale(tick) - widthOf(sums.format(tick), fontSize) / 2,
  );
  return isClear && half < start.place ? { ...sums, start } : sums;
}

/** What the vertical axis measures, and whether that takes only whole values. */
export interface Quantity {
  name: string;
  isWhole: boolean;
}

export function heightAxis(
  { name, isWhole }: Quantity,
  { origin, low, high }: Band,
  bottom: number,
  top: number,
  endsOnTicks: boolean,
): Axis {
  // A flat picture goes in the middle.
  const margin = high - low > 1e-9 * Math.abs(high) ? 0 : Math.max(1e-3 * Math.abs(high), 1);
  const scale = scaleLinear([low - margin, high + margin], [bottom, top]);
  if (endsOnTicks) scale.nice(Math.max((bottom - top) / 50, 6));
  return axis(name, origin, scale, countFor(scale, (bottom - top) / 50), isWhole);
}
