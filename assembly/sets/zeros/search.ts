// The sums of a window that have no pair, found without counting. The *cover* tries a short list of
// *fixed parts* on many sums at once, which gives nearly every sum a pair. One that it leaves *open* gets
// the *plain search*, which tries each h in turn. Only that search may call a sum a zero.
//
// The sum modulus · t + r lies in *turn* t. A *run* is the 1,024 sums with one r in consecutive turns,
// and a *column* is the runs of every r over the same turns. The search goes a column at a time.
//
// The job's values are the zeros. They are in order from one column to the next, but not within one.

import { isGoldbach } from '../../arithmetic/prime-set';
import {
  FALSE_SUM,
  HARDEST,
  HARDEST_PART,
  HARDEST_SUM,
  OPEN_SUMS,
  PLAIN_COST,
  SETTLED,
  VISITED,
} from '../../constants/search';
import { endJobAfter, noteDelivered } from '../../runtime/job';
import { read, write } from '../../runtime/memory';
import { spend, spent, stepIsOver } from '../../runtime/work';
import { beginPlainSearch, continueSearch, NO_PAIR, PAUSED } from '../plain-search';
import {
  batchBelow,
  coverInBatches,
  coverRest,
  hasOpenSums,
  keepOpenBetween,
  lastOpenPlace,
  lastPart,
  lastPlace,
  OPEN,
  RUN,
  RUN_WORDS,
} from './cover';
import { clearFindings, finding, setFinding } from './findings';
import { beginFurtherParts, furtherPart, furtherPlace, tryFurtherParts } from './further-parts';
import { clearKnownZeros, dropKnownZeros } from './known-zeros';
import { readAhead, startLargeParts, tabledColumn } from './large-parts';
import { LARGE_COVER_NS, LargePartsPlan, tableStart } from './large-parts-plan';
import { checkColumn, startChecks } from './self-check';
import {
  countPartsUpTo,
  listedBelow,
  reach,
  sievedColumn,
  smallPart,
  startSmallParts,
} from './small-parts';
import { SMALL_COVER_NS, SmallPartsPlan } from './small-parts-plan';
import { modulus } from './wheel';

/** How far the present run is. After the first stage, the sums that have no pair yet are in OPEN. */
const enum Stage {
  Untried,
  /** It has met the list of fixed parts. */
  Listed,
  /** The two passes of further-parts.ts. */
  Falling,
  Rising,
  Plain,
}

let wantsHardest = false;
let wantsOpenSums = false;
let hasLargeParts: bool = false;
let from: u64 = 0;
let to: u64 = 0;
/** How many of the small fixed parts are less than the hardest sum's part. */
let partsBelowHardest: i32 = 0;

/** The first turn of the present column. */
let turn: u64 = 0;
/** Where the column's bit arrays begin, or 0 until they are ready. */
let base: usize = 0;
/** How many sums of the window the runs have held, up to the present one. */
let visited: u64 = 0;
/** The residue of the present run. */
let residue: u32 = 0;
let stage = Stage.Untried;
/** The sum on which the plain search last began, so that it can go on after a pause; or 0. */
let searched: u64 = 0;
/** Whether that search has yet to try the smallest parts. */
let hasSkippedParts: bool = false;

/** Where the next zero goes in the host's output, and where that output ends. */
let nextZeroAt: usize = 0;
let zerosEnd: usize = 0;

/** The cover has been started, and so has built the wheel. */
function startSearch(first: u64, last: u64, goals: i32, isByLargeParts: bool): void {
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
  stage = Stage.Untried;
  clearKnownZeros();
  clearFindings();
}

export function startBySmallParts(plan: SmallPartsPlan, first: u64, last: u64, goals: i32): void {
  startSmallParts(plan);
  startSearch(first, last, goals, false);
}

export function startByLargeParts(plan: LargePartsPlan, first: u64, last: u64, goals: i32): void {
  startLargeParts(plan);
  startSearch(first, last, goals, true);
  const columns = (to / u64(modulus) - turn) / u64(RUN) + 1;
  startChecks(f64(columns), plan.cost);
}

export function sumsInSearch(): u64 {
  return ((to - from) >> 1) + 1;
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
  if (h < finding(HARDEST_PART) || (h == finding(HARDEST_PART) && N > finding(HARDEST_SUM))) return;
  setFinding(HARDEST_SUM, N);
  setFinding(HARDEST_PART, h);
  partsBelowHardest = countPartsUpTo(h - 1);
}

/** Takes the open sums of the run that lie in the window through the rest of the fixed parts. */
function coverOpen(): void {
  const first = placesBelow(from);
  const end = placesBelow(to + 1);
  keepOpenBetween(first, end);
  if (first == end) return;
  const usable = usableAt(end - 1);
  coverRest(base, residue, usableAt);
  // `lastPart` now numbers the largest part that was needed, and `lastPlace` is the first place it covered.
  if (wantsHardest && lastPart >= 0) notePair(sumAt(lastPlace), u64(smallPart(lastPart)));
  // Later runs can take these parts in batches, which do not show which part gave a pair. That loses
  // nothing as long as they are all less than the hardest part.
  batchBelow(residue, wantsHardest ? min(partsBelowHardest, usable) : usable);
}

