// `coprime-pairs bench` on every engine, against this Node; and the large fill on two threads.

import { gRange as parallelRange } from 'coprime-pairs/parallel';
import type { Run } from '../../src/speed/run.js';
import { spreadText } from '../../src/speed/table.js';
import { intoOut } from '../contenders.js';
import { asProcess, OTHER_ENGINES } from '../engines.js';
import { median, race, type Row, skipped } from '../measure.js';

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
    spread: spreadText(
      rounds.map(([, ratio]) => ratio),
      value,
    ),
  };
}

function secondsIn({ results }: Run, name: string, build: string): number {
  const result = results.find(({ workload, variant }) => workload === name && variant === build);
  return result?.seconds ?? NaN;
}

/** Node runs before and after the engine, since the machine's speed drifts. */
function* againstNode(name: string, own: Run, before: Run, after: Run): Generator<Row> {
  for (const { workload, variant, seconds, rounds } of own.results) {
    if (variant !== 'simd') continue;
    const [first, second] = [before, after].map((run) => secondsIn(run, workload, variant));
    yield {
      work: `${name}: ${workload}`,
      baseline: before.engine,
      value: seconds / Math.sqrt(first * second),
      target: 1.5,
      milliseconds: 1000 * seconds,
      spread: spreadText(rounds, seconds),
    };
  }
}

function* scalarRows(run: Run): Generator<Row> {
  for (const { workload, variant, seconds, rounds } of run.results) {
    if (variant !== 'scalar') continue;
    yield {
      work: `The scalar build: ${workload}`,
      baseline: 'the SIMD build',
      value: seconds / secondsIn(run, workload, 'simd'),
      milliseconds: 1000 * seconds,
      spread: spreadText(rounds, seconds),
    };
  }
}

export async function* hosts(): AsyncGenerator<Row> {
  yield await twoThreads();
  const node = asProcess(process.execPath);
  let before = await node.run();
  yield* scalarRows(before);
  for (const [name, engine] of Object.entries(OTHER_ENGINES)) {
    if (!engine.isInstalled()) {
      yield skipped(name, `${name}, or the package in test/hosts,`);
      continue;
    }
    const own = await engine.run();
    const after = await node.run();
    yield* againstNode(name, own, before, after);
    before = after;
  }
}
