// The light entry. The build gives it the kernel for one prime, and sets ONE_PRIME.

export { g, gChunks, gMany, gRange } from './api/counting.js';
export { allocate, init } from './engine/index.js';
export type {
  BigintCounts,
  BigintSums,
  Chunk,
  ChunkOptions,
  Counts,
  Integers,
  Like,
  NumberSums,
  OptionalOut,
  OutOptions,
  Reducing,
  Sum,
  Values,
  ValuesFor,
  WorkOptions,
} from './api/types.js';
