// How threads share the open job.

import { U64 } from '../runtime/elements';
import { begun, isShareable, jobType, shareJob, valuesLeft } from '../runtime/job';
import { BAD_ARGUMENT, NO_JOB, OK } from '../runtime/status';
import { deal } from '../runtime/work';

export function canShare(): bool {
  return valuesLeft != 0 && isShareable;
}

export function share(part: u32, parts: u32): i32 {
  if (valuesLeft == 0) return NO_JOB;
  if (part >= parts || begun || jobType != U64) return BAD_ARGUMENT;
  shareJob(part, parts);
  return OK;
}

/** For the library, which checks that the parts of a job have dealt out the same work. */
export function _deal(): u64 {
  return deal + u64(isShareable);
}
