// The public API. All that is exported here is kept in every later release.

export * from './api/blocking.js';
export { explain, type Explanation } from './api/explain.js';
export { type Solutions, solveRemainder } from './api/solve.js';
export { allocate, init, kernelBuild, primesUpTo } from './engine/index.js';
export type {
  Chunk,
  ChunkOptions,
  Family,
  OutOptions,
  Primes,
  Summary,
  Values,
  Verification,
  VerifyOptions,
  WorkOptions,
  ZerosOptions,
} from './engine/index.js';
