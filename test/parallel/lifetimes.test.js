// What real workers leave behind, and hosts that hold them back. Each case is a process of its own.

import { expect, test } from 'vitest';
import { primesUpTo } from '../../src/index.js';
import { g } from '../../src/reference/index.js';
import { PERMISSION, script } from '../support/command.js';
import known from '../support/known-values.json';

const { A065577 } = known.oeis;

test('a table that one worker has kept does not change what its shares add up to', () => {
  const body = `const set = [5, 7, 11, 13, 17, 19], N = 50226462648;
    await parallel.gMany(Float64Array.from({ length: 2e6 }, (_, i) => 1e15 + 2e9 * i), set, { threads: 1 });
    console.log((await parallel.gChunks(N, N + 2e7, set, { threads: 2 }).next()).value.values[0]);`;
  expect(script(body)).toBe(`${g(50_226_462_648n, primesUpTo(19))}\n`);
});

test('no worker writes once an aborted job has rejected', () => {
  const body = `const out = new Uint32Array(new SharedArrayBuffer(2e8));
    for (let run = 0; run < 4; run++) {
      const controller = new AbortController();
      const onProgress = (x) => x > 0.001 && controller.abort('stopped');
      const options = { out, onProgress, signal: controller.signal, threads: 2 };
      const reason = await parallel.gRange(2, 1e8, [5, 7, 11, 13, 17, 19, 23], options).catch(String);
      out.fill(1);
      await new Promise((done) => setTimeout(done, 50));
      console.log(reason, Buffer.from(out.buffer, 4).equals(Buffer.from(out.buffer, 0, 2e8 - 4)));
    }`;
  expect(script(body)).toBe('stopped true\n'.repeat(4));
});

test('streams that are dropped lose their workers, and only a limited number have any', () => {
  const body = `let [alive, most] = [0, 0];
    process.on('worker', (worker) => { most = Math.max(most, ++alive); worker.on('exit', () => alive--); });
    let streams = Array.from({ length: 18 }, () =>
      parallel.gChunks(1e15, 1e15 + 1e9, [13, 101, 1009, 10007, 100003], { threads: 1 }));
    for (let i = 0; i < streams.length; i++) await streams[i].next();
    streams = undefined;
    while (alive > 0) await new Promise((done) => setTimeout(done, 20, gc()));
    console.log(most);`;
  expect(script(body, ['--expose-gc'])).toBe('16\n');
});

test("under Node's permission model the job runs without workers", () => {
  const body = "console.log(await parallel.g(1e10, 'goldbach', { threads: 2 }))";
  expect(script(body, [PERMISSION, '--allow-fs-read=*'])).toBe(`${A065577[9]}\n`);
});

test.each(['gRange', 'parallel.gRange'])('%s plans again under a cap on memory', (name) => {
  const body = `console.log((await ${name}(2, 1e7, 'goldbach')).at(-1))`;
  expect(script(body, ['--wasm-max-mem-pages=450'])).toBe(`${A065577[6]}\n`);
});

test('with no WebAssembly, each entry says so and names the reference', () => {
  const body = `for (const call of [() => g(100, 7), () => gRange(2, 4, [5, 7]), init, () => parallel.g(100, 7)])
    await (async () => call())().catch(({ message }) => console.log(message));`;
  expect(script(body, ['--jitless'])).toMatch(
    /^(coprime-pairs could not start WebAssembly. This host has none.*reference.*\n){4}$/,
  );
});

test.each([
  ['a typed array', 'new Float64Array(4e6)'],
  ['an array', 'new Array(4e6)'],
])('a long list in %s keeps within maxMegabytes', (_, list) => {
  const body = `const [sums, out] = [${list}.fill(1e6), new Uint32Array(4e6).fill(1)];
    for (let i = 1; i < 4e6; i++) sums[i] = 2 + 2 * ((i * 7919) % 499999);
    const sizes = [process.memoryUsage.rss()];
    gMany(sums, 'goldbach', { out, maxMegabytes: 4, onProgress: () => sizes.push(process.memoryUsage.rss()) });
    console.log(out[0], Math.max(...sizes) - sizes[0] < 30e6);`;
  expect(script(body)).toBe(`${A065577[5]} true\n`);
});
