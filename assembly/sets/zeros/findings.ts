// What a search for zeros is asked for, and what it reports beside the zeros.

// A search's goals, which can be added. With neither, it gives just the zeros.

/** Also finds the hardest sum: the one whose least pair has the greatest smaller part. */
export const HARDEST = 1;
/** Makes the job's values every sum that the cover leaves open, and not the zeros. No plain search runs. */
export const OPEN_SUMS = 2;

/** What the host can read between steps. */
@unmanaged
export class Findings {
  /** How many sums, from the first on, are known to have a pair or to have none. */
  settled!: u64;
  /** How many sums the runs so far have held. The host checks by this that none was skipped. */
  visited!: u64;
  /** The first sum whose least part is the greatest so far. */
  hardestSum!: u64;
  hardestPart!: u64;
  /** Estimated nanoseconds so far on sums that may well be zeros, by which the host decides to count instead. */
  plainCost!: u64;
  /** A sum that failed the self-check, which ends the job; or 0. */
  falseSum!: u64;
}

export const FINDINGS = memory.data(offsetof<Findings>(), 8);
export const findings = changetype<Findings>(FINDINGS);
