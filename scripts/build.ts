// Builds all of build/: the kernels, the bundles, their types and the explorer.

import { chmodSync, copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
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
const CJS: BuildOptions = {
  ...ESM,
  format: 'cjs',
  outExtension: { '.js': '.cjs' },
  minify: true,
};

/** The same source with less in it. Minifying drops what ONE_PRIME rules out, and speeds the loading. */
const LIGHT: BuildOptions = {
  entryPoints: LIGHT_ENTRY,
  plugins: [embeddedKernels('one-prime'), loader],
  define: { ...DEFINES, ONE_PRIME: 'true' },
  minify: true,
};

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
    kernelFrom('src/kernel/from-file.ts'),
    embeddedWorker,
    loader,
  ],
  platform: 'node',
  supported: { 'dynamic-import': false },
  define: { ...DEFINES, 'import.meta.dirname': '__dirname' },
};

/** By export condition: how each edge runtime imports a module, which is the only way it compiles one. */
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
    { ...ESM, minify: true, entryPoints: { 'web/page': 'src/web/page.ts' } },
    { ...ESM, ...LIGHT, entryPoints: { 'web/worker': 'src/web/worker.ts' } },
  ];
  const results = await Promise.all(bundles.map((options) => build(options)));
  chmodSync('build/cli.cjs', 0o755);
  for (const file of ['index.html', 'page.css', 'chart.css'])
    copyFileSync(`src/web/${file}`, `build/web/${file}`);
  writeFileSync('build/NOTICES.txt', notices(results.map(({ metafile }) => metafile as Metafile)));
}

const OVERLOADED = ['api/blocking', 'api/counting', 'parallel/index', 'engine/calls/allocate'].map(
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

function rewrite(from: string, to: string, change: (text: string) => string): void {
  writeFileSync(`build/types/${to}.d.ts`, change(readFileSync(`build/types/${from}.d.ts`, 'utf8')));
}

/** The light entry has the main entry's signatures, with one prime in the place of `Primes`. */
function narrowLightTypes(): void {
  rewrite('api/counting', 'api/one-prime', (text) =>
    text
      .replaceAll('primes: Primes', 'primes: Sum')
      .replace(
        /,[\s*]+(or[\s*]+)?a[\s*]+list of primes(,[\s*]+or `'goldbach'`|\..*?instead)/gs,
        '',
      ),
  );
  rewrite('one-prime', 'one-prime', (text) => text.replace('api/counting', 'api/one-prime'));
}

/** Only the inner declarations name an array's buffer, which no TypeScript before 5.7 can read. */
const BUFFER_ARGUMENT = /(?<=\dArray)<(Shared)?ArrayBuffer(Like)?>/g;

function dropBufferArguments(): void {
  for (const name of readdirSync('build/types', { recursive: true, encoding: 'utf8' })) {
    if (!name.endsWith('.d.ts')) continue;
    const file = join('build/types', name);
    writeFileSync(file, readFileSync(file, 'utf8').replace(BUFFER_ARGUMENT, ''));
  }
}

/** Removes the declarations that no entry's types lead to. */
function pruneTypes(entries: string[]): void {
  const reached = new Set(entries);
  for (const file of reached)
    for (const [, path] of readFileSync(file, 'utf8').matchAll(
      /(?:from |import\()['"](\..*?)\.js['"]/g,
    ))
      reached.add(join(dirname(file), `${path}.d.ts`));
  for (const name of readdirSync('build/types', { recursive: true, encoding: 'utf8' }))
    if (name.endsWith('.d.ts') && !reached.has(join('build/types', name)))
      rmSync(join('build/types', name));
}

/** One set of declarations, marked as CommonJS, serves both `require` and `import`. */
async function writeTypes(): Promise<void> {
  await runTool('typescript/bin/tsc', '--project', 'tsconfig.types.json');
  for (const file of OVERLOADED) writeFileSync(file, withCommentOnEach(readFileSync(file, 'utf8')));
  narrowLightTypes();
  dropBufferArguments();
  writeFileSync('build/types/package.json', '{ "type": "commonjs" }\n');
  for (const [name, source] of Object.entries({ ...ENTRIES, ...LIGHT_ENTRY })) {
    const text = `export * from '${source.replace(/^src(.*)ts$/, './types$1js')}';\n`;
    for (const extension of ['d.ts', 'd.cts']) writeFileSync(`build/${name}.${extension}`, text);
  }
  pruneTypes(Object.keys({ ...ENTRIES, ...LIGHT_ENTRY }).map((name) => `build/${name}.d.ts`));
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
await Promise.all([bundle(), writeTypes()]);
