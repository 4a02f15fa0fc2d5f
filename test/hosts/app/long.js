// A user's program with jobs that are long enough to start workers.

import { primesUpTo } from 'coprime-pairs';
import { g, gChunks } from 'coprime-pairs/parallel';

export async function long() {
  const count = await g(1e10, primesUpTo(1e5));
  let last;
  for await (const { values } of gChunks(2, 2e7, primesUpTo(1000))) last = values.at(-1);
  return `${count} ${last}`;
}
