// The same comparison on each kernel and runtime, and the large fill on two threads.

import { existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { gRange as parallelRange } from 'coprime-pairs/parallel';
import { build } from 'esbuild';
import { embeddedKernels, loader } from '../../scripts/plugins.js';
import type { Speeds } from '../../src/speed/compare.js';
import { intoOut } from '../contenders.js';
import { median, race, type Row, skipped } from '../measure.js';
import { outputOf, works } from '../peers.js';

const BUNDLE = 'build/peers/speed.js';
const BUN = 'test/hosts/node_modules/.bin/bun';
const ROUNDS = 3;

interface Browser {
  newPage(): Promise<{
    addScriptTag(script: { path: string }): Promise<unknown>;
    evaluate(text: string): Promise<Speeds>;
  }>;
  close(): Promise<void>;
}

function inProcess(program: string, setUp = ''): () => Promise<Speeds> {
  const script = `import('./${BUNDLE}').then(async () => { ${setUp}; console.log(JSON.stringify(compareSpeed())); })`;
  return () => Promise.resolve(JSON.parse(outputOf(program, ['-e', script])) as Speeds);
}

async function inChromium(): Promise<Speeds> {
  const { launchChromium } = (await import(pathToFileURL('test/hosts/chromium.js').href)) as {
    launchChromium: () => Promise<Browser>;
  };
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    await page.addScriptTag({ path: BUNDLE });
    return await page.evaluate('compareSpeed()');
  } finally {
    await browser.close();
  }
}

async function twoThreads(): Promise<Row> {
  const out = new Uint32Array(new SharedArrayBuffer(4e8));
  const one = intoOut(2, 7, out);
  const rounds: number[][] = [];
  while (rounds.length < 11) {
    const start = performance.now();
    await parallelRange(2, 2e8, 7, { out, threads: 2 });
    const milliseconds = performance.now() - start;
    if (!one.check(out)) throw new Error('two threads gave a wrong result');
    rounds.push([milliseconds, milliseconds / race([one], 1, 0)[0][0]]);
  }
  const [milliseconds, value] = [0, 1].map((i) => median(rounds.map((round) => round[i])));
  return {
    work: '10^8 values into shared memory, two threads',
    baseline: 'one thread',
    value,
    milliseconds,
  };
}

export async function* hosts(): AsyncGenerator<Row> {
  yield await twoThreads();
  await build({
    stdin: {
      contents: `import { init } from './src/index.js'; import { compareSpeed } from './src/speed/compare.js';
        Object.assign(globalThis, { init, compareSpeed });`,
      resolveDir: '.',
    },
    bundle: true,
    define: { ONE_PRIME: 'false', KERNEL_STAMP: JSON.stringify(KERNEL_STAMP) },
    plugins: [embeddedKernels('kernel'), loader],
    outfile: BUNDLE,
  });
  const scalar =
    "await init(new WebAssembly.Module(require('fs').readFileSync('build/kernel.scalar.wasm')))";
  const runners = {
    Node: inProcess(process.execPath),
    'Node, scalar build': inProcess(process.execPath, scalar),
    Bun: inProcess(BUN),
    Chromium: inChromium,
  };
  const missing = {
    Bun: !works(BUN, '--version'),
    Chromium: !existsSync('test/hosts/node_modules') || !works('chromium', '--version'),
  };
  for (const [name, run] of Object.entries(runners)) {
    if (missing[name as keyof typeof missing]) {
      yield skipped(name, `${name}, or the package in test/hosts,`);
      continue;
    }
    const rounds: [Speeds, Speeds][] = [];
    while (rounds.length < ROUNDS) rounds.push([await run(), await runners.Node()]);
    for (const [key, work] of [
      ['borrowed', 'borrowed chunks'],
      ['intoOut', 'gRange into out'],
    ] as const) {
      const toNode = median(rounds.map(([own, node]) => own[key] / node[key]));
      const value = median(rounds.map(([own]) => own[key] / own.fill));
      yield {
        work: `${name}: ${work}`,
        baseline: 'its own fill',
        value,
        note: `${toNode.toFixed(2)}× Node's time with SIMD`,
      };
    }
  }
}
