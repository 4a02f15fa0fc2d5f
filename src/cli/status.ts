// The command's exit statuses, other than 0 for done.

export const MISMATCH = 1;
/** A bad argument, or a bad input file. */
export const BAD_INPUT = 2;
export const OTHER_FAILURE = 3;
