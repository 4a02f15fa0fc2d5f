// A search by large parts checks itself as it goes. For a few sums of each window it recovers the pair
// that the cover used, and proves both parts by the plain test, which shares nothing with the table.

import { isAllowed } from '../plain-search';
import { partThatCovers, RUN } from './cover';
import { windowColumns } from './large-parts';
import { memberOf, proofCost } from './teams';
import { modulus } from './wheel';

/** The fraction of a search's time that its checks may take. */
const TIME_FRACTION = 0.005;
/** Multiples of this spread the checks evenly over the residues and the places of a run. */
const GOLDEN_RATIO: u32 = 0x9e3779b9;

/** One column in this many is checked. */
let interval: u32 = 0;
let columnsToNext: u32 = 0;
let spread: u32 = 0;

/** Whatever they cost, a window gets two checks, unless it is a single column. */
export function startChecks(columns: f64, searchCost: f64): void {
  // A check proves about three numbers, since the first member of a team can fail.
  const affordable = (TIME_FRACTION * searchCost) / (3 * proofCost());
  const longest = min(columns, f64(windowColumns())) / 2;
  interval = max<u32>(u32(min(ceil(columns / affordable), longest)), 1);
  columnsToNext = interval;
  spread = 0;
}

function isPair(N: u64, q: u64): bool {
  return isAllowed(N - q) && isAllowed(q);
}

/** Call after each column, with its arrays. Returns a sum that the cover gave a false pair, or 0. */
export function checkColumn(base: usize, turn: u64): u64 {
  columnsToNext--;
  if (columnsToNext > 0) return 0;
  columnsToNext = interval;
  spread += GOLDEN_RATIO;
  const place = (spread >> 16) % RUN;
  const residue = 2 * (spread % (modulus / 2));
  const team = partThatCovers(base, residue, place);
  if (team < 0) return 0;
  // In the last column N can wrap past 2^64, and N − q is still the partner that the table was asked for.
  const N = (turn + u64(place)) * u64(modulus) + u64(residue);
  const isProved = isPair(N, memberOf(team, 0)) || isPair(N, memberOf(team, 1));
  return isProved ? 0 : max<u64>(N, 1);
}
