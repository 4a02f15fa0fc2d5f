// Calls that take a microsecond or less, where making a plan would cost more than the work.
// These refuse nothing themselves: they give nothing, and the long way round says why.

import { U32, U64 } from '../../kernel/abi.js';
import { acquire, release, stateless } from '../../kernel/instances.js';
import { blockLength, type Values } from '../../kernel/kernel.js';
import { elementTypeOf, trimmed } from '../arguments/arrays.js';
import { TWO_TO_64 } from '../arguments/checks.js';
import { knownSet, type PrimeSet } from '../arguments/prime-set.js';
import { planRange } from '../jobs/range.js';
import { productUpTo } from '../mathematics/law.js';
import { block } from '../running/run.js';
import { watchOf } from '../running/watch.js';
import { STREAM_MEGABYTES } from '../running/workspace.js';

const SHORT_SECONDS = 1e-3;

function isNatural(x: unknown): x is number | bigint {
  return typeof x === 'bigint'
    ? x > 0n && x < TWO_TO_64
    : Number.isSafeInteger(x) && (x as number) > 0;
}

function isSum(N: unknown): N is number | bigint {
  return isNatural(N) && (typeof N === 'number' ? (N & 1) === 0 : (N & 1n) === 0n);
}

/** g over the first period, and what each class gains a period. */
interface Table {
  base: Uint32Array;
  steps: Uint32Array;
}

/** Enough for the primes up to 17. */
const LONGEST_PERIOD = 1n << 20n;
/** A table costs as much as one call for every so many of its values. */
const VALUES_A_CALL = 200n;

/** A table, or how many calls have done without one. */
const tables = new WeakMap<PrimeSet, Table | bigint>();

/** Made once the calls without it have cost as much, so it never more than doubles the time. */
function tableFor(set: PrimeSet): Table | undefined {
  const known = tables.get(set) ?? 0n;
  if (typeof known !== 'bigint') return known;
  const period = productUpTo(set, 12n, LONGEST_PERIOD);
  if (period > LONGEST_PERIOD) return undefined;
  if (known * VALUES_A_CALL < period) return void tables.set(set, known + 1n);
  const values = block(planRange(set, 2, 2 * Number(period)), watchOf(undefined)) as Uint32Array;
  const base = values.subarray(0, values.length / 2);
  const table = { base, steps: values.subarray(base.length).map((value, i) => value - base[i]) };
  tables.set(set, table);
  return table;
}

function byTable(N: number | bigint, primes: unknown): number | bigint {
  const set = knownSet(primes);
  const table = set && tableFor(set);
  if (!table) return -1;
  const { base, steps } = table;
  if (typeof N === 'number') {
    const laps = Math.floor((N / 2 - 1) / base.length);
    const i = N / 2 - 1 - laps * base.length;
    return base[i] + laps * steps[i];
  }
  const [n, length] = [N / 2n - 1n, BigInt(base.length)];
  const i = Number(n % length);
  return BigInt(base[i]) + (n / length) * BigInt(steps[i]);
}

export function shortValue(N: unknown, primes: unknown): number | bigint | undefined {
  let value: number | bigint;
  if (typeof N === 'number' && typeof primes === 'number') value = stateless().countF64(N, primes);
  else if (!isSum(N)) return undefined;
  else if (!isNatural(primes)) value = byTable(N, primes);
  else {
    value = stateless().count(BigInt(N), BigInt(primes));
    if (typeof N === 'number') value = Number(value);
  }
  return value >= 0 ? value : undefined;
}

/** For a set that has been used before, and a window of one block. */
export function shortRange(
  from: unknown,
  to: unknown,
  primes: unknown,
  out?: Values,
): Values | undefined {
  const set = knownSet(primes);
  if (!set || !isSum(from) || !isSum(to) || typeof from !== typeof to || from > to)
    return undefined;
  const length = Number((to as number) - (from as number)) / 2 + 1;
  const type = out === undefined ? (typeof to === 'bigint' ? U64 : U32) : elementTypeOf(out);
  const last = BigInt(to);
  if (type === undefined || length > Math.min(blockLength(type), out?.length ?? length))
    return undefined;
  if (last > set.sumLimits[type]) return undefined;
  const kernel = acquire();
  try {
    kernel.load(set);
    kernel.startRange(BigInt(from), last, type, STREAM_MEGABYTES);
    if (kernel.abi.estimate() > SHORT_SECONDS) return undefined;
    for (let done = 0; done < length;) done += kernel.next(type, done, length);
    const values = kernel.block(type, length);
    if (out === undefined) return values.slice();
    out.set(values as never);
    return trimmed(out, length);
  } finally {
    release(kernel);
  }
}
