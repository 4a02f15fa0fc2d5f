// Builds all of build/: the two kernels, the bundles, their types and the explorer.

import { chmodSync, copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { build, type BuildOptions, type Metafile } from 'esbuild';
import { notices } from './notices.js';
import { beside, embeddedKernels, embeddedWorker, kernelFrom, loader } from './plugins.js';
import { runTool } from './run-tool.js';
import { DEFINES, stamp } from './stamp.js';

const ENTRIES = {
  index: 'src/index.ts',
  reference: 'src/reference/index.ts',
  parallel: 'src/parallel/index.ts',
};

const ESM: BuildOptions = {
  bundle: true,
  format: 'esm',
  plugins: [embeddedKernels, embeddedWorker, loader],
  target: 'es2022',
  define: DEFINES,
  outdir: 'build',
  metafile: true,
  logLevel: 'warning',
};
const CJS: BuildOptions = { ...ESM, format: 'cjs', outExtension: { '.js': '.cjs' } };

/** Node starts one CommonJS file soonest. What only `plot` or an input needs is in others. */
const COMMAND: BuildOptions = {
  ...CJS,
  entryPoints: {
    cli: 'src/cli/main.ts',
    picture: 'src/cli/picture.ts',
    sums: 'src/cli/input/sums.ts',
  },
  plugins: [
    beside(/\/input\/sums\.js$/, './sums.cjs'),
    beside(/\/picture\.js$/, './picture.cjs'),
    embeddedKernels,
    embeddedWorker,
    loader,
  ],
  platform: 'node',
  supported: { 'dynamic-import': false },
  minify: true,
  define: { ...DEFINES, 'import.meta.dirname': '__dirname' },
};

/** By export condition: how each edge runtime imports a module, which is the only way it compiles one. */
const PRECOMPILED = { workerd: './kernel.wasm', 'edge-light': './kernel.wasm?module' };

function forEdge([condition, path]: [string, string]): BuildOptions {
  return {
    ...ESM,
    entryPoints: { [condition]: ENTRIES.index, [`parallel.${condition}`]: ENTRIES.parallel },
    plugins: [
      kernelFrom('src/kernel/precompiled.ts'),
      beside(/\.wasm$/, path),
      embeddedWorker,
      loader,
    ],
  };
}

async function bundle(): Promise<void> {
  const results = await Promise.all([
    build({ ...ESM, entryPoints: ENTRIES }),
    build({ ...CJS, entryPoints: ENTRIES }),
    ...Object.entries(PRECOMPILED).map((entry) => build(forEdge(entry))),
    build(COMMAND),
    build({
      ...ESM,
      minify: true,
      entryPoints: { 'web/page': 'src/web/page.ts', 'web/worker': 'src/web/worker.ts' },
    }),
  ]);
  chmodSync('build/cli.cjs', 0o755);
  for (const file of ['index.html', 'page.css', 'chart.css'])
    copyFileSync(`src/web/${file}`, `build/web/${file}`);
  writeFileSync('build/NOTICES.txt', notices(results.map(({ metafile }) => metafile as Metafile)));
}

const OVERLOADED = ['api/blocking', 'parallel/index', 'engine/calls/allocate'].map(
  (name) => `build/types/${name}.d.ts`,
);

/** An editor shows the comment of the overload that matched, and the source has it only on the first. */
function withCommentOnEach(declarations: string): string {
  let last = '';
  return declarations.replace(
    /^(\/\*\*(?:(?!\*\/).)*\*\/\n)?export declare function/gms,
    (_, comment?: string) => `${(last = comment ?? last)}export declare function`,
  );
}

/** One set of declarations, marked as CommonJS, serves both `require` and `import`. */
async function writeTypes(): Promise<void> {
  await runTool('typescript/bin/tsc', '--project', 'tsconfig.types.json');
  for (const file of OVERLOADED) writeFileSync(file, withCommentOnEach(readFileSync(file, 'utf8')));
  writeFileSync('build/types/package.json', '{ "type": "commonjs" }\n');
  for (const [name, source] of Object.entries(ENTRIES)) {
    const text = `export * from '${source.replace(/^src(.*)ts$/, './types$1js')}';\n`;
    for (const extension of ['d.ts', 'd.cts']) writeFileSync(`build/${name}.${extension}`, text);
  }
}

await Promise.all(
  ['simd', 'scalar'].map((target) => runTool('assemblyscript/bin/asc.js', '--target', target)),
);
for (const name of ['kernel', 'kernel.scalar']) stamp(`build/${name}.wasm`);
await bundle();
await writeTypes();
