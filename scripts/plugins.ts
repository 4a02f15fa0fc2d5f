// The two ways in which a bundle gets the kernel.

import { readFileSync } from 'node:fs';
import type { Plugin } from 'esbuild';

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
