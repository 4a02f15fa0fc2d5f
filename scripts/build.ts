// Builds all of build/: the two kernels, the bundles, their types and the explorer.

import { chmodSync, copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { build, type BuildOptions } from 'esbuild';
import { notices } from './notices.js';
import { embedded, precompiled } from './plugins.js';
import { runTool } from './run-tool.js';

const PORTABLE = { index: 'src/index.ts', reference: 'src/reference/index.ts' };
const PARALLEL = { parallel: 'src/parallel/index.ts' };
const { version } = JSON.parse(readFileSync('package.json', 'utf8')) as { version: string };

const ESM: BuildOptions = {
  bundle: true,
  format: 'esm',
  packages: 'external',
  plugins: [embedded],
  target: 'es2022',
  outdir: 'build',
  logLevel: 'warning',
};
const CJS: BuildOptions = { ...ESM, format: 'cjs', outExtension: { '.js': '.cjs' } };
const NODE_CJS: BuildOptions = {
  ...CJS,
  platform: 'node',
  define: { 'import.meta.url': 'moduleUrl', VERSION: JSON.stringify(version) },
  banner: {
    js: "'use strict';\nconst moduleUrl = require('node:url').pathToFileURL(__filename).href;",
  },
};

async function buildLibrary(): Promise<void> {
  await Promise.all([
    build({ ...ESM, entryPoints: PORTABLE }),
    build({ ...CJS, entryPoints: PORTABLE }),
    build({ ...ESM, entryPoints: { workerd: PORTABLE.index }, plugins: [precompiled] }),
    build({
      ...ESM,
      entryPoints: { ...PARALLEL, worker: 'src/parallel/worker.ts' },
      platform: 'node',
    }),
    build({ ...NODE_CJS, entryPoints: PARALLEL }),
  ]);
}

async function buildPrograms(): Promise<void> {
  const standalone = { packages: 'bundle', minify: true, metafile: true } as const;
  // Node starts one CommonJS file soonest, so only what few commands need stays outside it.
  const external = ['d3-scale', 'tinypool'];
  const command = await build({
    ...NODE_CJS,
    ...standalone,
    entryPoints: { cli: 'src/cli/main.ts' },
    external,
  });
  const explorer = await build({
    ...ESM,
    ...standalone,
    entryPoints: { 'web/page': 'src/web/page.ts', 'web/worker': 'src/web/worker.ts' },
  });
  chmodSync('build/cli.cjs', 0o755);
  for (const file of ['index.html', 'page.css'])
    copyFileSync(`src/web/${file}`, `build/web/${file}`);
  writeFileSync('build/NOTICES.txt', notices([command.metafile, explorer.metafile]));
}

/** One set of declarations, marked as CommonJS, serves both `require` and `import`. */
async function writeTypes(): Promise<void> {
  await runTool('typescript/bin/tsc', '--project', 'tsconfig.types.json');
  writeFileSync('build/types/package.json', '{ "type": "commonjs" }\n');
  for (const [name, source] of Object.entries({ ...PORTABLE, ...PARALLEL })) {
    const text = `export * from '${source.replace(/^src(.*)ts$/, './types$1js')}';\n`;
    for (const extension of ['d.ts', 'd.cts']) writeFileSync(`build/${name}.${extension}`, text);
  }
}

await Promise.all(
  ['simd', 'scalar'].map((target) => runTool('assemblyscript/bin/asc.js', '--target', target)),
);
await buildLibrary();
await buildPrograms();
await writeTypes();
