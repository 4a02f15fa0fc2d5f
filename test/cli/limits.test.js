// Each limit must refuse in a small heap. `npm run bench -- limits` times the same cases.

import { expect, test } from 'vitest';
import { LIMITS, refusal } from '../../bench/suites/limits.js';
import { THOROUGH } from '../support/thorough.js';

/** A million cells take the reader a few seconds. */
const isSlow = ({ name }) => name.startsWith('a long row: tabs');

test.each(LIMITS.filter((limit) => THOROUGH || !isSlow(limit)))('$name', (limit) => {
  expect(refusal(limit).message).toMatch(limit.message);
});
