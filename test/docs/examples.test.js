import { expect, test } from 'vitest';
import { ROOT, succeed } from '../support/command.js';
import { brute } from '../support/expected.js';

test('examples/bare', () => {
  expect(succeed(process.execPath, ['examples/bare'], { cwd: ROOT })).toBe(
    `g(100, 7) = 6\ng(90..100, {5, 7}) = ${brute(90, 6, [5, 7]).join(' ')}\n`,
  );
});
