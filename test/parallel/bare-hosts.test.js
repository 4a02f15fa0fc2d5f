// Hosts with a clock that is set back, or with nothing but the language. Each case is a process of its own.

import { expect, test } from 'vitest';
import { PERMISSION, script } from '../support/command.js';
import { brute } from '../support/expected.js';
import known from '../support/known-values.json';

const { A065577 } = known.oeis;

test('a job notices its signal after the clock has been set back', () => {
  const body = `const { now } = Date;
    const onProgress = () => (Date.now = () => now() - 3.6e6);
    const options = { signal: AbortSignal.timeout(200), onProgress };
    console.log(await parallel.g(1e11, 'goldbach', options).catch(({ name }) => name));`;
  expect(script(body, [PERMISSION, '--allow-fs-read=*'])).toBe('TimeoutError\n');
});

test('a host that refused an instance is asked again after the clock has been set back', () => {
  const body = `const { Instance } = WebAssembly;
    WebAssembly.Instance = function () { throw new RangeError('Out of memory'); };
    console.log(await parallel.g(100, 7).catch(({ code }) => code));
    WebAssembly.Instance = Instance;
    const { now } = Date;
    Date.now = () => now() - 3.6e6;
    console.log(await parallel.g(100, 7));`;
  expect(script(body)).toBe('ERR_MEMORY\n6\n');
});

const CALLS = `Promise.all([
  entry.g(100, [5, 7]),
  entry.g(1e9, 'goldbach'),
  entry.g(2e9, 'goldbach').then(() => entry.zeros([5, 7])),
  entry.gChunks(100, 200, 7).next().then(({ value }) => value.values[0]),
])`;
const RESULTS = `${brute(100, 1, [5, 7])} ${A065577[8]} 4,6,8,10,16 6\n`;

test('calls work on an engine with neither timers nor messages', () => {
  const body = `const { readFileSync } = await import('node:fs');
    const { runInNewContext } = await import('node:vm');
    const source = readFileSync('build/parallel.cjs', 'utf8');
    const calls = ${JSON.stringify(`const entry = module.exports; ${CALLS}`)};
    console.log((await runInNewContext(source + calls, { module: {} })).join(' '));`;
  expect(script(body)).toBe(RESULTS);
});

test('and on one that has threads but no timers', () => {
  const body = `delete globalThis.setTimeout;
    delete globalThis.clearTimeout;
    const entry = parallel;
    console.log((await ${CALLS}).join(' '));`;
  expect(script(body)).toBe(RESULTS);
});
