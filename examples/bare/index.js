// The kernel with nothing but WebAssembly.instantiate: node examples/bare [one-prime.wasm]

import { readFile } from 'node:fs/promises';

const [name = 'kernel.wasm'] = process.argv.slice(2);
const bytes = await readFile(new URL(import.meta.resolve(`coprime-pairs/${name}`)));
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
// Only the whole kernel takes more than one prime.
const primes = 'setGoldbach' in kernel ? [5n, 7n] : [5n];
new BigUint64Array(memory.buffer, region).set(primes);
checked(kernel.setPrimes(region, primes.length));
checked(kernel.startRange(90n, 100n, U32, 16));
let done = 0;
while (done < 6) done += checked(kernel.next(region + 4 * done, 6 - done));
// The view is made last, since `next` can grow the memory.
console.log(
  `g(90..100, {${primes.join(', ')}}) = ${new Uint32Array(memory.buffer, region, 6).join(' ')}`,
);