/** The parts from here on are more than half of every open sum, or have not been sieved. */
function endOfParts(): u32 {
  return u32(min(u64(reach), (sumAt(lastOpenPlace()) >> 1) + 1));
}

/** A pair with a smaller part than this shows that its sum is not the hardest. */
function harmlessBelow(): u32 {
  return wantsHardest ? u32(min(finding(HARDEST_PART), u64(endOfParts()))) : endOfParts();
}

/** Takes the open sums through the parts beyond the list. False if the step ends first. */
function tryCoverFurther(): bool {
  if (stage == Stage.Listed) {
    dropKnownZeros(sumAt(0) - from);
    if (hasLargeParts || isGoldbach || wantsOpenSums || !hasOpenSums()) return true;
    beginFurtherParts(0, harmlessBelow(), false);
    stage = Stage.Falling;
  }
  if (stage == Stage.Falling) {
    if (!tryFurtherParts(turn, residue)) return false;
    if (!hasOpenSums()) return true;
    beginFurtherParts(harmlessBelow(), endOfParts(), true);
    stage = Stage.Rising;
  }
  if (!tryFurtherParts(turn, residue)) return false;
  if (furtherPart != 0) notePair(sumAt(furtherPlace), u64(furtherPart));
  return true;
}

/** Where the plain search of a sum begins. */
function firstPlainPart(N: u64): u64 {
  // Any pair will do, and a set can allow almost no part below the table's start.
  if (hasLargeParts) return max(tableStart(), 1);
  // The cover has tried every smaller part. But its arrays lack the primes of the wheel, which
  // Goldbach's sums up to 14 need as partners.
  if (isGoldbach) return N <= 14 ? 1 : u64(listedBelow);
  return u64(reach);
}

/** A part of a sum that the cover left open, NO_PAIR or PAUSED. For the small parts it is the least. */
function searchPlainly(N: u64): u64 {
  if (N != searched) {
    searched = N;
    hasSkippedParts = hasLargeParts && tableStart() > 0;
    beginPlainSearch(N, firstPlainPart(N));
  }
  const h = continueSearch();
  if (h != NO_PAIR || !hasSkippedParts) return h;
  hasSkippedParts = false;
  beginPlainSearch(N, 1);
  return continueSearch();
}

/** Settles each open sum, and takes it out of OPEN. False if the step ends or the output fills first. */
function trySearchOpen(): bool {
  for (let word = 0; word < RUN_WORDS; word++) {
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

/** Settles what the list has left open of a run. False if the step ends or the output fills first. */
function trySettleRun(): bool {
  const before = spent;
  if (stage != Stage.Plain && tryCoverFurther()) stage = Stage.Plain;
  // Far sums are soon served by the further parts, but a zero must meet them all.
  const isNear = turn <= u64((2 * reach) / modulus);
  const plainStart = isNear ? before : spent;
  const isSettled = stage == Stage.Plain && trySearchOpen();
  setFinding(PLAIN_COST, finding(PLAIN_COST) + u64(spent - plainStart));
  return isSettled;
}

/** Settles the column's runs, from the present one on. False if the step ends or the output fills first. */
function tryCoverColumn(): bool {
  const isInside = turn > from / u64(modulus) && turn + u64(RUN) <= to / u64(modulus);
  for (; residue < modulus; residue += 2) {
    if (stage == Stage.Untried) {
      visited += u64(isInside ? RUN : placesBelow(to + 1) - placesBelow(from));
      if (hasLargeParts) inline.always(readAhead(base, residue));
      const isLeftOpen = coverInBatches(base, residue);
      if (!isLeftOpen) continue;
      coverOpen();
      stage = Stage.Listed;
      if (stepIsOver()) return false;
    }
    if (!trySettleRun()) return false;
    stage = Stage.Untried;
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
    if (!tryCoverColumn()) break;
    spend(f64(RUN * (modulus / 2)) * (hasLargeParts ? LARGE_COVER_NS : SMALL_COVER_NS));
    if (hasLargeParts) setFinding(FALSE_SUM, checkColumn(base, turn));
    if (finding(FALSE_SUM) != 0) {
      endJobAfter(0);
      return 0;
    }
    turn += u64(RUN);
    base = 0;
    residue = 0;
    isLast = turn > to / u64(modulus);
    const settled = isLast ? sumsInSearch() : (turn * u64(modulus) - from) >> 1;
    setFinding(SETTLED, settled);
    setFinding(VISITED, visited);
    noteDelivered(f64(settled) / f64(sumsInSearch()));
  }
  const count = i32((nextZeroAt - out) >> 3);
  if (isLast) endJobAfter(count);
  return count;
}
