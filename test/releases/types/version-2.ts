// What release 5555394 added. Release d054ec5 had the same types.

import {
  allocate,
  type Chunk,
  gRange,
  summary,
  type Summary,
  zeros,
  type ZerosOptions,
} from 'coprime-pairs';
import * as parallel from 'coprime-pairs/parallel';

export const greatest: number = summary(4, 100, 'goldbach').greatest.N;
export const sum: bigint = summary(4, 100, 7).sum;
export const summed: Summary<bigint> = summary(4n, 100n, 7);

const bounds: ZerosOptions<number> = { to: 4 };
export const smallZeros: number[][] = [zeros([5, 7]), zeros([5, 7], bounds)];
export const largeZeros: bigint[] = zeros([5, 7], { to: 9n });

export const out: Float64Array = gRange(2, 4, 7, { out: allocate(Float64Array, 2) });
export const chunk: Chunk<bigint> = { from: 2n, values: allocate(BigUint64Array, 2) };
export const asRange: ReturnType<typeof gRange> = allocate(BigUint64Array, 1);

// An allocated array goes wherever a result has gone.
export async function reassigned(again: boolean) {
  let small = gRange(2, 10, 7);
  let large = gRange(2n, 10n, 7);
  let later = await parallel.gRange(2, 10, 7);
  if (again) {
    small = gRange(2, 10, 7, { out: allocate(Uint32Array, 5) });
    large = gRange(2n, 10n, 7, { out: allocate(BigUint64Array, 5) });
    later = allocate(Float64Array, 4);
  }
  return [small, large, later];
}

const lengthOf = (values = gRange(2, 100, 7)) => values.length;
export const length = lengthOf(allocate(Uint32Array, 5));
