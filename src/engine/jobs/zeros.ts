// The sums with no pair, and of the others the one that is hardest to write as a pair.

import { checked, U64 } from '../../kernel/abi.js';
import { tooLarge } from '../../kernel/errors.js';
import { blockLength } from '../../kernel/kernel.js';
import { checkKernelSum } from '../arguments/checks.js';
import { checkReach, type PrimeSet } from '../arguments/prime-set.js';
import { lastPossibleZero } from '../mathematics/last-zero.js';
import { type Shard, shardOf } from '../mathematics/portion.js';
import type { Piece } from '../running/cover.js';
import { type Job, order, partCount, type Plan } from '../running/job.js';
import { spanOf } from '../running/window.js';

interface Bounds {
  from: bigint;
  to: bigint;
}

/** The first sum whose least part is the greatest. */
export interface Hardest {
  N: bigint;
  h: bigint;
}

interface Found extends Piece {
  sums: BigUint64Array;
  hardest: Hardest;
}

function joined(arrays: BigUint64Array[]): BigUint64Array {
  const all = new BigUint64Array(arrays.reduce((total, { length }) => total + length, 0));
  arrays.reduce((at, array) => (all.set(array, at), at + array.length), 0);
  return all;
}

const zeros: Job<Bounds, Found> = {
  name: 'zeros',
  span: spanOf,
  estimate({ kernel: { abi } }, { from, to }) {
    checked(abi._startZeros(from, to));
    return { seconds: abi.estimate(), values: 0, megabytes: abi.workspace() };
  },

  split(context, task, threads) {
    const { from, to } = task;
    const { seconds } = zeros.estimate(context, task);
    const sums = (to - from) / 2n + 1n;
    const count = Math.min(partCount(seconds, threads), Number(sums));
    const parts = Array.from({ length: count }, (_, i) => {
      const { first, end } = shardOf(sums, { index: BigInt(i + 1), count: BigInt(count) });
      const part = { from: from + 2n * first, to: from + 2n * end - 2n };
      return { job: zeros, task: part, weight: 1 / count };
    });
    // Each part sets up its own sieve, which costs most for the last.
    const last = zeros.estimate(context, parts[count - 1].task);
    return { seconds: Math.max(seconds / threads, last.seconds), parts };
  },

  *run({ kernel }, task) {
    checked(kernel.abi._startZeros(task.from, task.to));
    const batches: BigUint64Array[] = [];
    for (let fraction = 0; fraction < 1; yield (fraction = kernel.abi.progress())) {
      const count = kernel.next(U64, 0, blockLength(U64));
      if (count > 0) batches.push((kernel.block(U64, count) as BigUint64Array).slice());
    }
    const all = joined(batches);
    const [N, h] = all.subarray(-2);
    yield { ...spanOf(task), sums: all.slice(0, -2).sort(), hardest: { N, h } };
  },
};
export default zeros;

export interface Zeros extends Bounds {
  sums: BigUint64Array;
  /** Among the sums that were searched, which end at `lastPossibleZero`. */
  hardest?: Hardest;
}

const ADVICE = 'search up to a bound with the option to';

function endOfProof(set: PrimeSet): bigint {
  if (set.isGoldbach)
    throw new RangeError(
      `no bound on Goldbach's last zero is known, since that is his conjecture; ${ADVICE}`,
    );
  const last = lastPossibleZero(set);
  if (Number.isSafeInteger(last)) return BigInt(last);
  throw tooLarge(`for ${set.primes.length} primes a complete search would pass 2^53; ${ADVICE}`);
}

/** The even sums from `least` to `most`, or one shard of them. Without `most`, as far as a proof needs. */
export function planZeros(set: PrimeSet, least = 2n, most?: bigint, shard?: Shard): Plan<Zeros> {
  const start = least < 2n ? 2n : least + (least % 2n);
  const stop = most ?? endOfProof(set);
  const { first, end } = shardOf(stop < start ? 0n : (stop - start) / 2n + 1n, shard);
  const [from, to] = [start + 2n * first, start + 2n * end - 2n];
  const bound = lastPossibleZero(set);
  const last = bound < to ? BigInt(bound) : to;
  checkReach(set, last);
  if (from <= last) checkKernelSum('to', last);
  const found: Found[] = [];
  const take = (piece: Found): void => void found.push({ ...piece, sums: piece.sums.slice() });
  function finish(): Zeros {
    found.sort((x, y) => Number(x.from - y.from));
    let best: Hardest | undefined;
    for (const { hardest } of found) if (hardest.h > (best?.h ?? 0n)) best = hardest;
    return { from, to, sums: joined(found.map(({ sums }) => sums)), hardest: best };
  }
  return {
    set,
    orders: from > last ? [] : [order(zeros, { from, to: last }, take)],
    advice: most === undefined ? ADVICE : undefined,
    finish,
  };
}
