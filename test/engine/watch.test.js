import { expect, onTestFinished, test, vi } from 'vitest';
import { Watch } from '../../src/engine/running/watch.js';

test('reports go on rising while a job makes no progress', () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const reports = [];
  const watch = new Watch({ onProgress: (fraction) => reports.push(fraction) });
  for (const fraction of [0.5, 0.5, 0.25, 0]) {
    watch.report(fraction);
    vi.advanceTimersByTime(100);
  }
  expect(reports).toHaveLength(4);
  for (let i = 1; i < reports.length; i++) expect(reports[i]).toBeGreaterThan(reports[i - 1]);
  expect(reports.at(-1)).toBeCloseTo(0.5, 10);
});
