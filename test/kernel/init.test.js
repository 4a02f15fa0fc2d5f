// After `init`, every call runs on the kernel that it chose. Each case is a process of its own.

import { expect, test } from 'vitest';
import { script } from '../support/command.js';

/** Notes the build of each instance that computes, and of each module that a worker is sent. */
const SPY = `import { readFileSync } from 'node:fs';
  import { Worker } from 'node:worker_threads';
  const used = new Set();
  const { Instance } = WebAssembly;
  const buildOf = (abi) => (abi.usesSimd() ? 'simd' : 'scalar');
  WebAssembly.Instance = function (module, imports) {
    const abi = new Instance(module, imports).exports;
    const noting = (name) => (...args) => (used.add(buildOf(abi)), abi[name](...args));
    return { exports: { ...abi, next: noting('next'), countF64: noting('countF64') } };
  };
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (message, transfer) {
    if (message.module) this.build = buildOf(new Instance(message.module).exports);
    if (message.job) used.add(this.build);
    postMessage.call(this, message, transfer);
  };
  const scalar = (name = 'kernel') => WebAssembly.compile(readFileSync(\`build/\${name}.scalar.wasm\`));
  async function show(call) {
    used.clear();
    await call();
    console.log([...used].join());
  }`;

test.each([
  ['one value', '', 'g(100, 7)'],
  ['an allocated array', 'const out = allocate(Uint32Array, 1e6);', 'gRange(2, 2e6, 7, { out })'],
  ['/parallel on this thread', '', 'parallel.gRange(2, 2000, 7)'],
  ['/parallel on workers', '', "parallel.g(2e9, 'goldbach', { threads: 2 })"],
])('%s', (_, setUp, call) => {
  const printed = script(`${SPY} ${setUp}
    await show(() => ${call});
    await init(scalar());
    await show(() => ${call});`);
  expect(printed).toBe('simd\nscalar\n');
});

test('the instance of a stream that began earlier serves no later call', () => {
  const printed = script(`${SPY}
    const chunks = gChunks(2, 1e6, 7);
    chunks.next();
    await init(scalar());
    for (const chunk of chunks);
    await show(() => gRange(2, 2000, 7));`);
  expect(printed).toBe('scalar\n');
});

test("the light entry's array follows its init, and still gets the right values", () => {
  const printed = script(`${SPY}
    const light = await import('coprime-pairs/one-prime');
    const out = light.allocate(Uint32Array, 1e6);
    await light.init(scalar('one-prime'));
    await show(() => light.gRange(2, 2e6, 7, { out }));
    console.log(out[49]);`);
  expect(printed).toBe('scalar\n6\n');
});

test('a second copy of the main entry keeps its own kernel', () => {
  const printed = script(`${SPY}
    const copy = await import('./build/index.js?copy');
    await copy.init(scalar());
    console.log(kernelBuild(), copy.kernelBuild());`);
  expect(printed).toBe('simd scalar\n');
});
