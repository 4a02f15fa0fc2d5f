// What compiled with release ff00452.

import {
  type Chunk,
  type ChunkOptions,
  explain,
  type Explanation,
  family,
  type Family,
  g,
  gChunks,
  gMany,
  gRange,
  init,
  type OutOptions,
  pairs,
  type Primes,
  type Solutions,
  solveRemainder,
  type Values,
  type Verification,
  verify,
  type VerifyOptions,
  type WorkOptions,
} from 'coprime-pairs';
import * as parallel from 'coprime-pairs/parallel';
import { Q } from 'coprime-pairs/reference';

export const numbers: number[] = [
  g(100, 7n),
  family(100, [5, 7]).step,
  explain(100, 7).m,
  verify(2, 4, 7).checked,
];
export const bigints: bigint[] = [
  g(100n, 7),
  gRange(2n, 4n, 7)[0],
  gMany([2n], 7)[0],
  Q(1n, 5n),
  ...[...pairs(2n, 7)][0],
];
export const out: Float64Array = gRange(2, 4, 7, { out: new Float64Array(2) });
export const starts: number[] = [...gChunks(2, 4, 7, { borrow: true })].map(({ from }) => from);
export const later: [Promise<void>, Promise<number>] = [init(), parallel.g(100, 7, { threads: 2 })];

export interface Named {
  explanation: Explanation<bigint>;
  family: Family<number>;
  verification: Verification<number>;
  verifyOptions: VerifyOptions;
  parallelOptions: parallel.ParallelOptions;
}
export const solutions: Solutions<number> | null | undefined = solveRemainder(1, 0, 0, 5);

type Numbers = Uint32Array | Float64Array;

// A type that was inferred from a result takes any array of its kind.
export function reassigned(plain: Numbers, wide: BigUint64Array) {
  let values = gRange(2, 10, 7);
  values = gRange(2, 10, 7, { out: values });
  if (values.length === 1) values = plain;
  if (values.length === 2) values = new Uint32Array(3);
  if (values.length === 3) values = new Float64Array(3);
  if (values.length === 4) values = new Uint32Array(new SharedArrayBuffer(8));
  if (values.length === 5) values = Uint32Array.from(values);
  let large = gMany([2n], 7);
  if (large.length === 1) large = wide;
  return [values, large];
}

export function collected(row: Uint32Array, either: Numbers, chunk: Chunk<number>) {
  const rows = [gRange(2, 10, 7)];
  rows.push(row);
  const cache = new Map([[7, gMany([2, 4], 7)]]);
  cache.set(11, either);
  const chunks = [...gChunks(2, 10, 7)];
  chunks.push(chunk);
}

export function streams(
  own: Generator<Chunk<number>, void>,
  ownLarge: Generator<Chunk<bigint>, void>,
) {
  const small = [gChunks(2, 10, 7)];
  small.push(own);
  const large = [gChunks(2n, 10n, 7)];
  large.push(ownLarge);
}

export function laterStreams(own: AsyncGenerator<Chunk<number>, void>) {
  const all = [parallel.gChunks(2, 10, 7)];
  all.push(own);
}

export class Growing {
  values = gRange(2, 10, 7);

  grow(out: Float64Array) {
    this.values = gRange(2, 20, 7, { out });
  }
}

export const asRange = (values: BigUint64Array): ReturnType<typeof gRange> => values;
export const asList = (values: BigUint64Array): ReturnType<typeof gMany> => values;

const larger = <T extends Numbers>(a: T, b: T) => (a.length > b.length ? a : b);
function first<T>(...items: T[]) {
  return items[0];
}
export const unified = (values: Numbers) => first(gRange(2, 4, 7), values);
export const bounded = (values: Uint32Array) => larger(gRange(2, 4, 7), values);

// A result has every method of a typed array.
export function transformed() {
  for (let { values } of gChunks(2, 10, 7)) {
    values = values.subarray(1);
    values = values.slice(1);
    values = values.map((x) => x);
    values = values.reverse();
    values = values.sort();
    values.fill(0);
  }
}

export function read(values = gRange(2, 10, 7)) {
  values.forEach((x) => x + 1);
  values.set([1]);
  return [
    values.every((x) => x > 0),
    values.findIndex((x) => x > 1),
    values.indexOf(1),
    values.join(),
    values.map((x, i, all) => all[i] + x),
    values.map((x) => x, {}),
    values.filter((x) => x > 0, {}),
    Math.max(...values),
    Array.from(values, String),
  ];
}

export function narrowed() {
  const values = gRange(2, 10, 7);
  if (values instanceof Uint32Array) return values satisfies Uint32Array;
  return values satisfies Float64Array;
}
export const cast = [gRange(2, 10, 7) as Uint32Array, gRange(2, 10, 7) as Float64Array];
export const shared = gRange(2, 10, 7).buffer as SharedArrayBuffer;
export function sharedBytes({ buffer } = gRange(2, 10, 7)) {
  return buffer instanceof SharedArrayBuffer ? buffer.byteLength : 0;
}

// Chunks can be made, widened and extended.
export const ownChunk = (values: Numbers): Chunk<number> => ({ from: 2, values });
export const narrowChunk = (values: Uint32Array): Chunk<number> => ({ from: 2, values });
export const largeChunk = (values: BigUint64Array): Chunk<bigint> => ({ from: 2n, values });
export const valuesOf = <N extends number | bigint>(chunk: Chunk<N>): Values => chunk.values;
export const lengthOf = <N extends number | bigint>(chunk: Chunk<N>) => chunk.values.length;
export const smallChunks: Chunk<number>[] = [...gChunks(2, 10, 7)];
export const largeChunks: Chunk<bigint>[] = [...gChunks(2n, 10n, 7)];
export const anyChunks: Chunk<number | bigint>[] = smallChunks;

export interface LabelledChunk extends Chunk<number> {
  label: string;
}
export const labelled: LabelledChunk = { ...[...gChunks(2, 4, 7)][0], label: '' };

// So can options.
export interface LabelledOptions extends ChunkOptions {
  label?: string;
}
export const partly = (options: Partial<OutOptions<Uint32Array>>): Numbers =>
  gRange(2, 10, 7, options);
export function withOwnOut(options: WorkOptions & { out?: Float64Array }, row: Uint32Array) {
  const rows = [gRange(2, 10, 7, options)];
  rows.push(row);
}
export const passedOn = (options: WorkOptions): [BigUint64Array, bigint] => [
  gRange(2n, 10n, 7, options),
  gMany([2n], 7, options)[0],
];
export const seconds = (options: WorkOptions) => options.maxSeconds;
export const report = (options: Required<WorkOptions>) => options.onProgress?.(1);

// The functions can be passed as values.
const pairsArguments: Parameters<typeof pairs> = [10, 7];
export const spread: Iterable<unknown> = pairs(...pairsArguments);
export const listPairs: (N: number, primes: Primes) => Iterable<[number, number]> = pairs;
export const listRange: (from: number, to: number, primes: Primes) => Numbers = gRange;
