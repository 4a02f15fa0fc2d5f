// The table that holds the methods.

import { Next, Planner, Start } from '../runtime/method';

@unmanaged
export class Method {
  plan!: Planner;
  start!: Start;
  next!: Next;
  /** Whether it deals its work out by `tryClaim`, so that threads can share it. */
  canShare!: bool;
  /** How many times longer it takes in the scalar build. */
  slowdown!: f64;
}

export const MAX_METHODS = 8;
const TABLE = memory.data(MAX_METHODS * offsetof<Method>(), 8);
export let methodCount = 0;

/** Numbered from 1, in the order of the table. */
export function methodAt(number: i32): Method {
  return changetype<Method>(TABLE + usize(number - 1) * offsetof<Method>());
}

export function addMethod(
  plan: Planner,
  start: Start,
  next: Next,
  canShare: bool,
  slowdown: f64,
): void {
  methodCount++;
  const method = methodAt(methodCount);
  method.plan = plan;
  method.start = start;
  method.next = next;
  method.canShare = canShare;
  method.slowdown = slowdown;
}
