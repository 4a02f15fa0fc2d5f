import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { primesUpTo } from '../../../src/index.js';
import { g } from '../../../src/reference/index.js';
import { F64, Host, METHODS, NO_TABLE, ok, TABLE, U32, U64 } from '../../support/abi.js';
import { brute, carried, LARGEST_PRIME, M61, sums, TOP } from '../../support/expected.js';
import { THOROUGH } from '../../support/thorough.js';

const host = new Host();
const { each, strided, convolution, squaring, window } = METHODS;

const FEW = [
  [],
  [7],
  [5, 7],
  [5, 7, 11, 13],
  [11, 101, 1009],
  [5, 4001, 2n ** 32n + 15n, M61, LARGEST_PRIME],
];
const MANY = [primesUpTo(60), primesUpTo(700), primesUpTo(9000).slice(4)];
const TUNINGS = {
  'strided sums': { method: strided },
  'the walk alone': { method: strided, ringLimit: 1, stepCost: 1 },
  'the walk without lanes': { method: strided, ringLimit: 1, laneModulus: 1 },
  'one ring, in tiny blocks': { method: strided, ringLimit: 2, blockSums: 5 },
  'some rings': { method: strided, ringLimit: 40, blockSums: 77, stepCost: 1 },
  'rings longer than the window': { method: strided, ringLimit: 6000 },
  'a sieved window': { method: window },
  'the smallest wheel, in tiny segments': {
    method: window,
    windowWheel: 1,
    segmentBits: 7,
    stepCost: 1,
  },
  'a wheel of 30, without patterns': { method: window, windowWheel: 2, patternPrime: 1 },
  'the largest wheel': { method: window, windowWheel: 3, segmentBits: 70 },
  squaring: { method: squaring },
  'squaring in the most blocks': { method: squaring, transformLog: 1, stepCost: 1, segmentBits: 9 },
  'squaring in one long block': { method: squaring, transformLog: 17 },
  "Legendre's recursion": { method: each },
  'splitting to the end': { method: each, sieveMembers: 1 },
  'splitting a little': { method: each, sieveMembers: 40, stepCost: 1 },
  'sieving at the root, in tiny segments': {
    method: each,
    sieveMembers: 2 ** 32 - 1,
    segmentBits: 7,
  },
  'sieving without patterns': { method: each, sieveMembers: 100, patternPrime: 1 },
  'sieving by pattern alone': { method: each, sieveMembers: 2 ** 32 - 1, patternPrime: 4096 },
  'the convolution': { method: convolution },
  'the shortest transform': { method: convolution, transformLog: 1, stepCost: 1 },
  'flushing every block': { method: convolution, transformLog: 6, flushTerms: 1, segmentBits: 1 },
  'flushing now and then': {
    method: convolution,
    transformLog: 5,
    flushTerms: 100,
    segmentBits: 50,
  },
  'a long transform': { method: convolution, transformLog: 15 },
};

describe.each(Object.entries(TUNINGS))('%s', (_, tuning) => {
  const sets = tuning.method === strided ? [...FEW, primesUpTo(23)] : [...FEW, ...MANY, 'goldbach'];
  // Transforms this short have hundreds of blocks even for a sum of 2,310.
  const isSlow = tuning.method === convolution && tuning.transformLog <= 6 && !THOROUGH;
  const [middle, far] = isSlow ? [770, 2310] : [10_010, 60_060];

  test('is brute force, in every type', () => {
    for (const [i, primes] of sets.entries()) {
      host.use(primes, { period: NO_TABLE, ...tuning });
      for (const [from, length] of [
        [2, 260],
        [4, 1],
        [6, 2],
        [10, 3],
        [middle - 40, 43],
        [far - 4, 5],
      ]) {
        expect(
          host.range(from, length, { type: i % 3, sizes: [100, 7] }),
          `${primes} from ${from}`,
        ).toEqual(brute(from, length, primes));
      }
    }
  });

  test('in shares, adds up to brute force', () => {
    for (const primes of [FEW[3], ...sets.slice(-2)]) {
      host.use(primes, { period: NO_TABLE, ...tuning });
      for (const [from, length] of [
        [2, 40],
        [isSlow ? 4618 : 30_028, 4],
      ]) {
        const shares = [0, 1, 2].map((part) => host.range(from, length, { share: [part, 3] }));
        const total = shares[0].map((x, i) => BigInt.asUintN(64, x + shares[1][i] + shares[2][i]));
        expect(total).toEqual(brute(from, length, primes));
      }
    }
  });
});

