// Which kernel runs, and the optional way to load it ahead of time.

import { forgetInstances, stateless } from '../../kernel/instances.js';
import { adopt, compile } from '../../kernel/load.js';

/**
 * Optional. Compiles the kernel without blocking, or uses `module`: a `WebAssembly.Module`, or a
 * promise of one, compiled from `coprime-pairs/kernel.wasm` or its scalar twin.
 */
export async function init(module?: object): Promise<void> {
  if (module === undefined) return compile();
  adopt(await Promise.resolve(module));
  forgetInstances();
}

/** Which build of the kernel runs on this host. */
export function kernelBuild(): 'simd' | 'scalar' {
  return stateless().usesSimd() ? 'simd' : 'scalar';
}
