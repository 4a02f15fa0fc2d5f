// Which sums of a list lie so close together that they are cheaper to pick out of a range.

import { U64 } from '../../../../assembly/constants/abi.js';
import type { PrimeSet } from '../../arguments/prime-set.js';
import { blockOf, LIST_BLOCK, type Sums } from '../../arguments/sum-list.js';
import { withContext } from '../../running/run.js';
import { estimateWindow, lengthOf } from '../../running/window.js';
import type { Steps } from '../../steps.js';
import { passesOver } from './picks.js';

/** The sums from one power of two to the next, or several such octaves together. */
export interface Cluster {
  from: bigint;
  to: bigint;
  count: number;
}

/** To pass over one value of a range, or one sum of the list. */
const PASSING_SECONDS = 1e-9;
/** To put a sum in its octave, and later to pick its value. */
const PICKING_SECONDS = 4e-8;
/** To look for clusters at all, however short the list is. */
const CLUSTERING_SECONDS = 1e-4;

function* octavesOf(sums: Sums): Steps<Cluster[]> {
  const found: { from: number | bigint; to: number | bigint; count: number }[] = [];
  for (let start = 0; start < sums.items.length; start += LIST_BLOCK) {
    for (const N of blockOf(sums, start)) {
      const exponent = Math.floor(Math.log2(Number(N)));
      found[exponent] ??= { from: N, to: N, count: 0 };
      const octave = found[exponent];
      if (N < octave.from) octave.from = N;
      if (N > octave.to) octave.to = N;
      octave.count++;
    }
    yield;
  }
  return found.flatMap(({ from, to, count }) => ({ from: BigInt(from), to: BigInt(to), count }));
}

export function isTooCheapToPick(seconds: number, length: number): boolean {
  return seconds < CLUSTERING_SECONDS + 2 * PICKING_SECONDS * length;
}

/** The clusters to take from ranges, given the `seconds` that all the sums take one by one. */
export function* clustersOf(
  set: PrimeSet,
  sums: Sums,
  seconds: number,
  megabytes: number,
): Steps<Cluster[]> {
  const { length } = sums.items;
  if (isTooCheapToPick(seconds, length)) return [];
  const octaves = yield* octavesOf(sums);
  const rangeSeconds = (from: bigint, to: bigint): number =>
    withContext(
      set,
      megabytes,
      (context) => estimateWindow(context, { from, to, type: U64 }).seconds,
    );
  const cost = (cluster: Cluster): number =>
    rangeSeconds(cluster.from, cluster.to) +
    PASSING_SECONDS * (lengthOf(cluster) + 2 * length * passesOver(length, cluster, megabytes)) +
    PICKING_SECONDS * cluster.count;
  // The time to take each octave's sums one by one. Each is priced as its largest, and all are then
  // scaled so that they add up to the time for the list.
  const weights = octaves.map(({ to, count }) => count * rangeSeconds(to, to));
  const scale = seconds / weights.reduce((x, y) => x + y, 1e-12);

  // best[j] is the cheapest way to do the first j octaves, and its `start` is where its last range begins.
  const best = [{ seconds: 0, start: 0, clusters: [] as Cluster[] }];
  for (const [j, { to }] of octaves.entries()) {
    let choice = { ...best[j], seconds: best[j].seconds + scale * weights[j] };
    // A range that ends with this octave is tried from three starts: the first octave, the start of the
    // last range so far, and this octave.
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
