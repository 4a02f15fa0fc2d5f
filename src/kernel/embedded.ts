// The two builds, embedded so that no bundler or host needs to find a file. They are in
// hexadecimal, which gzip makes a fifth smaller than base64.

/// <reference path="./wasm.d.ts" />

import scalar from '../../build/kernel.scalar.wasm';
import simd from '../../build/kernel.wasm';

/** From character codes, since `parseInt` would add 8 ms to every start. */
function decode(hex: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(hex.length / 2);
  for (let i = 0; i < bytes.length; i++) {
    const high = hex.charCodeAt(2 * i);
    const low = hex.charCodeAt(2 * i + 1);
    bytes[i] = (((high & 15) + 9 * (high >> 6)) << 4) | ((low & 15) + 9 * (low >> 6));
  }
  return bytes;
}

/** The SIMD build if this host accepts it, and the scalar build if not. */
export function bestBuild(): Uint8Array<ArrayBuffer> | WebAssembly.Module {
  const bytes = decode(simd as string);
  return WebAssembly.validate(bytes) ? bytes : decode(scalar as string);
}
