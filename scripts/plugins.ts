// How a bundle gets the kernel, its loader and the worker.

import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, type OnResolveResult, type Plugin } from 'esbuild';
import { kernelsModule } from './embed.js';
import { noMatch, replaceOrFail } from './replace.js';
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

/** Sends the imports that match `filter` elsewhere, and fails a bundle that has none. */
function redirect(name: string, filter: RegExp, destination: OnResolveResult): Plugin {
  return {
    name,
    setup(bundler) {
      let hasMatched = false;
      bundler.onResolve({ filter }, () => {
        hasMatched = true;
        return destination;
      });
      bundler.onEnd(() => {
        if (!hasMatched) throw noMatch(filter, "the bundle's imports");
      });
    },
  };
}

/** Puts another file in the place of src/kernel/embedded.ts. */
export function kernelFrom(file: string): Plugin {
  return redirect('kernel-from', /embedded\.js$/, { path: resolve(file) });
}

/** Leaves an import as that of a file beside the bundle. */
export function beside(filter: RegExp, path: string): Plugin {
  return redirect('beside', filter, { path, external: true });
}

/** The dots stand for the separator of paths, which depends on the platform. */
const LOADER_FILE = /@assemblyscript.loader.index\.js$/;

/**
 * The loader makes a TextDecoder on import, which jsdom lacks. The kernel has no strings, so an empty
 * class will do. The loader also recognises a module by `instanceof`, which fails in Next's edge
 * runtime, since that makes its modules in another realm.
 */
function editedLoader(path: string): string {
  const source = replaceOrFail(
    readFileSync(path, 'utf8'),
    'src instanceof WebAssembly.Module',
    '!ArrayBuffer.isView(src)',
    path,
  );
  return `class TextDecoder {}\n${source}`;
}

/** Bundles the edited loader, and lets a bundle that never calls it leave it out. */
export const loader: Plugin = {
  name: 'loader',
  setup(bundler) {
    bundler.onResolve({ filter: /^@assemblyscript.loader$/ }, ({ path }) => {
      const file = fileURLToPath(import.meta.resolve(path));
      if (!LOADER_FILE.test(file)) throw noMatch(LOADER_FILE, `the path ${file}`);
      return { path: file, sideEffects: false };
    });
    bundler.onLoad({ filter: LOADER_FILE }, ({ path }) => ({ contents: editedLoader(path) }));
  },
};

let workerSource: Promise<string> | undefined;

/** Embeds the worker as text, which no user's bundler can rewrite and which needs no file beside it. */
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
