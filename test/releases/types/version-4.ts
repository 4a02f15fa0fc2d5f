// What compiled with release eaf388d.

import {
  allocate,
  type Chunk,
  explain,
  family,
  g,
  gChunks,
  gMany,
  gRange,
  init,
  oracle,
  pairs,
  solveRemainder,
  summary,
  verify,
  zeros,
} from 'coprime-pairs';
import type * as main from 'coprime-pairs';
import * as parallel from 'coprime-pairs/parallel';
import { Q } from 'coprime-pairs/reference';
import * as light from 'coprime-pairs/one-prime';

export const numbers: number[] = [
  g(100, 7n),
  family(100, [5, 7]).step,
  explain(100, 7).m,
  summary(4, 100, 'goldbach').greatest.N,
  verify(2, 4, 7).checked,
];
export const bigints: bigint[] = [
  g(100n, 7),
  gRange(2n, 4n, 7)[0],
  gMany([2n], 7)[0],
  Q(1n, 5n),
  summary(4, 100, 7).sum,
  ...[...pairs(2n, 7)][0],
];
export const out: Float64Array = gRange(2, 4, 7, { out: allocate(Float64Array, 2) });
export const starts: number[] = [...gChunks(2, 4, 7, { borrow: true })].map(({ from }) => from);
export const later: [Promise<void>, Promise<number>] = [init(), parallel.g(100, 7, { threads: 2 })];

const add = (total: number, value: number) => total + value;
export const totals: number[] = [
  gRange(2, 100, 7).reduce((s, x) => s + x, 0),
  gRange(2, 100, 7).reduce((s, x) => s + x),
  gRange(2, 100, 7).reduceRight((s, x, i, all) => s + x + all[i], 0),
  gRange(2, 100, 7).reduce((list, x) => [...list, x], [] as number[]).length,
  gRange(2, 100, 7)
    .subarray(1)
    .slice(1)
    .map((x) => 2 * x)
    .filter((x) => x > 0)
    .reduce(add, 0),
  gMany([2, 4], 7).reduce((s, x) => s + x, 0),
  ...[...gChunks(2, 100, 7)].map(({ values }) => values.reduce((s, x) => s + x, 0)),
];
export const chunkTotal = ({ values }: Chunk<number>) => values.reduce((s, x) => s + x, 0);
export const asyncTotal = async () => (await parallel.gRange(2, 100, 7)).reduce((s, x) => s + x, 0);

// The results are still plain typed arrays, in both directions.
export const either: Uint32Array | Float64Array = gRange(2, 100, 7);
export const cast = [gRange(2, 100, 7) as Uint32Array, gMany([2], 7) as Float64Array];
export const ownChunk = (values: Uint32Array): Chunk<number> => ({ from: 2, values });
export const chunks: Generator<Chunk<number>, void> = gChunks(2, 100, 7);
export const last: ReturnType<typeof gRange>[number] = 1n;
export function reused() {
  let values = gRange(2, 100, 7);
  values = gRange(102, 200, 7, { out: values });
  if (values.length === 0) values = new Float64Array(4);
  const narrow: Uint32Array | undefined =
    values instanceof Uint32Array ? values.slice() : undefined;
  return narrow ?? values;
}
export const narrowed = (values = gRange(2, 4, 7)) =>
  values instanceof Uint32Array ? values : null;

// Each of these needs a name for its type under --declaration.
export function wrap<N extends number | bigint>(n: N) {
  return [
    g(n, 7),
    oracle(n, 7),
    family(n, 7),
    explain(n, 7),
    pairs(n, 7),
    zeros(7, { to: n }),
  ] as const;
}
export const wrapLater = <N extends number | bigint>(n: N) => parallel.g(n, 7);
export const solve = <K extends number | bigint>(k: K) => solveRemainder(1, 0, 0, k);
export const valuesOf = <N extends number | bigint>(chunk: Chunk<N>) => chunk.values;
export const results = [
  gRange(2, 4, 7),
  gMany([2n], 7),
  gChunks(2, 4, 7),
  summary(2, 4, 7),
] as const;
export const aliases = { g, gRange, gMany, gChunks, zeros, verify, later: parallel.gMany };

