// Builds all of build/: the two kernels, the bundles and their types.

import { readFileSync, writeFileSync } from 'node:fs';
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { runTool } from './run-tool.js';

const ENTRIES = {
  index: 'src/index.ts',
  reference: 'src/reference/index.ts',
};

const embedded: Plugin = {
  name: 'embedded',
  setup(bundler) {
    bundler.onLoad({ filter: /\.wasm$/ }, ({ path }) => ({
      contents: readFileSync(path, 'hex'),
      loader: 'text',
    }));
  },
};

const COMMON: BuildOptions = {
  bundle: true,
  packages: 'external',
  plugins: [embedded],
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

/** One set of declarations, marked as CommonJS, serves both `require` and `import`. */
async function writeTypes(): Promise<void> {
  await runTool('typescript/bin/tsc', '--project', 'tsconfig.types.json');
  writeFileSync('build/types/package.json', '{ "type": "commonjs" }\n');
  for (const [name, source] of Object.entries(ENTRIES)) {
    const text = `export * from '${source.replace(/^src(.*)ts$/, './types$1js')}';\n`;
    for (const extension of ['d.ts', 'd.cts']) writeFileSync(`build/${name}.${extension}`, text);
  }
}

await Promise.all(
  ['simd', 'scalar'].map((target) => runTool('assemblyscript/bin/asc.js', '--target', target)),
);
await build({ ...COMMON, entryPoints: ENTRIES, format: 'esm' });
await build({ ...COMMON, entryPoints: ENTRIES, format: 'cjs', outExtension: { '.js': '.cjs' } });
await build({
  ...COMMON,
  entryPoints: { workerd: ENTRIES.index },
  format: 'esm',
  plugins: [precompiled],
});
await writeTypes();
