// The public API. All that is exported here is kept in every later release.

export * from './api/blocking.js';
export { g, gChunks, gMany, gRange } from './api/counting.js';
export { type Common, explain, type Explanation } from './api/explain.js';
export { type Solutions, solveRemainder } from './api/solve.js';
export { allocate, init, kernelBuild, primesUpTo } from './engine/index.js';
export type * from './api/types.js';
