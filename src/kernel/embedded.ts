// The two builds, embedded as base64 so that no bundler or host needs to find a file.

/// <reference path="./wasm.d.ts" />

import scalar from '../../build/kernel.scalar.wasm';
import simd from '../../build/kernel.wasm';

/** A module with one function, `(v128.const 0) drop`, which only a host with SIMD accepts. */
const SIMD_PROBE = 'AGFzbQEAAAABBAFgAAADAgEAChcBFQD9DAAAAAAAAAAAAAAAAAAAAAAaCw==';

function decode(base64: string): Uint8Array<ArrayBuffer> {
  // Node's own decoder saves a millisecond of the first call.
  const { Buffer } = globalThis as Partial<typeof globalThis>;
  if (Buffer) return Buffer.from(base64, 'base64');
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** The SIMD build if this host accepts it, and the scalar build if not. */
export function bestBuild(): Uint8Array<ArrayBuffer> {
  return decode((WebAssembly.validate(decode(SIMD_PROBE)) ? simd : scalar) as string);
}

export function compileBestBuild(): Promise<WebAssembly.Module> {
  return WebAssembly.compile(bestBuild());
}
