// Loads the suites on one build of the package: this checkout's, or that of another commit.

import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build, type Plugin } from 'esbuild';
import { embeddedKernels } from '../scripts/plugins.js';
import { DEFINES } from '../scripts/stamp.js';
import type * as Suites from './suites/index.js';

/** The folder of a commit, built once and then kept. */
export function buildAside(commit: string): string {
  const git = (...args: string[]): Buffer => execFileSync('git', args, { maxBuffer: 1 << 30 });
  const hash = String(git('rev-parse', '--verify', `${commit}^{commit}`)).trim();
  const cwd = `build/against/${hash}`;
  if (existsSync(`${cwd}/build/index.d.ts`)) return cwd;
  rmSync(cwd, { recursive: true, force: true });
  mkdirSync(cwd, { recursive: true });
  execFileSync('tar', ['-x'], { cwd, input: git('archive', hash) });
  execFileSync('npm', ['ci', '--silent'], { cwd, stdio: ['ignore', 2, 2] });
  return cwd;
}

/**
 * Makes `coprime-pairs` mean a named copy of the build in `folder`. A name that an older build lacks is undefined,
 * except for `allocate`, which then makes an ordinary array.
 */
async function packageIn(folder: string, copy: string): Promise<Plugin> {
  const entry = JSON.stringify(`${pathToFileURL(resolve(folder, 'build/index.js')).href}?${copy}`);
  const names = Object.keys(await import('coprime-pairs')).join();
  const contents = `import * as library from ${entry};
    export const { ${names} } = { allocate: (Type, length) => new Type(length), ...library };`;
  return {
    name: 'package',
    setup(bundler) {
      bundler.onResolve({ filter: /^coprime-pairs$/ }, ({ path }) => ({
        path,
        namespace: 'build',
      }));
      bundler.onLoad({ filter: /^/, namespace: 'build' }, () => ({ contents }));
    },
  };
}

/** Each build gets its own copy of the suites, so that V8 tunes their loops to it alone. */
export async function loadSuites(folder: string, name: string): Promise<typeof Suites> {
  const outfile = resolve(`build/peers/suites-${name}.js`);
  await build({
    entryPoints: ['bench/suites/index.ts'],
    bundle: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
    external: ['file:*'],
    define: { ...DEFINES, 'process.env.BENCH_FOLDER': JSON.stringify(resolve(folder)) },
    plugins: [embeddedKernels('kernel'), await packageIn(folder, name)],
    outfile,
  });
  return (await import(pathToFileURL(outfile).href)) as typeof Suites;
}
