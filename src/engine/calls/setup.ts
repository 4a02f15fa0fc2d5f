// Which kernel runs, and the optional way to load it ahead of time.

import { forgetInstances, stateless } from '../../kernel/instances.js';
import { adopt, compile } from '../../kernel/load.js';

/**
 * Optional. Compiles the kernel without blocking, or uses `module`: a `WebAssembly.Module`, or a
 * promise of one, compiled from `coprime-pairs/kernel.wasm` or its scalar twin. For the kernel of
 * another release, the embedded one is used.
 *
 * @throws TypeError if `module` is no module, and RangeError if it is no kernel of this package.
 * @example await init(WebAssembly.compileStreaming(fetch('kernel.wasm')));
 */
export async function init(module?: object): Promise<void> {
  if (module === undefined) return compile();
  adopt(await Promise.resolve(module));
  forgetInstances();
}

/**
 * Which build of the kernel runs on this host. The results are the same on both.
 *
 * @throws Error if the host cannot run WebAssembly.
 * @example kernelBuild(); // 'simd'
 */
export function kernelBuild(): 'simd' | 'scalar' {
  return stateless().usesSimd() ? 'simd' : 'scalar';
}
