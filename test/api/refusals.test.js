import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { withoutRemedy } from '../../src/api/index.js';
import * as api from '../../src/index.js';
import { brute } from '../support/expected.js';
import known from '../support/known-values.json';

const {
  allocate,
  explain,
  family,
  g,
  gChunks,
  gMany,
  gRange,
  init,
  kernelBuild,
  oracle,
  pairs,
  primesUpTo,
  verify,
  zeros,
} = api;

const CALLS = {
  g,
  oracle,
  pairs,
  family,
  explain,
  gRange: (N, primes) => gRange(N, N, primes),
  gChunks: (N, primes) => gChunks(N, N, primes),
  summary: (N, primes) => api.summary(N, N, primes),
  verify: (N, primes) => verify(N, N, primes),
  gMany: (N, primes) => gMany([N], primes),
};

test('the public names', () => {
  expect(Object.keys(api).sort().join(' ')).toBe(
    'allocate explain family g gChunks gMany gRange init kernelBuild oracle pairs primesUpTo solveRemainder summary verify zeros',
  );
});

describe.each(Object.entries(CALLS))('%s', (_, call) => {
  test('refuses what is no even sum', () => {
    for (const N of [7, 0, -0, -2, 2.5, NaN, Infinity, 7n, 0n, -2n, 2 ** 32 + 1, 10n ** 10_000n]) {
      expect(() => call(N, 7)).toThrow(RangeError);
    }
    for (const N of ['100', null, undefined, [100], true])
      expect(() => call(N, 7)).toThrow(TypeError);
    expect(() => call(2 ** 53, 7)).toThrow(/9007199254740992. Pass a bigint/);
  });

  test('refuses what is no prime above 3', () => {
    for (const p of [
      0,
      1,
      2,
      3,
      4,
      25,
      561,
      -7,
      7.5,
      NaN,
      2 ** 61,
      2n ** 64n + 13n,
      ...known.oeis.A014233.map(BigInt),
    ]) {
      expect(() => call(100, p)).toThrow(RangeError);
    }
    for (const p of ['7', null, undefined, {}, ['7'], [[7]], new Set(['7'])])
      expect(() => call(100, p)).toThrow(TypeError);
  });
});

