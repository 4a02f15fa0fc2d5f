import { describe, expect, test, vi } from 'vitest';
import { g, gChunks, gRange, primesUpTo } from '../../src/index.js';
import { Kernel } from '../../src/kernel/kernel.js';
import { big, brute, carried, sums, theorem, TOP } from '../support/expected.js';

/** Checks both ends of a chunk, and a spread of values between. */
function checkChunk({ from, values }, expected) {
  for (const i of [
    0,
    values.length - 1,
    ...Array.from({ length: 9 }, (_, j) => (j * 997) % values.length),
  ]) {
    expect(BigInt(values[i])).toBe(expected(BigInt(from) + 2n * BigInt(i)));
  }
}

describe.each([false, true])('borrow: %s', (borrow) => {
  test.each([
    [2, 50_000],
    [3e10 + 6e7, 40_000],
    [30_064_771_000 - 40_000, 40_000],
    [2 ** 53 - 20_000, 10_000],
    [TOP - 2n * 19_999n, 20_000],
  ])('the chunks from %s follow on, each in its narrowest type', (from, length) => {
    const to = typeof from === 'number' ? from + 2 * (length - 1) : TOP;
    const all = [];
    for (const chunk of gChunks(from, to, 7, { borrow })) {
      expect(typeof chunk.from).toEqual(typeof from);
      expect(BigInt(chunk.from)).toEqual(BigInt(from) + 2n * BigInt(all.length));
      const narrowest = chunk.values.every((x) => x < 2 ** 32) ? Uint32Array : Float64Array;
      expect(chunk.values).toBeInstanceOf(typeof from === 'bigint' ? BigUint64Array : narrowest);
      for (const value of chunk.values) all.push(value);
    }
    expect(all.join()).toBe(
      sums(from, length)
        .map((N) => theorem(N, 7))
        .join(),
    );
  });

  test('interleaved streams and other calls leave a chunk alone', () => {
    const sets = Array.from({ length: 50 }, (_, i) => [[5], [7], [331], [5, 7], [11, 13]][i % 5]);
    const streams = sets.map((primes, i) => gChunks(1e6 * (i + 1), 1e12, primes, { borrow }));
    for (let round = 0; round < 3; round++) {
      const chunks = streams.map((stream) => stream.next().value);
      g(1e6, primesUpTo(1000));
      gRange(2, 1e6, primesUpTo(100));
      chunks.forEach((chunk, i) => checkChunk(chunk, (N) => carried(N, sets[i])));
    }
    for (const stream of streams) stream.return();
  });

  test('writing over a chunk does not change the next', () => {
    for (const chunk of gChunks(2, 2e5, 7, { borrow })) {
      checkChunk(chunk, (N) => theorem(N, 7));
      chunk.values.fill(1);
    }
  });

  test('a chunk outlives a loop that was left early', () => {
    const [first] = gChunks(2, 1e9, 7, { borrow });
    gRange(2, 1e6, 5);
    expect([...gChunks(2, 1e5, 11, { borrow })].length).toBeGreaterThan(0);
    checkChunk(first, (N) => theorem(N, 7));
  });
});

test("chunks that are not borrowed are the caller's to keep", () => {
  const primes = primesUpTo(200);
  const chunks = [...gChunks(2, 40_000, primes)];
  expect(chunks.flatMap(({ values }) => big(values))).toEqual(brute(2, 20_000, primes));
});

test('arguments are checked at the call, not at the first chunk', () => {
  expect(() => gChunks(3, 10, 7)).toThrow(RangeError);
  expect(() => gChunks(2, 10, 7, { borrow: 1 })).toThrow(TypeError);
});

test('ten thousand abandoned streams exhaust nothing, though all are still held', () => {
  const held = Array.from({ length: 10_000 }, (_, i) => {
    const stream = gChunks(2 + 2 * i, 4000 + 2 * i, 7, { borrow: true });
    return [stream, stream.next().value];
  });
  for (let i = 0; i < held.length; i += 99) checkChunk(held[i][1], (N) => theorem(N, 7));
  // With every lease out, other calls must still not make a stream start its job again.
  const startRange = vi.spyOn(Kernel.prototype, 'startRange');
  for (const { values } of gChunks(2, 1e6, [5, 7])) g(2 * values.length, [5, 11]);
  expect(startRange.mock.calls.filter(([from]) => from > 2n)).toEqual([]);
  for (const chunk of gChunks(2, 1e5, 5, { borrow: true })) checkChunk(chunk, (N) => theorem(N, 5));
});
