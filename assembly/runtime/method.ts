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

@unmanaged
export class Method {
  cost!: Cost;
  start!: Start;
  next!: Next;
  /** Whether it deals its work out by `claim`, so that threads can share it. */
  canShare!: bool;
  /** How many times longer it takes in the scalar build. */
  slowdown!: f64;
}

const MOST = 8;
const TABLE = memory.data(MOST * offsetof<Method>(), 8);
export let methodCount = 0;

/** Numbered from 1, in the order of the table. */
export function methodAt(number: i32): Method {
  return changetype<Method>(TABLE + usize(number - 1) * offsetof<Method>());
}

export function addMethod(cost: Cost, start: Start, next: Next, canShare: bool, slowdown: f64): void {
  const method = methodAt(++methodCount);
  method.cost = cost;
  method.start = start;
  method.next = next;
  method.canShare = canShare;
  method.slowdown = slowdown;
}
