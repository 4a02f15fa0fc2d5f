// Takes the place of embedded.ts in the explorer. Nobody bundles that again, so it can hold the kernels
// in base64, which is a third shorter than hexadecimal.

import scalar from '../../build/kernel.scalar.wasm';
import simd from '../../build/kernel.wasm';
import { hasSimd } from './simd.js';

export function bestBuild(): Uint8Array<ArrayBuffer> {
  return (hasSimd() ? simd : scalar) as Uint8Array<ArrayBuffer>;
}

export function compileBestBuild(): Promise<WebAssembly.Module> {
  return WebAssembly.compile(bestBuild());
}
