// The sums that the host has counted and found to be zeros. A search for the hardest sum passes over
// them, since each would have to meet every part.

import { hostOwns, read, write } from '../../runtime/memory';
import { spend } from '../../runtime/work';
import { OPEN, RUN_WORDS } from './cover';
import { modulus } from './wheel';

/** The time to look up one open sum. */
const LOOK_UP_NS = 3.0;

/** The host's bits, one for each sum of the search; or 0. */
let knownZeros: usize = 0;

export function clearKnownZeros(): void {
  knownZeros = 0;
}

/** False if the host does not own a bit for each of the sums. */
export function trySetKnownZeros(bits: usize, sums: u64): bool {
  if (!hostOwns(bits, (sums + 7) >> 3, 1)) return false;
  knownZeros = bits;
  return true;
}

/** Takes them out of OPEN. `offset` is the run's first sum less the search's, modulo 2^64. */
export function dropKnownZeros(offset: u64): void {
  if (knownZeros == 0) return;
  for (let word = 0; word < RUN_WORDS; word++) {
    for (let bits = read<u64>(OPEN, word); bits != 0; bits &= bits - 1) {
      const place = 64 * u64(word) + ctz(bits);
      const index = u32((offset + place * u64(modulus)) >> 1);
      const isZero = u64((load<u8>(knownZeros + (index >> 3)) >> u8(index & 7)) & 1);
      write<u64>(OPEN, word, read<u64>(OPEN, word) & ~(isZero << ctz(bits)));
      spend(LOOK_UP_NS);
    }
  }
}
