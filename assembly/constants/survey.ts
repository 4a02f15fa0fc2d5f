// The layout, in bytes, of the area that the library sets aside for reductions over a block of values.

/** The most values in a block. */
export const BLOCK = 1 << 15;
export const BINS = 2048;
/** Classes by 3 and the first two primes can be counted apart. */
export const LAYERS = 8;

export const VALUES = 0;
export const HEIGHTS = VALUES + 8 * BLOCK;
export const CLASSES = HEIGHTS + 8 * BLOCK;
export const PLACES = CLASSES + 2 * BLOCK + 64;
export const COUNTS = PLACES + 2 * BLOCK;
export const RESULTS = COUNTS + 4 * BINS * LAYERS;
export const LINES = RESULTS + 64;
