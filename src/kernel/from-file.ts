// Takes the place of embedded.ts in the command, which has the kernels beside it.

import { readFileSync } from 'node:fs';
import { hasSimd } from './simd.js';

export function bestBuild(): Uint8Array<ArrayBuffer> {
  return readFileSync(`${import.meta.dirname}/kernel${hasSimd() ? '' : '.scalar'}.wasm`);
}

export function compileBestBuild(): Promise<WebAssembly.Module> {
  return WebAssembly.compile(bestBuild());
}
