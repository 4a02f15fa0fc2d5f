// For loops of `g`: a table of each set's values from N = 2, which grows as the calls pay for it.
// That at most doubles their time. A table that holds two periods serves every N, by the period law.

import { codeOf, MEMORY, WORK_LIMIT } from '../../kernel/errors.js';
import { chargeToCache, knownSet, type PrimeSet } from '../arguments/prime-set.js';
import { planRange } from '../jobs/range.js';
import { productUpTo } from '../mathematics/law.js';
import { runSync } from '../running/run.js';
import { type Watch, watchOf } from '../running/watch.js';
import { ARRAY_MEGABYTES, MEGABYTE } from '../running/workspace.js';
import type { Sum } from '../types.js';

/** 4 MB, which is enough for two periods of the primes up to 17. */
const MAX_VALUES = 1 << 20;
const MIN_VALUES = 1 << 12;
/** What a table costs, in calls: one for each VALUES_PER_CALL of its values, and CALLS_PER_TABLE more. */
const VALUES_PER_CALL = 200;
const CALLS_PER_TABLE = 32;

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
    const period = Number(productUpTo(set, 12n, BigInt(MAX_VALUES)));
    this.periodLength = period <= MAX_VALUES ? period / 2 : Infinity;
  }

  /** The length that would serve a sum: a power of two, or two periods. */
  private lengthFor(N: Sum): number {
    const doubled = 2 ** Math.ceil(Math.log2(Number(N) / 2));
    return Math.min(Math.max(doubled, MIN_VALUES), 2 * this.periodLength);
  }

  /** Counts a call that it cannot serve. True once the calls have cost as much as growing for N does. */
  tryPayFor(N: Sum): boolean {
    const length = this.lengthFor(N);
    if (length > MAX_VALUES) return false;
    this.calls++;
    return this.calls >= CALLS_PER_TABLE + length / VALUES_PER_CALL;
  }

  /** Grows to serve N, unless that would pass one of the call's limits, or the host's memory. */
  grow(N: Sum, { maxSeconds, maxMegabytes = ARRAY_MEGABYTES }: Watch): void {
    this.calls = 0;
    const length = this.lengthFor(N);
    const workspace = maxMegabytes - (length * Uint32Array.BYTES_PER_ELEMENT) / MEGABYTE;
    if (workspace < 1) return;
    try {
      const watch = watchOf({ maxSeconds, maxMegabytes: workspace });
      this.values = runSync(planRange(this.set, 2, 2 * length), watch) as Uint32Array;
      this.isWhole = length === 2 * this.periodLength;
    } catch (error) {
      // The call itself may need far less.
      if (codeOf(error) !== MEMORY && codeOf(error) !== WORK_LIMIT) throw error;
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
      const periods = Math.floor((N / 2 - 1) / periodLength);
      const index = N / 2 - 1 - periods * periodLength;
      return values[index] + periods * this.stepAt(index);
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
 * g(N), or −1 if the call must do without the table. `limits` are those of a call that has options.
 * Where there is no short period, one value can be long enough to report or to be refused, so such a
 * call may not use a table.
 */
export function tabledValue(N: Sum, primes: unknown, limits?: Watch): Sum {
  const set = knownSet(primes);
  if (!set) return -1;
  const table = tables.get(set) ?? newTable(set);
  if (table.isWhole) return table.byPeriodLaw(N);
  if (limits && table.periodLength === Infinity) return -1;
  if (N > 2 * table.values.length && table.tryPayFor(N)) {
    const bytesBefore = table.values.byteLength;
    table.grow(N, limits ?? watchOf(undefined));
    chargeToCache(primes, table.values.byteLength - bytesBefore);
  }
  if (N > 2 * table.values.length) return -1;
  table.calls++;
  const value = table.values[Number(N) / 2 - 1];
  return typeof N === 'number' ? value : BigInt(value);
}
