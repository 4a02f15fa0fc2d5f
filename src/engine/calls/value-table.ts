// For loops of `g`: a table of each set's values from N = 2, which grows as the calls pay for it.
// A table that holds two periods serves every N, by the period law.

import { codeOf, MEMORY } from '../../kernel/errors.js';
import type { PrimeSet } from '../arguments/prime-set.js';
import { planRange } from '../jobs/range.js';
import { productUpTo } from '../mathematics/law.js';
import { block } from '../running/run.js';
import { watchOf } from '../running/watch.js';
import type { Sum } from '../types.js';

/** 4 MB, which is enough for two periods of the primes up to 17. */
const MOST_VALUES = 1 << 20;
const FEWEST_VALUES = 1 << 12;
/** A table costs as much as one call for every so many of its values, and so many calls besides. */
const VALUES_A_CALL = 200;
const CALLS_A_TABLE = 32;

class Table {
  /** g(2), g(4) and so on. */
  values: Uint32Array = new Uint32Array(0);
  /** The number of sums in a period, or Infinity if two periods would not fit. */
  readonly periodLength: number;
  /** The calls since it last grew that it has served, or could have if it were longer. */
  calls = 0;
  /** Whether it holds two periods. */
  isWhole = false;

  constructor(private readonly set: PrimeSet) {
    const period = Number(productUpTo(set, 12n, BigInt(MOST_VALUES)));
    this.periodLength = period <= MOST_VALUES ? period / 2 : Infinity;
  }

  /** The length that would serve a sum: a power of two, or two periods. */
  private lengthFor(N: Sum): number {
    const doubled = 2 ** Math.ceil(Math.log2(Number(N) / 2));
    return Math.min(Math.max(doubled, FEWEST_VALUES), 2 * this.periodLength);
  }

  /** It grows only once the calls so far have cost as much as growing does, so it at most doubles the time. */
  growIfPaidFor(N: Sum): void {
    const length = this.lengthFor(N);
    if (length > MOST_VALUES) return;
    this.calls++;
    if (this.calls < CALLS_A_TABLE + length / VALUES_A_CALL) return;
    this.calls = 0;
    try {
      this.values = block(planRange(this.set, 2, 2 * length), watchOf(undefined)) as Uint32Array;
      this.isWhole = length === 2 * this.periodLength;
    } catch (error) {
      // The call itself may need far less.
      if (codeOf(error) !== MEMORY) throw error;
    }
  }

  /** What the sum at an index of the first period gains with each period. */
  private stepAt(index: number): number {
    return this.values[index + (this.values.length >> 1)] - this.values[index];
  }

  byPeriodLaw(N: Sum): Sum {
    const { values } = this;
    // The field holds a double, since it can be Infinity, and this is quicker as an integer.
    const periodLength = values.length >> 1;
    if (typeof N === 'number') {
      const laps = Math.floor((N / 2 - 1) / periodLength);
      const index = N / 2 - 1 - laps * periodLength;
      return values[index] + laps * this.stepAt(index);
    }
    const place = N / 2n - 1n;
    const length = BigInt(periodLength);
    const index = Number(place % length);
    return BigInt(values[index]) + (place / length) * BigInt(this.stepAt(index));
  }
}

const tables = new WeakMap<PrimeSet, Table>();

function newTable(set: PrimeSet): Table {
  const table = new Table(set);
  tables.set(set, table);
  return table;
}

/**
 * g(N), or −1 if the call must do without the table. Where there is no short period, one value can be
 * long enough to report or to be refused, so only a call that has no options may use a table.
 */
export function tabledValue(set: PrimeSet, N: Sum, hasOptions: boolean): Sum {
  const table = tables.get(set) ?? newTable(set);
  if (table.isWhole) return table.byPeriodLaw(N);
  if (hasOptions && table.periodLength === Infinity) return -1;
  if (N > 2 * table.values.length) table.growIfPaidFor(N);
  if (N > 2 * table.values.length) return -1;
  table.calls++;
  const value = table.values[Number(N) / 2 - 1];
  return typeof N === 'number' ? value : BigInt(value);
}
