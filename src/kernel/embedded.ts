// The two builds, embedded as text so that no bundler or host needs to find a file.

/// <reference path="./wasm.d.ts" />

import scalar from '../../build/kernel.scalar.wasm';
import simd from '../../build/kernel.wasm';

/** A module with one function, `(v128.const 0) drop`, which only a host with SIMD accepts. */
const SIMD_PROBE = `0061736d01000000010401600000030201000a17011500fd0c${'00'.repeat(16)}1a0b`;

function decode(hex: string): Uint8Array<ArrayBuffer> {
  // Node's own decoder saves a millisecond of the first call.
  const { Buffer } = globalThis as Partial<typeof globalThis>;
  if (Buffer) return Buffer.from(hex, 'hex');
  const bytes = new Uint8Array(hex.length / 2);
  for (let i = 0; i < bytes.length; i++) {
    const high = hex.charCodeAt(2 * i);
    const low = hex.charCodeAt(2 * i + 1);
    // A digit is the low four bits of its code, and 9 more if it is a letter.
    bytes[i] = 16 * ((high & 15) + 9 * (high >> 6)) + (low & 15) + 9 * (low >> 6);
  }
  return bytes;
}

/** The SIMD build if this host accepts it, and the scalar build if not. */
export function bestBuild(): Uint8Array<ArrayBuffer> {
  return decode((WebAssembly.validate(decode(SIMD_PROBE)) ? simd : scalar) as string);
}

export function compileBestBuild(): Promise<WebAssembly.Module> {
  return WebAssembly.compile(bestBuild());
}
