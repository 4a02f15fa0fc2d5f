// What the planner needs to know of a way to compute a range.

/**
 * Estimated nanoseconds within `bytes` of workspace, or Infinity. It may give up above `toBeat`.
 * It must be the same in both builds, and after any other job.
 */
export type Cost = (from: u64, to: u64, bytes: f64, toBeat: f64) => f64;
/** Takes workspace, and does no heavy work. */
export type Start = (from: u64, to: u64, type: i32, bytes: f64) => void;
/** Writes up to `count` further values and returns how many. It returns when its step is over. */
export type Next = (out: usize, count: i32) => i32;
