import {
  allocate,
  explain,
  family,
  g,
  gChunks,
  gMany,
  gRange,
  init,
  pairs,
  summary,
  verify,
} from 'coprime-pairs';
import { g as parallelG } from 'coprime-pairs/parallel';
import { Q } from 'coprime-pairs/reference';

export const numbers: number[] = [
  g(100, 7n),
  family(100, [5, 7]).step,
  explain(100, 7).m,
  summary(4, 100, 'goldbach').greatest.N,
  verify(2, 4, 7).checked,
];
export const bigints: bigint[] = [
  g(100n, 7),
  gRange(2n, 4n, 7)[0],
  gMany([2n], 7)[0],
  Q(1n, 5n),
  summary(4, 100, 7).sum,
  ...[...pairs(2n, 7)][0],
];
export const out: Float64Array = gRange(2, 4, 7, { out: allocate(Float64Array, 2) });
export const starts: number[] = [...gChunks(2, 4, 7, { borrow: true })].map(({ from }) => from);
export const later: [Promise<void>, Promise<number>] = [init(), parallelG(100, 7, { threads: 2 })];
// @ts-expect-error: the bounds must have one type
gRange(2, 4n, 7);
