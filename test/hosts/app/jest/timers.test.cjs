/* global jest, test, expect */

jest.useFakeTimers();
const { primesUpTo } = require('coprime-pairs');
const { g, gRange } = require('coprime-pairs/parallel');

test.each(['useFakeTimers', 'useRealTimers'])(
  'imported under fake timers, then %s',
  async (use) => {
    jest[use]();
    expect(await gRange(2, 1e8, 7)).toHaveLength(5e7);
    expect(await g(1e10, primesUpTo(1e5))).toBe(18_199_750);
  },
  100_000,
);
