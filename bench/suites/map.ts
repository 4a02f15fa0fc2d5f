// The planner, over sets, starts, lengths and lists: is its estimate true, and its choice the best?

import { readFileSync } from 'node:fs';
import { g, gMany, primesUpTo } from 'coprime-pairs';
import { isHeartbeat } from '../../src/engine/running/watch.js';
import type { Abi } from '../../src/kernel/abi.js';
import type { Row } from '../measure.js';
import { sparseSearches } from './sparse.js';

/** As `tune` numbers them. The period table is forced by a knob of its own. */
const METHODS = [
  'planned',
  'ramp',
  'Legendre',
  'strided',
  'convolution',
  'squaring',
  'sieved window',
  'table',
];
/** A job is run if its estimate lies between these. */
const MIN_SECONDS = 0.3;
const MAX_SECONDS = Number(process.env.MAP_SECONDS ?? 1.2);
/** The checksum takes one value in this many. */
const CHECKSUM_STRIDE = 997;
const BLOCK = 1 << 15;

const module = new WebAssembly.Module(readFileSync('build/kernel.wasm'));
const PRIMES = primesUpTo(1e6).slice(2);
const SETS: [string, (to: number) => number[]][] = [
  ...[1, 2, 4, 6, 7, 9, 11, 13, 15, 18, 19, 25].map((k): (typeof SETS)[number] => [
    `${k} primes`,
    () => PRIMES.slice(0, k),
  ]),
  ['8 primes from 1009', () => PRIMES.slice(166, 174)],
  ['primes 41 to 1000', () => PRIMES.slice(10, 166)],
  ['primes 41 to 10^5', () => PRIMES.slice(10, 9590)],
  ['primes to 1000', () => PRIMES.slice(0, 166)],
  ['primes to √N', (to) => PRIMES.filter((q) => q * q <= to)],
];

interface Opened {
  seconds: number;
  /** Computes afresh. The checksum tells whether two methods agree. */
  run(): { seconds: number; longestStep: number; checksum: number };
}

function instanceFor(primes: number[] | 'goldbach'): { abi: Abi; base: number } {
  const abi = new WebAssembly.Instance(module).exports as unknown as Abi;
  const base = abi.reserve(8 * Math.max(BLOCK, primes.length));
  if (primes === 'goldbach') abi.setGoldbach();
  else {
    new BigUint64Array(abi.memory.buffer, base).set(primes.map(BigInt));
    abi.setPrimes(base, primes.length);
  }
  return { abi, base };
}

function open(primes: number[], from: number, length: number, method: number): Opened {
  const { abi, base } = instanceFor(primes);
  if (method > 0) abi.tune(1, METHODS[method] === 'table' ? 2 : 1);
  if (METHODS[method] !== 'table') abi.tune(0, method);
  abi.startRange(BigInt(from), BigInt(from) + BigInt(2 * (length - 1)), 2, 1024);
  return opened(abi, base);
}

function opened(abi: Abi, base: number): Opened {
  function run(): ReturnType<Opened['run']> {
    const start = performance.now();
    let last = start;
    let longestStep = 0;
    let checksum = 0;
    let done = 0;
    for (;;) {
      const count = abi.next(base, BLOCK);
      if (count < 0) break;
      const words = new Uint32Array(abi.memory.buffer, base);
      const firstTaken = (CHECKSUM_STRIDE - (done % CHECKSUM_STRIDE)) % CHECKSUM_STRIDE;
      for (let i = firstTaken; i < count; i += CHECKSUM_STRIDE)
        checksum = (Math.imul(checksum, 31) + words[2 * i]) | 0;
      done += count;
      const now = performance.now();
      longestStep = Math.max(longestStep, now - last);
      last = now;
    }
    return { seconds: (last - start) / 1000, longestStep, checksum };
  }
  return { seconds: abi.estimate(), run };
}

interface Cell {
  name: string;
  /** The estimate over the time. */
  truth: number;
  /** The time over that of the best forced method. */
  choice?: number;
  best?: string;
  longestStep?: number;
}

function rangeCell(
  name: string,
  primes: number[],
  from: number,
  length: number,
  planned: Opened,
): Cell {
  const { seconds, longestStep, checksum } = planned.run();
  let least = seconds;
  let best = 'planned';
  for (let method = 1; method < METHODS.length; method++) {
    const forced = open(primes, from, length, method);
    // A method that does not apply falls back on the planner's choice.
    if (forced.seconds === planned.seconds || forced.seconds > 3 * planned.seconds) continue;
    const result = forced.run();
    if (result.checksum !== checksum) throw new Error(`${METHODS[method]} disagrees on ${name}`);
    if (result.seconds < least) {
      least = result.seconds;
      best = METHODS[method];
    }
  }
  return { name, truth: planned.seconds / seconds, choice: seconds / least, best, longestStep };
}

function* rangeCells(): Generator<Cell> {
  for (const [set, primesFor] of SETS) {
    for (const from of [2, 1e8, 1e10, 1e12, 1e15, 1e18]) {
      let last = 0;
      for (let length = 1; length <= 2e8; length = Math.ceil(length * 2.5)) {
        const primes = primesFor(from + 2 * length);
        const planned = open(primes, from, length, 0);
        if (planned.seconds > MAX_SECONDS) break;
        // One method can hold a wide span of lengths at nearly one cost.
        if (planned.seconds < MIN_SECONDS || length < 10 * last) continue;
        last = length;
        yield rangeCell(`${set}, ${length} values from ${from}`, primes, from, length, planned);
      }
    }
  }
}

