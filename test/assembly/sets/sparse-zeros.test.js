// The search where the only pair of a sum lies at its very middle, so that no part may be skipped.

import { expect, test } from 'vitest';
import { primesUpTo } from '../../../src/index.js';
import { Host } from '../../support/abi.js';
import { brute, sums } from '../../support/expected.js';
import { searchOn, ZEROS } from '../../support/search.js';
import { expectSameText } from '../../support/same-text.js';

const WHEEL = 210;

test.each([64, 960])('the first such sums are in turn %i, alone in a word of their run', (turn) => {
  const primes = primesUpTo((WHEEL * turn) / 2);
  const length = (WHEEL * (turn + 1)) / 2 - 1;
  const counts = brute(2, length, primes);
  const expected = sums(2, length).filter((_, i) => counts[i] === 0n);
  const { zeros } = searchOn(new Host(), primes, 2, 2 * length, { cover: 1 }, 4096, ZEROS);
  expect(zeros.length).toEqual(expected.length);
  expectSameText(zeros.join(), expected.join());
});
