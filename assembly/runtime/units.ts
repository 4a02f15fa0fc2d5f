// How a long computation can pause without keeping its place. It does all of its work in *units*, and is
// run again from the top at each step. The units that earlier steps have done are passed over.
//
//   for (each piece of the work) {
//     if (tryEnterUnit(its cost)) do it;
//   }
//   if (!tryFinishUnits()) return to the host;

import { spend, stepIsOver } from './work';

const CLEARED_BYTE_NS = 0.4;

/** How many units this step has entered, and how many all the steps have done. */
let entered: u32 = 0;
let unitsDone: u32 = 0;

export function resetUnits(): void {
  entered = 0;
  unitsDone = 0;
}

/**
 * Moves on to the next unit, and returns whether the caller must do it now. That is false for a unit
 * that an earlier step has done, and for every unit once this step is over.
 */
export function tryEnterUnit(cost: f64): bool {
  const wasDone = entered < unitsDone;
  entered++;
  if (wasDone || stepIsOver()) return false;
  unitsDone++;
  spend(cost);
  return true;
}

/** Call after the last unit. Returns true if all are done. If not, run them again at the next step. */
export function tryFinishUnits(): bool {
  const isFinished = entered == unitsDone;
  entered = 0;
  if (isFinished) unitsDone = 0;
  return isFinished;
}

/** Clears memory with pauses, since touching it for the first time costs far more than the writing. */
export function clearInUnits(at: usize, bytes: usize): void {
  for (let done: usize = 0; done < bytes; done += 1 << 20) {
    const size = min(bytes - done, 1 << 20);
    if (tryEnterUnit(f64(size) * CLEARED_BYTE_NS)) memory.fill(at + done, 0, size);
  }
}
