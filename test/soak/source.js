// The engine's own source in one module, for a script that Node runs without the tests' tools.

import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { kernelsModule } from '../../scripts/embed.js';
import { DEFINES } from '../../scripts/stamp.js';

const CONTENTS = `export * as engine from './src/engine/index.ts';
  export { request } from './src/api/index.ts';
  export { Kernel } from './src/kernel/kernel.ts';`;

const kernels = {
  name: 'kernels',
  setup(bundler) {
    bundler.onResolve({ filter: /^embedded:/ }, ({ path }) => ({ path, namespace: 'kernels' }));
    bundler.onLoad({ filter: /^/, namespace: 'kernels' }, () => ({
      contents: kernelsModule('kernel'),
    }));
  },
};

export async function loadSource() {
  const { outputFiles } = await build({
    stdin: { contents: CONTENTS, resolveDir: fileURLToPath(new URL('../..', import.meta.url)) },
    bundle: true,
    define: DEFINES,
    globalName: 'library',
    plugins: [kernels],
    write: false,
  });
  return new Function(`${outputFiles[0].text}; return library;`)();
}
