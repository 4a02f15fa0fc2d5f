// Goes on with the sums that the list of small parts leaves open, by the parts beyond that list.
//
// A set can allow only some residues among the small numbers. With the primes ≡ 2 (mod 3) up to P,
// no part below P serves a sum ≡ 4 (mod 6). Larger parts are more varied, so these are tried from the
// largest down, and a few dozen then settle a run. Where the hardest sum is wanted, that pass begins
// at the greatest least part so far. Only a sum that it leaves can be harder, and a second pass, which
// goes up from there, finds its least part.
//
// The parts are read from their bit arrays a *block* at a time, which is a word of 64 turns.

import { read, write } from '../../runtime/memory';
import { spend, stepIsOver } from '../../runtime/work';
import { OPEN, RUN_WORDS } from './cover';
import { listedBelow, partnerBit, partnersOf, partsOf } from './small-parts';
import { classes, classOf, modulus, residueOf } from './wheel';

/** The time to look at a word of parts, to look at one class of a turn, and to try a part on a run. */
const WORD_NS = 3.0;
const BIT_NS = 1.0;
const STRETCH_NS = 14.0;

/** For each class of parts, its allowed numbers in the present block that the wheel does not bar. */
const WORDS = memory.data(48 * 8, 8);

/** The pass tries the parts [low, high), and `block` is the next. */
let low: u32 = 0;
let high: u32 = 0;
let block: i32 = 0;
let isRising: bool = false;
let isEmpty = false;

/** The last part that the pass needed, or 0, and the first place in the run that it covered. */
export let furtherPart: u32 = 0;
export let furtherPlace: u32 = 0;

function blockOf(h: u32): i32 {
  return i32(h / modulus / 64);
}

/** A pass over the parts from `from` up to but not including `end`, without those of the list. */
export function beginFurtherParts(from: u32, end: u32, rises: bool): void {
  low = max(from, listedBelow);
  high = end;
  isRising = rises;
  isEmpty = low >= high;
  block = blockOf(isRising ? low : high - 1);
  furtherPart = 0;
}

function partnerClass(residue: u32, number: i32): i32 {
  const difference = i32(residue) - i32(residueOf(number));
  return classOf(u32(difference < 0 ? difference + i32(modulus) : difference));
}

/** Fills WORDS, and returns the turns that have any such part. */
function loadBlock(residue: u32): u64 {
  let turns: u64 = 0;
  for (let i = 0; i < classes; i++) {
    const word = partnerClass(residue, i) < 0 ? 0 : ~read<u64>(partsOf(i), block);
    write<u64>(WORDS, i, word);
    turns |= word;
  }
  spend(f64(classes) * WORD_NS);
  return turns;
}

/** Takes the sums that have a pair with h out of OPEN. */
function coverBy(h: u32, partners: usize, bit: u32): void {
  const at = partners + (bit >> 3);
  const shift = u64(bit & 7);
  let left: u64 = 0;
  for (let word = RUN_WORDS - 1; word >= 0; word--) {
    // The second load begins a byte on, and supplies the bits that the shift of the first one lacks.
    const struck = (read<u64>(at, word) >> shift) | (read<u64>(at + 1, word) << (8 - shift));
    const covered = read<u64>(OPEN, word) & ~struck;
    left |= read<u64>(OPEN, word) ^ covered;
    if (covered == 0) continue;
    write<u64>(OPEN, word, read<u64>(OPEN, word) ^ covered);
    furtherPart = h;
    furtherPlace = 64 * word + u32(ctz(covered));
  }
  isEmpty = left == 0;
  spend(STRETCH_NS);
}

/** Within a turn the parts rise, whichever way the pass goes. */
function coverByBlock(turn: u64, residue: u32): void {
  let turns = loadBlock(residue);
  while (turns != 0 && !isEmpty) {
    const bit = isRising ? ctz(turns) : 63 - clz(turns);
    turns ^= u64(1) << bit;
    const partTurn: u32 = 64 * u32(block) + u32(bit);
    if (partTurn * modulus >= high) continue;
    for (let i = 0; i < classes && !isEmpty; i++) {
      const h: u32 = partTurn * modulus + residueOf(i);
      if (((read<u64>(WORDS, i) >> bit) & 1) == 0 || h < low || h >= high) continue;
      const back = partTurn + u32(residueOf(i) > residue);
      coverBy(h, partnersOf(partnerClass(residue, i)), partnerBit(turn) - back);
    }
    spend(f64(classes) * BIT_NS);
  }
}

/** Goes on with the pass, for the run with this first turn and residue. False if the step ends first. */
export function tryFurtherParts(turn: u64, residue: u32): bool {
  while (!isEmpty && block >= blockOf(low) && block <= blockOf(high - 1)) {
    if (stepIsOver()) return false;
    coverByBlock(turn, residue);
    block += isRising ? 1 : -1;
  }
  return true;
}
