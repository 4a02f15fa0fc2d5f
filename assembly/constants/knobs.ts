// The settings of `tune`, which change how a result is reached and never the result. Tests push them
// to extremes.

/** Makes the planner take this method wherever it applies. */
export const FORCED_METHOD = 0;
/** Forbids the period table, or uses it wherever it fits. */
export const FORCED_PERIOD = 1;
export const WITHOUT_TABLE = 1;
export const WITH_TABLE = 2;
/** Legendre's recursion sieves the classes with at most this many members, and splits the others. */
export const SIEVE_MEMBERS = 2;
export const SEGMENT_BITS = 3;
/** Primes up to this are sieved by pattern. */
export const PATTERN_PRIME = 4;
/** log₂ of the transform length. */
export const TRANSFORM_LOG = 5;
/** Terms that a convolution adds up before it leaves the modulus for 64-bit totals. */
export const FLUSH_TERMS = 6;
/** Nanoseconds of estimated work after which `next` returns. */
export const STEP_LENGTH = 7;
/** The library proves a set once, in steps, and so spares each instance the proof. */
export const PRIMES_ARE_PROVED = 8;
/** One more than the largest divisor that has a ring in the strided sums. */
export const RING_LIMIT = 9;
/** The sums in a block of the strided sums. */
export const BLOCK_SUMS = 10;
/** The walk uses lanes for the moduli up to this. */
export const LANE_MODULUS = 11;
/** One more than the number of primes in the wheel of a sieved window. */
export const WINDOW_WHEEL = 12;
/** The period's rows are written in order for a job of more bytes than this. */
export const CACHE_BYTES = 13;
/** For one value: takes Legendre's recursion, or meets in the middle wherever it can. */
export const FORCED_COUNTER = 14;
export const BY_LEGENDRE = 1;
export const BY_MEETING = 2;
/** Meeting in the middle keeps only this many bits of each fraction. */
export const FRACTION_BITS = 15;
/** The search for zeros covers its sums with this many small parts, or teams of large ones. */
export const FIXED_PARTS = 16;
/** Takes large parts for those wherever they can serve. Any other value but 0 takes small ones. */
export const FORCED_COVER = 17;
export const BY_LARGE_PARTS = 2;
/** One list of large parts serves this many runs of each residue. */
export const WINDOW_RUNS = 18;
export const KNOBS = 19;
