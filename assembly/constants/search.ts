// What the library asks of a search for zeros, and what it reads back.

// The goals, which can be added. With neither, a search gives just the zeros.

/** Also finds the hardest sum: the one whose least pair has the greatest smaller part. */
export const HARDEST = 1;
/** Makes the job's values every sum that the cover leaves open, and not the zeros. No plain search runs. */
export const OPEN_SUMS = 2;

// The findings, as indices into an array of u64 that the host can read between steps.

/** How many sums, from the first on, are known to have a pair or to have none. */
export const SETTLED = 0;
/** How many sums the runs so far have held. The host checks by this that none was skipped. */
export const VISITED = 1;
/** The first sum whose least part is the greatest so far, and that part. */
export const HARDEST_SUM = 2;
export const HARDEST_PART = 3;
/** Estimated nanoseconds so far on sums that may well be zeros, by which the host decides to count instead. */
export const PLAIN_COST = 4;
/** A sum that failed the self-check, which ends the job; or 0. */
export const FALSE_SUM = 5;
export const FINDING_COUNT = 6;
