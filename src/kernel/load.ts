// Compiles the kernel once and makes instances of it. No other file may import the loader.

import { instantiateSync } from '@assemblyscript/loader';
import type { Abi } from './abi.js';
import { bestBuild } from './embedded.js';

const ABI_VERSION = 1;

let compiled: WebAssembly.Module | undefined;

function cannotRun(cause: unknown): Error {
  return new Error(
    `coprime-pairs could not start WebAssembly. Under a content security policy, add 'wasm-unsafe-eval' ` +
      `to script-src; coprime-pairs/reference needs no WebAssembly. (${String(cause)})`,
    { cause },
  );
}

export function instantiate(): Abi {
  try {
    const { module, instance } = instantiateSync(compiled ?? bestBuild(), {});
    compiled = module;
    // The instance's own exports, since the loader's wrappers are only for managed objects.
    return instance.exports as unknown as Abi;
  } catch (error) {
    throw error instanceof RangeError ? error : cannotRun(error);
  }
}

/** Compiles without blocking, unless that has been done. */
export async function compile(): Promise<void> {
  if (compiled !== undefined) return;
  try {
    const build = bestBuild();
    const module = build instanceof WebAssembly.Module ? build : await WebAssembly.compile(build);
    compiled ??= module;
  } catch (error) {
    throw cannotRun(error);
  }
}

/** Makes later instances from the caller's module. */
export function adopt(module: unknown): void {
  if (!(module instanceof WebAssembly.Module)) {
    throw new TypeError(
      `module must be a WebAssembly.Module compiled from coprime-pairs/kernel.wasm; got ${typeof module}`,
    );
  }
  const standsAlone = WebAssembly.Module.imports(module).length === 0;
  const version = standsAlone ? new WebAssembly.Instance(module).exports.abiVersion : undefined;
  if (typeof version !== 'function' || (version as () => unknown)() !== ABI_VERSION) {
    throw new RangeError(
      `module must be this package's kernel, with ABI version ${ABI_VERSION}; got another module`,
    );
  }
  compiled = module;
}
