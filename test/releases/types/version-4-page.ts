// What compiled with release eaf388d, given the types of the DOM.

import { gChunks, gMany, gRange } from 'coprime-pairs';
import * as parallel from 'coprime-pairs/parallel';

export const blobs = async () => [
  new Blob([gRange(2, 100, 7), gRange(2n, 100n, 7), gMany([2], 7), gRange(2, 100, 7).subarray(1)]),
  new Blob(Array.from(gChunks(2, 100, 7), ({ values }) => values)),
  new Blob([await parallel.gRange(2, 100, 7)]),
];

export function cloned() {
  let values = gRange(2, 10, 7);
  values = structuredClone(values);
  return values;
}
