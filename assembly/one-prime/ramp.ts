// A range for one prime, with no division per value: O(1) set-up, one store per register.
//
// g = X − K climbs evenly: six places on, it is 2 higher where 3 divides N and 1 higher elsewhere.
// So a group of six registers is stored and raised, again and again. Two things interrupt that:
//
//   a drop, at N = jp + 1 for j coprime to 6. From there on K is 1 higher in two classes of three:
//       N − jp    … −3 −1 │ 1  3  5  7  9 11 …
//       DROP      …  0  0 │ 1  0  1  1  0  1 …
//   a spike, at N = 2tp. That one value gains ⌊K/2⌋, which depends on t alone.

import { add, sub } from '../arithmetic/lanes';
import { isGoldbach, prime, primeCount } from '../arithmetic/prime-set';
import { F64, U32 } from '../constants/abi';
import { widthOf, writeAs } from '../runtime/elements';
import { read, write } from '../runtime/memory';
import { Plan } from '../runtime/method';
import { multiples } from './closed-form';

const GROUP_BYTES = 6 * 16;
const NEVER: u64 = u64(1) << 63;
/** X(N + 2i) − X(N), for 12 | N and i < 6; it is then 2 or 1 higher every six places. */
const CANDIDATES = memory.data<u8>([0, 1, 0, 1, 1, 1]);
/** ⌊K/2⌋ at N = 2tp for t < 6; it climbs with t as X does with n. */
const SPIKES = memory.data<u8>([0, 0, 0, 1, 1, 0]);

/** The next group, before its drops and spikes. */
const GROUP = memory.data(GROUP_BYTES, 16);
/** What each lane gains from one group to the next. It repeats after three registers. */
const RISE = memory.data(GROUP_BYTES, 16);
/** A group of zeros, then two of 1 0 1 1 0 1 …; read at an offset, it starts a drop in any lane. */
const DROP = memory.data(3 * GROUP_BYTES, 16);
const TAIL = memory.data(GROUP_BYTES, 16);

let p: u64 = 0;
let type: i32 = -1;
/** The sum that comes next, and whether the state below was worked out for it. */
let N: u64 = 0;
let seeded = false;
/** Distances in values. They saturate at NEVER, which is past the end of any window. */
let toDrop: u64 = 0;
let toSpike: u64 = 0;
/** Drops are alternately 2p and p values apart, since j steps by 4 and by 2. */
let longGapNext = false;
let spikeCycles: u64 = 0;
let spikePhase: i32 = 0;

function slope(phase: i32): u64 {
  return 1 + u64(phase == 0 || phase == 3);
}

function seed<T extends number, V>(): void {
  const size = (6 * sizeof<V>()) / sizeof<T>();
  const last = (N - 2) / p;
  const pMod6 = u32(p % 6);
  let cycles = N / 12;
  let phase = i32(N - cycles * 12) >> 1;
  for (let i = 0; i < 6; i++) {
    const K = inline.always(multiples(last, u32(2 * phase) % 6, pMod6));
    const step = slope(phase);
    let value = cycles * step + u64(read<u8>(CANDIDATES, phase)) - K;
    for (let lane = i; lane < i32(size); lane += 6) {
      write<T>(GROUP, lane, i64(value) as T);
      write<T>(RISE, lane, i32(step * (size / 6)) as T);
      value += step;
    }
    phase++;
    if (phase == 6) {
      phase = 0;
      cycles++;
    }
  }

  const lastMod6 = last % 6;
  longGapNext = lastMod6 == 0 || lastMod6 == 5;
  const j = last + (longGapNext ? 1 + u64(lastMod6 == 5) : 5 - lastMod6);
  toDrop = j > (u64.MAX_VALUE - 1) / p ? NEVER : (j * p + 1 - N) >> 1;

  const t = (last >> 1) + 1;
  toSpike = min(p - ((N >> 1) - (t - 1) * p), NEVER);
  spikeCycles = t / 6;
  spikePhase = i32(t - spikeCycles * 6);
  seeded = true;
}