test.each([each, strided, convolution, squaring, window])(
  'the period table, seeded by method %i',
  (method) => {
    for (const primes of [[], [5, 7], [5, 7, 11]]) {
      host.use(primes, { period: TABLE, method, stepCost: 1000 });
      for (const [from, type] of [
        [2n, U32],
        [10n ** 9n, U32],
        [10n ** 15n, F64],
        [TOP - 2n * 9999n, U64],
      ]) {
        expect(host.range(from, 10_000, { type, sizes: [4096, 13, 555] })).toEqual(
          sums(from, 10_000).map((N) => carried(N, primes)),
        );
      }
    }
  },
);

test('each part of a shared count gets about as much work', () => {
  host.use(primesUpTo(2000), { method: each, segmentBits: 1000, stepCost: 10_000 });
  const steps = [0, 1, 2].map((part) => {
    host.range(4e6, 1, { share: [part, 3] });
    return host.steps;
  });
  expect(Math.min(...steps)).toBeGreaterThan(10);
  expect(Math.max(...steps)).toBeLessThan(1.5 * Math.min(...steps));
});

test('a table in shares is all in the first', () => {
  host.use([5, 7], { period: TABLE });
  expect(host.range(2, 500, { share: [0, 2] })).toEqual(brute(2, 500, [5, 7]));
  expect(host.range(2, 500, { share: [1, 2] })).toEqual(Array(500).fill(0n));
});

describe('far up, against the reference', () => {
  const pool = [
    5n,
    7n,
    13n,
    599n,
    601n,
    10_007n,
    1_000_003n,
    2n ** 31n - 1n,
    2n ** 31n + 11n,
    2n ** 32n - 5n,
    2n ** 32n + 15n,
    2n ** 33n - 9n,
    2n ** 50n - 27n,
    M61,
    2n ** 63n + 29n,
    LARGEST_PRIME,
  ];
  /** A window around a sum of multiples of the primes, where the rare terms are. */
  const windows = fc.subarray(pool, { maxLength: 5 }).chain((primes) => {
    const multiple = fc
      .tuple(fc.subarray(primes), fc.bigInt(0n, 12n))
      .map(([some, j]) => some.reduce((x, y) => x * y, j));
    const centre = fc.oneof(
      fc.bigInt(0n, TOP),
      fc.constant(TOP),
      fc.tuple(multiple, multiple).map(([x, y]) => x + y),
    );
    const start = (N) => (N < 20n ? 2n : N > TOP - 12n ? TOP - 22n : (N & ~1n) - 10n);
    return fc.tuple(fc.constant(primes), centre.map(start));
  });

  test.each([
    { method: strided },
    { method: strided, ringLimit: 1 },
    { method: strided, ringLimit: 700, blockSums: 5 },
    { method: each },
    { method: each, sieveMembers: 1 },
    { method: each, sieveMembers: 5000 },
  ])('%j', (tuning) => {
    const property = fc.property(windows, ([primes, from]) => {
      host.use(primes, { period: NO_TABLE, ...tuning });
      expect(host.range(from, 12)).toEqual(sums(from, 12).map((N) => g(N, primes)));
    });
    fc.assert(property, { numRuns: 150 });
  });
});

test('the methods agree with brute force where segments, wheels and blocks have their usual sizes', () => {
  for (const primes of [primesUpTo(3000), 'goldbach']) {
    const expected = brute(40_000_000, 3, primes);
    for (const method of [each, convolution, squaring, window])
      expect(host.use(primes, { method }).range(40_000_000, 3)).toEqual(expected);
  }
});