/** Measures a job at the least of these sizes that takes long enough, or is estimated to. */
function sizedCell(
  name: string,
  sizes: number[],
  openAt: (size: number) => Opened,
): Cell | undefined {
  for (const size of sizes) {
    const job = openAt(size);
    if (job.seconds > MAX_SECONDS) break;
    const { seconds, longestStep } = job.run();
    if (Math.max(job.seconds, seconds) > MIN_SECONDS)
      return { name: `${name}, size ${size}`, truth: job.seconds / seconds, longestStep };
  }
  return undefined;
}

function* zerosAndShards(): Generator<Cell | undefined> {
  const sizes = Array.from({ length: 19 }, (_, i) => 2 * 3 ** (i + 2));
  const sets: [string, number[] | 'goldbach'][] = [
    ...SETS.slice(0, -1).map(([name, make]): (typeof sets)[number] => [name, make(0)]),
    ['primes 41 to 10^6', PRIMES.slice(10)],
    ['Goldbach', 'goldbach'],
  ];
  for (const [set, primes] of sets) {
    const { abi, base } = instanceFor(primes);
    const job = (status: number): Opened => {
      if (status !== 0) throw new Error(`${set}: the kernel refused a job with ${status}`);
      return opened(abi, base);
    };
    for (const from of [2n, 10n ** 7n, 10n ** 12n, 2n ** 63n]) {
      const isInReach = from <= BigInt.asUintN(64, abi.largestSum(2));
      // The zeros of a small set end early, and so does every search for them.
      const isSmallSet = primes !== 'goldbach' && primes.length < 100;
      const goalsInReach = isInReach ? [0, 1] : [0];
      const goals = isSmallSet ? [] : goalsInReach;
      for (const hardest of goals)
        yield sizedCell(`${set}, zeros from ${from}${hardest ? ', hardest' : ''}`, sizes, (size) =>
          job(abi._startZeros(from, from + BigInt(size), hardest, 64)),
        );
      if (isInReach && from > 10n ** 7n)
        yield sizedCell(`${set}, a shard of ${from}`, sizes, (size) =>
          job(abi.startSlice(from, 1000n, 1000n + BigInt(size))),
        );
    }
  }
}

/** The library shows its estimate only by refusing, so this looks for the least limit that it takes. */
function estimateOf(
  call: (options: { maxSeconds: number; onProgress: (fraction: number) => void }) => unknown,
): number {
  const admitted = new Error('admitted');
  for (let maxSeconds = MIN_SECONDS / 1.2; maxSeconds < MAX_SECONDS; maxSeconds *= 1.2) {
    try {
      call({
        maxSeconds,
        onProgress: (fraction) => {
          // A heartbeat can come while the job is still being planned.
          if (!isHeartbeat(fraction)) throw admitted;
        },
      });
    } catch (error) {
      if (error === admitted) return maxSeconds;
    }
  }
  return Infinity;
}

function libraryCell(name: string, call: (options?: object) => unknown): Cell | undefined {
  const seconds = estimateOf(call);
  if (seconds < MIN_SECONDS || seconds === Infinity) return undefined;
  const start = performance.now();
  call();
  return { name, truth: seconds / ((performance.now() - start) / 1000) };
}

function* libraryCells(): Generator<Cell | undefined> {
  for (const [set, primesFor] of SETS) {
    for (const top of [1e7, 1e10, 1e15]) {
      const primes = primesFor(top);
      for (let length = 3; length < 3e6; length *= 4) {
        const sums = Float64Array.from(
          { length },
          (_, i) => 2 * Math.ceil(((((i + 1) * 0.6180339887) % 1) * top) / 2),
        );
        const cell = libraryCell(`${set}, a list of ${length} below ${top}`, (options) =>
          gMany(sums, primes, options),
        );
        yield cell;
        if (cell) break;
      }
    }
  }
  for (let k = 9; k <= 25; k++) {
    const primes = PRIMES.slice(0, k);
    const multiple = primes.slice(0, k >> 1).reduce((x, q) => x * BigInt(q), 6n);
    for (const N of [10n ** 18n, 10n ** 21n, 10n ** 300n].flatMap((x) => [
      x + 2n,
      x - (x % multiple),
    ]))
      yield libraryCell(
        `${k} primes, N = ${Number(N)}${N % multiple ? '' : ' with many of them'}`,
        (options) => g(N, primes, options),
      );
  }
}

export function* map(): Generator<Row> {
  const cells: Cell[] = [];
  for (const some of [rangeCells(), zerosAndShards(), libraryCells()]) {
    for (const cell of some) {
      if (cell) cells.push(cell);
      if (cell && process.env.MAP_CELLS)
        console.log(
          JSON.stringify(cell, (_, x: unknown) =>
            typeof x === 'number' ? Number(x.toPrecision(3)) : x,
          ),
        );
    }
  }
  function worst(
    work: string,
    measure: (cell: Cell) => number,
    target: number,
    unit?: string,
  ): Row {
    const cell = cells.reduce((x, y) => (measure(y) > measure(x) ? y : x));
    return {
      work,
      value: measure(cell),
      unit,
      target,
      note: `of ${cells.length} cells: ${cell.name}`,
    };
  }
  yield { ...worst('the estimate, at its highest', ({ truth }) => truth, 3), baseline: 'the time' };
  yield {
    ...worst('the time, at its highest', ({ truth }) => 1 / truth, 3),
    baseline: 'the estimate',
  };
  yield {
    ...worst("the planner's choice, at its worst", ({ choice = 1 }) => choice, 2),
    baseline: 'the best forced method',
  };
  yield worst('the longest step', ({ longestStep = 0 }) => longestStep, 200, 'ms');
  yield* sparseSearches();
}
