// The public API. All that is exported here is kept in every later release.

export { type ChunkOptions, gChunks } from './api/chunks.js';
export { explain, type Explanation } from './api/explain.js';
export { family, type Family } from './api/family.js';
export { gMany } from './api/many.js';
export { pairs } from './api/pairs.js';
export { primesUpTo } from './api/primes-up-to.js';
export { gRange } from './api/range.js';
export { init, kernelBuild } from './api/setup.js';
export { type Solutions, solveRemainder } from './api/solve.js';
export type {
  Chunk,
  OutOptions,
  Primes,
  Values,
  Verification,
  VerifyOptions,
  WorkOptions,
} from './api/types.js';
export { g } from './api/value.js';
export { oracle, verify } from './api/verify.js';
export { zeros } from './api/zeros.js';
