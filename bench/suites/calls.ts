// What it costs to begin: loading, the first call, and calls that have almost no work.

import { g, gChunks, gMany } from 'coprime-pairs';
import { g as reference } from 'coprime-pairs/reference';
import { type Case, compare, type Contender, repeated } from '../measure.js';
import { FOLDER, peer } from '../peers.js';

export function firstCall(name: string, entry: string, call: string): Contender {
  const script = `const start = performance.now();
    const { g, gRange } = require(${JSON.stringify(`${FOLDER}/build/${entry}.cjs`)});
    const value = Number(${call});
    console.log(String(performance.now() - start), String(value));`;
  return peer(name, reference(100n, 7n), process.execPath, ['-e', script]);
}

/** Each call has another N, which the result must match. */
function many(name: string, call: (N: number) => number): Contender {
  let N = 1e9;
  const check = (value: unknown): boolean => BigInt(value as number) === reference(BigInt(N), 7);
  function run(): number {
    N += 2;
    return call(N);
  }
  return repeated({ name, run, check }, 1000);
}

/** 1,000 of Goldbach's counts, made by `all` from `calls`. The first is OEIS A065577's g(10^6). */
function crowd(name: string, all: string): Contender {
  const script = `const { g } = require(${JSON.stringify(`${FOLDER}/build/parallel.cjs`)});
    const calls = Array.from({ length: 1000 }, (_, i) => () => g(1e6 + 2 * i, 'goldbach'));
    (async () => {
      const start = performance.now();
      const values = [];
      ${all};
      console.log(String(performance.now() - start), String(values.length === 1000 && values[0]));
    })();`;
  return peer(name, 5402, process.execPath, ['-e', script]);
}

function lastOfStream(N: number): number {
  let last = 0;
  for (const { values } of gChunks(N - 198, N, 7)) last = values[values.length - 1];
  return last;
}

export function* calls(): Generator<Case> {
  const plain = firstCall('the same for the reference', 'reference', 'g(100n, 7n)');
  for (const call of ['g(100, 7)', 'gRange(2, 100, 7)[49]'])
    yield compare(firstCall(`loading, and ${call}`, 'index', call), plain, {
      rounds: 15,
      allowance: 1.4,
    });
  const bare = many('g', (N) => g(N, 7));
  const options = { maxSeconds: 1 };
  for (const work of [
    many('a stream of 100 values', lastOfStream),
    many('g with options', (N) => g(N, 7, options)),
    many('a list of four', (N) => gMany([2, 100, N - 2, N], 7)[3]),
  ])
    yield compare(work, bare, { allowance: 1.5 });
  const inTurn = crowd(
    '1,000 Goldbach counts in turn',
    'for (const call of calls) values.push(await call())',
  );
  yield compare(
    crowd(
      '1,000 Goldbach counts at once',
      'values.push(...(await Promise.all(calls.map((call) => call()))))',
    ),
    inTurn,
    { target: 1.5, rounds: 5 },
  );
}
