// The built entry, since the build embeds its worker.

import { expect, test } from 'vitest';
import * as parallel from '../../build/parallel.js';
import { primesUpTo } from '../../src/index.js';
import { g as reference } from '../../src/reference/index.js';
import { script } from '../support/command.js';
import { big, brute, carried } from '../support/expected.js';

const { g, gChunks, gMany, gRange, verify } = parallel;
const primes = primesUpTo(1000);
/** Goldbach's count for 10^10 (OEIS A065577). It is short, but long enough to go to workers. */
const AT_1E10 = 18_200_488;

test('the public names', () => {
  expect(Object.keys(parallel).sort()).toEqual([
    'g',
    'gChunks',
    'gMany',
    'gRange',
    'summary',
    'verify',
    'zeros',
  ]);
});

test('short jobs give what the main entry gives', async () => {
  expect(await g(100, 7)).toBe(6);
  expect(await g(100n, 7)).toBe(6n);
  expect(await gRange(2, 6, 7)).toEqual(Uint32Array.of(1, 0, 1));
  expect(await gMany([100n], 7)).toEqual(BigUint64Array.of(6n));
  for await (const chunk of gChunks(2, 6, 7))
    expect(chunk).toEqual({ from: 2, values: Uint32Array.of(1, 0, 1) });
});

test('one value, with progress', async () => {
  const fractions = [];
  expect(
    await g(1e15 + 2, primesUpTo(100), { threads: 3, onProgress: (x) => fractions.push(x) }),
  ).toBe(19_148_520_551_596);
  expect(fractions.length).toBeGreaterThan(1);
  expect(fractions.at(-1)).toBe(1);
});

test('one value above 2^64: g(2M) = φ(M) for a primorial M', async () => {
  const list = primesUpTo(47).map(BigInt);
  const [M, phi] = [0n, 1n].map((less) => list.reduce((x, q) => x * (q - less), 1n));
  const N = 2n * M * 1000n + 2n;
  const step = list.slice(1).reduce((x, q) => x * (q - 2n), 1n);
  expect(await g(2000n * M, list)).toEqual(1000n * phi);
  expect(await g(N, list)).toEqual(1n + 1000n * step);
});

test('a window that is shared, and one that is cut', async () => {
  const shared = await gRange(6e7, 6e7 + 20_000, primes, { threads: 2 });
  expect(shared.constructor).toEqual(Uint32Array);
  expect(BigInt(shared[10_000])).toEqual(brute(6e7 + 20_000, 1, primes)[0]);
  const few = [13, 101, 1009, 10_007];
  let next = 1e15;
  for await (const { from, values } of gChunks(1e15, 1e15 + 1e7, few, { threads: 2 })) {
    next += 2 * values.length;
    expect(from + 2 * values.length).toEqual(next);
    expect(BigInt(values.at(-1))).toEqual(reference(BigInt(next - 2), few));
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

test('Goldbach counts and their summary, cut and shared', async () => {
  expect(await g(1e10, 'goldbach')).toBe(AT_1E10);
  for (const [from, to] of [
    [4, 1.2e7],
    [1e9, 1e9 + 998],
  ]) {
    const values = await gRange(from, to, 'goldbach', { threads: 2 });
    const { sum, greatest } = await parallel.summary(from, to, 'goldbach', { threads: 2 });
    expect(Number(sum)).toEqual(values.reduce((x, y) => x + y));
    expect(greatest.value).toEqual(values.reduce((x, y) => Math.max(x, y)));
    expect(from === 4 ? values[1e7 / 2 - 2] : values[0]).toBe(from === 4 ? 38_807 : 2_274_205);
  }
});

test('zeros, on threads', async () => {
  expect(await parallel.zeros('goldbach', { to: 1e10, threads: 3 })).toEqual([2]);
  expect(await parallel.zeros([5, 7], { from: 7n })).toEqual([8n, 10n, 16n]);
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

test('idle workers do not keep the process alive', () => {
  // This timer does not hold the process open either, so it fires only if something else does.
  const body =
    'console.log(await parallel.g(1e10, "goldbach")); setTimeout(() => process.exit(1), 5000).unref();';
  expect(script(body)).toBe(`${AT_1E10}\n`);
});

test('a worker that dies is an error, and the next job is right', () => {
  const body = `process.once('worker', (worker) => setTimeout(() => worker.terminate(), 700));
    console.log(await parallel.g(1e11, primesUpTo(1e5)).catch((error) => error.name));
    console.log(await parallel.g(1e15 + 2, primesUpTo(71)));`;
  expect(script(body)).toBe('Error\n21619620151315\n');
});

test('a job that only writes notices its signal, and lets timers run', async () => {
  const signal = AbortSignal.timeout(20);
  await expect(gRange(2, 1e9, 7, { signal })).rejects.toMatchObject({ name: 'TimeoutError' });
  const many = primesUpTo(1.5e7);
  const jobs = [
    () => gMany(new Float64Array(2e7).fill(100), 7),
    () => g(100, many),
    () => gRange(1e12, 1e12 + 1e8, 7),
  ];
  for (const job of jobs) {
    let turns = 0;
    const timer = setInterval(() => turns++, 1);
    await job();
    clearInterval(timer);
    expect(turns).toBeGreaterThan(2);
  }
});

test('a list can be reused once the call has returned', async () => {
  const list = new Uint32Array(1e6).fill(100);
  const result = gMany(list, 7);
  list.fill(2);
  expect(new Set(await result)).toEqual(new Set([6]));
});

test('a stream that waits for its reader blocks no other job', async () => {
  const few = [13, 101, 1009, 10_007, 100_003];
  const streams = [0, 1, 2].map(() =>
    gChunks(1e15, 1e15 + 1e9, few, { threads: 2, maxMegabytes: 64 }),
  );
  for (const stream of streams)
    expect(BigInt((await stream.next()).value.values[0])).toBe(reference(10n ** 15n, few));
  expect(await g(1e10, 'goldbach')).toBe(AT_1E10);
  for (const stream of streams) await stream.return();
});

test('jobs share one pool, whose workers all end when idle', () => {
  const body = `let [alive, most] = [0, 0];
    process.on('worker', (worker) => { most = Math.max(most, ++alive); worker.on('exit', () => alive--); });
    const values = await Promise.all([1, 2, 3, 2, 3].map((threads) => parallel.g(1e10, 'goldbach', { threads })));
    while (alive > 0) await new Promise((done) => setTimeout(done, 100));
    console.log(...new Set(values), most);`;
  expect(script(body)).toBe(`${AT_1E10} 3\n`);
});

test('maxMegabytes bounds all the threads together, and their memory goes back', () => {
  const body = `const out = new Uint32Array(2e7).fill(1);
    const before = process.memoryUsage.rss();
    const sizes = [];
    const onProgress = () => sizes.push(process.memoryUsage.rss());
    await parallel.gRange(2, 4e7, primesUpTo(1000), { out, threads: 64, maxMegabytes: 200, onProgress });
    const peak = Math.max(...sizes) - before;
    while (process.memoryUsage.rss() - before > 60e6) await new Promise((done) => setTimeout(done, 100));
    console.log(out.at(-1), peak < 230e6);`;
  expect(script(body)).toBe(`${brute(4e7, 1, primes)} true\n`);
});
