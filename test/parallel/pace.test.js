import { expect, test, vi } from 'vitest';
import { yieldAsOneJobIfNeeded } from '../../src/parallel/pace.ts';

test('a call that uses up every slice does not starve one that waits behind it', async () => {
  let now = 0;
  const clock = vi.spyOn(Date, 'now').mockImplementation(() => now);
  const order = [];
  async function work(name, steps) {
    for (let step = 0; step < steps; step++) {
      for (let wait; (wait = yieldAsOneJobIfNeeded(wait));) await wait;
      order.push(name);
      now += 20;
    }
  }
  await Promise.all([work('long', 50), work('short', 1)]);
  clock.mockRestore();
  expect(order.indexOf('short')).toBeLessThan(5);
});
