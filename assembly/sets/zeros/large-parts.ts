// The cover whose fixed parts are a few hundred allowed numbers q just below a window of sums. Their
// partners come from one table of small allowed numbers, which serves every window. Nothing is sieved
// at N, so it takes O(1) time a sum at any height. It is that of Deshouillers, te Riele and Saouter.
//
// With the modulus M, N = Mt + r and q = Ma + s have the partner M(t − a − 1) + (r − s + M). So the
// table has an array for each residue below 2M, and every a lies a multiple of 8 turns below the
// window's first, which makes each stretch begin at a byte. wheel.ts defines a turn, and cover.ts a stretch.

import {
  countPrimesUpTo,
  isGoldbach,
  prime,
  primeCount,
  primesFor,
} from '../../arithmetic/prime-set';
import { read, take, write } from '../../runtime/memory';
import { FIXED_PARTS, knob, knobOr, WINDOW_RUNS } from '../../runtime/tuning';
import { isDue, isThrough, stepIsOver } from '../../runtime/work';
import { DIVISION_COST, isAllowed, PROOF_COST } from '../plain-search';
import { aimCost, aimSieveInUnits, takeSieveSpace } from '../sieve';
import { RUN, RUN_BYTES, takeCoverSpace, useFixedParts } from './cover';
import {
  buildWheel,
  classes,
  classOf,
  modulus,
  residueOf,
  sieveTurns,
  strideFor,
  turnsCost,
  wheelPrimes,
} from './wheel';

/** Nanoseconds to cover a sum. */
export const LARGE_COVER_COST = 0.08;
/** They leave about four of Goldbach's sums in 10^8 open, which costs about as much as proving more. */
const USUAL_PARTS: u32 = 208;
/** With the wheel of 210 that makes a table of 12.6 MB. */
const WIDEST_WINDOW: u32 = 210 << 20;
/** The table ends below this. */
export const TABLE_END: u64 = 1 << 28;

const AHEAD = 3 * RUN_BYTES;

const enum Stage {
  Aiming,
  Sieving,
  Listing,
  Ready,
}

let stage = Stage.Aiming;
let primes: i32 = 0;
let table: usize = 0;
let stride: usize = 0;
/** The table's first turn, and its bytes for a window and for the depth of the parts below it. */
let tableTurn: u64 = 0;
let windowBytes: u32 = 0;
let depthBytes: u32 = 0;
let windowTurn: u64 = 0;

/** Each is its depth in bytes times 256, plus its residue. */
let parts: usize = 0;
let partCount: i32 = 0;
let mostParts: i32 = 0;
let tried: u32 = 0;

/** Below its largest prime a set can allow almost nothing, so the table begins there. */
function tableStart(): u64 {
  const count = isGoldbach ? 0 : countPrimesUpTo(1 << 24);
  return count == 0 ? 0 : prime(count - 1);
}

/** From here on there are enough large parts below a window. It is even. */
export function firstSumForLargeParts(): u64 {
  return 2 * tableStart() + (1 << 19);
}

/** Nanoseconds for the plain test to show that a large number is allowed. */
export function proofCost(): f64 {
  return isGoldbach ? PROOF_COST : 40 + DIVISION_COST * f64(primeCount);
}

export function windowColumns(): u32 {
  return windowBytes / RUN_BYTES;
}

/** Sets the sizes for windows of so many runs, and returns the nanoseconds apart from the covering. */
function planWindows(runs: u32, turns: f64): f64 {
  windowBytes = runs * RUN_BYTES;
  primes = primesFor((tableTurn + 8 * u64(windowBytes + depthBytes + 8) + 1) * u64(modulus));
  buildWheel(primes);
  const listing = f64(mostParts) * (1.4 * proofCost() + 3 * f64(modulus));
  const bytes = f64(windowBytes + depthBytes);
  const making = aimCost(primes) + turnsCost(8 * bytes) + 0.8 * f64(classes) * bytes;
  return making + ceil(turns / f64(8 * windowBytes)) * listing;
}