test.each([
  [() => g(101, 7), RangeError, 'N must be even and at least 2; got 101'],
  [() => g('100', 7), TypeError, 'N must be a number or a bigint; got the string "100"'],
  [() => g(100, [5, 91, 7]), RangeError, 'got 91, which is not'],
  [() => g(100, [2, 5]), RangeError, 'both 2 and 3 or neither'],
  [() => g(100, [3, 3]), RangeError, 'got only 3'],
  [() => g(100, [...primesUpTo(15_485_866), 15_485_867]), RangeError, 'at most 1,000,000'],
  [() => g(100, 7, { maxseconds: 1 }), TypeError, 'got maxseconds'],
  [() => g(100, 7, { maxSeconds: 0 }), RangeError, 'maxSeconds must be above 0'],
  [() => g(100, 7, { maxMegabytes: 0 }), RangeError, 'maxMegabytes must be at least 1'],
  [() => api.allocate(Int32Array, 5), TypeError, 'got Int32Array'],
  [() => api.allocate(Float64Array, 1e9), RangeError, 'from 0 to 500000000'],
  [() => api.allocate(Float64Array, '5'), TypeError, 'length must be'],
  [() => g(100, 7, { onProgress: 1 }), TypeError, 'onProgress must be a function'],
  [() => g(100, 7, { signal: null }), TypeError, 'signal must be an AbortSignal'],
  [() => gRange(10, 2, 7), RangeError, 'from must not be above to'],
  [() => gRange(2, 11, 7), RangeError, 'to must be even'],
  [() => gRange(2n, 2n ** 64n, 7), RangeError, 'to must be below 2^64'],
  [() => gRange(2, 2 ** 31 + 2, 7), RangeError, 'gChunks'],
  [
    () => gRange(2, 10, 7, new Uint32Array(5)),
    TypeError,
    'options must be an object such as { out }',
  ],
  [
    () => gRange(2, 10, 7, { out: new Uint32Array(4) }),
    RangeError,
    'room for 5 values; got length 4',
  ],
  [
    () => gRange(2, 10, 7, { out: new Int32Array(5) }),
    TypeError,
    'got an object of type Int32Array',
  ],
  [() => gRange(2, 10, 7, { out: [] }), TypeError, 'out must be a Uint32Array'],
  [() => gMany(100, 7), TypeError, 'sums must be an array'],
  [() => gMany([2, 4n], 7), TypeError, 'all numbers or all bigints; got a bigint at index 1'],
  [() => gMany(Uint32Array.of(2, 0), 7), RangeError, 'sums[1] must be even'],
  [() => gMany([2n ** 64n], 7), RangeError, 'sums[0] must be below 2^64'],
  [() => verify(2, 4, 7, { oracle: 'fast' }), RangeError, "'bitset' or 'gcd'"],
  [() => family(100, 'goldbach'), RangeError, 'has no period'],
  [() => explain(100, 'goldbach'), RangeError, 'the theorem does not hold'],
  [() => g(100, 'Goldbach'), TypeError, "or 'goldbach'"],
  [() => zeros('goldbach'), RangeError, 'his conjecture; search up to a bound with the option to'],
  [() => zeros(primesUpTo(1200)), RangeError, 'with the option to'],
  [() => zeros(7, { from: -2 }), RangeError, 'from must not be negative'],
  [() => zeros(7, { from: 10, to: 8 }), RangeError, 'from must not be above to'],
  [() => zeros(primesUpTo(1e4), { to: 2n ** 64n }), RangeError, 'to must be below 2^64'],
  [() => zeros(7, { to: '8' }), TypeError, 'to must be a number'],
  [() => primesUpTo(15_485_867), RangeError, 'limit must be from 0 to 15,485,866'],
])('refusal %#', (call, Type, message) => {
  expect(call).toThrow(Type);
  expect(call).toThrow(message);
});

test('a detached out is refused', () => {
  const out = new Uint32Array(5);
  structuredClone(out.buffer, { transfer: [out.buffer] });
  expect(() => gRange(2, 10, 7, { out })).toThrow(/detached/);
});

test('a bad sum late in a list leaves out untouched', () => {
  const out = new Uint32Array(10_000);
  expect(() => gMany([...Array(9999).fill(100), 7], 7, { out })).toThrow('sums[9999]');
  for (const bad of [0, 7]) {
    for (const index of [9996, 9997, 9998, 9999]) {
      const sums = new Uint32Array(40_000).fill(100).fill(bad, 30_000 + index, 30_001 + index);
      expect(() => gMany(sums, 7, { out: sums })).toThrow(`sums[${30_000 + index}]`);
      expect(sums[0]).toBe(100);
    }
  }
  expect(
    out.findIndex((x) => x !== 0),
    'the first place that was written',
  ).toBe(-1);
});

test('init refuses another module', async () => {
  await expect(init({})).rejects.toThrow(TypeError);
  await expect(
    init(new WebAssembly.Module(Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0))),
  ).rejects.toThrow(RangeError);
  await init();
  expect(g(100, 7)).toBe(6);
});

test('init adopts only a kernel of its own release', async () => {
  const [own, other] = kernelBuild() === 'simd' ? ['simd', 'scalar'] : ['scalar', 'simd'];
  const files = { simd: 'kernel.wasm', scalar: 'kernel.scalar.wasm' };
  const bytes = (build) => readFileSync(new URL(`../../build/${files[build]}`, import.meta.url));
  const stamped = bytes(other);
  const unstamped = stamped.subarray(0, stamped.lastIndexOf('coprime-pairs') - 3);
  const restamped = Buffer.from(stamped).fill('z', stamped.length - 1);
  for (const [module, build] of [
    [unstamped, own],
    [restamped, own],
    [stamped, other],
    [bytes(own), own],
  ]) {
    await init(WebAssembly.compile(module));
    expect(kernelBuild()).toEqual(build);
    expect(g(98, [5, 7])).toBe(4);
  }
});

