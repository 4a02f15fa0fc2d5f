// All that the two APIs and the front ends may use of the engine.

export { millisecondsSince } from '../kernel/clock.js';
export {
  codeOf,
  InstanceShortage,
  MEMORY,
  rangeError,
  typeError,
  withoutRemedy,
  withReason,
  WORK_LIMIT,
} from '../kernel/errors.js';
export { keepEveryInstance, tryReserveIdle } from '../kernel/instances.js';
export { BLOCK_BYTES } from '../kernel/kernel.js';
export { compiledModule } from '../kernel/load.js';
export { checkLength, halves, numberAt } from './arguments/arrays.js';
export * from './arguments/checks.js';
export { gatheredSums } from './arguments/iterated-sums.js';
export {
  checkReach,
  goldbachSet,
  listedPrimes,
  PrimeSet,
  primeSet,
  setOfList,
} from './arguments/prime-set.js';
export { sumList } from './arguments/sum-list.js';
export { allocate } from './calls/allocate.js';
export { PairSearch, withPartners } from './calls/pairs.js';
export { RowPrinter } from './calls/rows.js';
export { followInit, init, kernelBuild } from './calls/setup.js';
export { allowsFastPath, fastChunk, fastList, fastRange, fastValue } from './calls/fast-path.js';
export * from './calls/stream.js';
export { planCount, planPortion } from './jobs/count.js';
export { columnOf, columnStart, planStrips } from './jobs/density.js';
export { ALL_HEIGHTS, type Band, type Frame } from './jobs/density/heights.js';
export { BINS, type Strip } from './jobs/density/strips.js';
export { type Family, planFamily } from './jobs/family.js';
export { type Listing, planInBand } from './jobs/in-band.js';
export { planList } from './jobs/list.js';
export { planOracle } from './jobs/oracle.js';
export { planRange } from './jobs/range.js';
export { planSummary } from './jobs/summary.js';
export { planVerify } from './jobs/verify.js';
export { planZeros, type Search, type Zeros } from './jobs/zeros.js';
export { lastPossibleZero } from './mathematics/last-zero.js';
export { hardyLittlewood } from './mathematics/hardy-littlewood.js';
export { productUpTo } from './mathematics/law.js';
export { POINT, residualsUpTo, slopesOf, toNumber } from './mathematics/main-term.js';
export { type Portion, type Shard, shardOf, whole } from './mathematics/portion.js';
export { MAX_LIMIT, primesUpTo } from './mathematics/primes-up-to.js';
export { JoinCheck, type Piece } from './running/join-check.js';
export * from './running/job.js';
export type { ArrayOptions } from './running/results.js';
export * from './running/run.js';
export { duration, isHeartbeat, type Watch, watchOf, WORK_OPTIONS } from './running/watch.js';
export type { Block, Window } from './running/window.js';
export { ARRAY_MEGABYTES, bufferBytes, MEGABYTE, STREAM_MEGABYTES } from './running/workspace.js';
export * from './steps.js';
export type * from './types.js';
