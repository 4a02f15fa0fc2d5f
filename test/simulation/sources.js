// The real APIs, pool and worker as two scripts, with their sizes so small that little jobs are
// split, shared and held back. A fault can be put in the same way.

import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { DEFINES } from '../../scripts/stamp.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** Each is some text of the source, and what takes its place. */
const SHRINKING = [
  ['return BLOCK_BYTES / ARRAYS[type]', 'return 512 / ARRAYS[type]'],
  ['MIN_SHARED_FILL = 2 ** 24', 'MIN_SHARED_FILL = 8'],
  ['credit: credit * MEGABYTE', 'credit: credit * 100'],
  ['return (megabytes * MEGABYTE) / 4', 'return megabytes * 32'],
];

const MAIN = `export * as blocking from './src/index.ts';
  export * as parallel from './src/parallel/index.ts';
  export { request } from './src/api/index.ts';
  export { Runner } from './src/parallel/runner.ts';`;

export async function sourcesWith(faults = []) {
  const patches = [...SHRINKING, ...faults];
  const unused = new Set(patches);
  function patched(text, patch) {
    if (text.includes(patch[0])) unused.delete(patch);
    return text.replace(...patch);
  }
  async function bundle(contents, worker) {
    const plugin = {
      name: 'patches',
      setup(bundler) {
        bundler.onResolve({ filter: /^embedded:/ }, ({ path }) => ({
          path,
          namespace: 'text',
        }));
        bundler.onLoad({ filter: /kernels$/, namespace: 'text' }, () => ({
          contents: 'export default [];',
        }));
        bundler.onLoad({ filter: /worker$/, namespace: 'text' }, () => ({
          contents: worker,
          loader: 'text',
        }));
        bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => ({
          contents: patches.reduce(patched, readFileSync(path, 'utf8')),
          loader: 'ts',
        }));
      },
    };
    const { outputFiles } = await build({
      stdin: { contents, resolveDir: ROOT },
      bundle: true,
      define: DEFINES,
      // The worker is imported for its effects, which the package says that it has none of.
      ignoreAnnotations: true,
      globalName: 'library',
      logLevel: 'error',
      plugins: [plugin],
      write: false,
    });
    return outputFiles[0].text;
  }
  const main = await bundle(MAIN, await bundle("export * from './src/parallel/worker.ts';"));
  if (unused.size > 0) throw new Error(`the source no longer has: ${[...unused][0][0]}`);
  return main;
}
