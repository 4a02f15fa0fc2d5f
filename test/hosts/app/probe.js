// A user's program that touches each part of the library.

import { g, gChunks, gMany, gRange, kernelBuild, verify } from 'coprime-pairs';
import * as light from 'coprime-pairs/one-prime';

export function probe() {
  let last;
  for (const { values } of gChunks(2, 1e6, 7, { borrow: true })) last = values.at(-1);
  const set = [5, 7, 11, 13, 17];
  const values = [
    g(100, 7),
    g(10n ** 30n, 7),
    gRange(2, 2e4, 7).at(-1),
    gRange(2, 2e4, set).at(-1),
    last,
    light.g(10n ** 30n, 7),
    light.gRange(2, 2e4, 7).at(-1),
  ];
  return [
    kernelBuild(),
    ...values,
    gMany(Uint32Array.of(2, 4, 6, 3e4), 7)[3],
    verify(2, 1e4, set).mismatches.length,
  ].join(' ');
}
