// Values taken one by one with Legendre's recursion: the sums of a short window, or of a list.

import { isGoldbach } from '../../arithmetic/prime-set';
import { candidates } from '../../one-prime/closed-form';
import { readAs, writeAs } from '../../runtime/elements';
import { stepIsOver } from '../../runtime/work';
import { mendCount } from '../goldbach/mending';
import { beginCount, countCost, goOnCounting, takeLegendreSpace, total } from './recursion';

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

/** Estimated nanoseconds for a whole value. */
export function valueCost(N: u64): f64 {
  return countCost(N, candidates(N));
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
  list = 0;
  from = firstSum;
  first = firstCandidate;
  end = endCandidate;
  takeLegendreSpace(largest);
}

/** Sums come in threes, and the one that 3 divides has twice the candidates. */
export function eachCost(from: u64, to: u64, _bytes: f64, _toBeat: f64): f64 {
  if (from == to) return valueCost(to);
  const middle = from + (((to - from) >> 2) << 1);
  const length = f64(((to - from) >> 1) + 1);
  return (length * (valueCost(middle) + valueCost(middle - 2) + valueCost(to))) / 3;
}

export function startEach(from: u64, to: u64, elementType: i32, _bytes: f64): void {
  startEachInWindow(from, to, elementType, 0, u64.MAX_VALUE);
}

export function startEachInList(
  sums: usize,
  sumType: i32,
  largestSum: u64,
  elementType: i32,
): void {
  startEachInWindow(0, largestSum, elementType, 0, u64.MAX_VALUE);
  list = sums;
  listType = sumType;
}

export function nextEach(out: usize, count: i32): i32 {
  let written = 0;
  do {
    // The workspace was sized for `largest`, even if the host has since written over its list.
    const N = list == 0 ? from + 2 * done : min(readAs(listType, list, i32(done)), largest);
    if (!counting) beginCount(N, first, end);
    counting = !goOnCounting();
    if (counting) break;
    writeAs(type, out, written++, isGoldbach ? total + mendCount(N, first, end) : total);
    done++;
  } while (written < count && !stepIsOver());
  return written;
}
