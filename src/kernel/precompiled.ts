// Takes the place of embedded.ts for workerd, which compiles only the modules that are imported.

import simd from '../../build/kernel.wasm';

export function bestBuild(): WebAssembly.Module {
  return simd as WebAssembly.Module;
}
