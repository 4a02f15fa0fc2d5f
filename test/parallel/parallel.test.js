// The built entry, since its workers load a built file.

import { join } from 'node:path';
import { expect, test } from 'vitest';
import * as parallel from '../../build/parallel.js';
import { primesUpTo } from '../../src/index.js';
import { g as reference } from '../../src/reference/index.js';
import { ROOT, succeed } from '../support/command.js';
import { big, brute, carried } from '../support/expected.js';

const { g, gChunks, gMany, gRange, verify } = parallel;
const primes = primesUpTo(1000);

test('the public names', () => {
  expect(Object.keys(parallel).sort()).toEqual(['g', 'gChunks', 'gMany', 'gRange', 'verify']);
});

test('short jobs give what the main entry gives', async () => {
  expect([await g(100, 7), await g(100n, 7)]).toEqual([6, 6n]);
  expect([await gRange(2, 6, 7), await gMany([100n], 7)]).toEqual([
    Uint32Array.of(1, 0, 1),
    BigUint64Array.of(6n),
  ]);
  for await (const chunk of gChunks(2, 6, 7))
    expect(chunk).toEqual({ from: 2, values: Uint32Array.of(1, 0, 1) });
});

test('one value, with progress', async () => {
  const fractions = [];
  expect(
    await g(1e15 + 2, primesUpTo(100), { threads: 3, onProgress: (x) => fractions.push(x) }),
  ).toBe(19_148_520_551_596);
  expect([fractions.length > 1, fractions.at(-1)]).toEqual([true, 1]);
});

test('one value above 2^64: g(2M) = φ(M) for a primorial M', async () => {
  const list = primesUpTo(47).map(BigInt);
  const [M, phi] = [0n, 1n].map((less) => list.reduce((x, q) => x * (q - less), 1n));
  const N = 2n * M * 1000n + 2n;
  const step = list.slice(1).reduce((x, q) => x * (q - 2n), 1n);
  expect([await g(2000n * M, list), await g(N, list)]).toEqual([1000n * phi, 1n + 1000n * step]);
});

test('a window that is shared, and one that is cut', async () => {
  const shared = await gRange(2e8, 2e8 + 2000, primes, { threads: 2 });
  expect([shared.constructor, BigInt(shared[1000])]).toEqual([
    Uint32Array,
    brute(2e8 + 2000, 1, primes)[0],
  ]);
  const few = [13, 101, 1009, 10_007];
  let next = 1e15;
  for await (const { from, values } of gChunks(1e15, 1e15 + 1e7, few, { threads: 2 })) {
    next += 2 * values.length;
    expect([from + 2 * values.length, BigInt(values.at(-1))]).toEqual([
      next,
      reference(BigInt(next - 2), few),
    ]);
  }
  expect(next).toBe(1e15 + 1e7 + 2);
});

test('out is filled by all threads if it is shared, and refused untouched if it is narrow', async () => {
  const length = 2 ** 24 + 1;
  const out = new Uint32Array(new SharedArrayBuffer(4 * length + 4));
  expect(await gRange(2, 2 * length, 7, { out, threads: 3 })).toHaveLength(length);
  const seams = [1, 2, 3].flatMap((i) =>
    [-2, -1, 0].map((step) => Math.floor((length * i) / 3) + step),
  );
  for (const i of [0, ...seams])
    expect(BigInt(out[i])).toBe(i < length ? carried(BigInt(2 + 2 * i), 7) : 0n);

  const few = [13, 101, 1009, 10_007];
  await expect(gRange(1e15, 1e15 + 4e6, few, { out })).rejects.toThrow('too narrow');
  expect(out[0]).toBe(1);
  expect(BigInt((await gRange(1e9, 1e9 + 4e6, few, { out })).at(-1))).toBe(
    reference(1_004_000_000n, few),
  );
});

test('a list keeps its order', async () => {
  const list = Array.from({ length: 400_000 }, (_, i) => 1e12 + 14 * i);
  const values = big(await gMany(list, [5, 7, 11], { threads: 2 }));
  for (let i = 0; i < list.length; i += 3331)
    expect(values[i]).toBe(carried(BigInt(list[i]), [5, 7, 11]));
});

test('verify', async () => {
  expect(await verify(2, 8e5, [5, 7], { threads: 2 })).toEqual({
    checked: 400_000,
    mismatches: [],
  });
});

test('a signal ends the job with its reason, and the pool goes on working', async () => {
  await expect(
    g(1e12, primesUpTo(1e5), { signal: AbortSignal.timeout(300) }),
  ).rejects.toMatchObject({ name: 'TimeoutError' });
  await expect(g(100, 7, { signal: AbortSignal.abort('before') })).rejects.toBe('before');
  expect(await g(1e15 + 2, primesUpTo(71))).toBe(21_619_620_151_315);
});

test('bad input and long jobs are refused', async () => {
  await expect(g(101, 7)).rejects.toThrow(RangeError);
  await expect(g(100, 7, { threads: '2' })).rejects.toThrow(TypeError);
  await expect(gMany([2], 7, { out: new Uint32Array(2) })).rejects.toThrow('got out');
  await expect(verify(2, 1e12, 7)).rejects.toThrow('maxSeconds');
});

const script = (body) =>
  succeed(
    process.execPath,
    [
      '--input-type=module',
      '-e',
      `import { g } from 'coprime-pairs/parallel'; import { primesUpTo } from 'coprime-pairs'; ${body}`,
    ],
    { cwd: join(ROOT), timeout: 60_000 },
  );

test('idle workers do not keep the process alive', () => {
  // This timer does not hold the process open either, so it fires only if something else does.
  const body =
    'console.log(await g(1e15 + 2, primesUpTo(100))); setTimeout(() => process.exit(1), 5000).unref();';
  expect(script(body)).toBe('19148520551596\n');
});

test('a worker that dies is an error, and the next job is right', () => {
  const body = `process.once('worker', (worker) => setTimeout(() => worker.terminate(), 700));
    console.log(await g(1e11, primesUpTo(1e5)).catch((error) => error.name));
    console.log(await g(1e15 + 2, primesUpTo(71)));`;
  expect(script(body)).toBe('Error\n21619620151315\n');
});
