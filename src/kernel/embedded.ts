// The two builds, embedded so that no bundler or host needs to find a file. They are in
// hexadecimal, which gzip makes a fifth smaller than base64.

/// <reference path="./wasm.d.ts" />

import scalar from '../../build/kernel.scalar.wasm';
import simd from '../../build/kernel.wasm';

function decode(hex: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(hex.length / 2);
  for (let i = 0; i < bytes.length; i++) bytes[i] = parseInt(hex.slice(2 * i, 2 * i + 2), 16);
  return bytes;
}

/** The SIMD build if this host accepts it, and the scalar build if not. */
export function bestBuild(): Uint8Array<ArrayBuffer> | WebAssembly.Module {
  const bytes = decode(simd as string);
  return WebAssembly.validate(bytes) ? bytes : decode(scalar as string);
}
