import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseInteger } from '../../src/text/number.js';
import { parseSeries } from '../../src/text/series.js';

fc.configureGlobal({ seed: 4, numRuns: 300 });
const natural = fc.bigInt(0n, 10n ** 40n);

test.each([
  ['1e18', 10n ** 18n],
  ['2.5e9', 2_500_000_000n],
  ['2^64-2', 2n ** 64n - 2n],
  ['2**32', 2n ** 32n],
  ['10^15+2', 10n ** 15n + 2n],
  ['1_000_000', 1_000_000n],
  ['23#', 223_092_870n],
  ['2*23#', 446_185_740n],
  ['10!', 3_628_800n],
  ['0!+1', 2n],
  ['2^3^2', 512n],
  ['-2^2', -4n],
  [' (1+2) * 4 ', 12n],
  ['1E23', 10n ** 23n],
  ['1200e-2', 12n],
  ['.5e1', 5n],
  ['100.', 100n],
  ['10^10000-2', 10n ** 10_000n - 2n],
  ['9007199254740993', 9_007_199_254_740_993n],
])('%s', (text, value) => {
  expect(parseInteger(text)).toBe(value);
});

test.each([
  '1.5',
  '1e-1',
  '2^-1',
  '1,000',
  '1 000',
  '0x10',
  '1__0',
  '_1',
  '1e',
  '(1',
  '1)',
  '2^',
  '1..2',
  '.',
  'NaN',
  '9^9^9',
  '1e99999999999',
  '1e-99999999999',
  '1e9#',
  '(-1)#',
  '1e9!',
  '5!!',
  '1e9000*1e9000',
  '('.repeat(5000),
])('refusal %#', (text) => {
  expect(() => parseInteger(text)).toThrow(/is (not an integer|not a whole number|too large)/);
});

test.each(['', ' '])('%j is no number at all', (text) => {
  expect(() => parseInteger(text)).toThrow(new RangeError('a number is missing'));
});

test('any integer, with its point moved and its digits grouped, reads back exactly', () => {
  const property = fc.property(natural, fc.nat(45), (x, places) => {
    const digits = String(x).padStart(places + 1, '0');
    const cut = digits.length - places;
    expect(
      parseInteger(
        `${digits.slice(0, cut).replace(/\B(?=(\d{3})+$)/g, '_')}.${digits.slice(cut)}e${places}`,
      ),
    ).toBe(x);
  });
  fc.assert(property);
});

test('arithmetic has the usual precedence', () => {
  const property = fc.property(natural, natural, fc.bigInt(0n, 20n), natural, (a, b, c, d) => {
    expect(parseInteger(`${a}-${b}^${c}*${d}+(${a}-${d})**2`)).toBe(a - b ** c * d + (a - d) ** 2n);
  });
  fc.assert(property);
});

test('any text gives an integer or a message about that text', () => {
  const property = fc.property(
    fc.string({ unit: fc.constantFrom(...'019.e_+-*^#() ,') }),
    (text) => {
      fc.pre(text.trim() !== '');
      try {
        expect(parseInteger(text)).toBeTypeOf('bigint');
      } catch (error) {
        expect(error.name).toBe('RangeError');
        expect(error.message[0]).toBe('"');
      }
    },
  );
  fc.assert(property, { numRuns: 3000 });
});

test.each([
  ['7', 'p=7', [7n]],
  ['2^3-1, 5', 'p={7,5}', [5n, 7n]],
  ['..1e1', 'p={..10}', [5n, 7n]],
  ['11..17,101', 'p={11..17,101}', [11n, 13n, 17n, 101n]],
  ['5 7', 'p={5,7}', [5n, 7n]],
  ['p={5, 7}', 'p={5,7}', [5n, 7n]],
  ['[2^3 - 1  11 .. 13]', 'p={7,11..13}', [7n, 11n, 13n]],
  ['2,3', 'p={2,3}', []],
])('-p %s', (text, label, primes) => {
  const series = parseSeries(text);
  expect(series.label).toEqual(label);
  expect([...series.set.primes]).toEqual(primes);
});
