// The two builds, embedded as text so that no bundler or host needs to find a file.

import scalar from '../../build/kernel.scalar.wasm';
import simd from '../../build/kernel.wasm';

function decode(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** The SIMD build if this host accepts it, and the scalar build if not. */
export function bestBuild(): Uint8Array<ArrayBuffer> | WebAssembly.Module {
  const bytes = decode(simd as string);
  return WebAssembly.validate(bytes) ? bytes : decode(scalar as string);
}
