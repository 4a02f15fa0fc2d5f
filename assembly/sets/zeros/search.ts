// The sums of a window that have no pair, found without counting. The *cover* tries a short list of
// *fixed parts* on many sums at once, which gives nearly every sum a pair. One that it leaves *open* gets
// the *plain search*, which tries each h in turn. Only that search may call a sum a zero.
//
// The sum modulus · t + r lies in *turn* t. A *run* is the 1,024 sums with one r in consecutive turns,
// and a *column* is the runs of every r over the same turns. The search goes a column at a time.
//
// The job's values are the zeros. They are in order from one column to the next, but not within one.

import { isGoldbach } from '../../arithmetic/prime-set';
import { endJobAfter } from '../../runtime/job';
import { read, write } from '../../runtime/memory';
import { spend, spent, stepIsOver } from '../../runtime/work';
import { beginPlainSearch, goOnSearching, NO_PAIR, PAUSED } from '../plain-search';
import { batchBelow, coverInBatches, coverRest, lastPart, lastPlace, OPEN, RUN } from './cover';
import { LARGE_COVER_NS, readAhead, startLargeParts, tabledColumn } from './large-parts';
import { checkColumn, planChecks } from './self-check';
import {
  countPartsUpTo,
  listedBelow,
  sievedColumn,
  SMALL_COVER_NS,
  smallPart,
  startSmallParts,
} from './small-parts';
import { modulus } from './wheel';

// A search's goals, which can be added. With neither, it gives just the zeros.

/** Also finds the hardest sum: the one whose least pair has the greatest smaller part. */
export const HARDEST = 1;
/** Makes the job's values every sum that the cover leaves open, and not the zeros. No plain search runs. */
export const OPEN_SUMS = 2;

/** What the host can read between steps. */
@unmanaged
class Findings {
  /** How many sums, from the first on, are known to have a pair or to have none. */
  settled!: u64;
  /** How many sums the runs so far have held. The host checks by this that none was skipped. */
  visited!: u64;
  /** The first sum whose least part is the greatest so far. */
  hardestSum!: u64;
  hardestPart!: u64;
  /** Estimated nanoseconds of plain search so far, by which the host decides to count instead. */
  plainCost!: u64;
  /** A sum that failed the self-check, which ends the job; or 0. */
  falseSum!: u64;
}

export const FINDINGS = memory.data(offsetof<Findings>(), 8);
const findings = changetype<Findings>(FINDINGS);

let wantsHardest = false;
let wantsOpenSums = false;
let hasLargeParts: bool = false;
let from: u64 = 0;
let to: u64 = 0;
/** How many of the small fixed parts are less than `findings.hardestPart`. */
let partsBelowHardest: i32 = 0;

/** The first turn of the present column. */
let turn: u64 = 0;
/** Where the column's bit arrays begin, or 0 until they are ready. */
let base: usize = 0;
/** How many sums of the window the runs have held, up to the present one. */
let visited: u64 = 0;
/** The residue of the present run. */
let residue: u32 = 0;
/** Whether the run has been covered, and its open sums are waiting in OPEN for the plain search. */
let isOpen = false;
/** The sum on which the plain search last began, so that it can go on after a pause; or 0. */
let searched: u64 = 0;

/** Where the next zero goes in the host's output, and where that output ends. */
let nextZeroAt: usize = 0;
let zerosEnd: usize = 0;

/** Call it after planning the cover. `cost` is that plan's nanoseconds, which limit the self-check. */
export function startZeros(
  first: u64,
  last: u64,
  goals: i32,
  isByLargeParts: bool,
  cost: f64,
): void {
  from = first;
  to = last;
  wantsHardest = (goals & HARDEST) != 0;
  wantsOpenSums = (goals & OPEN_SUMS) != 0;
  hasLargeParts = isByLargeParts;
  // A multiple of 8, so that each run begins at a byte of the bit arrays.
  turn = (from / u64(modulus)) & ~7;
  base = 0;
  residue = 0;
  partsBelowHardest = 0;
  visited = 0;
  searched = 0;
  isOpen = false;
  memory.fill(FINDINGS, 0, offsetof<Findings>());
  if (hasLargeParts) {
    startLargeParts();
    const columns = (to / u64(modulus) - turn) / u64(RUN) + 1;
    planChecks(f64(columns), cost);
  } else {
    startSmallParts();
  }
}

/** How many sums of the present run lie below N. It goes by turns, since a sum could pass 2^64. */
function placesBelow(N: u64): u32 {
  const end = N / u64(modulus) + u64(u64(residue) < N % u64(modulus));
  return u32(min(end - min(turn, end), u64(RUN)));
}

function sumAt(place: u32): u64 {
  return (turn + u64(place)) * u64(modulus) + u64(residue);
}

/** How many fixed parts can serve the sum at a place. A small one must be at most half of the sum. */
function usableAt(place: u32): i32 {
  return hasLargeParts ? i32.MAX_VALUE : countPartsUpTo(sumAt(place) >> 1);
}

