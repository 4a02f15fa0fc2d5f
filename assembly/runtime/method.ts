// What the planner needs of a way to compute a range. Planning fills a plan and changes nothing else,
// so plans can be made in any order, and a method is started from the plan alone.

/** A method that chooses sizes keeps them in a subclass, of at most PLAN_BYTES. */
@unmanaged
export class Plan {
  /** The planner gives the range, the workspace, and the method's number in its table. */
  from!: u64;
  to!: u64;
  bytes!: f64;
  method!: i32;
  /** Estimated nanoseconds. It stays at Infinity if the method cannot serve. */
  cost!: f64;
}

export const PLAN_BYTES = 64;

/**
 * Fills in the plan's cost and sizes, unless it is sure to cost more than `toBeat`. They must be the
 * same in both builds, and after any other job.
 */
export type Planner = (plan: Plan, toBeat: f64) => void;
/** Allocates workspace, and does no heavy work. It keeps no pointer to the plan. */
export type Start = (plan: Plan, type: i32) => void;
/** Writes up to `count` further values and returns how many. It returns when its step is over. */
export type Next = (out: usize, count: i32) => i32;
