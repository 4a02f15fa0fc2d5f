// The two builds, embedded as text so that no bundler or host needs to find a file.

import scalar from '../../build/kernel.scalar.wasm';
import simd from '../../build/kernel.wasm';
import { hasSimd } from './simd.js';

function decode(text: string): Uint8Array<ArrayBuffer> {
  // Node's own decoder saves a millisecond of the first call.
  const { Buffer } = globalThis as Partial<typeof globalThis>;
  if (Buffer) return Buffer.from(text, 'latin1');
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** The SIMD build if this host accepts it, and the scalar build if not. */
export function bestBuild(): Uint8Array<ArrayBuffer> {
  return decode((hasSimd() ? simd : scalar) as string);
}

export function compileBestBuild(): Promise<WebAssembly.Module> {
  return WebAssembly.compile(bestBuild());
}
