// One workload for each method on every engine, against this Node; and the large fill on two threads.

import { gRange as parallelRange } from 'coprime-pairs/parallel';
import { build } from 'esbuild';
import { intoOut } from '../contenders.js';
import { asProcess, BUNDLE, type Engine, OTHER_ENGINES } from '../engines.js';
import { median, race, type Row, skipped } from '../measure.js';
import type { Times } from '../workloads.js';

const ROUNDS = 3;
const SCALAR = "new WebAssembly.Module(require('fs').readFileSync('build/kernel.scalar.wasm'))";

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

async function* againstNode(name: string, engine: Engine, target?: number): AsyncGenerator<Row> {
  const rounds: Record<'own' | 'node', Times>[] = [];
  while (rounds.length < ROUNDS)
    rounds.push({ own: await engine.run(), node: await asProcess(process.execPath).run() });
  for (const work of Object.keys(rounds[0].own))
    yield {
      work: `${name}: ${work}`,
      baseline: `Node ${process.version}`,
      value: median(rounds.map(({ own, node }) => own[work] / node[work])),
      target,
      milliseconds: median(rounds.map(({ own }) => own[work])),
    };
}

export async function* hosts(): AsyncGenerator<Row> {
  yield await twoThreads();
  await build({
    entryPoints: ['bench/workloads.ts'],
    bundle: true,
    format: 'esm',
    outfile: BUNDLE,
  });
  for (const [name, engine] of Object.entries(OTHER_ENGINES)) {
    if (engine.isInstalled()) yield* againstNode(name, engine, 1.5);
    else yield skipped(name, `${name}, or the package in test/hosts,`);
  }
  yield* againstNode('The scalar build', asProcess(process.execPath, SCALAR));
}
