// Which kernel runs, and the optional way to load it ahead of time.

import { releaseIdleInstances, stateless } from '../../kernel/instances.js';
import { adopt, chosenModule, compile } from '../../kernel/load.js';

/** Where `init` leaves its choice for /parallel, which is a bundle of its own and has no `init`. */
const CHOICE = /* @__PURE__ */ Symbol.for(`coprime-pairs ${KERNEL_STAMP}`);

/**
 * Optional. Compiles the kernel without blocking, or uses `module`: a `WebAssembly.Module`, or a
 * promise of one, compiled from `coprime-pairs/kernel.wasm` or its scalar twin. Every later call
 * runs on that module. For the kernel of another release, the embedded one is used.
 *
 * @throws TypeError if `module` is no module, and RangeError if it is no kernel of this package.
 * @example await init(WebAssembly.compileStreaming(fetch('kernel.wasm')));
 */
export async function init(module?: object): Promise<void> {
  if (module === undefined) return compile();
  adopt(await Promise.resolve(module));
  releaseIdleInstances();
  if (!ONE_PRIME && chosenModule) Reflect.set(globalThis, CHOICE, chosenModule);
}

/** Takes up the module that was last given to the main entry's `init`. */
export function followInit(): void {
  const module: unknown = Reflect.get(globalThis, CHOICE);
  if (module === undefined || module === chosenModule) return;
  adopt(module);
  releaseIdleInstances();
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
