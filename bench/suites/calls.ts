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
  return repeated({ name, run, check }, 1000, `1,000 × ${name}`);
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

/** The total of g over the even N to 10^5, which the program leaves in `total`. */
function loop(name: string, expected: number, program: string): Contender {
  const script = `const start = performance.now();
    let total = 0;
    ${program}
    console.log(String(performance.now() - start), String(total));`;
  return peer(name, expected, process.execPath, ['-e', script]);
}

/** Loading the package is part of the time. */
function loopOfG(name: string, expected: number, primes: string): Contender {
  const program = `const { g, primesUpTo } = require(${JSON.stringify(`${FOLDER}/build/index.cjs`)});
    const primes = ${primes};
    for (let N = 2; N <= 1e5; N += 2) total += g(N, primes);`;
  return loop(`g for each N to 10^5, ${name}`, expected, program);
}

const SIEVE_AND_LOOP = `const isPrime = new Uint8Array(1e5 + 1).fill(1, 2);
  for (let d = 2; d * d <= 1e5; d++) if (isPrime[d]) for (let x = d * d; x <= 1e5; x += d) isPrime[x] = 0;
  const primes = Int32Array.from(isPrime.keys()).filter((x) => isPrime[x]);
  function count(N) {
    let pairs = 0;
    for (let i = 0; 2 * primes[i] <= N; i++) pairs += isPrime[N - primes[i]];
    return pairs;
  }
  for (let N = 2; N <= 1e5; N += 2) total += count(N);`;

/** Both are from brute force. */
const GOLDBACH_TOTAL = 25_366_983;
const SET_TOTAL = 34_561_914;

function* loops(): Generator<Case> {
  const goldbach = loopOfG('Goldbach', GOLDBACH_TOTAL, "'goldbach'");
  const byHand = loop('a sieve, and a loop for each N', GOLDBACH_TOTAL, SIEVE_AND_LOOP);
  yield compare(goldbach, byHand, { target: 0.25 });
  const ofSet = loopOfG('primes to 100', SET_TOTAL, 'primesUpTo(100)');
  yield compare(ofSet, { ...goldbach, name: 'the row above' }, { target: 1.5 });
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
  yield* loops();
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