/** Writes `count` values, a whole number of groups, without their spikes. */
function climb<T extends number, V>(out: usize, count: usize): void {
  const W = sizeof<V>();
  const gap = min(p, NEVER >> 1);
  const rise0 = load<V>(RISE);
  const rise1 = load<V>(RISE, sizeof<V>());
  const rise2 = load<V>(RISE, 2 * sizeof<V>());
  let v0 = load<V>(GROUP);
  let v1 = load<V>(GROUP, sizeof<V>());
  let v2 = load<V>(GROUP, 2 * sizeof<V>());
  let v3 = load<V>(GROUP, 3 * sizeof<V>());
  let v4 = load<V>(GROUP, 4 * sizeof<V>());
  let v5 = load<V>(GROUP, 5 * sizeof<V>());
  let drop = toDrop;
  let longGap = longGapNext;
  let at = out;
  while (true) {
    // Climb through the group that holds the next drop, then correct that group in memory.
    const stop = out + usize(min(drop + 1, u64(count))) * sizeof<T>();
    for (; at < stop; at += 6 * W) {
      store<V>(at, v0);
      store<V>(at, v1, sizeof<V>());
      store<V>(at, v2, 2 * sizeof<V>());
      store<V>(at, v3, 3 * sizeof<V>());
      store<V>(at, v4, 4 * sizeof<V>());
      store<V>(at, v5, 5 * sizeof<V>());
      v0 = add<T, V>(v0, rise0);
      v1 = add<T, V>(v1, rise1);
      v2 = add<T, V>(v2, rise2);
      v3 = add<T, V>(v3, rise0);
      v4 = add<T, V>(v4, rise1);
      v5 = add<T, V>(v5, rise2);
    }
    if (drop >= u64(count)) break;
    const mask = DROP + (at - (out + usize(drop) * sizeof<T>()));
    inline.always(lower<T, V>(at - 6 * W, mask));
    inline.always(lower<T, V>(at - 3 * W, mask + 3 * W));
    const drop0 = load<V>(mask, 6 * sizeof<V>());
    const drop1 = load<V>(mask, 7 * sizeof<V>());
    const drop2 = load<V>(mask, 8 * sizeof<V>());
    v0 = sub<T, V>(v0, drop0);
    v1 = sub<T, V>(v1, drop1);
    v2 = sub<T, V>(v2, drop2);
    v3 = sub<T, V>(v3, drop0);
    v4 = sub<T, V>(v4, drop1);
    v5 = sub<T, V>(v5, drop2);
    drop += gap << u64(longGap);
    longGap = !longGap;
  }
  store<V>(GROUP, v0);
  store<V>(GROUP, v1, sizeof<V>());
  store<V>(GROUP, v2, 2 * sizeof<V>());
  store<V>(GROUP, v3, 3 * sizeof<V>());
  store<V>(GROUP, v4, 4 * sizeof<V>());
  store<V>(GROUP, v5, 5 * sizeof<V>());
  toDrop = drop - u64(count);
  longGapNext = longGap;
}

/** Subtracts three registers at `mask` from those at `at`. */
function lower<T extends number, V>(at: usize, mask: usize): void {
  const W = sizeof<V>();
  store<V>(at, sub<T, V>(load<V>(at), load<V>(mask)));
  store<V>(at + W, sub<T, V>(load<V>(at + W), load<V>(mask + W)));
  store<V>(at + 2 * W, sub<T, V>(load<V>(at + 2 * W), load<V>(mask + 2 * W)));
}

function addSpikes<T extends number>(out: usize, count: usize): void {
  const gap = min(p, NEVER);
  let spike = toSpike;
  let cycles = spikeCycles;
  let phase = spikePhase;
  for (; spike < u64(count); spike += gap) {
    const gain = i64(cycles * slope(phase) + u64(read<u8>(SPIKES, phase))) as T;
    write<T>(out, i32(spike), (read<T>(out, i32(spike)) + gain) as T);
    phase++;
    if (phase == 6) {
      phase = 0;
      cycles++;
    }
  }
  toSpike = spike - u64(count);
  spikeCycles = cycles;
  spikePhase = phase;
}

function fill<T extends number, V>(out: usize, count: usize): void {
  const size = (6 * sizeof<V>()) / sizeof<T>();
  const tail = count % size;
  if (!seeded) seed<T, V>();
  climb<T, V>(out, count - tail);
  if (tail != 0) {
    // The last group overshoots, so it goes through a buffer and leaves the state too far on.
    climb<T, V>(TAIL, size);
    const end = out + (count - tail) * sizeof<T>();
    for (let i = 0; i < i32(tail); i++) write<T>(end, i, read<T>(TAIL, i));
    seeded = false;
  }
  addSpikes<T>(out, count);
  N += 2 * u64(count);
}

export function planRamp(plan: Plan, _toBeat: f64): void {
  if (primeCount == 1 && !isGoldbach) plan.cost = 0;
}

export function startRamp(plan: Plan, elementType: i32): void {
  N = plan.from;
  p = prime(0);
  seeded = false;
  if (elementType == type) return;
  type = elementType;
  const size = ASC_FEATURE_SIMD ? GROUP_BYTES / i32(widthOf(type)) : 6;
  for (let i = 0; i < 3 * size; i++) writeAs(type, DROP, i, u64(i >= size && i % 3 != 1));
}

export function nextRamp(out: usize, count: i32): i32 {
  if (ASC_FEATURE_SIMD) {
    if (type == U32) fill<u32, v128>(out, count);
    else if (type == F64) fill<f64, v128>(out, count);
    else fill<u64, v128>(out, count);
  } else {
    if (type == U32) fill<u32, u32>(out, count);
    else if (type == F64) fill<f64, f64>(out, count);
    else fill<u64, u64>(out, count);
  }
  return count;
}
