// How a bundle gets the kernel, its loader and the worker.

import { readFileSync } from 'node:fs';
import { build, type Plugin } from 'esbuild';

export const embedded: Plugin = {
  name: 'embedded',
  setup(bundler) {
    bundler.onLoad({ filter: /\.wasm$/ }, ({ path }) => ({
      contents: readFileSync(path, 'hex'),
      loader: 'text',
    }));
  },
};

/** For workerd, the kernel stays a file beside the bundle and is imported as a module. */
export const precompiled: Plugin = {
  name: 'precompiled',
  setup(bundler) {
    bundler.onResolve({ filter: /embedded\.js$/ }, ({ resolveDir }) => ({
      path: `${resolveDir}/precompiled.ts`,
    }));
    bundler.onResolve({ filter: /\.wasm$/ }, () => ({ path: './kernel.wasm', external: true }));
  },
};

/** The loader makes a TextDecoder on import, which jsdom lacks, for strings that the kernel has none of. */
export const loader: Plugin = {
  name: 'loader',
  setup(bundler) {
    bundler.onLoad({ filter: /@assemblyscript.loader.index\.js$/ }, ({ path }) => ({
      contents: `class TextDecoder {}\n${readFileSync(path, 'utf8')}`,
    }));
  },
};

/** A worker is sent the compiled module, so it needs no copy of the kernel. */
const withoutKernel: Plugin = {
  name: 'without-kernel',
  setup: (bundler) =>
    bundler.onLoad({ filter: /\.wasm$/ }, () => ({ contents: '', loader: 'text' })),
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
        plugins: [withoutKernel, loader],
        write: false,
      }).then(({ outputFiles }) => outputFiles[0].text);
      return { contents: await workerSource, loader: 'text' };
    });
  },
};
