// The library's range functions and `fill` as contenders, checked against the reference.

import { gChunks, gMany, gRange, type Values } from 'coprime-pairs';
import { g } from 'coprime-pairs/reference';
import type { Contender } from './measure.js';

export type Sum = number | bigint;
export type Primes = Sum | Sum[];

export function sumAt(from: Sum, index: number): number {
  return (typeof from === 'bigint' ? from + 2n * BigInt(index) : from + 2 * index) as number;
}

/** Compares both ends and some values between with the reference, then spoils them for next time. */
export function checkValues(
  sumOf: (index: number) => Sum,
  primes: Primes,
): (result: unknown) => boolean {
  return (result) => {
    const values = result as Values;
    const places = new Set(
      [0, 0.11, 0.37, 0.5, 0.83, 1].map((x) => Math.floor(x * (values.length - 1))),
    );
    return [...places].every((i) => {
      const isRight = BigInt(values[i]) === g(BigInt(sumOf(i)), primes);
      values[i]++;
      return isRight;
    });
  };
}

export function checkWindow(from: Sum, primes: Primes): (result: unknown) => boolean {
  return checkValues((i) => sumAt(from, i), primes);
}

export function intoOut(
  from: Sum,
  primes: Primes,
  out: Values,
  name = 'gRange into out',
): Contender {
  const to = sumAt(from, out.length - 1);
  return {
    name,
    run: () => gRange(from as number, to, primes, { out }),
    check: checkWindow(from, primes),
  };
}

/** An older commit refuses a row that would take it longer than this, which saves waiting for it. */
export const TIME_LIMIT = { maxSeconds: 25 };

export function borrowed(from: Sum, primes: Primes, length: number, limits = {}): Contender {
  const to = sumAt(from, length - 1);
  function run(): string {
    let count = 0;
    let last: Sum = 0;
    for (const { values } of gChunks(from as number, to, primes, { borrow: true, ...limits })) {
      count += values.length;
      last = values[values.length - 1];
    }
    return `${count} ${last}`;
  }
  return {
    name: 'borrowed chunks',
    run,
    check: (result) => result === `${length} ${g(BigInt(to), primes)}`,
  };
}

export function fill(out: Values): Contender {
  const seven = (out instanceof BigUint64Array ? 7n : 7) as never;
  return { name: 'fill', run: () => out.fill(seven), check: () => out[out.length - 1] === seven };
}

/** The least that any function must do to fill an array that lies outside WebAssembly's memory. */
export function fillAndCopy(out: Values): Contender {
  const block = out.slice(0, 2 ** 18 / out.BYTES_PER_ELEMENT);
  const filling = fill(block);
  function run(): void {
    for (let at = 0; at < out.length; at += block.length) {
      filling.run();
      out.set(block.subarray(0, out.length - at) as never, at);
    }
  }
  return { name: 'fill a block and copy it', run, check: fill(out).check };
}

/** The same sums spread over the other two types. */
export function widened(sums: Uint32Array): Values[] {
  return [
    Float64Array.from(sums, (N) => N * 2 ** 20 + 2),
    BigUint64Array.from(sums, (N) => BigInt(N) * 2n ** 32n + 2n),
  ];
}

export function listOf(sums: Values, primes: Primes, many = gMany): Contender {
  const out = sums.slice();
  return {
    name: `gMany on a ${sums.constructor.name} of ${sums.length}, ${String(primes)}`,
    run: () => many(sums, primes, { out }),
    check: checkValues((i) => sums[i], primes),
  };
}
