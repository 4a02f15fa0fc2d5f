// Sums that lie close together are cheaper to pick out of a range than to count one by one.

import { U64 } from '../kernel/abi.js';
import type { Values } from '../kernel/kernel.js';
import { type Order, order, type Steps } from './job.js';
import range from './jobs/range.js';
import type { PrimeSet } from './prime-set.js';
import { withContext } from './run.js';
import { LIST_BLOCK } from './sum-list.js';
import { estimateWindow, lengthOf } from './window.js';

/** The sums from one power of two to the next, or several such octaves together. */
export interface Cluster {
  from: bigint;
  to: bigint;
  count: number;
}

/** To let a value of a range go by, and to pick one. */
const [PASSING_SECONDS, PICKING_SECONDS] = [5e-10, 4e-8];

function* octavesOf(sums: Values): Steps<Cluster[]> {
  const found: { from: number | bigint; to: number | bigint; count: number }[] = [];
  for (let i = 0; i < sums.length; i++) {
    const N = sums[i];
    const octave = (found[Math.floor(Math.log2(Number(N)))] ??= { from: N, to: N, count: 0 });
    if (N < octave.from) octave.from = N;
    if (N > octave.to) octave.to = N;
    octave.count++;
    if (i % LIST_BLOCK === LIST_BLOCK - 1) yield;
  }
  return found.flatMap(({ from, to, count }) => ({ from: BigInt(from), to: BigInt(to), count }));
}

/** The clusters to take from ranges, given the `seconds` that all the sums take one by one. */
export function* clustersOf(
  set: PrimeSet,
  sums: Values,
  seconds: number,
  megabytes: number,
): Steps<Cluster[]> {
  if (seconds < 1e-4 + 2 * PICKING_SECONDS * sums.length) return [];
  const octaves = yield* octavesOf(sums);
  const rangeSeconds = (from: bigint, to: bigint): number =>
    withContext(
      set,
      megabytes,
      (context) => estimateWindow(context, { from, to, type: U64 }).seconds,
    );
  const cost = (cluster: Cluster): number =>
    rangeSeconds(cluster.from, cluster.to) +
    PASSING_SECONDS * lengthOf(cluster) +
    PICKING_SECONDS * cluster.count;
  const weights = octaves.map(({ to, count }) => count * rangeSeconds(to, to));
  const scale = seconds / weights.reduce((x, y) => x + y, 1e-12);

  // best[j] is the cheapest way with the first j octaves. A range starts at the first, at the last,
  // or where the range before it did.
  const best = [{ seconds: 0, start: 0, clusters: [] as Cluster[] }];
  for (const [j, { to }] of octaves.entries()) {
    let choice = { ...best[j], seconds: best[j].seconds + scale * weights[j] };
    for (const start of new Set([0, best[j].start, j])) {
      const count = octaves.slice(start, j + 1).reduce((total, octave) => total + octave.count, 0);
      const cluster = { from: octaves[start].from, to, count };
      const total = best[start].seconds + cost(cluster);
      if (total < choice.seconds)
        choice = { seconds: total, start, clusters: [...best[start].clusters, cluster] };
    }
    best.push(choice);
    yield;
  }
  return best[octaves.length].clusters;
}

/** The order that fills in `values` for the sums of one cluster. */
export function* pickOrder(sums: Values, cluster: Cluster, values: BigUint64Array): Steps<Order> {
  const { from, to, count } = cluster;
  const [low, high] = typeof sums[0] === 'bigint' ? [from, to] : [Number(from), Number(to)];
  const placeOf = (i: number): number => Number((sums[i] as number) - (low as number)) / 2;
  // The sums are chained by stretches of the range, which is quicker than sorting them.
  const width = Math.max(Math.ceil(lengthOf(cluster) / count), 1024);
  const heads = new Int32Array(Math.ceil(lengthOf(cluster) / width)).fill(-1);
  const [indices, next, places] = [
    new Int32Array(count),
    new Int32Array(count),
    new Float64Array(count),
  ];
  for (let i = 0, link = 0; i < sums.length; i++) {
    if (i % LIST_BLOCK === LIST_BLOCK - 1) yield;
    if (sums[i] < low || sums[i] > high) continue;
    const stretch = Math.floor((places[link] = placeOf(i)) / width);
    indices[link] = i;
    next[link] = heads[stretch];
    heads[stretch] = link++;
  }
  return order(range, { from, to, type: U64 }, (block) => {
    const start = Number(block.from - from) / 2;
    const end = start + block.values.length;
    for (let stretch = Math.floor(start / width); stretch * width < end; stretch++) {
      for (let link = heads[stretch]; link >= 0; link = next[link]) {
        if (places[link] >= start && places[link] < end)
          values[indices[link]] = block.values[places[link] - start] as bigint;
      }
    }
  });
}
