// The cover whose fixed parts are about a hundred teams of allowed numbers q just below a window of
// sums; teams.ts finds them. Their partners come from one table of small allowed numbers, which serves
// every window. Nothing is sieved at N, so it takes O(1) time a sum at any height. With single numbers
// for the teams, it is the method of Deshouillers, te Riele and Saouter.
//
// With the modulus M, N = Mt + r and q = Ma + s have the partner M(t − a − 1) + (r − s + M). So the
// table has an array for each residue below 2M, and every a lies a multiple of 8 turns below the
// window's first, which makes each stretch begin at a byte. wheel.ts defines a turn, and cover.ts a stretch.
//
// The partners of a team's two members lie in one array, a byte apart. So each array is combined with
// itself one byte on, and a clear bit then says that at least one of the two is allowed.

import {
  countPrimesUpTo,
  isGoldbach,
  prime,
  primeCount,
  primesFor,
} from '../../arithmetic/prime-set';
import { FIXED_PARTS, WINDOW_RUNS } from '../../constants/knobs';
import { take } from '../../runtime/memory';
import { knob, knobOr } from '../../runtime/tuning';
import { endUnits, enterUnit } from '../../runtime/units';
import { aimCost, aimSieveInUnits, takeSieveSpace } from '../sieve/sieve';
import { RUN, RUN_BYTES, takeCoverSpace, useFixedParts } from './cover';
import {
  aimAtCandidates,
  beginTeams,
  depthOf,
  findTeams,
  MOST_TEAMS,
  takeTeamSpace,
  teamCount,
  teamResidue,
  teamsCost,
  usualTeams,
} from './teams';
import {
  buildWheel,
  classes,
  classOf,
  modulus,
  sieveTurns,
  strideFor,
  turnsCost,
  wheelPrimes,
} from './wheel';

/** Nanoseconds to cover a sum. */
export const LARGE_COVER_NS = 0.055;
/** Nanoseconds for a byte of the table, apart from sieving it: to touch, combine and shift it. */
const TABLE_BYTE_NS = 0.8;
/** With the wheel of 210 that makes a table of 25 MB, and no other wheel gets a larger one. */
const WIDEST_WINDOW: u32 = 210 << 21;
const MOST_TABLE_BYTES = 26e6;
const LATEST_TABLE_START: u64 = 1 << 24;
/** The table ends below this, with the depth of its teams. */
export const TABLE_END: u64 = u64(WIDEST_WINDOW) + 2 * LATEST_TABLE_START;
/** Even near 2^64 a team of primes comes every 3,750 numbers, so this is far enough twice over. */
const DEEPEST_TEAM: u32 = 7680 * MOST_TEAMS;
/** Combining and shifting each read a word ahead. */
const TAIL_BYTES: u32 = 16;
/** Nearly every run needs so many teams, or a few more. */
const FIRST_BATCH = 16;

/** How many bytes `readAhead` looks on, which is past the stretches of the deepest teams in use. */
const AHEAD = 4 * RUN_BYTES;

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
/** The table's first turn, and its bytes for a window and for the depth of the teams below it. */
let tableTurn: u64 = 0;
let windowBytes: u32 = 0;
let depthBytes: u32 = 0;
let windowTurn: u64 = 0;
let teams: i32 = 0;

/** Below its largest prime a set can allow almost nothing, so the table begins there. */
export function tableStart(): u64 {
  const count = isGoldbach ? 0 : countPrimesUpTo(LATEST_TABLE_START);
  return count == 0 ? 0 : prime(count - 1);
}

/** From here on there are enough large parts below a window. It is even. */
export function firstSumForLargeParts(): u64 {
  return 2 * tableStart() + (1 << 19);
}

export function windowColumns(): u32 {
  return windowBytes / RUN_BYTES;
}

