// Each limit must refuse in a small heap. `npm run bench -- limits` times the same cases.

import { expect, test } from 'vitest';
import { LIMITS, refusal } from '../../bench/suites/limits.js';

test.each(LIMITS)('$name', (limit) => {
  expect(refusal(limit).message).toMatch(limit.message);
});
