// A temporary folder with the code under test and the bundled tests. The checkout is only read.

import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';
import asc from 'assemblyscript/asc';
import { build, type Plugin } from 'esbuild';
import { DEFINES, stamp } from '../stamp.js';
import { isInKernel, SHARED_CONSTANTS } from './mutants.js';

export interface Test {
  file: string;
  index: number;
  title: string;
  milliseconds: number;
  /** The blocks that it entered, if the code has probes. */
  blocks: number[];
}

/** The first bytes of the memory are kept for the probes, and the kernel's own data begins above them. */
const PROBE_BYTES = 4096;
/** An empty custom section named `probed`, by which the runner knows a kernel that has probes. */
const PROBED_SECTION = Buffer.from('\x00\x07\x06probed');
const SUITES = ['assembly', 'api', 'engine', 'plot', 'simulation'];

const scratch = fs.mkdtempSync(join(tmpdir(), 'mutate-'));
const KERNEL = join(scratch, 'build/kernel.wasm');
process.on('exit', () => fs.rmSync(scratch, { recursive: true }));
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));
for (const folder of ['build', 'src', SHARED_CONSTANTS])
  fs.cpSync(folder, join(scratch, folder), { recursive: true });
fs.symlinkSync(resolve('node_modules'), join(scratch, 'node_modules'), 'junction');

/** The SIMD kernel with the given texts in the place of its files, unless that does not compile. */
export async function compile(texts: Map<string, string>): Promise<Uint8Array | undefined> {
  let binary: Uint8Array | undefined;
  const options = `--target kernel --optimizeLevel 1 --memoryBase ${PROBE_BYTES}`.split(' ');
  const { error } = await asc.main(['assembly/index.ts', ...options], {
    readFile(file, folder) {
      const path = resolve(folder, file);
      return texts.get(file) ?? (fs.existsSync(path) ? fs.readFileSync(path, 'utf8') : null);
    },
    writeFile(_, contents) {
      binary = contents as Uint8Array;
    },
  });
  return error ? undefined : binary;
}

export function install(binary: Uint8Array, { hasProbes = false } = {}): void {
  fs.writeFileSync(KERNEL, binary);
  stamp(KERNEL, 'kernel');
  if (hasProbes) fs.appendFileSync(KERNEL, PROBED_SECTION);
}

const KERNELS_MODULE = `import { readFileSync } from 'node:fs';
  const read = (name) => readFileSync(new URL('../../build/' + name, import.meta.url), 'hex');
  export default [[read('kernel.wasm'), read('kernel.scalar.wasm')]];`;

/** Shrinking a failure would only take time. */
function entryFor(file: string): string {
  return `import './test/support/use-build.js';
    import fc from 'fast-check';
    import './${file}';
    fc.configureGlobal({ ...fc.readConfigureGlobal(), endOnFailure: true });`;
}

const standIns: Plugin = {
  name: 'stand-ins',
  setup(bundler) {
    bundler.onResolve({ filter: /^vitest$/ }, () => ({ path: './runner.mjs', external: true }));
    bundler.onResolve({ filter: /scripts\/stamp\.js$/ }, () => ({
      path: pathToFileURL('scripts/stamp.js').href,
      external: true,
    }));
    bundler.onLoad({ filter: /\.ts$/, namespace: 'file' }, ({ path }) => ({
      contents: fs.readFileSync(join(scratch, relative('.', path))),
      loader: 'ts',
    }));
    bundler.onResolve({ filter: /^(embedded|entry):/ }, ({ path }) => ({
      path,
      namespace: 'text',
    }));
    bundler.onLoad({ filter: /^embedded:/ }, () => ({ contents: KERNELS_MODULE }));
    bundler.onLoad({ filter: /^entry:/ }, ({ path }) => ({
      contents: entryFor(path.slice('entry:'.length)),
      resolveDir: '.',
    }));
  },
};

/**
 * Bundles the tests with the given texts in the place of the wrapper's files, and returns the names of
 * the bundles. They lie two folders deep, as the files that read build/ and src/ do.
 */
export async function bundleTests(texts: Map<string, string>): Promise<string[]> {
  for (const [file, text] of texts)
    if (!isInKernel(file)) fs.writeFileSync(join(scratch, file), text);
  const files = SUITES.flatMap((suite) =>
    fs
      .readdirSync(`test/${suite}`, { recursive: true, encoding: 'utf8' })
      .filter((name) => name.endsWith('.test.js'))
      .map((name) => `test/${suite}/${name.replaceAll('\\', '/')}`),
  );
  const entryPoints = files.map((file) => ({
    in: `entry:${file}`,
    out: file.slice('test/'.length, -'.test.js'.length).replaceAll('/', '.'),
  }));
  await build({
    entryPoints,
    outdir: bundlePath(''),
    outExtension: { '.js': '.mjs' },
    bundle: true,
    format: 'esm',
    platform: 'node',
    external: ['fast-check', 'assemblyscript', 'esbuild'],
    alias: {
      'coprime-pairs': './src/index.ts',
      'coprime-pairs/reference': './src/reference/index.ts',
    },
    ignoreAnnotations: true,
    define: DEFINES,
    logLevel: 'silent',
    plugins: [standIns],
  });
  fs.copyFileSync('scripts/mutate/runner.js', bundlePath('runner.mjs'));
  return entryPoints.map(({ out }) => `${out}.mjs`);
}

export function bundlePath(name: string): string {
  return join(scratch, 'test/bundles', name);
}

/** A thread that runs tests on the code that is installed. */
export class Runner {
  private readonly worker = new Worker(pathToFileURL(bundlePath('runner.mjs')), {
    env: { KERNEL_BUILD: 'simd' },
    execArgv: [],
    workerData: { probeBytes: PROBE_BYTES },
  });

  /** Rejects if the test fails or is late. Gives null if the file has no such test. */
  async run(file: string, index: number, limitMilliseconds: number): Promise<Test | null> {
    this.worker.postMessage({ file, index });
    const signal = AbortSignal.timeout(Math.ceil(limitMilliseconds));
    const [test] = (await once(this.worker, 'message', { signal })) as [Test | null];
    return test;
  }

  async close(): Promise<void> {
    await this.worker.terminate();
  }
}
