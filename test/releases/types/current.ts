// What no release has had yet.

import { g, gChunks, gMany, gRange, summary, verify, zeros } from 'coprime-pairs';
import * as light from 'coprime-pairs/one-prime';
import * as parallel from 'coprime-pairs/parallel';

const primes = new Set([5, 7]);

export const ofSet: number = g(100, primes);
export const ofNumbers: Uint32Array | Float64Array = gMany(new Set([100]), primes.values());
export const ofBigints: BigUint64Array = light.gMany(new Set([100n]), 7);
// @ts-expect-error A string is no list.
g(100, '57');
// @ts-expect-error The light entry takes one prime.
light.g(100, primes);

export const mixed: BigUint64Array[] = [gRange(2, 10n, 7), gRange(2n, 10, 7, { maxSeconds: 1 })];
export const into: Uint32Array = gRange(2, 10n, 7, { out: new Uint32Array(5) });
export const starts: bigint[] = Array.from(gChunks(2, 10n, 7), ({ from }) => from);
export const counted: bigint = summary(2n, 10, 7).count;
export const wrong: bigint[] = verify(2, 10n, 7).mismatches.map(({ N }) => N);
export const none: bigint[] = zeros(primes, { from: 2, to: 100n });
export const later: Promise<BigUint64Array> = parallel.gRange(2, 10n, primes);
export const noneLater: Promise<bigint[]> = parallel.zeros(primes, { from: 2n, to: 100 });