export function optional(out?: Uint32Array, maxSeconds?: number, signal?: { aborted: boolean }) {
  const sure: Float64Array = gRange(2, 4, 7, { out: new Float64Array(2), maxSeconds });
  return [
    sure,
    gRange(2, 100, 7, { out, maxSeconds }).reduce((s, x) => s + x, 0),
    gRange(2n, 100n, 7, { out, maxSeconds }),
    gRange(2, 100, 7, { out: undefined }),
    gMany([2], 7, { out, maxSeconds, signal, onProgress: undefined }),
    gMany([2n], 7, { out, maxMegabytes: maxSeconds }),
    gChunks(2, 4, 7, { borrow: undefined }),
    zeros(7, { from: undefined, to: maxSeconds }),
    verify(2, 4, 7, { oracle: undefined }),
    parallel.gRange(2, 100, 7, { out, maxSeconds, threads: maxSeconds }),
  ] as const;
}

export const lightValue: bigint = light.g(100n, 7);
export const lightRange = light.gRange(2, 10, 7n, { out: light.allocate(Float64Array, 5) });
export const lightList = light.gMany([2, 4], 7);
export const lightStream = light.gChunks(2, 10, 7, { borrow: true });
// @ts-expect-error A set needs the main entry.
light.g(100, [5, 7]);
// @ts-expect-error So does Goldbach's count.
light.gRange(2, 10, 'goldbach');

// Every type name that this release added, with each number of arguments that it takes.
export interface Named {
  bigintCounts: [main.BigintCounts, parallel.BigintCounts, light.BigintCounts];
  bigintSums: [main.BigintSums, parallel.BigintSums, light.BigintSums];
  chunk: [main.Chunk<number, Uint32Array>, parallel.Chunk<number>, light.Chunk<bigint>];
  chunkOptions: [parallel.ChunkOptions, light.ChunkOptions];
  common: main.Common<number>;
  counts: [main.Counts, main.Counts<Uint32Array>, parallel.Counts, light.Counts];
  family: parallel.Family<number>;
  integers: [main.Integers, parallel.Integers, light.Integers];
  like: [main.Like<2>, parallel.Like<2n>, light.Like<number>];
  numberSums: [main.NumberSums, parallel.NumberSums, light.NumberSums];
  optionalOut: [
    main.OptionalOut<Uint32Array>,
    parallel.OptionalOut<Uint32Array>,
    light.OptionalOut<Float64Array>,
  ];
  outOptions: [parallel.OutOptions<Uint32Array>, light.OutOptions<Float64Array>];
  pairsOptions: [main.PairsOptions, parallel.PairsOptions];
  primes: parallel.Primes;
  reducing: [
    main.Reducing<Uint32Array>,
    parallel.Reducing<Uint32Array>,
    light.Reducing<Float64Array>,
  ];
  sum: [main.Sum, parallel.Sum, light.Sum];
  summary: parallel.Summary<number>;
  values: [parallel.Values, light.Values];
  valuesFor: [main.ValuesFor<number>, parallel.ValuesFor<bigint>, light.ValuesFor<number>];
  verification: parallel.Verification<number>;
  verifyOptions: parallel.VerifyOptions;
  workOptions: [parallel.WorkOptions, light.WorkOptions];
  zerosOptions: parallel.ZerosOptions<number>;
}

export const ownBuffers: ArrayBuffer[] = [gRange(2, 4, 7).buffer, gRange(2n, 4n, 7).buffer];
export const ownCounts: main.Counts = new Uint32Array(2);
// @ts-expect-error Counts are numbers, whatever the compiler.
export const notBigint: bigint = gRange(2, 4, 7)[0];
// @ts-expect-error The counts of bigints are bigints.
export const notNumber: number = gRange(2n, 4n, 7)[0];
