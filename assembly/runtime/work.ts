// Counts the work of a long job, to know when to return to the host and how far the job is.
// The kernel has no clock, so all costs are estimates, in nanoseconds of the SIMD build.

import { STEP_LENGTH } from '../constants/knobs';
import { shareCount } from './shares';
import { knobOr } from './tuning';

const DEFAULT_STEP_NS: u32 = 8000000;

export let estimated: f64 = 0;
/** How many times longer than `estimated` this build takes. No plan may read it, since both must plan alike. */
export let slowdown: f64 = 1;
export let spent: f64 = 0;
let stepEnd: f64 = 0;
/** What the jobs before this one have taken on this build. */
let spentEarlier: f64 = 0;

export function resetWork(estimate: f64): void {
  spentEarlier = spentInAll();
  estimated = estimate;
  slowdown = 1;
  spent = 0;
}

export function spentInAll(): f64 {
  return spentEarlier + spent * slowdown;
}

export function slowDownWithoutSimd(factor: f64): void {
  if (!ASC_FEATURE_SIMD) slowdown = factor;
}

export function beginStep(): void {
  stepEnd = spent + f64(knobOr(STEP_LENGTH, DEFAULT_STEP_NS, u32.MAX_VALUE)) / slowdown;
}

export function spend(cost: f64): void {
  spent += cost;
}

export function stepIsOver(): bool {
  return spent >= stepEnd;
}

export function fractionSpent(): f64 {
  return estimated > 0 ? (spent * f64(shareCount)) / estimated : 0;
}
