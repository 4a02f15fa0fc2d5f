// How threads share the open job.

import { BAD_ARGUMENT, NO_JOB, OK, U64 } from '../constants/abi';
import { begun, isShareable, jobType, shareJob, valuesLeft } from '../runtime/job';
import { deal } from '../runtime/shares';

export function canShare(): bool {
  return valuesLeft != 0 && isShareable;
}

export function share(index: u32, count: u32): i32 {
  if (valuesLeft == 0) return NO_JOB;
  if (index >= count || begun || jobType != U64) return BAD_ARGUMENT;
  shareJob(index, count);
  return OK;
}

/** For the library, which checks that the shares of a job have dealt out the same work. */
export function _deal(): u64 {
  return deal + u64(isShareable);
}
