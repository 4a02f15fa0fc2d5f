// Values taken one by one: the sums of a short window, or of a list. Each is counted by Legendre's
// recursion or by meeting in the middle, whichever costs less.

import { isGoldbach, primeCount, primesFor } from '../arithmetic/prime-set';
import { BY_LEGENDRE, BY_MEETING, FORCED_COUNTER } from '../constants/knobs';
import { candidates } from '../one-prime/closed-form';
import { readAs, writeAs } from '../runtime/elements';
import { Plan } from '../runtime/method';
import { knob } from '../runtime/tuning';
import { stepIsOver } from '../runtime/work';
import { correctionFor } from './goldbach/corrections';
import { legendreCost, useCostsFor } from './legendre/cost';
import { allocateLegendre, beginCount, total, tryFinishCount } from './legendre/recursion';
import { meetingCost } from './meeting/cost';
import { Slice } from './meeting/slice';
import { allocateMeeting, beginMeeting, tryFinishMeeting, wordOfTotal } from './meeting/walk';

/** Below 2^64, more primes than this are better sieved. */
const MAX_MEETING_PRIMES = 64;
/** A count that costs less is not worth a second estimate. */
const QUICK_NS = 5e4;
/** The time to begin Legendre's recursion for a sum. */
const BEGINNING_NS = 30.0;

/** How to count some candidates of one sum. It is also their slice, whose numbers are its first three. */
@unmanaged
class CountPlan extends Slice {
  N!: u64;
  low!: u64;
  members!: u64;
  cost!: f64;
  isMeeting!: bool;
}

/** The plan for the sum that is being counted, and one for estimates. */
const present = changetype<CountPlan>(memory.data(offsetof<CountPlan>(), 8));
const trial = changetype<CountPlan>(memory.data(offsetof<CountPlan>(), 8));

let type: i32 = 0;
/** The sums are read from `list`, or go up from `from` if that is 0. */
let list: usize = 0;
let listType: i32 = 0;
let from: u64 = 0;
let largest: u64 = 0;
let done: u64 = 0;
let first: u64 = 0;
let end: u64 = 0;
let counting = false;
/** Whether the job has just one sum. */
let isAlone: bool = false;

function mayMeet(): bool {
  return !isGoldbach && primeCount <= MAX_MEETING_PRIMES && knob(FORCED_COUNTER) != BY_LEGENDRE;
}

/** For `members` candidates of N from the part `low` on. */
function planCount(plan: CountPlan, N: u64, low: u64, members: u64): void {
  const primes = primesFor(N);
  const isForced = knob(FORCED_COUNTER) == BY_MEETING;
  plan.cost = BEGINNING_NS + legendreCost(f64(members), 1, primes);
  plan.isMeeting = false;
  if (!mayMeet() || (plan.cost < QUICK_NS && !isForced)) return;
  plan.N = N;
  plan.low = low;
  plan.members = members;
  plan.numbers = changetype<usize>(plan) + offsetof<CountPlan>('N');
  plan.digits = 2;
  const meeting = meetingCost(plan, primes);
  plan.isMeeting = isForced || meeting < plan.cost;
  if (plan.isMeeting) plan.cost = meeting;
}

function membersOf(N: u64, from: u64, to: u64): u64 {
  return min(to, candidates(N)) - min(from, candidates(N));
}

/** Estimated nanoseconds for the candidates numbered [from, to) of a sum, which may be a job's only one. */
export function sliceCost(N: u64, from: u64, to: u64, isOnlySum: bool): f64 {
  useCostsFor(isOnlySum ? N : 0);
  planCount(trial, N, 0, membersOf(N, from, to));
  return trial.cost;
}

export function valueCost(N: u64, isOnlySum: bool = false): f64 {
  return sliceCost(N, 0, u64.MAX_VALUE, isOnlySum);
}

/** Counts only the candidates numbered [firstCandidate, endCandidate) of each sum. */
export function startEachInWindow(
  firstSum: u64,
  lastSum: u64,
  elementType: i32,
  firstCandidate: u64,
  endCandidate: u64,
): void {
  type = elementType;
  largest = lastSum;
  done = 0;
  counting = false;
  isAlone = firstSum == lastSum;
  list = 0;
  from = firstSum;
  first = firstCandidate;
  end = endCandidate;
  allocateLegendre(largest);
  if (mayMeet()) allocateMeeting(primeCount, 2);
}

/** Sums come in threes, and the one that 3 divides has twice the candidates. */
export function planEach(plan: Plan, _toBeat: f64): void {
  const to = plan.to;
  const span = to - plan.from;
  const middle = plan.from + ((span >> 2) << 1);
  const length = f64((span >> 1) + 1);
  if (span == 0) plan.cost = valueCost(to, true);
  else plan.cost = (length * (valueCost(middle) + valueCost(middle - 2) + valueCost(to))) / 3;
}

export function startEach(plan: Plan, elementType: i32): void {
  startEachInWindow(plan.from, plan.to, elementType, 0, u64.MAX_VALUE);
}

export function startEachInList(
  sums: usize,
  length: i32,
  sumType: i32,
  largestSum: u64,
  elementType: i32,
): void {
  startEachInWindow(0, largestSum, elementType, 0, u64.MAX_VALUE);
  isAlone = length == 1;
  list = sums;
  listType = sumType;
}

/** Candidate z has the part 6z + 1, or 6z + 5 if N ≡ 4 (mod 6). */
function begin(N: u64): void {
  const low = 6 * first + (N % 6 == 4 ? 5 : 1);
  const members = membersOf(N, first, end);
  planCount(present, N, low, members);
  if (present.isMeeting) beginMeeting(present, primesFor(N));
  else beginCount(N, low, members);
}

export function nextEach(out: usize, count: i32): i32 {
  useCostsFor(isAlone ? largest : 0);
  let written = 0;
  do {
    // The workspace was sized for `largest`, even if the host has since written over its list.
    const N = list == 0 ? from + 2 * done : min(readAs(listType, list, i32(done)), largest);
    if (!counting) begin(N);
    const isCounted = present.isMeeting ? tryFinishMeeting() : tryFinishCount();
    counting = !isCounted;
    if (counting) break;
    const value = present.isMeeting ? wordOfTotal(0) : total;
    writeAs(type, out, written, isGoldbach ? value + correctionFor(N, first, end) : value);
    written++;
    done++;
  } while (written < count && !stepIsOver());
  return written;
}
