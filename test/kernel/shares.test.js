// The ABI's promise on `share`, between the two builds and after other jobs.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { primesUpTo } from '../../src/index.js';
import { g } from '../../src/reference/index.js';
import { Host, ok, SCALAR, SIMD, U64 } from '../support/abi.js';
import known from '../support/known-values.json';

const added = (shares) =>
  shares.reduce((total, values) => total.map((x, i) => BigInt.asUintN(64, x + values[i])));

/** Makes the instance keep a period table, if its set has one. */
function keepTable(host) {
  host.view(U64, 1, 65_536)[0] = 10n ** 9n;
  ok(host.abi.startListPart(host.base + 65_536, 1, U64, U64, 1e12, 128));
  host.read(U64, 1);
  return host;
}

test("Goldbach's count, half on each build", () => {
  const shares = [SIMD, SCALAR].map((build, part) =>
    new Host(build).use('goldbach').range(1e7, 5001, { share: [part, 2] }),
  );
  expect(added(shares)[0]).toBe(BigInt(known.oeis.A065577[6]));
});

test('a window, half on an instance that has kept a table', () => {
  const [primes, N] = [primesUpTo(17), 50_226_462_648n];
  const hosts = [new Host().use(primes), keepTable(new Host().use(primes))];
  const shares = hosts.map((host, part) => host.range(N, 3, { share: [part, 2] }));
  expect(added(shares)).toEqual([0n, 2n, 4n].map((step) => g(N + step, primes)));
});

test.each([[[5, 7]], [primesUpTo(17)], [primesUpTo(43)], [primesUpTo(2000)], ['goldbach']])(
  'the plan of any window is the same on both builds, whatever came before, set %#',
  (primes) => {
    const hosts = [new Host(SIMD), new Host(SCALAR)].map((host) => host.use(primes));
    if (primes.length < 8) keepTable(hosts[1]);
    const size = (digits) => fc.double({ min: 0, max: digits, noNaN: true }).map((x) => 10 ** x);
    const jobs = fc.tuple(size(13), size(7), size(3));
    for (const job of fc.sample(jobs, { seed: 16, numRuns: 400, unbiased: true })) {
      const [half, length, megabytes] = job.map(Math.ceil);
      const plans = hosts.map(({ abi }) => {
        ok(abi.startRange(BigInt(2 * half), BigInt(2 * (half + length - 1)), U64, megabytes));
        // Each method has its own workspace, unless a kept table lies under it.
        return [abi.canShare(), primes.length < 8 ? 0 : abi.workspace()];
      });
      expect(plans[1], String(job)).toEqual(plans[0]);
    }
  },
);
