// Builds all of build/: the two kernels, the bundles and their types.

import { writeFileSync } from 'node:fs';
import { generateDtsBundle } from 'dts-bundle-generator';
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { buildKernel } from './kernel.js';

const ENTRIES = {
  index: 'src/index.ts',
  reference: 'src/reference/index.ts',
};

const COMMON: BuildOptions = {
  bundle: true,
  packages: 'external',
  loader: { '.wasm': 'base64' },
  target: 'es2022',
  charset: 'utf8',
  outdir: 'build',
  logLevel: 'warning',
};

/** For workerd, the kernel stays a file beside the bundle and is imported as a module. */
const precompiled: Plugin = {
  name: 'precompiled',
  setup(bundler) {
    bundler.onResolve({ filter: /embedded\.js$/ }, ({ resolveDir }) => ({
      path: `${resolveDir}/precompiled.ts`,
    }));
    bundler.onResolve({ filter: /\.wasm$/ }, () => ({ path: './kernel.wasm', external: true }));
  },
};

function writeTypes(): void {
  const output = { noBanner: true, exportReferencedTypes: false };
  const bundles = generateDtsBundle(
    Object.values(ENTRIES).map((filePath) => ({ filePath, output })),
    { preferredConfigPath: 'tsconfig.json' },
  );
  for (const [i, name] of Object.keys(ENTRIES).entries()) {
    for (const extension of ['d.ts', 'd.cts'])
      writeFileSync(`build/${name}.${extension}`, bundles[i]);
  }
}

await Promise.all([buildKernel('simd'), buildKernel('scalar')]);
await build({ ...COMMON, entryPoints: ENTRIES, format: 'esm' });
await build({ ...COMMON, entryPoints: ENTRIES, format: 'cjs', outExtension: { '.js': '.cjs' } });
await build({
  ...COMMON,
  entryPoints: { workerd: ENTRIES.index },
  format: 'esm',
  plugins: [precompiled],
});
writeTypes();