/** Plans the search within `bytes`, and returns its estimated nanoseconds. */
export function largePartsCost(from: u64, to: u64, bytes: f64): f64 {
  buildWheel(primeCount);
  mostParts = i32(knobOr(FIXED_PARTS, USUAL_PARTS, USUAL_PARTS));
  tableTurn = from < firstSumForLargeParts() ? 0 : tableStart() / u64(modulus);
  // Even near 2^64, one in 45 numbers is prime, so this is deep enough twice over.
  depthBytes = ((100 * USUAL_PARTS) / modulus + 15) & ~15;
  const turns = f64((to - from) / u64(modulus) + 9);
  const most = u32(min(f64(WIDEST_WINDOW / modulus / RUN), bytes / f64(2 * classes * RUN_BYTES)));
  let runs = knobOr(WINDOW_RUNS, 1, most);
  while (
    knob(WINDOW_RUNS) == 0 &&
    runs <= most >> 1 &&
    planWindows(2 * runs, turns) < planWindows(runs, turns)
  )
    runs *= 2;
  return planWindows(runs, turns) + f64((to - from) >> 1) * LARGE_COVER_COST;
}

/** For the search that was planned last. */
export function startLargeParts(): void {
  stage = Stage.Aiming;
  stride = strideFor(windowBytes + depthBytes + 8);
  table = take(2 * u64(classes) * stride + AHEAD);
  parts = take(4 * u64(mostParts));
  takeSieveSpace(primes);
  takeCoverSpace(mostParts);
}

/** The array for the residue s + M is that for s, one turn on. */
function makeTable(): void {
  const bytes = windowBytes + depthBytes;
  sieveTurns(table, stride, i64(tableTurn), 8 * (bytes + 8));
  for (let i = 0; i < classes; i++) {
    const array = table + usize(i) * stride;
    if (!isDue(0.5 * f64(bytes))) continue;
    for (let at = array; at < array + bytes; at += 8)
      store<u64>(at + usize(classes) * stride, (load<u64>(at) >> 1) | (load<u64>(at, 8) << 63));
  }
}

/** How many turns below the window's first a part of this depth lies. */
function turnsBack(depth: u32): u64 {
  return tableTurn + 8 * u64(depth) + 1;
}

function numberAt(depth: u32, residue: u32): u64 {
  return (windowTurn - turnsBack(depth)) * u64(modulus) + u64(residue);
}

export function largePart(part: i32): u64 {
  const fixed = read<u32>(parts, part);
  return numberAt(fixed >> 8, fixed & 255);
}

/** Tries the numbers below the window, the nearest turns first. False if the step ended first. */
function listParts(): bool {
  for (; partCount < mostParts; tried++) {
    const depth = tried / u32(classes);
    if (depth > depthBytes || turnsBack(depth) > windowTurn) break;
    if (stepIsOver()) return false;
    const residue = residueOf(i32(tried % u32(classes)));
    const q = numberAt(depth, residue);
    if (isAllowed(q)) write<u32>(parts, partCount++, (depth << 8) | residue);
  }
  return true;
}

function place(part: i32, residue: u32): i32 {
  const fixed = read<u32>(parts, part);
  const partner = residue + modulus - (fixed & 255);
  const isHigh = partner >= modulus;
  const number = classOf(isHigh ? partner - modulus : partner);
  return number < 0 ? -1 : (number + (isHigh ? classes : 0)) * i32(stride) + (fixed >> 8);
}

function beginWindow(turn: u64): void {
  windowTurn = turn;
  partCount = tried = 0;
  stage = Stage.Listing;
}

/** Where the arrays begin for the column at this turn, or 0 if the step ended first. */
export function tabledColumn(turn: u64): usize {
  if (stage == Stage.Aiming) {
    aimSieveInUnits(u64(modulus), 0, 0, wheelPrimes, primes);
    if (!isThrough()) return 0;
    stage = Stage.Sieving;
  }
  if (stage == Stage.Sieving) {
    makeTable();
    if (!isThrough()) return 0;
    beginWindow(turn);
  }
  if (turn == windowTurn + 8 * u64(windowBytes)) beginWindow(turn);
  if (stage == Stage.Listing) {
    if (!listParts()) return 0;
    useFixedParts(partCount, place);
    stage = Stage.Ready;
  }
  return table + usize((turn - windowTurn) >> 3);
}

const UNUSED = memory.data(4, 4);

/** Each run fetches one array's bytes for a later column. Processors follow too few streams by themselves. */
export function readAhead(base: usize, residue: u32): void {
  const at = base + usize(min(residue >> 1, 2 * u32(classes) - 1)) * stride + AHEAD;
  store<u32>(UNUSED, load<u32>(at) | load<u32>(at, 64));
}
