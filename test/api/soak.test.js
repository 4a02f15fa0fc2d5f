import { expect, test } from 'vitest';
import { soak } from '../soak/soak.js';

test('a short soak', () => {
  expect(soak(1e7, 7).cases).toBeGreaterThan(30);
});
