// Reductions over the block of u64 values that an instance has just put out.

import { BINS, COUNTS, HEIGHTS, LINES, PLACES, RESULTS } from '../../assembly/constants/survey.js';
import { checked } from './abi.js';
import type { Kernel } from './kernel.js';

export { BINS };
export const MAX_CLASS_PRIMES = 12;

interface Exports {
  _scanValues(area: number, count: number): number;
  _subtractOrigin(
    area: number,
    count: number,
    first: bigint,
    known: number,
    origin: bigint,
  ): number;
  _subtractMainTerm(
    area: number,
    start: number,
    count: number,
    first: bigint,
    known: number,
    place: number,
    isWhole: number,
  ): number;
  _scanHeights(area: number, start: number, count: number): number;
  _listOutside(area: number, count: number, low: number, high: number, stride: number): number;
  _countIntoBins(
    area: number,
    start: number,
    count: number,
    low: number,
    high: number,
    base: number,
    scale: number,
    layers: number,
  ): number;
}

/** The main term on one class of sums: whole + fraction + slope · i, at place i. */
export type MainTermLine = [whole: bigint, fraction: number, slope: number];

/** The heights that are counted, and the bin ⌊(height − base) · scale⌋ that each falls in. */
export type Binning = Record<'low' | 'high' | 'base' | 'scale' | 'layers', number>;

export class Survey {
  private readonly exports: Exports;
  private readonly area: number;

  constructor(private readonly kernel: Kernel) {
    this.exports = kernel.abi as unknown as Exports;
    this.area = kernel.base;
  }

  private get buffer(): ArrayBuffer {
    return this.kernel.abi.memory.buffer;
  }

  /** The sum, and the first places of the least and the greatest. */
  scanValues(count: number): [sum: bigint, least: number, greatest: number] {
    checked(this.exports._scanValues(this.area, count));
    const [sum, highs, least, greatest] = new BigUint64Array(this.buffer, this.area + RESULTS, 4);
    // The low halves add up to less than 2^64, so their sum is what the high ones leave.
    return [
      (highs << 32n) + BigInt.asUintN(64, sum - (highs << 32n)),
      Number(least),
      Number(greatest),
    ];
  }

  setLines(lines: MainTermLine[]): void {
    const wholes = new BigUint64Array(this.buffer, this.area + LINES, 4 * lines.length);
    const doubles = new Float64Array(this.buffer, this.area + LINES, 4 * lines.length);
    lines.forEach(([whole, fraction, slope], i) => {
      wholes[4 * i + 2] = whole;
      doubles[4 * i] = fraction;
      doubles[4 * i + 1] = slope;
    });
  }

  /** Makes the heights the values less `origin`, with classes by `known` primes unless that is −1. */
  subtractOrigin(count: number, first: bigint, known: number, origin: bigint): void {
    checked(this.exports._subtractOrigin(this.area, count, first, known, origin));
  }

  /**
   * Makes the heights the residuals. The sum at `start` is `first`, which is at `place` on the lines.
   * Returns whether the lines alone gave the main term.
   */
  subtractMainTerm(
    start: number,
    count: number,
    first: bigint,
    known: number,
    place: number,
    isWhole: boolean,
  ): boolean {
    const { exports, area } = this;
    const result = exports._subtractMainTerm(area, start, count, first, known, place, +isWhole);
    return checked(result) > 0;
  }

  scanHeights(start: number, count: number): [least: number, greatest: number] {
    checked(this.exports._scanHeights(this.area, start, count));
    const results = new Float64Array(this.buffer, this.area + RESULTS, 2);
    return [results[0], results[1]];
  }

  /** The places that could hold a first extreme at or beyond these heights. */
  listOutside(count: number, low: number, high: number, stride: number): Uint16Array {
    const found = checked(this.exports._listOutside(this.area, count, low, high, stride));
    return new Uint16Array(this.buffer, this.area + PLACES, found);
  }

  countIntoBins(start: number, count: number, { low, high, base, scale, layers }: Binning): void {
    checked(this.exports._countIntoBins(this.area, start, count, low, high, base, scale, layers));
  }

  heights(count: number): Float64Array {
    return new Float64Array(this.buffer, this.area + HEIGHTS, count);
  }

  /** The bins of each layer in turn. */
  counts(layers: number): Uint32Array {
    return new Uint32Array(this.buffer, this.area + COUNTS, BINS * layers);
  }
}
