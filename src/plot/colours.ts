// The colours of series and of their families, and the legend that names them.

import type { Series } from '../text/series.js';
import { divisorsOf, familyPrimesOf } from './points.js';

export type Colour = [red: number, green: number, blue: number];

export interface Theme {
  paper: string;
  ink: string;
  soft: string;
  grid: string;
  /** Okabe and Ito's colours, which stay apart under the common kinds of colour blindness, and a grey. */
  colours: string[];
  /** For a picture of one series, from a single value to the densest band. The third is its dots' colour. */
  ramp: string[];
  /** How far towards white, or below 0 black, each family of a series is. */
  tints: number[];
}

export const MAX_SERIES = 8;

export const LIGHT: Theme = {
  paper: '#ffffff',
  ink: '#1c2128',
  soft: '#59636e',
  grid: '#e9ecef',
  colours: ['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#d55e00', '#56b4e9', '#a39a14', '#777777'],
  ramp: ['#3fabc4', '#2191c0', '#0072b2', '#264a9c', '#231f68', '#0c0a30'],
  tints: [0.5, -0.25, 0.1, -0.55],
};

export const DARK: Theme = {
  paper: '#181c22',
  ink: '#e4e8ec',
  soft: '#9ba6b2',
  grid: '#272d36',
  colours: ['#3d9fe0', '#f0ae1f', '#1fc495', '#e08dbb', '#f06f2a', '#a5dcf7', '#f0e442', '#aaaaaa'],
  ramp: ['#3a6cc6', '#3a85d4', '#3d9fe0', '#4fd4cf', '#c6f2a8', '#ffffff'],
  tints: [-0.35, 0.35, 0, 0.7],
};

export function rgb(hex: string): Colour {
  return [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16)) as Colour;
}

function mix(from: string, to: string, fraction: number): string {
  const channels = rgb(from).map((x, i) => Math.round(x + (rgb(to)[i] - x) * fraction));
  return `#${channels.map((x) => x.toString(16).padStart(2, '0')).join('')}`;
}

/**
 * The colour at a fraction of the scale. With no `crowding`, the scale runs from the dots' colour, which
 * is at place 2 of the ramp, to a little past the next. As that rises to 1, it takes in the whole ramp.
 */
export function rampAt({ ramp }: Theme, crowding: number, fraction: number): string {
  const start = 2 - 2 * crowding;
  const end = 3.2 + 1.8 * crowding;
  const place = Math.min(start + fraction * (end - start), ramp.length - 1);
  return mix(ramp[Math.floor(place)], ramp[Math.ceil(place)], place % 1);
}

/** One series in the legend. Its families, if they are shown, are the keys in order. */
export interface Entry {
  label: string;
  keys: { text: string; colour: string }[];
}

/** One series has a colour for each of eight families, and several have four shades each. */
export function familyPrimesAmong(series: number): number {
  return series === 1 ? 3 : 2;
}

export function legendOf(
  series: Series[],
  familyPrimes: number,
  { colours, tints }: Theme,
): Entry[] {
  return series.map(({ set, label }, i) => {
    if (familyPrimes === 0) return { label: '', keys: [{ text: label, colour: colours[i] }] };
    const divisors = divisorsOf(familyPrimesOf(set, familyPrimes));
    const shades = tints.map((tint) =>
      mix(colours[i], tint > 0 ? '#ffffff' : '#000000', Math.abs(tint)),
    );
    return {
      label: `${label}, where gcd(N, ${divisors.at(-1)}) is`,
      keys: divisors.map((d, j) => ({
        text: String(d),
        colour: (series.length === 1 ? colours : shades)[j],
      })),
    };
  });
}
