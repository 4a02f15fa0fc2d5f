// The cover whose fixed parts are about a hundred teams of allowed numbers q just below a window of
// sums; teams.ts finds them. Their partners come from one table of small allowed numbers, which serves
// every window. Nothing is sieved at N, so it takes O(1) time per sum at any height. With single numbers
// for the teams, it is the method of Deshouillers, te Riele and Saouter.
//
// With the modulus M, N = Mt + r and q = Ma + s have the partner M(t − a − 1) + (r − s + M). So the
// table has an array for each residue below 2M, and every a lies a multiple of 8 turns below the
// window's first, which makes each stretch begin at a byte. wheel.ts defines a turn, and cover.ts a stretch.
//
// The partners of a team's two members lie in one array, a byte apart. So each array is combined with
// itself one byte on, and a clear bit then says that at least one of the two is allowed.

import { allocate } from '../../runtime/memory';
import { tryEnterUnit, tryFinishUnits } from '../../runtime/units';
import { aimSieveInUnits, allocateSieve } from '../sieve/sieve';
import { allocateCover, RUN_BYTES, useFixedParts } from './cover';
import { LargePartsPlan, TABLE_BYTE_NS, TAIL_BYTES } from './large-parts-plan';
import {
  aimAtCandidates,
  allocateTeams,
  beginTeams,
  depthOf,
  teamCount,
  teamResidue,
  tryFindTeams,
} from './teams';
import { buildWheel, classes, classOf, modulus, sieveTurns, strideFor, wheelPrimes } from './wheel';

/** Nearly every run needs this many teams, or a few more. */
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
/** These three are the plan's. */
let tableTurn: u64 = 0;
let windowBytes: u32 = 0;
let depthBytes: u32 = 0;
/** The first turn of the present window. */
let windowTurn: u64 = 0;

export function windowColumns(): u32 {
  return windowBytes / RUN_BYTES;
}

export function startLargeParts(plan: LargePartsPlan): void {
  primes = plan.primes;
  tableTurn = plan.tableTurn;
  windowBytes = plan.windowBytes;
  depthBytes = plan.depthBytes;
  buildWheel(primes);
  stage = Stage.Aiming;
  stride = strideFor(windowBytes + depthBytes + TAIL_BYTES);
  table = allocate(2 * u64(classes) * stride + AHEAD);
  allocateTeams(plan.teams, depthBytes);
  allocateSieve(primes);
  allocateCover(plan.teams, FIRST_BATCH);
}

function makeTable(): void {
  const bytes = windowBytes + depthBytes;
  sieveTurns(table, stride, i64(tableTurn), 8 * (bytes + TAIL_BYTES));
  for (let i = 0; i < classes; i++) {
    if (!tryEnterUnit(TABLE_BYTE_NS * f64(bytes))) continue;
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
    if (!tryFinishUnits()) return 0;
    stage = Stage.Sieving;
  }
  if (stage == Stage.Sieving) {
    makeTable();
    if (!tryFinishUnits()) return 0;
    aimAtCandidates(primes);
    beginWindow(turn);
  }
  if (turn == windowTurn + 8 * u64(windowBytes)) beginWindow(turn);
  if (stage == Stage.Listing) {
    if (!tryFindTeams()) return 0;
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
