// The sizes and the cost of a search by large parts, which large-parts.ts describes.

import {
  countPrimesUpTo,
  isGoldbach,
  prime,
  primeCount,
  primesFor,
} from '../../arithmetic/prime-set';
import { FIXED_PARTS, WINDOW_RUNS } from '../../constants/knobs';
import { knob, knobOr } from '../../runtime/tuning';
import { aimCost } from '../sieve/sieve';
import { RUN, RUN_BYTES } from './cover';
import { defaultTeams, MAX_TEAMS, teamsCost } from './teams';
import { classesFor, modulusFor, turnsCost } from './wheel';

/** Nanoseconds to cover a sum. */
export const LARGE_COVER_NS = 0.055;
/** Nanoseconds for a byte of the table, apart from sieving it: to touch, combine and shift it. */
export const TABLE_BYTE_NS = 0.8;
/** With the wheel of 210 that makes a table of 25 MB, and no other wheel gets a larger one. */
const MAX_WINDOW_SPAN: u32 = 210 << 21;
const MAX_TABLE_BYTES = 26e6;
const MAX_TABLE_START: u64 = 1 << 24;
/** The table ends below this, with the depth of its teams. */
export const TABLE_END: u64 = u64(MAX_WINDOW_SPAN) + 2 * MAX_TABLE_START;
/** Even near 2^64 a team of primes comes every 3,750 numbers, so this is far enough twice over. */
const MAX_TEAM_DEPTH: u32 = 7680 * MAX_TEAMS;
/** Combining and shifting each read a word ahead. */
export const TAIL_BYTES: u32 = 16;

@unmanaged
export class LargePartsPlan {
  /** Estimated nanoseconds. */
  cost!: f64;
  /** How many primes sieve the table. */
  primes!: i32;
  /** The table's first turn, and its bytes for a window and for the depth of the teams below it. */
  tableTurn!: u64;
  windowBytes!: u32;
  depthBytes!: u32;
  teams!: i32;
}

/** Below its largest prime a set can allow almost nothing, so the table begins there. */
export function tableStart(): u64 {
  const count = isGoldbach ? 0 : countPrimesUpTo(MAX_TABLE_START);
  return count == 0 ? 0 : prime(count - 1);
}

/** From here on there are enough large parts below a window. It is even. */
export function firstSumForLargeParts(): u64 {
  return 2 * tableStart() + (1 << 19);
}

/** Sets the plan's sizes for windows of this many runs, and returns its cost apart from the covering. */
function planWindows(plan: LargePartsPlan, runs: u32, turns: f64): f64 {
  const modulus = modulusFor(primeCount);
  plan.windowBytes = runs * RUN_BYTES;
  const bytes = plan.windowBytes + plan.depthBytes + TAIL_BYTES;
  plan.primes = primesFor((plan.tableTurn + 8 * u64(bytes) + 1) * u64(modulus));
  const windowTurns = f64(8 * plan.windowBytes);
  const sums = min(turns, windowTurns) * f64(modulus / 2);
  plan.teams = i32(knobOr(FIXED_PARTS, defaultTeams(sums), MAX_TEAMS));
  const sieving = aimCost(plan.primes) + turnsCost(8 * f64(bytes), plan.primes);
  const making = sieving + TABLE_BYTE_NS * f64(classesFor(primeCount)) * f64(bytes);
  return making + ceil(turns / windowTurns) * teamsCost(plan.teams, modulus);
}

/** Fills the plan for a search within `bytes` of workspace. */
export function planLargeParts(plan: LargePartsPlan, from: u64, to: u64, bytes: f64): void {
  const modulus = modulusFor(primeCount);
  plan.tableTurn = from < firstSumForLargeParts() ? 0 : tableStart() / u64(modulus);
  plan.depthBytes = (MAX_TEAM_DEPTH / 8 / modulus + 15) & ~15;
  const turns = f64((to - from) / u64(modulus) + 9);
  const fitting = min(bytes, MAX_TABLE_BYTES) / f64(2 * classesFor(primeCount) * RUN_BYTES);
  const most = min(MAX_WINDOW_SPAN / modulus / RUN, u32(fitting));
  let runs = knobOr(WINDOW_RUNS, 1, most);
  while (knob(WINDOW_RUNS) == 0 && runs <= most >> 1) {
    const doubledCost = planWindows(plan, 2 * runs, turns);
    const presentCost = planWindows(plan, runs, turns);
    if (doubledCost < presentCost) runs *= 2;
    else break;
  }
  plan.cost = planWindows(plan, runs, turns) + f64((to - from) >> 1) * LARGE_COVER_NS;
}
