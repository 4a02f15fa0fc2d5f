// The accounts of a long job: when to return to the host, how far it is, and which thread does what.
// The kernel has no clock, so all costs are estimates, in nanoseconds of the SIMD build.

import { knobOr, STEP_LENGTH } from './tuning';

const USUAL_STEP_NS: u32 = 8000000;
const CLEARED_BYTE_NS = 0.4;
const GOLDEN_RATIO: u64 = 0x9e3779b97f4a7c15;

export let estimated: f64 = 0;
/** How many times longer than `estimated` this build takes. No plan may read it, since both must plan alike. */
export let slowdown: f64 = 1;
export let spent: f64 = 0;
let stepEnd: f64 = 0;
/** This thread does the share numbered `part`, of `parts` shares. */
let part: u32 = 0;
export let parts: u32 = 1;
let claims: u64 = 0;
/** A digest of the units that have been dealt out. Shares that follow one plan end with the same. */
export let deal: u64 = 0;
let unit: u32 = 0;
let unitsDone: u32 = 0;

export function openAccounts(estimate: f64): void {
  estimated = estimate;
  slowdown = 1;
  spent = 0;
  unit = 0;
  unitsDone = 0;
  shareWork(0, 1);
}

export function slowDownWithoutSimd(factor: f64): void {
  if (!ASC_FEATURE_SIMD) slowdown = factor;
}

export function shareWork(mine: u32, among: u32): void {
  part = mine;
  parts = among;
  claims = 0;
  deal = 0;
}

/**
 * Whether the next unit of work, which `name` tells from others, falls to this share. Every share must
 * ask about the same units in the same order. Steps of the golden ratio deal them evenly, whatever
 * rhythm their costs have.
 */
export function claim(name: u64): bool {
  deal = rotl(deal + name + 1, 29) * GOLDEN_RATIO;
  const position = (claims * GOLDEN_RATIO) >> 32;
  claims++;
  return u32((position * u64(parts)) >> 32) == part;
}

export function isFirstPart(): bool {
  return part == 0;
}

export function beginStep(): void {
  stepEnd = spent + f64(knobOr(STEP_LENGTH, USUAL_STEP_NS, u32.MAX_VALUE)) / slowdown;
}

export function spend(cost: f64): void {
  spent += cost;
}

export function stepIsOver(): bool {
  return spent >= stepEnd;
}

export function fractionSpent(): f64 {
  return estimated > 0 ? (spent * f64(parts)) / estimated : 0;
}

// A long computation can be paused without keeping its place. It is run from the top at each step, does
// all of its work in units, and asks before each whether that one is due.

/** False for a unit that an earlier step has done, and for all once this step is over. */
export function isDue(cost: f64): bool {
  const wasDone = unit < unitsDone;
  unit++;
  if (wasDone || stepIsOver()) return false;
  unitsDone++;
  spend(cost);
  return true;
}

/** Call at the end of the computation. True if all of its units are done, so that another can begin. */
export function isThrough(): bool {
  const through = unit == unitsDone;
  unit = 0;
  if (through) unitsDone = 0;
  return through;
}

/** Clears memory with pauses, since touching it for the first time costs far more than the writing. */
export function clearInUnits(at: usize, bytes: usize): void {
  for (let done: usize = 0; done < bytes; done += 1 << 20) {
    const size = min(bytes - done, 1 << 20);
    if (isDue(f64(size) * CLEARED_BYTE_NS)) memory.fill(at + done, 0, size);
  }
}
