// Each method clears what it needs of its workspace, and keeps to the memory that it was allowed.

import { expect, test } from 'vitest';
import { primesUpTo } from '../../src/index.js';
import { Host, METHODS, NO_TABLE, ok, REGION, U64 } from '../support/abi.js';
import { carried } from '../support/expected.js';

const { each, strided, convolution, squaring, window } = METHODS;
const [FEW, MANY] = [primesUpTo(23), primesUpTo(2000)];

/** A region that shrinks leaves what it held to the primes and the workspace. */
function hostWithGarbage() {
  const host = new Host();
  host.abi.reserve(32 * REGION);
  host.bytes(32 * REGION).fill(0xdb);
  host.abi.reserve(REGION);
  return host;
}

test.each([
  [{ method: each, counter: 1 }, 10],
  [{ method: each, counter: 2 }, 10],
  [{ method: strided, ringLimit: 1, blockSums: 200_000 }, 200_000],
  [{ method: strided, ringLimit: 400 }, 20_000],
  [{ method: convolution }, 20_000],
  [{ method: squaring }, 20_000],
  [{ method: window }, 2000],
])('%j starts on a workspace full of garbage', (tuning, length) => {
  const [primes, from] = [[5, 7, 11], 100_000];
  const host = hostWithGarbage().use(primes, { period: NO_TABLE, ...tuning });
  const values = host.range(from, length);
  for (let i = length - 1; i >= 0; i -= Math.ceil(length / 199))
    expect(values[i]).toBe(carried(BigInt(from + 2 * i), primes));
});

test.each([
  ['the strided sums', FEW, strided, 10n ** 12n],
  ['a convolution', MANY, convolution, 10n ** 9n],
  ['squaring', MANY, squaring, 2n],
  ['a sieved window', MANY, window, 10n ** 9n, 1],
])(
  '%s asks for about the memory allowed, or less',
  (_, primes, method, from, extraMegabytes = 0.2) => {
    const { abi } = new Host().use(primes, { period: NO_TABLE, method });
    for (const megabytes of [1, 2, 5, 16, 50]) {
      for (const length of [10n ** 3n, 10n ** 5n, 10n ** 6n, 10n ** 8n]) {
        ok(abi.startRange(from, from + 2n * length, U64, megabytes));
        expect(abi.workspace()).toBeLessThan(megabytes + extraMegabytes);
      }
    }
  },
);
