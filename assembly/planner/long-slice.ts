// Picks the method for a slice of an N of any size, and opens its job.

import { primeCount } from '../arithmetic/prime-set';
import { U64 } from '../constants/abi';
import { BY_MEETING, FORCED_COUNTER } from '../constants/knobs';
import { openJob } from '../runtime/job';
import { knob } from '../runtime/tuning';
import { crowdedCost, meetingCost } from '../sets/meeting/cost';
import { nextShortSlice, shortSliceCost, startShortSlice } from '../sets/meeting/short';
import { Slice } from '../sets/meeting/slice';
import { nextLongSlice, startLongSlice, totalWords } from '../sets/meeting/walk';

const ASKED = memory.data(offsetof<Slice>(), 8);

/** Returns how many u64 the count has. */
export function openLongSlice(numbers: usize, digits: i32): i32 {
  const slice = changetype<Slice>(ASKED);
  slice.numbers = numbers;
  slice.digits = digits;
  const meeting = max(meetingCost(slice, primeCount), crowdedCost(slice, primeCount));
  const mayStrike = knob(FORCED_COUNTER) != BY_MEETING && digits >= 2;
  const striking = mayStrike ? shortSliceCost(slice, primeCount) : Infinity;
  const isShort = striking < meeting;
  if (isShort) startShortSlice(slice, primeCount);
  else startLongSlice(slice, primeCount);
  openJob(
    u64(totalWords()),
    U64,
    min(striking, meeting),
    isShort ? nextShortSlice : nextLongSlice,
    true,
  );
  return totalWords();
}
