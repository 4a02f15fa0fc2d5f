// The kernel with nothing but WebAssembly.instantiate: node examples/bare

import { readFile } from 'node:fs/promises';

const bytes = await readFile(new URL(import.meta.resolve('coprime-pairs/kernel.wasm')));
const { exports } = (await WebAssembly.instantiate(bytes)).instance;
const memory = /** @type {WebAssembly.Memory} */ (exports.memory);
const kernel = /** @type {Record<string, (...args: (number | bigint)[]) => number>} */ (exports);

/** @type {(result: number) => number} */
function checked(result) {
  if (result < 0) throw new Error(`status ${result}`);
  return result;
}

console.log(`g(100, 7) = ${checked(kernel.count(100n, 7n))}`);

const U32 = 0;
const region = kernel.reserve(1024);
new BigUint64Array(memory.buffer, region, 2).set([5n, 7n]);
checked(kernel.setPrimes(region, 2));
checked(kernel.startRange(90n, 100n, U32, 16));
for (let done = 0; done < 6;) done += checked(kernel.next(region + 4 * done, 6 - done));
// The view is made last, since `next` can grow the memory.
console.log(`g(90..100, {5, 7}) = ${new Uint32Array(memory.buffer, region, 6).join(' ')}`);
