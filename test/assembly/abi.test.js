import fc from 'fast-check';
import { expect, test } from 'vitest';
import { primesUpTo } from '../../src/index.js';
import {
  BAD_ARGUMENT,
  BAD_POINTER,
  BAD_PRIME,
  BAD_SUM,
  compiled,
  F64,
  Host,
  NO_JOB,
  ok,
  REGION,
  TOO_NARROW,
  U32,
  U64,
} from '../support/abi.js';
import { brute, LARGEST_PRIME, M61, theorem } from '../support/expected.js';
import known from '../support/known-values.json';

test('has no imports, and the exports of version 1', () => {
  expect(WebAssembly.Module.imports(compiled)).toEqual([]);
  expect(
    WebAssembly.Module.exports(compiled)
      .map(({ name }) => name)
      .filter((name) => !name.startsWith('_'))
      .sort()
      .join(' '),
  ).toBe(
    'abiVersion canShare count countF64 estimate formatColumns formatRows largestOfList largestSum memory next ' +
      'progress reserve setGoldbach setPrimes share startList startListPart startOracle startPairs startRange startSlice tune usesSimd workspace',
  );
  const { abi } = new Host();
  expect(abi.abiVersion()).toBe(1);
  expect(abi.usesSimd()).toEqual(Number(process.env.KERNEL_BUILD === 'simd'));
});

test('count tells primes from composites', () => {
  const { abi } = new Host();
  const isAccepted = (p) => abi.count(100n, BigInt(p)) >= 0n;
  function byTrial(n) {
    for (let d = 2; d * d <= n; d++) if (n % d === 0) return false;
    return n >= 5;
  }
  for (const start of [0, 2 ** 32 - 100]) {
    for (let n = start; n < start + (start ? 200 : 20_000); n++)
      expect(isAccepted(n), n).toBe(byTrial(n));
  }
  for (const n of [...known.oeis.A014233, (2n ** 32n - 5n) ** 2n, 2n ** 64n - 1n])
    expect(isAccepted(n), n).toBe(false);
  // The ten largest primes below 2^64 are these distances from it.
  const distances = Array.from({ length: 364 }, (_, i) => i + 1).filter((d) =>
    isAccepted(2n ** 64n - BigInt(d)),
  );
  expect(distances).toEqual([59, 83, 95, 179, 189, 257, 279, 323, 353, 363]);
  for (const p of [M61, LARGEST_PRIME])
    expect(isAccepted(p), `whether ${p} is accepted`).toBe(true);
});

test('count and countF64 refuse what is no sum', () => {
  const { abi } = new Host();
  expect(abi.count(0n, 7n)).toEqual(-1n);
  expect(abi.count(7n, 7n)).toEqual(-1n);
  expect(abi.count(100n, 3n)).toEqual(-2n);
  for (const N of [0, -2, 3, 2.5, NaN, Infinity, 2 ** 53]) expect(abi.countF64(N, 7)).toBe(BAD_SUM);
  for (const p of [-7, 7.5, NaN, 9, 2 ** 61]) expect(abi.countF64(100, p)).toBe(BAD_PRIME);
  expect(abi.countF64(2 ** 53 - 2, 7)).toBe(Number(theorem(2n ** 53n - 2n, 7)));
});

test('nothing works before its turn', () => {
  const { abi, base } = new Host();
  expect(abi.startRange(2n, 4n, U32, 1)).toEqual(BAD_PRIME);
  expect(abi.next(base, 1)).toEqual(NO_JOB);
  expect(abi.share(0, 1)).toEqual(NO_JOB);
  expect(abi.reserve(2 ** 32 - 1)).toBe(0);
  expect(abi.largestSum(U32)).toBe(0n);
  expect(abi.estimate()).toBe(0);
});

test('a refused call writes nothing and leaves the open job as it was', () => {
  const host = new Host().use(7);
  const { abi, base } = host;
  const end = base + REGION;
  host.view(U64, 8).set([7n, 5n, 5n, 9n, 3n, 2n, 0n, 2n ** 40n]);
  ok(abi.startRange(2n, 200n, U32, 1));
  const before = host.bytes().slice();
  const refusals = [
    [
      BAD_POINTER,
      [
        abi.next(0, 1),
        abi.next(base - 4, 1),
        abi.next(base + 2, 1),
        abi.next(end - 4, 2),
        abi.next(base, 2 ** 30),
        abi.next(-4, 2),
      ],
    ],
    [
      BAD_POINTER,
      [
        abi.setPrimes(base + 4, 1),
        abi.setPrimes(end, 1),
        abi.startList(end - 8, 2, U64, U64),
        abi.startList(base + 4, 1, F64, F64),
      ],
    ],
    [
      BAD_PRIME,
      [
        abi.setPrimes(base, 2),
        abi.setPrimes(base + 8, 2),
        abi.setPrimes(base + 24, 1),
        abi.setPrimes(base + 32, 1),
      ],
    ],
    [
      BAD_SUM,
      [
        abi.startRange(0n, 2n, U32, 1),
        abi.startRange(2n, 5n, U32, 1),
        abi.startRange(4n, 2n, U32, 1),
        abi.startSlice(3n, 0n, 1n),
      ],
    ],
    [
      BAD_SUM,
      [
        abi.startList(base, 1, U64, U64),
        abi.startList(base + 40, 3, U64, U64),
        abi.startList(base + 40, 1, F64, F64),
        abi.startOracle(3n, 4n, U32, 0),
      ],
    ],
    [
      BAD_ARGUMENT,
      [
        abi.next(base, 0),
        abi.setPrimes(base, 1_000_001),
        abi.startRange(2n, 4n, 3, 1),
        abi.startRange(2n, 4n, U32, 0),
        abi.share(0, 2),
      ],
    ],
    [
      BAD_ARGUMENT,
      [
        abi.startSlice(10n, 2n, 1n),
        abi.startOracle(2n, 4n, U32, 2),
        abi.startList(base, 0, U64, U64),
        abi.startList(base, 1, -1, U64),
      ],
    ],
    [
      TOO_NARROW,
      [
        abi.startRange(2n, 2n ** 40n, U32, 1),
        abi.startRange(2n, 2n ** 60n, F64, 1),
        abi.startList(base + 56, 1, U64, U32),
      ],
    ],
  ];
  for (const [status, results] of refusals) expect(results).toEqual(results.map(() => status));
  expect(Buffer.compare(host.bytes(), before)).toBe(0);
  expect(host.read(U32, 100)).toEqual(brute(2, 100, 7));
  expect(abi.next(base, 1)).toEqual(NO_JOB);
  expect(abi.progress()).toBe(1);
});