// Both builds flush alike, and the scalar one takes twice as long.
test.runIf(THOROUGH || process.env.KERNEL_BUILD === 'simd')(
  'a convolution whose counts pass its modulus',
  () => {
    const N = 1_200_000_000n;
    expect(host.use([], { method: convolution, period: NO_TABLE }).range(N, 1)).toEqual([
      carried(N, []),
    ]);
  },
);

test('the slices of a count hold the pairs that they number', () => {
  for (const primes of [[7], [5, 7, 11], primesUpTo(50).slice(2)]) {
    host.use(primes);
    for (const N of [3000, 3002, 3004]) {
      const allowed = (x) => primes.every((q) => x % q !== 0);
      const isPair = (z) =>
        [6 * z + (N % 6 === 4 ? 5 : 1)].every(
          (h) => h < (N % 6 ? N / 2 + 1 : N) && allowed(h) && allowed(N - h),
        );
      for (const [first, end] of [
        [0, 1],
        [7, 7],
        [3, 100],
        [200, 9999],
      ]) {
        ok(host.abi.startSlice(BigInt(N), BigInt(first), BigInt(end)));
        const count = Array.from({ length: end - first }, (_, i) => first + i).filter(
          isPair,
        ).length;
        expect(host.read(U64, 1)).toEqual([BigInt(count)]);
      }
    }
  }
});

test('a list, wherever its largest sum stands', () => {
  const primes = primesUpTo(300);
  for (let place = 0; place < 9; place++) {
    const list = Array(9)
      .fill(20)
      .fill(9000, place, place + 1);
    host.use(primes).view(U32, 9, 65_536).set(list);
    ok(host.abi.startList(host.base + 65_536, 9, U32, U32));
    expect(host.read(U32, 9)).toEqual(list.map((N) => brute(N, 1, primes)[0]));
  }
});

test.each([0, 1])('oracle %i is brute force', (literal) => {
  for (const primes of [...FEW, MANY[1], 'goldbach']) {
    host.use(primes, { stepCost: 5000 });
    for (const [from, length] of literal
      ? [
          [2, 300],
          [20_000, 2],
        ]
      : [
          [2, 4200],
          [2 ** 20 - 70, 71],
        ]) {
      ok(host.abi.startOracle(BigInt(from), BigInt(from + 2 * (length - 1)), F64, literal));
      expect(host.read(F64, length, [1000])).toEqual(brute(from, length, primes));
    }
  }
});

test('the planner keeps within its memory, and keeps the costs of the headline jobs low', () => {
  const fresh = new Host().use(primesUpTo(100));
  ok(fresh.abi.startRange(2n, 10n ** 8n, U32, 8));
  fresh.read(U32, 1, [1]);
  expect(fresh.abi.memory.buffer.byteLength).toBeLessThan(11 << 20);
  const jobs = [
    [[5, 7, 11, 13], 10n ** 9n, 10n ** 7n, 0.01],
    [[13, 10_007, 1_000_003], 10n ** 15n, 10n ** 6n, 0.1],
    [primesUpTo(23), 10n ** 12n, 10n ** 7n, 1],
    [primesUpTo(43), 10n ** 15n, 10n ** 5n, 40],
    [primesUpTo(100), 10n ** 15n + 2n, 1n, 5],
    [primesUpTo(71), 10n ** 18n, 1n, 5],
    [primesUpTo(1e5), 10n ** 10n, 1n, 2],
    [primesUpTo(3162), 2n, 5n * 10n ** 6n, 1],
    [primesUpTo(31_622), 10n ** 9n, 1000n, 1.5],
  ];
  for (const [primes, from, length, seconds] of jobs) {
    ok(host.use(primes).abi.startRange(from, from + 2n * (length - 1n), U64, 1024));
    expect(host.abi.estimate(), `${primes.length} primes`).toBeLessThan(seconds);
  }
});
