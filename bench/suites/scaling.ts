// Time and memory at each benchmark's size and at ten times that, each in a new process.

import { g } from 'coprime-pairs/reference';
import type { Row } from '../measure.js';
import { footprint } from '../peers.js';
import { publishedG } from './sets.js';

interface Case {
  name: string;
  /** The call and its right result at a scale of 1 or 10. */
  at: (scale: number) => [call: string, expected: number | bigint];
  /** The most megabytes that the larger run may add. */
  megabytes?: number;
}

function stream(from: number, length: number, primes: number[], borrow = true): [string, bigint] {
  const to = from + 2 * (length - 1);
  const chunks = `gChunks(${from}, ${to}, [${primes.join()}], { borrow: ${borrow} })`;
  return [
    `(() => { let last; for (const { values } of ${chunks}) last = values.at(-1); return last; })()`,
    g(BigInt(to), primes),
  ];
}

function goldbach(N: number, call: (primes: string) => string): [string, number] {
  return [call(`primesUpTo(${Math.floor(Math.sqrt(N))})`), publishedG(N)];
}

/** g(10^16 + 2, primes up to 100), from peers/inclusion-exclusion.c. */
const TEN_TIMES = 191_485_205_535_323;

const CASES: Case[] = [
  {
    name: 'one prime, 10^9 borrowed values',
    at: (scale) => stream(2, 1e9 * scale, [7]),
    megabytes: 16,
  },
  {
    name: 'one prime, 10^9 values in own chunks',
    at: (scale) => stream(2, 1e9 * scale, [7], false),
  },
  { name: 'period table, 10^9 values', at: (scale) => stream(1e9, 1e9 * scale, [5, 7, 11, 13]) },
  {
    name: 'strided sums, 10^6 values',
    at: (scale) => stream(1e15, 1e6 * scale, [13, 10_007, 1_000_003]),
  },
  {
    name: 'Legendre, N = 10^15 + 2, primes to 100',
    at: (scale) => [
      `g(${10n ** 15n * BigInt(scale) + 2n}n, primesUpTo(100))`,
      scale === 1 ? 19_148_520_551_596 : TEN_TIMES,
    ],
  },
  {
    name: 'sieve, N = 10^10',
    at: (scale) => goldbach(1e10 * scale, (primes) => `g(${1e10 * scale}, ${primes})`),
    megabytes: 64,
  },
  {
    name: 'squaring, every N to 10^7',
    at: (scale) => goldbach(1e7 * scale, (primes) => `gRange(2, ${1e7 * scale}, ${primes}).at(-1)`),
    megabytes: 2000,
  },
  {
    name: 'sieved window, 1,000 values from 10^9',
    at: (scale) =>
      goldbach(
        1e9 * scale,
        (primes) => `gRange(${1e9 * scale}, ${1e9 * scale + 1998}, ${primes})[0]`,
      ),
  },
];

export function* scaling(): Generator<Row> {
  for (const { name, at, megabytes } of CASES) {
    const [small, large] = [1, 10].map((scale) => {
      const [call, expected] = at(scale);
      const measured = footprint(call);
      if (measured.result !== String(expected))
        throw new Error(`${name} gave ${measured.result} for ${expected}`);
      return measured;
    });
    yield {
      work: `${name}, × 10`,
      baseline: 'the size named',
      value: large.seconds / small.seconds,
      milliseconds: 1000 * large.seconds,
    };
    yield {
      work: '  memory added',
      value: large.megabytes,
      unit: 'MB',
      target: megabytes,
      note: `${small.megabytes.toFixed(0)} MB at the size named`,
    };
  }
}
