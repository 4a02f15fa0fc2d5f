// Builds all of build/: the kernels, their C header, the bundles, their types and the explorer.

import { chmodSync, copyFileSync, writeFileSync } from 'node:fs';
import { build, type BuildOptions, type Metafile } from 'esbuild';
import { writeDeclarations } from './declarations.js';
import { header } from './header.js';
import { notices } from './notices.js';
import { beside, embeddedKernels, embeddedWorker, kernelFrom, loader } from './plugins.js';
import { runTool } from './run-tool.js';
import { DEFINES, stamp } from './stamp.js';

const ENTRIES = {
  index: 'src/index.ts',
  reference: 'src/reference/index.ts',
  parallel: 'src/parallel/index.ts',
};
const LIGHT_ENTRY = { 'one-prime': 'src/one-prime.ts' };

const ESM: BuildOptions = {
  bundle: true,
  format: 'esm',
  plugins: [embeddedKernels('kernel'), embeddedWorker, loader],
  target: 'es2022',
  define: DEFINES,
  // Node prints the line of an uncaught error, which in a minified file would be all of it.
  lineLimit: 500,
  outdir: 'build',
  metafile: true,
  logLevel: 'warning',
};
/** Names are kept, so that a stack can be read. */
const COMPACT: BuildOptions = { minifySyntax: true, minifyWhitespace: true };
const CJS: BuildOptions = { ...ESM, ...COMPACT, format: 'cjs', outExtension: { '.js': '.cjs' } };

/** The same source with less in it. Minifying drops what ONE_PRIME rules out, and speeds the loading. */
const LIGHT: BuildOptions = {
  entryPoints: LIGHT_ENTRY,
  plugins: [embeddedKernels('one-prime'), loader],
  define: { ...DEFINES, ONE_PRIME: 'true' },
  ...COMPACT,
};

/** Node starts one CommonJS file soonest. The code for `plot`, `bench` and input files is loaded on demand. */
const COMMAND: BuildOptions = {
  ...CJS,
  minify: true,
  entryPoints: {
    cli: 'src/cli/main.ts',
    picture: 'src/cli/picture.ts',
    sums: 'src/cli/input/sums.ts',
  },
  plugins: [
    beside(/\/input\/sums\.js$/, './sums.cjs'),
    beside(/\/picture\.js$/, './picture.cjs'),
    beside(/\/benchmark\.js$/, './benchmark.cjs'),
    kernelFrom('src/kernel/from-file.ts'),
    embeddedWorker,
    loader,
  ],
  platform: 'node',
  supported: { 'dynamic-import': false },
  define: { ...DEFINES, 'import.meta.dirname': '__dirname' },
};

/** `bench` times the very file that a program gets from `require`. */
const BENCHMARK: BuildOptions = {
  ...COMMAND,
  entryPoints: { benchmark: 'src/cli/benchmark.ts' },
  plugins: [beside(/^\.\.\/index\.js$/, './index.cjs')],
};

/** The page and the benchmark's worker share the library and its kernels. */
const EXPLORER: BuildOptions = {
  ...ESM,
  entryPoints: ['src/web/page.ts', 'src/web/worker.ts'],
  outdir: 'build/web',
  splitting: true,
  chunkNames: 'library',
  minify: true,
  loader: { '.wasm': 'binary' },
  plugins: [kernelFrom('src/kernel/inlined.ts'), embeddedWorker, loader],
};

/** An edge runtime compiles WebAssembly only by importing it. This is each one's suffix, by export condition. */
const PRECOMPILED = { workerd: '.wasm', 'edge-light': '.wasm?module' };

function forEdge([condition, extension]: [string, string]): BuildOptions[] {
  const importing = (kernel: string): BuildOptions => ({
    minify: true,
    plugins: [
      kernelFrom('src/kernel/precompiled.ts'),
      beside(/\.wasm$/, `./${kernel}${extension}`),
      embeddedWorker,
      loader,
    ],
  });
  const entryPoints = { [condition]: ENTRIES.index, [`parallel.${condition}`]: ENTRIES.parallel };
  const light = { [`one-prime.${condition}`]: LIGHT_ENTRY['one-prime'] };
  return [
    { ...ESM, ...importing('kernel'), entryPoints },
    { ...ESM, ...LIGHT, ...importing('one-prime'), entryPoints: light },
  ];
}

async function bundle(): Promise<void> {
  const bundles: BuildOptions[] = [
    ...[ESM, CJS].flatMap((format) => [
      { ...format, entryPoints: ENTRIES },
      { ...format, ...LIGHT },
    ]),
    ...Object.entries(PRECOMPILED).flatMap(forEdge),
    COMMAND,
    BENCHMARK,
    EXPLORER,
  ];
  const results = await Promise.all(bundles.map((options) => build(options)));
  chmodSync('build/cli.cjs', 0o755);
  for (const file of ['index.html', 'page.css', 'chart.css'])
    copyFileSync(`src/web/${file}`, `build/web/${file}`);
  writeFileSync('build/NOTICES.txt', notices(results.map(({ metafile }) => metafile as Metafile)));
}

/** The entry of each target in asconfig.json, which also has a scalar twin. */
const KERNELS = { kernel: 'assembly/index.ts', 'one-prime': 'assembly/one-prime.ts' };

for (const [name, entry] of Object.entries(KERNELS))
  await Promise.all(
    [name, `${name}.scalar`].map(async (target) => {
      await runTool('assemblyscript/bin/asc.js', entry, '--target', target);
      stamp(`build/${target}.wasm`, name);
    }),
  );
writeFileSync('build/coprime-pairs.h', header());
await Promise.all([bundle(), writeDeclarations({ ...ENTRIES, ...LIGHT_ENTRY })]);
