// All that the faces and the front ends may use of the engine.

export { MemoryShortage } from '../kernel/abi.js';
export { BLOCK_BYTES } from '../kernel/kernel.js';
export { compiledModule } from '../kernel/load.js';
export { keepEveryInstance } from '../kernel/instances.js';
export { allocate } from './allocate.js';
export * from './arguments.js';
export { Cover, type Piece } from './cover.js';
export { hardyLittlewood } from './hardy-littlewood.js';
export * from './job.js';
export { planCount, planPortion } from './jobs/count.js';
export { type Family, planFamily } from './jobs/family.js';
export { planList } from './jobs/list.js';
export { planOracle } from './jobs/oracle.js';
export { planRange } from './jobs/range.js';
export { planVerify } from './jobs/verify.js';
export { planSummary } from './jobs/summary.js';
export { lastPossibleZero, planZeros } from './jobs/zeros.js';
export { pairsOf, type Parts, partsOf } from './pairs.js';
export { type Portion, type Shard, shardOf, whole } from './portion.js';
export { checkReach, goldbachSet, PrimeSet, primeSet, setOfList } from './prime-set.js';
export { MAX_LIMIT, primesUpTo } from './primes-up-to.js';
export { type ArrayOptions, checkLength, halves } from './results.js';
export { RowPrinter } from './rows.js';
export * from './run.js';
export { init, kernelBuild } from './setup.js';
export { shortRange, shortValue } from './short-cut.js';
export * from './stream.js';
export { sumList } from './sum-list.js';
export type * from './types.js';
export type { Block } from './window.js';
export { duration, type Watch, watchOf, WORK_OPTIONS } from './watch.js';
export {
  type Band,
  BINS,
  columnOf,
  columnStart,
  type Frame,
  planStrips,
  type Strip,
} from './jobs/density.js';
export { ARRAY_MEGABYTES, MEGABYTE, STREAM_MEGABYTES } from './workspace.js';
export { productUpTo } from './law.js';
export { POINT, residualsUpTo, slopesOf, toNumber } from './main-term.js';