test('the last place of the region is usable, and a share must come first and be one of the parts', () => {
  const host = new Host().use([5, 7]);
  ok(host.abi.startRange(98n, 100n, U64, 1));
  expect(host.abi.share(2, 2)).toBe(BAD_ARGUMENT);
  expect(host.abi.next(host.base + REGION - 8, 1)).toBe(1);
  expect(host.view(U64, 1, REGION - 8)[0]).toBe(4n);
  expect(host.abi.share(0, 2)).toBe(BAD_ARGUMENT);
});

test('the words of a sum can end the region, and must be aligned and inside it', () => {
  const host = new Host().use(7);
  const last = host.base + REGION - 4;
  host.view(U32, 1, REGION - 4).set([22]);
  for (const offset of [-3, -2, -1, 4])
    expect(host.abi.startPairs(last + offset, 1, 1n), offset).toBe(BAD_POINTER);
  expect(host.abi.startPairs(last, 2, 1n)).toBe(BAD_POINTER);
  ok(host.abi.startPairs(last, 1, 1n));
  expect(host.abi.next(host.base, 4)).toBe(2);
  expect([...host.view(U64, 2)]).toEqual([5n, 11n]);
});

test('a long job comes back between steps, with rising progress', () => {
  const { abi, base } = new Host().use(primesUpTo(1000), { stepCost: 100_000 });
  ok(abi.startRange(10n ** 8n, 10n ** 8n, U32, 64));
  const fractions = [];
  while (ok(abi.next(base, 1)) === 0) fractions.push(abi.progress());
  expect(fractions.length).toBeGreaterThan(5);
  expect(fractions).toEqual(fractions.toSorted((x, y) => x - y));
  expect(fractions.at(-1)).toBeGreaterThan(0.5);
  expect(abi.progress()).toBe(1);
});

function format(
  host,
  numbers,
  text,
  { first = 2n, step = 2, capacity = 60_000, out = 4096, values = 1024 } = {},
) {
  const encoded = new TextEncoder().encode(text);
  host.bytes().set([44], 64);
  host.bytes().set(encoded, 128);
  host.view(U64, numbers.length, 1024).set(numbers);
  host
    .view(U32, 6)
    .set([0, host.base + 64, 1, host.base + values, host.base + 128, encoded.length]);
  const length = host.abi.formatRows(
    host.base + out,
    capacity,
    first,
    step,
    numbers.length,
    host.base,
    2,
  );
  return length < 0 ? length : new TextDecoder().decode(host.bytes(length, out));
}

test('formatRows writes decimal numbers and text', () => {
  const host = new Host();
  const edges = Array.from({ length: 20 }, (_, i) => [
    10n ** BigInt(i),
    10n ** BigInt(i) - 1n,
  ]).flat();
  const number = fc.oneof(
    fc.constantFrom(...edges, 2n ** 32n, 2n ** 32n - 1n),
    fc.bigInt(0n, 2n ** 64n - 1n),
    fc.bigInt(0n, 2n ** 33n),
  );
  const counter = fc.record({ first: number, step: fc.constantFrom(0, 1, 2, 9999, 2 ** 32 - 1) });
  const property = fc.property(
    fc.array(number, { maxLength: 50 }),
    fc.string({ maxLength: 30 }),
    counter,
    (numbers, text, { first, step }) => {
      const counts = numbers.map((_, i) => first + BigInt(i * step));
      const expected =
        counts.at(-1) >= 2n ** 64n
          ? BAD_ARGUMENT
          : numbers.map((x, i) => `${counts[i]},${x}${text}`).join('');
      expect(format(host, numbers, text, { first, step })).toBe(expected);
    },
  );
  fc.assert(property, { numRuns: 1000 });
  expect(format(host, [1n, 2n], '\n', { first: 2n ** 64n - 2n })).toBe(BAD_ARGUMENT);
  expect(format(host, [1n, 2n], '\n', { capacity: 91 })).toBe(BAD_ARGUMENT);
  expect(format(host, [1n, 2n], '\n', { out: 20 })).toBe(BAD_POINTER);
  expect(format(host, [1n, 2n], '\n', { values: REGION - 8 })).toBe(BAD_POINTER);
});
