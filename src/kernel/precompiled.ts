// Takes the place of embedded.ts for edge runtimes, which compile only the modules that are imported.

import simd from '../../build/kernel.wasm';

export function bestBuild(): WebAssembly.Module {
  return simd;
}

export function compileBestBuild(): Promise<WebAssembly.Module> {
  return Promise.resolve(bestBuild());
}