/** Takes N as the hardest sum if its least part h is the greatest so far. The lesser sum wins a tie. */
function notePair(N: u64, h: u64): void {
  if (h < findings.hardestPart || (h == findings.hardestPart && N > findings.hardestSum)) return;
  findings.hardestSum = N;
  findings.hardestPart = h;
  partsBelowHardest = countPartsUpTo(h - 1);
}

/** The bits of a word of the run that are for places below this one. */
function bitsBelow(place: u32, word: i32): u64 {
  const count = i32(place) - 64 * word;
  return count >= 64 ? u64.MAX_VALUE : (u64(1) << u64(max(count, 0))) - 1;
}

/** Takes the open sums of the run that lie in the window through the rest of the fixed parts. */
function coverOpen(): void {
  const first = placesBelow(from);
  const end = placesBelow(to + 1);
  for (let word = 0; word < i32(RUN / 64); word++)
    write<u64>(OPEN, word, read<u64>(OPEN, word) & bitsBelow(end, word) & ~bitsBelow(first, word));
  if (first == end) return;
  const usable = usableAt(end - 1);
  coverRest(base, residue, usableAt);
  // `lastPart` now numbers the largest part that was needed, and `lastPlace` is the first place it covered.
  if (wantsHardest && lastPart >= 0) notePair(sumAt(lastPlace), u64(smallPart(lastPart)));
  // Later runs can take these parts in batches, which do not show which part gave a pair. That loses
  // nothing as long as they are all less than the hardest part.
  batchBelow(residue, wantsHardest ? min(partsBelowHardest, usable) : usable);
}

/** The least part of a sum that the cover left open, NO_PAIR or PAUSED. */
function searchPlainly(N: u64): u64 {
  if (N != searched) {
    searched = N;
    // The cover by small parts has tried every part below `listedBelow`. But its arrays lack the primes
    // of the wheel, which Goldbach's sums up to 14 need as partners, so those start again from 1.
    const isAnew = hasLargeParts || (isGoldbach && N <= 14);
    beginPlainSearch(N, isAnew ? 1 : u64(listedBelow));
  }
  const before = spent;
  const h = goOnSearching();
  findings.plainCost += u64(spent - before);
  return h;
}

/** Settles each open sum, and takes it out of OPEN. False if the step ends or the output fills first. */
function searchOpen(): bool {
  for (let word = 0; word < i32(RUN / 64); word++) {
    let bits = read<u64>(OPEN, word);
    while (bits != 0) {
      if (nextZeroAt == zerosEnd) return false;
      const N = sumAt(64 * word + u32(ctz(bits)));
      const h = wantsOpenSums ? NO_PAIR : searchPlainly(N);
      if (h == PAUSED) return false;
      if (h == NO_PAIR) {
        store<u64>(nextZeroAt, N);
        nextZeroAt += 8;
      } else if (wantsHardest) {
        notePair(N, h);
      }
      bits &= bits - 1;
      write<u64>(OPEN, word, bits);
    }
  }
  return true;
}

/** Settles the column's runs, from the present one on. False if the step ends or the output fills first. */
function coverColumn(): bool {
  const isInside = turn > from / u64(modulus) && turn + u64(RUN) <= to / u64(modulus);
  for (; residue < modulus; residue += 2) {
    if (!isOpen) {
      visited += u64(isInside ? RUN : placesBelow(to + 1) - placesBelow(from));
      if (hasLargeParts) inline.always(readAhead(base, residue));
      const hasOpenSums = coverInBatches(base, residue);
      if (!hasOpenSums) continue;
      coverOpen();
      isOpen = true;
      if (stepIsOver()) return false;
    }
    const isSearched = searchOpen();
    if (!isSearched) return false;
    isOpen = false;
  }
  return true;
}

export function nextZeros(out: usize, room: i32): i32 {
  nextZeroAt = out;
  zerosEnd = out + 8 * usize(room);
  let isLast = false;
  while (!isLast && !stepIsOver()) {
    if (base == 0) base = hasLargeParts ? tabledColumn(turn) : sievedColumn(turn);
    if (base == 0) break;
    const isSettled = coverColumn();
    if (!isSettled) break;
    spend(f64(RUN * (modulus / 2)) * (hasLargeParts ? LARGE_COVER_NS : SMALL_COVER_NS));
    if (hasLargeParts) findings.falseSum = checkColumn(base, turn);
    if (findings.falseSum != 0) {
      endJobAfter(0);
      return 0;
    }
    turn += u64(RUN);
    base = 0;
    residue = 0;
    isLast = turn > to / u64(modulus);
    findings.settled = isLast ? ((to - from) >> 1) + 1 : (turn * u64(modulus) - from) >> 1;
    findings.visited = visited;
  }
  const count = i32((nextZeroAt - out) >> 3);
  if (isLast) endJobAfter(count);
  return count;
}
