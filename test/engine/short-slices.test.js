// Shards of a huge N that have few candidates, against a look at each.

import { expect, test } from 'vitest';
import { request } from '../../src/api/index.js';
import { runSync, complete, watchOf } from '../../src/engine/index.js';
import { primesUpTo } from '../../src/index.js';

const PRIMES = primesUpTo(151).map(BigInt);
const N = PRIMES.slice(4).reduce((x, q) => x * q) + 1n;

test.each([
  [1n, 17n],
  [2n, 17n],
  [1n, 5000n],
  [10n ** 20n, 300_000n],
])('shard %s, of about %s candidates, where 32 primes divide N − 1', (index, length) => {
  const candidates = N % 6n === 0n ? N / 6n : (N / 6n + (N % 6n === 2n ? 2n : 1n)) / 2n;
  const count = candidates / length;
  let expected = 0n;
  for (let z = (candidates * (index - 1n)) / count; z < (candidates * index) / count; z++) {
    const h = 6n * z + (N % 6n === 4n ? 5n : 1n);
    expected += BigInt(PRIMES.every((q) => h % q !== 0n && (N - h) % q !== 0n));
  }
  expect(
    runSync(complete(request.shard(N, PRIMES, { index, count })), watchOf({ maxSeconds: 1 })),
  ).toBe(expected);
});