/** Sets the sizes for windows of so many runs, and returns the nanoseconds apart from the covering. */
function planWindows(runs: u32, turns: f64): f64 {
  windowBytes = runs * RUN_BYTES;
  const bytes = windowBytes + depthBytes + TAIL_BYTES;
  primes = primesFor((tableTurn + 8 * u64(bytes) + 1) * u64(modulus));
  buildWheel(primes);
  const windowTurns = f64(8 * windowBytes);
  const sums = min(turns, windowTurns) * f64(modulus / 2);
  teams = i32(knobOr(FIXED_PARTS, usualTeams(sums), MOST_TEAMS));
  const sieving = aimCost(primes) + turnsCost(8 * f64(bytes));
  const making = sieving + TABLE_BYTE_NS * f64(classes) * f64(bytes);
  return making + ceil(turns / windowTurns) * teamsCost(teams);
}

/** Plans the search within `bytes`, and returns its estimated nanoseconds. */
export function planLargeParts(from: u64, to: u64, bytes: f64): f64 {
  buildWheel(primeCount);
  tableTurn = from < firstSumForLargeParts() ? 0 : tableStart() / u64(modulus);
  depthBytes = (DEEPEST_TEAM / 8 / modulus + 15) & ~15;
  const turns = f64((to - from) / u64(modulus) + 9);
  const fitting = min(bytes, MOST_TABLE_BYTES) / f64(2 * classes * RUN_BYTES);
  const most = min(WIDEST_WINDOW / modulus / RUN, u32(fitting));
  let runs = knobOr(WINDOW_RUNS, 1, most);
  while (knob(WINDOW_RUNS) == 0 && runs <= most >> 1) {
    const doubledCost = planWindows(2 * runs, turns);
    const presentCost = planWindows(runs, turns);
    if (doubledCost < presentCost) runs *= 2;
    else break;
  }
  return planWindows(runs, turns) + f64((to - from) >> 1) * LARGE_COVER_NS;
}

/** For the search that was planned last. */
export function startLargeParts(): void {
  stage = Stage.Aiming;
  stride = strideFor(windowBytes + depthBytes + TAIL_BYTES);
  table = take(2 * u64(classes) * stride + AHEAD);
  takeTeamSpace(teams, depthBytes);
  takeSieveSpace(primes);
  takeCoverSpace(teams, FIRST_BATCH);
}

function makeTable(): void {
  const bytes = windowBytes + depthBytes;
  sieveTurns(table, stride, i64(tableTurn), 8 * (bytes + TAIL_BYTES));
  for (let i = 0; i < classes; i++) {
    const isDue = enterUnit(TABLE_BYTE_NS * f64(bytes));
    if (!isDue) continue;
    const low = table + usize(i) * stride;
    for (let at = low; at <= low + bytes; at += 8) store<u64>(at, load<u64>(at) & load<u64>(at, 1));
    // The array for the residue s + M is that for s, one turn on.
    const high = low + usize(classes) * stride;
    for (let at: usize = 0; at < bytes; at += 8)
      store<u64>(high + at, (load<u64>(low + at) >> 1) | (load<u64>(low + at, 8) << 63));
  }
}

function place(team: i32, residue: u32): i32 {
  const partner = residue + modulus - teamResidue(team);
  const isHigh = partner >= modulus;
  const number = classOf(isHigh ? partner - modulus : partner);
  if (number < 0) return -1;
  const array = isHigh ? number + classes : number;
  return array * i32(stride) + depthOf(team);
}

function beginWindow(turn: u64): void {
  windowTurn = turn;
  beginTeams(i64(turn - tableTurn) - 1);
  stage = Stage.Listing;
}

/** Where the arrays begin for the column at this turn, or 0 if the step ended first. */
export function tabledColumn(turn: u64): usize {
  if (stage == Stage.Aiming) {
    aimSieveInUnits(u64(modulus), 0, 0, wheelPrimes, primes);
    const isThrough = endUnits();
    if (!isThrough) return 0;
    stage = Stage.Sieving;
  }
  if (stage == Stage.Sieving) {
    makeTable();
    const isThrough = endUnits();
    if (!isThrough) return 0;
    aimAtCandidates(primes);
    beginWindow(turn);
  }
  if (turn == windowTurn + 8 * u64(windowBytes)) beginWindow(turn);
  if (stage == Stage.Listing) {
    const areFound = findTeams();
    if (!areFound) return 0;
    useFixedParts(teamCount, place);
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
