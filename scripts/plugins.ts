// How a bundle gets the kernel, its loader and the worker.

import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, type Plugin } from 'esbuild';
import { kernelsModule } from './embed.js';
import { DEFINES } from './stamp.js';

/** With no name, the module holds no kernel. */
export function embeddedKernels(name?: 'kernel' | 'one-prime'): Plugin {
  return {
    name: 'embedded-kernels',
    setup(bundler) {
      bundler.onResolve({ filter: /^embedded:kernels$/ }, () => ({
        path: 'kernels',
        namespace: 'kernels',
      }));
      bundler.onLoad({ filter: /^/, namespace: 'kernels' }, () => ({
        contents: name ? kernelsModule(name) : 'export default [];',
      }));
    },
  };
}

/** Puts another file in the place of src/kernel/embedded.ts. */
export function kernelFrom(file: string): Plugin {
  return {
    name: 'kernel-from',
    setup: (bundler) =>
      bundler.onResolve({ filter: /embedded\.js$/ }, () => ({ path: resolve(file) })),
  };
}

/** Leaves an import as that of a file beside the bundle. */
export function beside(filter: RegExp, path: string): Plugin {
  return {
    name: 'beside',
    setup: (bundler) => bundler.onResolve({ filter }, () => ({ path, external: true })),
  };
}

/**
 * The loader makes a TextDecoder on import, which jsdom lacks, for strings that the kernel has none
 * of. It also tells a module by `instanceof`, and Next's edge runtime makes them in another realm.
 * A bundle that does not call it has no need of it.
 */
export const loader: Plugin = {
  name: 'loader',
  setup(bundler) {
    bundler.onResolve({ filter: /^@assemblyscript.loader$/ }, ({ path }) => ({
      path: fileURLToPath(import.meta.resolve(path)),
      sideEffects: false,
    }));
    bundler.onLoad({ filter: /@assemblyscript.loader.index\.js$/ }, ({ path }) => ({
      contents: `class TextDecoder {}\n${readFileSync(path, 'utf8')}`.replace(
        'src instanceof WebAssembly.Module',
        '!ArrayBuffer.isView(src)',
      ),
    }));
  },
};

let workerSource: Promise<string> | undefined;

/** As text, which no user's bundler can rewrite and which needs no file beside it. */
export const embeddedWorker: Plugin = {
  name: 'embedded-worker',
  setup(bundler) {
    bundler.onResolve({ filter: /^embedded:worker$/ }, () => ({
      path: 'worker',
      namespace: 'embedded',
    }));
    bundler.onLoad({ filter: /^/, namespace: 'embedded' }, async () => {
      workerSource ??= build({
        entryPoints: ['src/parallel/worker.ts'],
        bundle: true,
        minify: true,
        target: 'es2022',
        define: DEFINES,
        // A worker is sent the compiled module, so it needs no copy of the kernel.
        plugins: [embeddedKernels(), loader],
        write: false,
      }).then(({ outputFiles }) => outputFiles[0].text);
      return { contents: await workerSource, loader: 'text' };
    });
  },
};
