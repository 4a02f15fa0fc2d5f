// coprime-pairs/one-prime, as it is built: right by the theorem, and like the main entry in all else.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as entry from '../../build/one-prime.js';
import * as main from '../../src/index.js';
import { compiled, Host, light } from '../support/abi.js';
import { big, LARGEST_PRIME, M61, sums, theorem, TOP } from '../support/expected.js';

await entry.init(light);
const PRIMES = [5, 7, 23, 211, 1009, 2 ** 31 - 1, M61, LARGEST_PRIME];

test('the public names', () => {
  expect(Object.keys(entry).sort().join(' ')).toBe('allocate g gChunks gMany gRange init');
});

test('values, ranges, lists and streams are those of the theorem', () => {
  const start = fc.oneof(...[99n, 2n ** 34n, 2n ** 62n].map((max) => fc.bigInt({ min: 1n, max })));
  const length = fc.constantFrom(1, 5, 700, 5000);
  const property = fc.property(fc.constantFrom(...PRIMES), start, length, (p, n, count) => {
    const list = sums(2n * n, count).map(n < 2n ** 50n ? Number : BigInt);
    const [from, to] = [list[0], list.at(-1)];
    const out = entry.allocate(BigUint64Array, count);
    const expected = list.map((N) => theorem(BigInt(N), p)).join();
    for (const values of [
      list.map((N) => entry.g(N, p)),
      entry.gRange(from, to, p),
      entry.gRange(from, to, p, { out }),
      entry.gMany(list, p),
      [...entry.gChunks(from, to, p, { borrow: false })].flatMap(({ values }) => big(values)),
    ])
      expect(values.join()).toBe(expected);
  });
  fc.assert(property, { numRuns: 40 });
});

test.each(PRIMES.map(BigInt))('g by the long way, near each multiple of %s and past 2^64', (p) => {
  const centres = [0n, 1n, 2n, 3n, 4n, 5n, 6n, 7n, 11n, 12n, 10n ** 40n].map((j) => (j * p) & ~1n);
  for (const N of centres.flatMap((centre) => sums(centre - 6n, 8)).filter((N) => N > 0n))
    for (const { g } of [entry, main]) expect(g(N, p, { maxSeconds: 1e-4 })).toBe(theorem(N, p));
});

function outcome(call, library) {
  try {
    return call(library);
  } catch ({ name, message, code }) {
    return { name, message, code };
  }
}

test.each([
  ({ g }) => g(3, 7),
  ({ g }) => g(100, 9),
  ({ g }) => g(100, 3),
  ({ g }) => g(2 ** 53, 7),
  ({ g }) => g(100, 7, { maxSecond: 1 }),
  ({ g }) => g(100, 7, { signal: AbortSignal.abort(new Error('stop')) }),
  ({ gRange }) => gRange(10, 2, 7),
  ({ gRange }) => gRange(2, 2 ** 32, 7),
  ({ gRange }) => gRange(TOP, TOP, 7, { out: new Uint32Array(1) }),
  ({ gMany }) => gMany([2, 4n], 7),
  ({ gChunks }) => gChunks(2, 4, 7, { borrow: 1 }),
  ({ allocate }) => allocate(Int8Array, 1),
])('%s fails as in the main entry', (call) => {
  expect(outcome(call, entry)).toEqual({
    ...outcome(call, main),
    name: expect.stringMatching(/Error/),
  });
});

test.each([[[5, 7]], [[7]], ['goldbach'], [Uint8Array.of(7)]])(
  '%s is sent to the main entry',
  (primes) => {
    entry.gRange(2, 10, 7);
    for (const call of [
      () => entry.g(100, primes),
      () => entry.gRange(2, 10, primes),
      () => entry.gMany([2], primes),
      () => entry.gChunks(2, 10, primes),
    ])
      expect(call).toThrow(/import from 'coprime-pairs'$/);
  },
);

test('the main entry keeps its own kernel if it is given the light one', async () => {
  await main.init(light);
  expect(main.g(98, [5, 7], { maxSeconds: 1 })).toBe(4);
  await main.init(compiled);
});

test('the light kernel has only exports of the whole one, and takes just one prime', () => {
  const names = (module) => WebAssembly.Module.exports(module).map(({ name }) => name);
  expect(names(compiled)).toEqual(expect.arrayContaining(names(light)));
  for (const primes of [[], [5, 7]]) expect(() => new Host(light).use(primes)).toThrow('status -4');
});
