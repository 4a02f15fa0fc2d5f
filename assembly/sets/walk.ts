// A range for a few primes of any size: inclusion–exclusion, with each term walked along the
// window and not divided out for each value. O(3^k) time a value, O(1) memory.
//
// Each prime divides neither part, the first (it joins d), the second (e) or both (c). A term then
// counts the solutions of c(dx + ey) = N with x and y coprime to 6. With x = 6x′ + s and
// y = 6y′ + s′ that is R(t), the number of ways to write t = dx′ + ey′. By Popoviciu's formula,
// R(t + 1) − R(t) is −1 plus the carries of the two counters t/d mod e and t/e mod d.

import { inverse, mulMod } from '../arithmetic/modular';
import { writeAs } from '../runtime/elements';
import { read, take, write } from '../runtime/memory';
import { spend } from '../runtime/work';
import { prime, primeCount } from './primes';

/** Beyond this the 4^k set-ups of a block cost more than Legendre's recursion for each value. */
const MAX_PRIMES = 10;
const BLOCK = 4096;
const STEP_COST = 2.2;
const SET_UP_COST = 120.0;

let type: i32 = 0;
let blockFirst: u64 = 0;
let blockLast: u64 = 0;
/** Counts of ordered pairs, 2g or 2g − 1, added up modulo 2^64. They end below 2^63. */
let totals: usize = 0;

export function walkCost(from: u64, to: u64, _bytes: f64, _toBeat: f64): f64 {
  const length = f64(((to - from) >> 1) + 1);
  if (primeCount > MAX_PRIMES) return Infinity;
  let steps = 2.0 / 3.0;
  let setUps = 0.5;
  for (let i = 0; i < primeCount; i++) {
    steps *= 3 + 1 / f64(prime(i));
    setUps *= 4;
  }
  return length * (1 + steps * STEP_COST) + ceil(length / BLOCK) * setUps * SET_UP_COST;
}

/** Adds sign · R(t), sign · R(t + 1), … at `index` and every `stride` values after it. */
function walk(
  d: u64,
  e: u64,
  dInverse: u64,
  eInverse: u64,
  t: u64,
  sign: u64,
  index: u64,
  stride: u64,
): void {
  let x = mulMod(t % e, dInverse, e);
  let y = mulMod(t % d, eInverse, d);
  let ways = x <= t / d ? (t / d - x) / e + 1 : 0;
  // Modulo 1 a counter carries at every step.
  const xRoom = e == 1 ? 0 : e - dInverse;
  const yRoom = d == 1 ? 0 : d - eInverse;
  const length = ((blockLast - blockFirst) >> 1) + 1;
  const sums = totals;
  for (; index < length; index += stride) {
    write<u64>(sums, i32(index), read<u64>(sums, i32(index)) + sign * ways);
    const xStays = u64(x < xRoom);
    const yStays = u64(y < yRoom);
    x += (e & (0 - xStays)) - xRoom;
    y += (d & (0 - yStays)) - yRoom;
    ways += 1 - xStays - yStays;
  }
}

function addTerm(c: u64, d: u64, e: u64, sign: u64): void {
  const first = (blockFirst - 1) / c + 1;
  const last = blockLast / c;
  if (first > last) return;
  const dInverse = inverse(d, e);
  const eInverse = inverse(e, d);
  for (let s: u64 = 1; s <= 5; s += 4) {
    for (let r: u64 = 1; r <= 5; r += 4) {
      if (d > last / s || e > (last - d * s) / r) continue;
      const least = d * s + e * r;
      const t = first > least ? (first - least - 1) / 6 + 1 : 0;
      if (t > (last - least) / 6) continue;
      const index = (c * (least + 6 * t) - blockFirst) >> 1;
      walk(d, e, dInverse, eInverse, t, sign, index, 3 * min(c, u64(BLOCK)));
    }
  }
}

/** Deals out the first `left` primes. No branch goes on once a part would pass the block. */
function addTerms(left: i32, c: u64, d: u64, e: u64, sign: u64): void {
  if (left == 0) {
    // (c, e, d) mirrors (c, d, e), so one of them counts twice.
    if (d <= e) addTerm(c, d, e, d == e ? sign : 2 * sign);
    return;
  }
  const q = prime(left - 1);
  const room = blockLast / c / q;
  addTerms(left - 1, c, d, e, sign);
  if (d <= room) addTerms(left - 1, c, d * q, e, 0 - sign);
  if (e <= room) addTerms(left - 1, c, d, e * q, 0 - sign);
  if (max(d, e) <= room) addTerms(left - 1, c * q, d, e, sign);
}

export function startWalk(from: u64, _to: u64, elementType: i32, _bytes: f64): void {
  type = elementType;
  blockFirst = from;
  totals = take(BLOCK * 8);
}

export function nextWalk(out: usize, count: i32): i32 {
  count = min(count, BLOCK);
  blockLast = blockFirst + 2 * u64(count - 1);
  memory.fill(totals, 0, usize(count) * 8);
  addTerms(primeCount, 1, 1, 1, 1);
  for (let i = 0; i < count; i++) writeAs(type, out, i, (read<u64>(totals, i) + 1) >> 1);
  spend(walkCost(blockFirst, blockLast, 0, 0));
  blockFirst = blockLast + 2;
  return count;
}
