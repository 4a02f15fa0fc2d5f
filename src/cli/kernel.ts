// Takes the place of the packed builds in the command, which is short of time and not of room.

import scalar from '../../build/kernel.scalar.wasm';
import simd from '../../build/kernel.wasm';

export function bestBuild(): Uint8Array<ArrayBuffer> {
  const bytes = Buffer.from(simd as string, 'base64');
  return WebAssembly.validate(bytes) ? bytes : Buffer.from(scalar as string, 'base64');
}

export function compileBestBuild(): Promise<WebAssembly.Module> {
  return WebAssembly.compile(bestBuild());
}
