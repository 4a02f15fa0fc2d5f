// Finds the large parts for a window. A *team* is two allowed numbers q and q − 8M, where M is the
// wheel's modulus, so that one stretch can try both. wheel.ts defines a turn, and cover.ts a stretch.
//
// The candidates lie in every eighth turn, from a top turn down, and a candidate's *depth* says how many
// of those lie above it. A sieve by the small primes leaves few candidates to test. It only saves time:
// a number becomes a member of a team by the plain test alone.

import { mayBePrime } from '../../arithmetic/primality';
import { countPrimesUpTo, isGoldbach, primeCount } from '../../arithmetic/prime-set';
import { allocate, read, write } from '../../runtime/memory';
import { spend, stepIsOver } from '../../runtime/work';
import { DIVISION_NS, isAllowed, PROOF_NS } from '../plain-search';
import { SPARE_BYTES } from '../sieve/bits';
import { aimSieve, sieve, sieveCost } from '../sieve/sieve';
import { classes, modulus, residueOf, wheelPrimes } from './wheel';

/** This many teams leave about four of Goldbach's sums in 10^8 open, which costs about as much as proving more. */
export const MAX_TEAMS: u32 = 112;
const MIN_TEAMS: u32 = 24;
/** Each 4.6 teams halve the sums that are left open. A window twice as long gets nearly this many more. */
const TEAMS_PER_DOUBLING = 4.25;
const MAX_SIEVING_PRIME = 2048;
/** Nanoseconds to test a large number to base 2. */
const SCREENING_NS = 375.0;
/** Near 2^64, this many numbers that the sieve leaves are tested to base 2 for each team. */
const TESTS_PER_TEAM = 14.0;
/** Nanoseconds to place a team for one residue of the sums. */
const PLACING_NS = 6.0;
/** Nanoseconds for the plain test, apart from its divisions. */
const TEST_NS = 40.0;

/** A team is stored as its depth times 256, plus its residue. */
let teams: usize = 0;
export let teamCount: i32 = 0;
let wanted: i32 = 0;

/** For each class of the wheel, a bit for each depth, which is set if that candidate is out. */
let candidates: usize = 0;
let classBytes: usize = 0;
let sievingPrimes: i32 = 0;
let maxDepths: u32 = 0;

let topTurn: u64 = 0;
let depths: u32 = 0;
/** The next candidate to try. */
let nextDepth: u32 = 0;
let nextClass: i32 = 0;

/** The number of teams for a window of `sums` sums. */
export function defaultTeams(sums: f64): u32 {
  const doublings = 64 - u32(clz(u64(sums)));
  const wanted = u32(f64(doublings) * TEAMS_PER_DOUBLING);
  return min(max(wanted, MIN_TEAMS), MAX_TEAMS);
}

/** Nanoseconds for the plain test to show that a large number is allowed. */
export function proofCost(): f64 {
  return isGoldbach ? PROOF_NS : TEST_NS + DIVISION_NS * f64(primeCount);
}

/** Nanoseconds to find and place this many teams, with a wheel of this modulus. */
export function teamsCost(count: i32, wheel: u32): f64 {
  const testing = isGoldbach ? TESTS_PER_TEAM * SCREENING_NS + 2 * PROOF_NS : 3 * proofCost();
  return f64(count) * (testing + PLACING_NS * f64(wheel / 2));
}

/** For teams whose first member lies at one of `depthCount` depths. */
export function allocateTeams(count: i32, depthCount: u32): void {
  wanted = count;
  maxDepths = depthCount + 1;
  teams = allocate(4 * u64(count));
  classBytes = usize(maxDepths >> 3) + SPARE_BYTES;
  candidates = allocate(u64(classes) * classBytes);
}

/** Aims the sieve anew. It has space for `primes` primes. */
export function aimAtCandidates(primes: i32): void {
  sievingPrimes = min(primes, countPrimesUpTo(MAX_SIEVING_PRIME));
  aimSieve(8 * u64(modulus), 0, wheelPrimes, sievingPrimes);
}

function candidateAt(depth: u32, residue: u32): u64 {
  return (topTurn - 8 * u64(depth)) * u64(modulus) + u64(residue);
}

export function depthOf(team: i32): u32 {
  return read<u32>(teams, team) >> 8;
}

export function teamResidue(team: i32): u32 {
  return read<u32>(teams, team) & 255;
}

/** Member 0 is the larger. */
export function memberOf(team: i32, member: u32): u64 {
  return candidateAt(depthOf(team) + member, teamResidue(team));
}

/** Sieves the candidates from this turn down to turn 1, as far as there is space. */
export function beginTeams(turn: i64): void {
  teamCount = 0;
  nextDepth = 0;
  nextClass = 0;
  topTurn = u64(turn);
  depths = turn < 1 ? 0 : u32(min((topTurn + 7) / 8, u64(maxDepths)));
  if (depths == 0) return;
  for (let i = 0; i < classes; i++)
    sieve(candidates + usize(i) * classBytes, depths, candidateAt(0, residueOf(i)), true);
  spend(f64(classes) * sieveCost(f64(depths), wheelPrimes, sievingPrimes, 1));
}

/** Most candidates for Goldbach fail to base 2, so both meet that test before either is proved. */
function isTeam(larger: u64, smaller: u64): bool {
  if (isGoldbach) {
    spend(SCREENING_NS);
    if (!mayBePrime(larger) || !mayBePrime(smaller)) return false;
  }
  return isAllowed(larger) && isAllowed(smaller);
}

function tryCandidate(depth: u32, number: i32): void {
  const at = candidates + usize(number) * classBytes + (depth >> 3);
  const both = u32(3) << (depth & 7);
  const bits = u32(load<u16>(at));
  if ((bits & both) != 0) return;
  const residue = residueOf(number);
  if (!isTeam(candidateAt(depth, residue), candidateAt(depth + 1, residue))) return;
  write<u32>(teams, teamCount, (depth << 8) | residue);
  teamCount++;
  // A number in two teams would be tried twice.
  store<u16>(at, bits | both);
}

/** Goes on through the candidates, the nearest turns first. False if the step ended first. */
export function tryFindTeams(): bool {
  for (; nextDepth + 1 < depths; nextDepth++) {
    for (; nextClass < classes; nextClass++) {
      if (teamCount == wanted) return true;
      if (stepIsOver()) return false;
      tryCandidate(nextDepth, nextClass);
    }
    nextClass = 0;
  }
  return true;
}
