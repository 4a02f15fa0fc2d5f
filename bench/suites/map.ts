// The planner, over sets, starts, lengths and lists: is its estimate true, and its choice the best?

import { readFileSync } from 'node:fs';
import { g, gMany, primesUpTo } from 'coprime-pairs';
import type { Abi } from '../../src/kernel/abi.js';
import type { Row } from '../measure.js';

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
/** Jobs that are estimated in this span are run. $MAP_SECONDS moves its end. */
const [SHORTEST, LONGEST] = [0.3, Number(process.env.MAP_SECONDS ?? 1.2)];
const BLOCK = 1 << 15;

const module = new WebAssembly.Module(readFileSync('build/kernel.wasm'));
const PRIMES = primesUpTo(1e6).slice(2);
const SETS: [string, (to: number) => number[]][] = [
  ...[1, 2, 4, 6, 7, 9, 11, 13, 15, 18, 19, 25].map((k): (typeof SETS)[number] => [
    `${k} primes`,
    () => PRIMES.slice(0, k),
  ]),
  ['8 primes from 1009', () => PRIMES.slice(166, 174)],
  ['primes to 1000', () => PRIMES.slice(0, 166)],
  ['primes to √N', (to) => PRIMES.filter((q) => q * q <= to)],
];

interface Opened {
  seconds: number;
  /** Computes afresh. The checksum tells whether two methods agree. */
  run(): { seconds: number; longestStep: number; checksum: number };
}

function open(primes: number[], from: number, length: number, method: number): Opened {
  const abi = new WebAssembly.Instance(module).exports as unknown as Abi;
  const base = abi.reserve(8 * Math.max(BLOCK, primes.length));
  new BigUint64Array(abi.memory.buffer, base).set(primes.map(BigInt));
  abi.setPrimes(base, primes.length);
  if (method > 0) abi.tune(1, METHODS[method] === 'table' ? 2 : 1);
  if (METHODS[method] !== 'table') abi.tune(0, method);
  abi.startRange(BigInt(from), BigInt(from) + BigInt(2 * (length - 1)), 2, 1024);
  function run(): ReturnType<Opened['run']> {
    const start = performance.now();
    let [last, longestStep, checksum] = [start, 0, 0];
    for (let done = 0; done < length;) {
      const count = abi.next(base, BLOCK);
      const words = new Uint32Array(abi.memory.buffer, base);
      for (let i = (997 - (done % 997)) % 997; i < count; i += 997)
        checksum = (Math.imul(checksum, 31) + words[2 * i]) | 0;
      done += count;
      const now = performance.now();
      [last, longestStep] = [now, Math.max(longestStep, now - last)];
    }
    return { seconds: (last - start) / 1000, longestStep, checksum };
  }
  return { seconds: abi.estimate(), run };
}

interface Cell {
  name: string;
  /** The estimate over the time, and the time over that of the best forced method. */
  truth: number;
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
  let [least, best] = [seconds, 'planned'];
  for (let method = 1; method < METHODS.length; method++) {
    const forced = open(primes, from, length, method);
    // A method that does not apply falls back on the planner's choice.
    if (forced.seconds === planned.seconds || forced.seconds > 3 * planned.seconds) continue;
    const result = forced.run();
    if (result.checksum !== checksum) throw new Error(`${METHODS[method]} disagrees on ${name}`);
    if (result.seconds < least) [least, best] = [result.seconds, METHODS[method]];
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
        if (planned.seconds > LONGEST) break;
        // One method can hold a wide span of lengths at nearly one cost.
        if (planned.seconds < SHORTEST || length < 10 * last) continue;
        last = length;
        yield rangeCell(`${set}, ${length} values from ${from}`, primes, from, length, planned);
      }
    }
  }
}

/** The library shows its estimate only by refusing, so this looks for the least limit that it takes. */
function estimateOf(
  call: (options: { maxSeconds: number; onProgress: () => never }) => unknown,
): number {
  for (let maxSeconds = SHORTEST / 1.2; maxSeconds < LONGEST; maxSeconds *= 1.2) {
    try {
      call({
        maxSeconds,
        onProgress: () => {
          throw new Error('admitted');
        },
      });
    } catch (error) {
      if ((error as Error).message === 'admitted') return maxSeconds;
    }
  }
  return Infinity;
}

function libraryCell(name: string, call: (options?: object) => unknown): Cell | undefined {
  const seconds = estimateOf(call);
  if (seconds < SHORTEST || seconds === Infinity) return undefined;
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
  for (const some of [rangeCells(), libraryCells()]) {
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
}