test.each([
  ['ERR_WORK_LIMIT', () => oracle(1e15, 7)],
  ['ERR_SIZE_LIMIT', () => gRange(2, 2 ** 32, 7)],
  ['ERR_SIZE_LIMIT', () => gRange(2n, 2n ** 64n, 7)],
  ['ERR_SIZE_LIMIT', () => g(10n ** 10_000n, 7)],
  ['ERR_SIZE_LIMIT', () => g(2 ** 53, 7)],
  ['ERR_SIZE_LIMIT', () => g(1e15, 'goldbach')],
  ['ERR_SIZE_LIMIT', () => g(2, 2n ** 64n + 13n)],
  ['ERR_SIZE_LIMIT', () => primesUpTo(1e8)],
  ['ERR_SIZE_LIMIT', () => allocate(Uint32Array, 2e9)],
  [undefined, () => g(101, 7)],
  [undefined, () => g(100, 9)],
  [undefined, () => primesUpTo(-1)],
])('a RangeError has the code %s %#', (code, call) => {
  expect(call).toThrow(RangeError);
  expect(call).toThrow(expect.toSatisfy((error) => error.code === code));
});

describe('long jobs', () => {
  const primes = primesUpTo(1000);

  test.each([
    () => oracle(1e15, 7),
    () => verify(2, 1e10, 7),
    () => g(10n ** 18n, primes),
    () => g(10n ** 40n, primes),
    () => gRange(1e15, 1e15 + 1e6, primes),
    () => gChunks(2, 1e13, primes),
    () => gMany([2, 1e15], primesUpTo(1e5)),
    () => zeros(primesUpTo(1200)),
  ])('past the limit are refused with the estimate and the option %#', (call) => {
    expect(call).toThrow(/estimated to take .*(minutes|hours|days|years).*maxSeconds/);
  });

  test('maxSeconds moves the limit', () => {
    expect(() => g(1e7, primes, { maxSeconds: 1e-6 })).toThrow(RangeError);
    expect(g(1e7, primes, { maxSeconds: Infinity })).toBe(Number(brute(1e7, 1, primes)[0]));
  });

  const JOBS = [
    (options) => g(5e9, primes, options),
    (options) => g(10n ** 30n, primes.slice(-17), options),
    (options) => gRange(2, 1e6, 7, options),
    (options) => gRange(1e9, 1e9 + 200, primes, options),
    (options) => [...gChunks(2, 1e6, [5, 7], options)],
    (options) => gMany([2e9, 4e9], primes, options),
    (options) => verify(2, 1e5, 7, options),
    (options) => oracle(1e7, 7, options),
    (options) => zeros('goldbach', { to: 6e8, ...options }),
  ];

  test.each(JOBS)('report rising progress, and the callback can use the library %#', (job) => {
    const fractions = [];
    const result = job({ onProgress: (fraction) => fractions.push(fraction + 0 * g(98, [5, 7])) });
    expect(fractions.length).toBeGreaterThan(2);
    expect(fractions).toEqual([...new Set(fractions)].sort((x, y) => x - y));
    expect(fractions.at(-1)).toBe(1);
    expect(JSON.stringify(result, (_, x) => (typeof x === 'bigint' ? `${x}` : x))).toBe(
      JSON.stringify(job(), (_, x) => (typeof x === 'bigint' ? `${x}` : x)),
    );
  });

  test.each(JOBS)('stop at a signal %#', (job) => {
    const controller = new AbortController();
    const onProgress = () => controller.abort(new Error('enough'));
    expect(() => job({ signal: controller.signal, onProgress })).toThrow('enough');
    expect(g(98, [5, 7])).toBe(4);
  });
});

test('the reason for a refusal can be had without the remedy, which names an option', () => {
  let refusal;
  try {
    g(1e14, 'goldbach', { maxSeconds: 1 });
  } catch (error) {
    refusal = error;
  }
  expect(withoutRemedy(refusal)).toMatch(/past the limit of 1 second$/);
  expect(refusal.message).toBe(`${withoutRemedy(refusal)}; raise maxSeconds to run it`);
  expect(Object.keys(refusal)).toEqual(['code']);
});
