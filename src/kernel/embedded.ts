// The two builds, embedded so that no bundler or host needs to find a file.

/// <reference path="./wasm.d.ts" />

import builds from '../../build/kernels.json';
import { unpack } from './packing.js';

/** The SIMD build if this host accepts it, and the scalar build if not. */
export function bestBuild(): Uint8Array<ArrayBuffer> {
  const { packed, simdLength, length } = builds;
  const simd = unpack(packed, simdLength);
  return WebAssembly.validate(simd) ? simd : unpack(packed, length).slice(simdLength);
}

export function compileBestBuild(): Promise<WebAssembly.Module> {
  return WebAssembly.compile(bestBuild());
}
