import { expect, test } from 'vitest';
import { ROOT, succeed } from '../support/command.js';
import { brute } from '../support/expected.js';

test.each([
  [[], [5, 7]],
  [['one-prime.wasm'], [5]],
])('examples/bare %s', (args, primes) => {
  expect(succeed(process.execPath, ['examples/bare', ...args], { cwd: ROOT })).toBe(
    `g(100, 7) = 6\ng(90..100, {${primes.join(', ')}}) = ${brute(90, 6, primes).join(' ')}\n`,
  );
});
